"""Sections 2 and 3: wind and earthquake, whose values the engineer enters."""

from loads.codes.shared.entered import by_coefficient, entered_checks
from loads.messages import Text, reading

_WIND = Text(
    "Section 2, on wind, is missing from the available text, so the pressures are the engineer's. They come from "
    "the official code or from ASCE 7, chapter 6, at the level of allowable stresses. Wind acts in both senses."
)
_EARTHQUAKE = Text(
    "Section 3, on earthquake, is missing from the available text, so the forces are the engineer's. They come from "
    "the official code, at the level of allowable stresses. Each acts in both senses."
)
_SECTION_3 = reading("CHOC-08 3", _EARTHQUAKE)
CHECKS = (*by_coefficient(_SECTION_3), *entered_checks(reading("CHOC-08 2", _WIND), _SECTION_3))
