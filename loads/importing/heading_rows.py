"""What a name on a row of its own, inside a table, may be: a heading or a note."""

import re

from loads.document import STOREY, rank_of
from loads.importing.cells import Line
from loads.importing.floor_ranges import several, storey_of
from loads.importing.layout import is_numeric
from loads.importing.vocabulary import heading_of
from loads.messages import excerpt, folded

_NOTE = re.compile(r"\W|(?:notas?|notes?|ver|see|obs|observacion\w*|fuente|source|segun|incluye|zona|sector|zone)\b")
_ROOF = re.compile(rf"(?:{STOREY} (?:de )?)?(?:azotea|cubierta|roof|techo|sotano|subsuelo|basement|planta alta|pa)")
_LEVEL = re.compile(rf"\b{STOREY}\b|\b(?:mez+an\w+|tapanco|terraza|atico|penthouse|tipic[oa]|typical|sotanos)\b")
_BUILDUP = re.compile(
    r"(?:entrepisos?|azoteas?|terrazas?|escaleras?|losas? (?:de )?(?:entrepiso|azotea|cubierta|techo))\b"
)
_LONGEST = 6


def is_floor_name(text: str) -> bool:
    """And nothing else but its elevation or a remark in brackets."""
    name = re.sub(r"\(.*\)|\b(?:n|npt|niv)?\.? ?[+±] ?[0-9.,]+(?: ?m\b)?", "", folded(text)).strip(" :-")
    storey = storey_of(name)
    if not name:
        return rank_of(text) is not None
    return bool(
        _ROOF.fullmatch(name) or (storey and rank_of(name) and storey[0] in {"", "sotano", "subsuelo", "basement"})
    )


def may_name_floor(text: str) -> bool:
    return not is_note(text) and bool(rank_of(text) or several(text) or _LEVEL.search(folded(text)))


def may_name_buildup(text: str) -> bool:
    name = folded(text)
    return bool(_BUILDUP.match(name)) or (is_floor_name(text) and name.strip(":") not in {"cubierta", "techo"})


def is_note(text: str) -> bool:
    return bool(_NOTE.match(folded(text))) or (len(text.split()) > _LONGEST and not (rank_of(text) or several(text)))


def text_of(line: Line, *, is_unused: bool) -> str:
    """Of a row that holds only a name, which may be in two cells: “Nivel: | 2”."""
    first, *rest = (line[column] for column in sorted(line))
    if not isinstance(first, str) or is_numeric(first) or re.match("(?:sub)?total|suma", folded(first[:20])):
        return ""
    if rest and heading_of(first).word == "floor":
        is_named = not is_numeric(rest[0]) and may_name_floor(excerpt(rest[0], 119))
        return excerpt(rest[0] if is_named else f"{first.strip(':')} {rest[0]}", 119)
    return excerpt(first, 119) if is_unused or not rest else ""
