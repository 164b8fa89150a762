"""What a check's drawing shows, in metres, with y upwards. `projects.drawings.sketch` draws it."""

from collections.abc import Sequence
from dataclasses import dataclass

from loads.messages import Words
from loads.numbers import Value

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
