"""What today's engine makes of results that an earlier release stored, and which corrections account for it."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from loads.cache import cached_property
from loads.calculation import Results
from loads.messages import LANGUAGES, Notice, Words, language
from loads.results.agreement import Disagreement, disagreements
from loads.results.corrections import Correction, corrections_since
from loads.results.severity import Heavier, heavier

_RELEASE = re.compile(r"[0-9]{1,4}(\.[0-9]{1,4}){2}")


@dataclass(frozen=True)
class Reassessment:
    # The first two may be a stranger's, of any form.
    release: object
    stored: Mapping[str, Any]
    results: Results
    # `results` as JSON.
    fresh: Mapping[str, Any]

    @cached_property
    def _applying(self) -> list[Correction]:
        if not (isinstance(self.release, str) and _RELEASE.fullmatch(self.release)):
            return []
        return corrections_since(self.release, self.results)

    @cached_property
    def _reach(self) -> frozenset[str]:
        """No correction accounts for a part of the results that is missing altogether."""
        return frozenset(key for each in self._applying for key in each.reaches if key in self.stored)

    def unexplained(self, found: Iterable[Disagreement]) -> Iterator[Disagreement]:
        """Those beyond the reach of every later correction that bears on this project."""
        return (each for each in found if each.path[0] not in self._reach)

    @cached_property
    def changed(self) -> list[str]:
        """The top-level keys under which a number differs."""
        return [key for key, part in self.stored.items() if any(disagreements({key: part}, self.fresh))]

    @property
    def is_explained(self) -> bool:
        return self._reach.issuperset(self.changed)

    @cached_property
    def corrections(self) -> list[Correction]:
        """Those that can account for something that did change."""
        changed = {*self.changed, *(["notices"] if self.warnings else [])}
        return [each for each in self._applying if each.reaches & changed]

    @cached_property
    def heavier(self) -> list[Heavier]:
        return list(heavier(self.stored, self.fresh)) if self.changed else []

    @cached_property
    def warnings(self) -> list[Notice]:
        """Today's that the stored results lack, or lack at some places. Each is known by its opening words."""
        given, found = _warned(self.stored.get("notices")), []
        for notice in (each for each in self.results.notices if each.level == "warning"):
            known = [given[text] for text in map(_opening, _spellings(notice.text)) if text in given]
            places = [place for place in notice.places if all(each.isdisjoint(_spellings(place)) for each in known)]
            if places or not known:
                found.append(notice.at(*places))
        return found


def _warned(notices: Any) -> dict[str, set[str]]:
    """The places of each warning, by its text."""
    found: dict[str, set[str]] = {}
    for each in notices if isinstance(notices, list) else ():
        match each:
            case {"level": "warning", "text": str(text), "places": list(places)}:
                found.setdefault(_opening(text), set()).update(place for place in places if isinstance(place, str))
    return found


def _opening(text: str) -> str:
    """The advice that follows may be reworded."""
    return re.split(r"\. (?=[A-ZÁÉÍÓÚ“])", text, maxsplit=1)[0]


def _spellings(words: Words) -> list[str]:
    found = []
    for code in LANGUAGES:
        with language(code):
            found.append(str(words))
    return found
