"""What a floor's name says: how high it is, or that it stands for several floors."""

import math
import re
from functools import lru_cache

from loads.sheets.journal import Journal, Spot, key_for
from loads.sheets.reading import Choice
from loads.text import Text, excerpt, folded

_ORDINALS = (
    "primer[oa]?|first",
    "segund[oa]|second",
    "tercer[oa]?|third",
    "cuart[oa](?! de)|fourth",
    "quint[oa]|fifth",
    "sext[oa]|sixth",
    "sep?tim[oa]|seventh",
    "octav[oa]|eighth",
    "noven[oa]|ninth",
    "decim[oa]|tenth",
)
_STOREY = r"(?:pisos?|nivel(?:es)?|plantas?|entrepiso|floors?|levels?|storey|story)"
_PREFIX = rf"(?:(?:techo|losa)(?: del?)? )?(?:{_STOREY}|techo|losa|npt|niv|[nple])?\.? ?(?:no?[°.]? ?)?"
_SUFFIX = r"(?:\.?(?:[erdtmvn]{1,2}[oa]|er|st|nd|rd|th|[oa°]))?\.?"
_NUMBERED = re.compile(rf"{_PREFIX}(?:(?<![^ ])(-))?([0-9]{{1,3}}){_SUFFIX}(?: .*)?")
_ELEVATION = re.compile(r"(?:^|[ (=]|\bn(?:pt|iv)?\.?)([-+±]?) ?([0-9]{1,4}[.,][0-9]{1,2})(?![0-9])")
_RANGE = re.compile(r"(\D*?)([0-9]{1,3})°?\s?(?:[-–]|al?|to|hasta)\s?(?:[^\W\d]+ ?)?([0-9]{1,3})°?(\D*)", re.IGNORECASE)


@lru_cache(maxsize=4096)
def rank_of(name: str) -> tuple[str, float] | None:
    """Higher floors have higher numbers. Only those on one scale compare, but a roof tops any."""
    text = folded(name).replace("−", "-").replace("_", " ")
    ordinal = next((n for n, words in enumerate(_ORDINALS, 1) if re.search(rf"\b(?:{words})\b", text)), None)
    if re.search(r"\bsemi ?-?sotano", text):
        return "storey", -0.5
    if re.search(r"\b(?:sotano|subsuelo|basement)", text):
        number = re.search(r"(?<![0-9.,])[0-9]{1,2}(?![0-9.,])", text)
        return "storey", -(int(number[0]) if number else ordinal or 1)
    is_storey = re.search(rf"\b{_STOREY} ?[0-9]|[0-9][a-z°]* {_STOREY}", text) or ordinal
    if not is_storey and re.match(rf"(?:{_STOREY} (?:de )?)?(?:azotea|cubierta|roof|techos?$|tejado)", text):
        return "storey", math.inf
    if re.search(r"\b(?:p\.? ?b|planta baja|ground)\b", text):
        return "storey", 0
    if elevation := _ELEVATION.search(text):
        return "elevation", float(elevation[2].replace(",", ".")) * (-1 if elevation[1] == "-" else 1)
    if numbered := _NUMBERED.fullmatch(text):
        return "storey", int(numbered[2]) * (-1 if numbered[1] else 1)
    if re.search(r"\b(?:p\.? ?a|planta alta)$", text):
        return "storey", 0.9
    return ("storey", ordinal) if ordinal and (len(text.split()) == 1 or re.search(_STOREY, text)) else None


def floors_in(name: str, spot: Spot, journal: Journal) -> list[str]:
    """“Pisos 2 al 5” may be four floors, and taking it for one would lose three."""
    found = _RANGE.fullmatch(name)
    if found is None or found[2] == found[3]:
        return [name]
    first, last = int(found[2]), int(found[3])
    before = re.sub(r"(?i)\b(?:(piso|planta|floor|level)s|(nivel)es)\b", r"\1\2", found[1])
    step = 1 if last > first else -1
    names = [f"{before}{number}{found[4]}" for number in range(first, last + step, step)]
    choices = [
        Choice(
            "several",
            Text("{count} floors, from “{first}” to “{last}”", count=len(names), first=names[0], last=names[-1]),
        ),
        Choice("one", Text("One floor")),
    ]
    question = Text("Is “{name}” one floor or several?", name=excerpt(name))
    return names if journal.ask(key_for("floors", name), question, choices, spot) == "several" else [name]
