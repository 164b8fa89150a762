"""What a name stands for: several floors (“Pisos 2 al 5”, “Planta tipo (x4)”), one, or only a heading or a note."""

import math
import re
import unicodedata
from dataclasses import dataclass
from itertools import pairwise

from loads.cache import kept
from loads.document import ORDINALS, STOREY, rank_of
from loads.importing.cells import Line
from loads.importing.vocabulary import heading_of, is_numeric
from loads.messages import excerpt, folded

_IN_SPANISH = ("uno", "dos", "tres", "cuatro", "cinco", "seis", "siete", "ocho", "nueve", "diez", "once", "doce")
_IN_ENGLISH = ("one", "two", "three", "four", "five", "six", "seven", "eight", "nine", "ten", "eleven", "twelve")
_CARDINALS = tuple(map("|".join, zip(_IN_SPANISH, _IN_ENGLISH, strict=True)))
_ROMAN = ("i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii", "xiii", "xiv", "xv")
_SPELLED = (
    *((f"decim[oa] ?(?:{words})", number) for number, words in enumerate(ORDINALS[:9], 11)),
    ("undecim[oa]|onceav[oa]|eleventh", 11),
    ("duodecim[oa]|doceav[oa]|twelfth", 12),
    ("vigesim[oa]|twentieth", 20),
    *((words, number) for each in (ORDINALS, _CARDINALS, _ROMAN) for number, words in enumerate(each, 1)),
)
_SUFFIX = r"(?: ?\.?[°]|\.? ?(?:[erdtmvn]{1,2}[oa]|er|st|nd|rd|th)\b|\.?[oa]\b)?\.?"
_NUMBER = re.compile(
    rf"(?<![0-9])([0-9]{{1,3}})(?![0-9]){_SUFFIX}|\b({'|'.join(words for words, _ in _SPELLED)})\b(?!\.)"
)
_ELEVATION = re.compile(
    r"(?<![0-9,])(?:(?<![0-9] )[+±] ?[0-9]+(?:[.,][0-9]+)?|[0-9]+\.[0-9]+|[0-9]+,[0-9]{2}(?![0-9,]))"
)
_MEASURE = re.compile(rf"{_ELEVATION.pattern}|[0-9]+ ?(?:m2?\b|x ?[0-9]+)")
_NOUN = rf"(?:{STOREY}|sotanos?|subsuelos?|basements?|techos?|losas?|niv|no?°?|[a-z])"
_TO = r"(?:[-–—~@→]|\.{2,3}|…|al?|to|hasta|through|thru)"
_AND = r"(?:[,;/&+]|y|e|and|, ?(?:y|and))"
_ARTICLE = r"(?:(?:el|la|del?|the) )?"
_JOINT = re.compile(rf"(?:{STOREY} ?)?(?:(?P<to>{_TO})|{_AND}) ?{_ARTICLE}(?:{_NOUN}\.? ?)?-?")
_BY_WORD = re.compile(r" (?:(al?|to|hasta|through)|y|e|and|&) (?:(?:el|la|the) )?|, ")
_PLAIN_RANGE = re.compile(
    r"(\D*?)([0-9]{1,3})°?\s?(?:[-–]|al?|to|hasta)\s?(?:[^\W\d]+ ?)?([0-9]{1,3})°?(\D*)", re.IGNORECASE
)
_PLURAL = r"(?:pisos|niveles|plantas|entrepisos|sotanos|subsuelos|floors|levels|storeys|stories|basements)"
_CARDINAL = rf"(?<![0-9.,])([0-9]{{1,3}}|\b(?:{'|'.join(_CARDINALS)}))"
_COUNT = re.compile(
    rf"(?<![a-z0-9])[x×] ?([0-9]{{1,3}})(?![0-9.,])(?: {_PLURAL})?|{_CARDINAL} ?(?:[x×](?![a-z]| ?[0-9])|veces|times)"
    rf"|{_CARDINAL}(?= (?:typical )?{_PLURAL})|(?<=tipico|tipica|picos |picas )\(?([0-9]{{1,3}})\)$"
    r"|(?:(?<=tipico )|(?<=tipica )|(?<=tipo )|(?<=floor ))\(([0-9]{1,3})\)$"
)
_FILLER = re.compile(rf"\b(?:{STOREY}|niv|no?|[lp]|del?|el|la|the|tipic[oa]s?|tipo|typical)\b|\W")
_TALLEST_STOREY = 5

_NOTE = re.compile(r"\W|(?:notas?|notes?|ver|see|obs|observacion\w*|fuente|source|segun|incluye|zona|sector|zone)\b")
_ROOF = re.compile(rf"(?:{STOREY} (?:de )?)?(?:azotea|cubierta|roof|techo|sotano|subsuelo|basement|planta alta|pa)")
_LEVEL = re.compile(rf"\b{STOREY}\b|\b(?:mez+an\w+|tapanco|terraza|atico|penthouse|tipic[oa]|typical|sotanos)\b")
_BUILDUP = re.compile(
    r"(?:entrepisos?|azoteas?|terrazas?|escaleras?|losas? (?:de )?(?:entrepiso|azotea|cubierta|techo))\b"
)
_MOST_WORDS = 6


@dataclass(frozen=True, slots=True)
class _Number:
    value: int
    start: int
    end: int


@kept
def several(name: str) -> tuple[str, ...] | None:
    """The floors that the name may stand for; none if it does not say how many. None if it is plainly one floor."""
    text = _aligned(name)
    masked = text if re.search(rf"{_PLURAL} [0-9]+,", text) else _MEASURE.sub(lambda found: "?" * len(found[0]), text)
    if (names := _by_ranks(name, text)) is not None:
        return names
    found = _PLAIN_RANGE.fullmatch(name)
    if found and found[2] != found[3] and not _is_negative(found[1]):
        return tuple(f"{_singular(found[1])}{number}{found[4]}" for number in _from_to(int(found[2]), int(found[3])))
    if names := _by_numbers(name, masked) or _by_count(name, masked):
        return names
    is_plural = re.search(rf"\b{_PLURAL}\b", text) and not _numbers(masked) and masked == text
    return () if is_plural else None


def repeated(name: str, count: int) -> tuple[str, ...]:
    return tuple(f"{_singular(name)[:110]} ({number}/{count})" for number in range(1, count + 1))


@kept
def storey_of(name: str) -> tuple[str, float] | None:
    """What “Piso 3”, “3er piso” and “Tercer nivel” have in common: their other words, and the number."""
    text = _aligned(name)
    if re.fullmatch(r"p\.? ?b\.?|planta baja|ground(?: floor)?", text):
        return "", 0
    numbers = _numbers(text)
    # “Piso 2A” is no ordinal.
    if len(numbers) != 1 or re.search("[0-9]a$", text):
        return None
    rest = f"{text[: numbers[0].start]} {text[numbers[0].end :]}"
    sign = -1 if text[: numbers[0].start].endswith("-") else 1
    return _FILLER.sub("", rest), sign * numbers[0].value


def _aligned(name: str) -> str:
    """Folded letter by letter, so that a place in it is the same place in the name."""
    signs = re.sub("[ºª]", "°", name)
    return "".join(unicodedata.normalize("NFKD", letter).lower()[0] for letter in signs).replace("−", "-")


def _numbers(text: str) -> list[_Number]:
    found: list[_Number] = []
    for each in _NUMBER.finditer(text):
        # A lone letter, as in “Torre I”, is a numeral only just after the word for a floor or another numeral.
        if each[2] in _ROMAN and not (found or re.search(rf"{STOREY} $", text[: each.start()])):
            continue
        found.append(_Number(int(each[1]) if each[1] else _spelled(each[2]), each.start(), each.end()))
    return found


def _is_negative(before: str) -> bool:
    return bool(re.search(r"(?:^| )-$", before))


def _spelled(word: str) -> int:
    return next(number for words, number in _SPELLED if re.fullmatch(words, word))


def _from_to(first: int, last: int) -> range:
    return range(first, last + 1) if last > first else range(first, last - 1, -1)


def _singular(text: str) -> str:
    nouns = r"(?i)\b(?:(piso|planta|entrepiso|s[oó]tano|subsuelo|floor|level|storey|basement)s|(nivel)es)\b"
    return re.sub(nouns, r"\1\2", text)


def _by_numbers(name: str, text: str) -> tuple[str, ...]:
    """The first run of numbers that are joined as a list or a range."""
    run: list[_Number] = []
    values: list[int] = []
    sign = 1
    for left, right in pairwise(_numbers(text)):
        between = re.sub(r"\([^)]*\)", "", text[left.end : right.start])
        # “2do 3er y 4to” has lost a comma.
        lacks_comma = between == " " and right.value == left.value + 1
        joint = _JOINT.fullmatch("," if lacks_comma else between.strip())
        if joint is None:
            if run:
                break
            continue
        if not run:
            sign = -1 if _is_negative(text[: left.start]) else 1
            run, values = [left], [sign * left.value]
        is_negative = sign < 0 and between.endswith("-") and between.strip() != "-"
        value = -right.value if is_negative else right.value
        values += _from_to(values[-1], value)[1:] if joint["to"] else [value]
        run.append(right)
    values = [value for value in dict.fromkeys(values) if value or sign > 0]
    if len(values) < 2:
        return ()
    before, after = _singular(name[: run[0].start - (sign < 0)]), _singular(name[run[-1].end :])
    before = re.sub(r"(?i)^(?:del?|desde|from)(?: el| la)? $", "", before)
    if noun := re.match(rf"(?i) ?({STOREY}|s[oó]tano|subsuelo|basement)\b", after):
        before, after = f"{before}{noun[1] if before else noun[1].capitalize()} ", after[noun.end() :]
    return tuple(f"{before}{value}{after}" for value in values)


def _by_ranks(name: str, text: str) -> tuple[str, ...] | None:
    """Floors of different kinds, or elevations: “PB al 3er piso”, “Sótano y piso 1”, “N+3.20, N+6.40”."""
    joints = list(_BY_WORD.finditer(text))
    spans = pairwise([(0, 0), *(joint.span() for joint in joints), (len(name), 0)])
    parts = [re.sub(r"(?i)^(?:del?|desde|from) ", "", name[start:end]) for (_, start), (end, _) in spans]
    if len(parts) == 1:
        return _by_signs(name, text)
    ranks = [
        rank_of(_singular(part)) or (("storey", 0.5) if re.match("mez+an", folded(part)) else None) for part in parts
    ]
    known = [rank for rank in ranks if rank]
    is_plain = all(scale == "storey" and height >= 1 and height != math.inf for scale, height in known)
    # In “1er y 2do sótano”, the one word is for both.
    worded = [part for part in parts if _NUMBER.sub("", _aligned(part)).strip(" -")]
    is_shared = len(worded) < 2 and all(map(storey_of, parts)) and all(_numbers(_aligned(part)) for part in parts)
    if len(set(known)) < len(parts) or is_plain or (is_shared and known[0][0] == "storey"):
        return None
    if len({scale for scale, height in known if height != math.inf}) > 1:
        return None if joints[0][0] == ", " or len(worded) < 2 else ()
    if joints[-1][0] == ", " and len(parts) == 2 and known[0][0] == "storey" and known[1][1] == math.inf:
        return None
    names = [parts[0]]
    for joint, part, ((scale, first), (_, last)) in zip(joints, parts[1:], pairwise(known), strict=True):
        if joint[1] and scale == "elevation":
            return () if abs(last - first) > _TALLEST_STOREY else None
        if joint[1] and not (float(first).is_integer() and float(last).is_integer() and min(first, last) >= 0):
            return ()
        if joint[1]:
            names += [_like(part if last else names[-1], number) for number in _from_to(int(first), int(last))[1:-1]]
        names.append(part)
    return tuple(each for part in names for each in several(part) or (part,))


def _by_signs(name: str, text: str) -> tuple[str, ...] | None:
    """“PB-3” is a range, but “PB - Piso 1” is one floor by two names."""
    first, dash, last = (part.strip() for part in re.sub("[–—]", "-", name).partition("-"))
    storey = storey_of(last)
    if dash and storey_of(first) == ("", 0) and storey and not storey[0] and storey[1] > 1:
        return (first, *(_like(last, number) for number in range(1, int(storey[1]))), last)
    elevations = [float(each.lstrip("+± ").replace(",", ".")) for each in _ELEVATION.findall(text)]
    if len(elevations) > 1 and len(parts := [each.strip() for each in re.split("[/;]", name)]) == len(elevations):
        return tuple(parts)
    return () if len(elevations) > 1 and max(elevations) - min(elevations) > _TALLEST_STOREY else None


def _like(name: str, number: int) -> str:
    noun = re.search(rf"(?i){STOREY}|^[a-z](?=[0-9])", name)
    return f"{_singular(noun[0]).capitalize()} {number}" if noun else str(number)


def _by_count(name: str, text: str) -> tuple[str, ...]:
    if (found := _COUNT.search(text)) is None:
        return ()
    word = next(filter(None, found.groups()))
    count = int(word) if word.isdigit() else _spelled(word)
    rest = re.sub(rf"(?i)\( ?{_PLURAL}? ?\)", "", name[: found.start()] + name[found.end() :])
    return repeated(" ".join(rest.split()).strip(" -:,(") or name, count) if count > 1 else ()


def is_floor_name(text: str) -> bool:
    """And nothing else but its elevation or a remark in brackets."""
    name = re.sub(r"\(.*\)|\b(?:n|npt|niv)?\.? ?[+±] ?[0-9.,]+(?: ?m\b)?", "", folded(text)).strip(" :-")
    storey = storey_of(name)
    if not name:
        return rank_of(text) is not None
    is_storey = storey and rank_of(name) and storey[0] in {"", "sotano", "subsuelo", "basement"}
    return bool(is_storey or _ROOF.fullmatch(name))


def may_name_floor(text: str) -> bool:
    return not is_note(text) and bool(rank_of(text) or several(text) or _LEVEL.search(folded(text)))


def may_name_buildup(text: str) -> bool:
    name = folded(text)
    return bool(_BUILDUP.match(name)) or (is_floor_name(text) and name.strip(":") not in {"cubierta", "techo"})


def is_note(text: str) -> bool:
    return bool(_NOTE.match(folded(text))) or (len(text.split()) > _MOST_WORDS and not (rank_of(text) or several(text)))


def text_of(line: Line, *, is_unused: bool) -> str:
    """Of a row that holds only a name, which may be in two cells: “Nivel: | 2”."""
    first, *rest = (line[column] for column in sorted(line))
    if not isinstance(first, str) or is_numeric(first) or re.match("(?:sub)?total|suma", folded(first[:20])):
        return ""
    if rest and heading_of(first).word == "floor":
        is_named = not is_numeric(rest[0]) and may_name_floor(excerpt(rest[0], 119))
        return excerpt(rest[0] if is_named else f"{first.strip(':')} {rest[0]}", 119)
    return excerpt(first, 119) if is_unused or not rest else ""
