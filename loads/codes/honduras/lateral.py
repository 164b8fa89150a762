"""Sections 2 and 3: wind and earthquake, which are missing from the available text and are entered."""

from loads.codes.entered import entered_checks
from loads.problems import Notice
from loads.text import Text

_WIND = Text(
    "Section 2, on wind, is missing from the available text, so the pressures are the engineer's. They come from "
    "the official code or from ASCE 7, chapter 6, at the level of allowable stresses. Wind acts in both senses."
)
_EARTHQUAKE = Text(
    "Section 3, on earthquake, is missing from the available text, so the forces are the engineer's. They come from "
    "the official code, at the level of allowable stresses. Each acts in both senses."
)
CHECKS = entered_checks(
    wind=Notice("CHOC-08 2", _WIND, "reading"), earthquake=Notice("CHOC-08 3", _EARTHQUAKE, "reading")
)
