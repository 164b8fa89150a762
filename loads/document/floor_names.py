"""What a floor's name says about how high it is."""

import math
import re

from loads.cache import kept
from loads.messages import folded

ORDINALS = (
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
STOREY = r"(?:pisos?|nivel(?:es)?|plantas?|entrepiso|floors?|levels?|storeys?|story|stories)"
_PREFIX = rf"(?:(?:techo|losa)(?: del?)? )?(?:{STOREY}|techo|losa|npt|niv|[nple])?\.? ?(?:no?[°.]? ?)?"
_SUFFIX = r"(?:\.?(?:[erdtmvn]{1,2}[oa]|er|st|nd|rd|th|[oa°]))?\.?"
_NUMBERED = re.compile(rf"{_PREFIX}(?:(?<![^ ])(-))?([0-9]{{1,3}}){_SUFFIX}(?: .*)?")
_ELEVATION = re.compile(r"(?:^|[ (=]|\bn(?:pt|iv)?\.?)([-+±]?) ?([0-9]{1,4}[.,][0-9]{1,2})(?![0-9])")


@kept
def rank_of(name: str) -> tuple[str, float] | None:
    """Higher floors have higher numbers. Only those on one scale compare, but a roof tops any."""
    text = folded(name).replace("−", "-").replace("_", " ")
    ordinal = next((n for n, words in enumerate(ORDINALS, 1) if re.search(rf"\b(?:{words})\b", text)), None)
    if re.search(r"\bsemi ?-?sotano", text):
        return "storey", -0.5
    if re.search(r"\b(?:sotano|subsuelo|basement)", text):
        number = re.search(r"(?<![0-9.,])[0-9]{1,2}(?![0-9.,])", text)
        return "storey", -(int(number[0]) if number else ordinal or 1)
    is_storey = re.search(rf"\b{STOREY} ?[0-9]|[0-9][a-z°]* {STOREY}", text) or ordinal
    if not is_storey and re.match(rf"(?:{STOREY} (?:de )?)?(?:azotea|cubierta|roof|techos?$|tejado)", text):
        return "storey", math.inf
    if re.search(r"\b(?:p\.? ?b|planta baja|ground)\b", text):
        return "storey", 0
    if elevation := _ELEVATION.search(text):
        return "elevation", float(elevation[2].replace(",", ".")) * (-1 if elevation[1] == "-" else 1)
    if numbered := _NUMBERED.fullmatch(text):
        return "storey", int(numbered[2]) * (-1 if numbered[1] else 1)
    if re.search(r"\b(?:p\.? ?a|planta alta)$", text):
        return "storey", 0.9
    return ("storey", ordinal) if ordinal and (len(text.split()) == 1 or re.search(STOREY, text)) else None
