"""Tributary areas as a matrix: a row for each floor and a column for each member, or the other way round."""

import re
from collections.abc import Mapping, Sequence, Set

from loads.document import rank_of
from loads.importing.floor_ranges import several
from loads.importing.reading import TableKind
from loads.importing.vocabulary import Heading, heading_of, plain, unit_in
from loads.messages import folded
from loads.numbers import AREA, factor

Headers = dict[int, tuple[str, Heading]]

_DESCRIBING = {"kind", "name", "area", "section"}
_SAYS_TRIBUTARY = re.compile(
    r"\b(?:[aá]reas? |a\.? ?)(?:de )?(?:trib|aferen|influen|cooperan|aport)\w*\.?|\btrib\w*\.?(?: areas?)?$"
    r"|\btrib\w*\.? areas?|\ba\.? ?t\b\.?",
    re.IGNORECASE,
)
_MEMBER = re.compile(
    r"(?:c|p|v|m|k|w|b|col|cl|pl|[a-z])[-. _]{0,2}[0-9]{1,3}[a-z']?|[0-9]{1,2}[-/ ]?[a-z]'?|c[-. ]?[a-z][-/]?[0-9]{0,2}"
    r"|(?:columna|col|pilar|placa|muro|viga|trabe|castillo|eje|column|wall|beam)\b.+"
    r"|central|interior|esquin\w+|borde|perimetral|lateral|medianera|exterior|corner|edge"
)
_OTHER_THING = re.compile(
    r"\b(?:cargas?|pesos?|fuerzas?|axial\w*|momentos?|cortantes?|reaccion\w*|derivas?|rigide\w+|acero|cuantias?"
    r"|seccion\w*|anchos?|loads?|forces?|weights?|widths?)\b"
)


def subject_of(header: str) -> str:
    """The member or the floor in a heading such as “AT C1 (m2)”."""
    text = re.sub(r"[(\[]([^)\]]*)[)\]]", lambda found: "" if unit_in(found[1]) else found[0], header)
    text = re.sub(r"(?i)[ ,]m[2²]\s*$", "", _SAYS_TRIBUTARY.sub("", text))
    text = re.sub(r"(?i)^\W*(?:(?:por|de|by|per) )?(?:columnas|elementos|columns|members|[aá]reas?) ", "", text)
    return " ".join(text.split()).strip(" -:,")


def is_member(header: str) -> bool:
    return bool(_MEMBER.fullmatch(folded(subject_of(header))))


def is_floor(header: str) -> bool:
    name = subject_of(header)
    return bool(name) and bool(rank_of(name) or several(name) or re.search(r"\btipic|\btypical|^mez+an", folded(name)))


def may_be_area(heading: Heading) -> bool:
    return not heading.unit or factor(heading.unit, AREA.si) is not None


def says_tributary(text: str) -> bool:
    return bool(_SAYS_TRIBUTARY.search(text))


def is_plainly_tributary(texts: Sequence[str]) -> bool:
    """Areas that are accumulated down the building would count each floor again."""
    is_doubtful = any(_is_other_thing(text) or re.search("acum|cumul", folded(text)) for text in texts)
    return any(map(says_tributary, texts)) and not is_doubtful


def is_series(numbers: list[int], least: int = 1) -> bool:
    """As floors are numbered, and counts and areas seldom are."""
    is_whole = least <= len(set(numbers)) == max(numbers) - min(numbers) + 1
    return is_whole and sorted(numbers) in (numbers, numbers[::-1])


def columns_beside(headers: Headers, kind: TableKind) -> dict[int, str]:
    """The matrix in the spare columns of a table of areas or of members."""
    words = {heading.word for _, heading in headers.values()}
    spare = {at: text for at, (text, heading) in headers.items() if not heading.word and may_be_area(heading)}
    if "tributary" in words or kind == "buildups":
        return {}
    if kind == "members":
        return {} if "floor" in words else {at: subject_of(text) for at, text in spare.items() if is_floor(text)}
    # Beside areas, “L1” and “L2” are rather a panel's sides.
    return {
        at: subject_of(text)
        for at, text in spare.items()
        if is_member(text) and (says_tributary(text) or re.match(r"c\W?[0-9]|col|placa|muro", folded(text)))
    }


def columns_of(
    headers: Headers, labels: Mapping[int, str], first: tuple[int, str], filled: Set[int], texts: Sequence[str]
) -> tuple[Headers, dict[int, str]] | None:
    """A matrix's headers and subjects. `first` is its first row's name, and `filled` the columns that have numbers."""
    corner, name = first
    title = headers.get(corner, ("",))[0]
    word, is_said = heading_of(title).word, any(map(says_tributary, texts))
    if not is_said and any(map(_is_other_thing, texts)):
        return None
    spare = {
        at: text
        for at, text in labels.items()
        if at > corner and at in filled and may_be_area(headers[at][1]) and subject_of(text)
        if heading_of(text).word in {"", "tributary"}
    }
    floors = {at: subject_of(text) for at, text in spare.items() if is_floor(text)}
    members = {at: subject_of(text) for at, text in spare.items() if is_said or is_member(text)}
    is_blank = not title or says_tributary(title) or bool(re.search(r"[/\\]", title))
    is_of_members = word in {"member", "element"} or (is_member(name) and word != "floor")
    if len(floors) > len(spare) / 2 and is_of_members and (title or len(floors) > 1):
        meaning, subjects = "member", floors | members
    elif members and (is_floor(name) if is_blank else word == "floor") and (title or len(members) > 1):
        # One that is left out for its name would lose its load.
        meaning, subjects = "floor", {at: subject_of(text) for at, text in spare.items()}
    else:
        return None
    subjects = {at: each for at, each in subjects.items() if not re.match("total|suma?\\b|σ", folded(each))}
    kept = {
        at: (text, heading if at in subjects or (heading.word in _DESCRIBING and at not in filled) else Heading())
        for at, (text, heading) in headers.items()
    }
    return (kept | {corner: (title, Heading(meaning))}, subjects) if subjects else None


def _is_other_thing(title: str) -> bool:
    words = plain(title)
    return bool(_OTHER_THING.search(words)) and not re.search(r"\b(?:areas?|metrado|bajada)\b", words)
