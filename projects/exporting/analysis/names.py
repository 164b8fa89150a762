"""Names that any program takes. No text of the user's gets into a file in another form."""

import re
import unicodedata
from collections.abc import Iterable

_LONGEST = 30


def safe(text: str, longest: int = _LONGEST, *, also: str = "") -> str:
    """Letters, digits and underscores, and the signs in `also`. It may be empty."""
    plain = unicodedata.normalize("NFKD", text).encode("ascii", "ignore").decode()
    return re.sub(rf"[^A-Za-z0-9{re.escape(also)}]+", "_", plain).strip("_")[:longest]


class Names:
    """Gives none twice. The programs do not tell capitals apart."""

    def __init__(self, taken: Iterable[str] = ()) -> None:
        self._counts = dict.fromkeys(map(str.lower, taken), 1)

    def new(self, text: str, otherwise: str) -> str:
        # SAP2000 joins a line that ends in an underscore to the next.
        name = wanted = safe(text, also="-'.").rstrip("_") or otherwise
        while name.lower() in self._counts:
            self._counts[wanted.lower()] += 1
            name = f"{wanted}_{self._counts[wanted.lower()]}"
        self._counts[name.lower()] = 1
        return name
