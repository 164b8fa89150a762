"""What a code declares about a check, and what one gives: results, tables and drawings."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

from loads.document import LoadType
from loads.messages import Text, Words
from loads.numbers import Formula, Value

TOPICS = {
    "earthquake": Text("Earthquake"),
    "climate": Text("Wind, snow, hail and rain"),
    "special": Text("Special live loads"),
    "ground": Text("Earth and liquids"),
    "imposed": Text("Temperature, shrinkage and settlement"),
    "service": Text("Stability and service"),
}


@dataclass(frozen=True)
class Output:
    label: Words
    # If a member can carry it: its type, or those that it acts as, such as wind either way. Downwards is positive.
    load: LoadType | tuple[LoadType, ...] = ()
    # It is never added to a vertical load. Where that depends on the inputs, see `CheckCase.horizontal`.
    horizontal: bool = False
    # It acts in both senses, though its type of load does not.
    reversible: bool = False
    # It is the weight of a liquid, which counts as a tank's contents do.
    contents: bool = False
    # It is stored weight, for the seismic weight.
    stored: bool = False
    # Where a check's results are alternatives: the cases that this one acts in. Two cases are never added.
    cases: tuple[str, ...] = ()
    # The key of the result that this one is another form of. Carrying either is enough.
    form_of: str = ""
    # Where a check gives its loads twice, as on the structure and on cladding: which set this is of. One is enough.
    view: str = ""
    # It designs one element, such as a railing or a purlin, and is too small to matter to the building.
    local: bool = False


# For a check's verdict, under the key "ok". A false one becomes a warning.
VERDICT = Output(Text("Meets the limit"))
# By the keys of the check's outputs. One that does not apply is absent or None.
Found = Mapping[str, Value | bool | None]
Giving = tuple[Mapping[str, Output], Callable[..., Found]]
# Horizontal live load that acts either way, as on a railing.
sideways = partial(Output, load=LoadType.LIVE, horizontal=True, reversible=True)


def gives(**results: Output | Formula | Words) -> Callable[[Callable[..., Found]], Giving]:
    """A check's outputs, in order. For one that no member can carry, its label or its formula is enough."""
    outputs = {
        key: each if isinstance(each, Output) else Output(each.title if isinstance(each, Formula) else each)
        for key, each in results.items()
    }
    return lambda function: (outputs, function)


@dataclass(frozen=True)
class Table:
    """Results that come in rows, such as by storey. Each row has a name, and a value under each column's key."""

    key: str
    title: Words
    columns: Mapping[str, Words]
    rows: Sequence[tuple[Words, Mapping[str, Value]]]


Point = tuple[float, float]
DOWN, UP, RIGHT, LEFT = (0.0, -1.0), (0.0, 1.0), (1.0, 0.0), (-1.0, 0.0)


@dataclass(frozen=True)
class Band:
    """A load spread along a line. It pushes `towards` that way, or pulls back if it is negative."""

    start: Point
    end: Point
    load: Value
    # If it varies: the load at `end`.
    end_load: Value | None = None
    towards: Point = DOWN
    # Drawn clear of the bands that are not, as a load added to them.
    on_top: bool = False


@dataclass(frozen=True)
class Arrow:
    """A force that pushes to the right, on a point."""

    point: Point
    force: Value


@dataclass(frozen=True)
class Dimension:
    """A level one is drawn below the sketch, and an upright one to its right."""

    start: Point
    end: Point
    label: Words


@dataclass(frozen=True)
class Sketch:
    title: Words
    # The structure, as open lines.
    outlines: Sequence[Sequence[Point]]
    bands: Sequence[Band]
    dimensions: Sequence[Dimension] = ()
    supports: Sequence[Point] = ()
    arrows: Sequence[Arrow] = ()


@dataclass(frozen=True)
class Curve:
    """A plot, whose points can also be downloaded."""

    key: str
    title: Words
    axes: tuple[Words, Words]
    points: Sequence[Point]
    # The building's own place on it.
    mark: Point
