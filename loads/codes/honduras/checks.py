"""Honduras's checks, in the order that they are offered."""

from loads.checks import entered_checks
from loads.codes.honduras import concentrated, guards, machinery, patterns, roofs, special
from loads.messages import Notice, Text

_WIND = Text(
    "Section 2, on wind, is missing from the available text, so the pressures are the engineer's. They come from "
    "the official code or from ASCE 7, chapter 6, at the level of allowable stresses. Wind acts in both senses."
)
_EARTHQUAKE = Text(
    "Section 3, on earthquake, is missing from the available text, so the forces are the engineer's. They come from "
    "the official code, at the level of allowable stresses. Each acts in both senses."
)
_ENTERED = entered_checks(
    wind=Notice("CHOC-08 2", _WIND, "reading"), earthquake=Notice("CHOC-08 3", _EARTHQUAKE, "reading")
)


_TOPICS = (concentrated, patterns, roofs, special, guards, machinery)
CHECKS = (*(kind for topic in _TOPICS for kind in topic.CHECKS), *_ENTERED)
