"""What a code declares about the live load in a floor's seismic weight."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any

from loads.document import Number, Options
from loads.messages import Text, Words
from loads.numbers import Value


@dataclass(frozen=True)
class SeismicRule:
    clause: str
    statement: Words
    # From the options and an occupancy's flags. None until the engineer gives it.
    fraction: Callable[[Any, frozenset[str]], float | None]
    of_instantaneous: bool = False
    # From the options: what was taken in place of one that the engineer left open.
    assumption: Callable[[Any], Words | None] = lambda options: None


class OptionsWithFraction(Options):
    """For a code whose text has no rule."""

    seismic_fraction: Annotated[
        Value | None,
        Number(Text("Fraction of live load in the seismic weight"), least=0, most=1, help=Text("From 0 to 1.")),
    ] = None


ENGINEERS_FRACTION = SeismicRule(
    "",
    Text("Dead load, the engineer's fraction of the live load, and all of the contents of tanks."),
    lambda options, flags: options.seismic_fraction,
)
