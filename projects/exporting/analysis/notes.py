"""A note for the page and the head of a file."""

from collections.abc import Sequence
from typing import NamedTuple

from projects.exporting.analysis.names import safe

_MOST_NAMED = 8


class Note(NamedTuple):
    # It has no text of the user's.
    text: str
    # Of what it is about. These are the user's.
    names: Sequence[str] = ()
    # The model is not the building until the engineer acts on it.
    is_warning: bool = False

    def __str__(self) -> str:
        return self._with([f"“{name}”" for name in self.names])

    @property
    def in_file(self) -> str:
        return self._with([safe(name, also="-") or "?" for name in self.names])

    def _with(self, names: list[str]) -> str:
        listed = ", ".join(names[:_MOST_NAMED] + ["…"] * (len(names) > _MOST_NAMED))
        return f"{self.text} ({listed})" if names else self.text
