"""Writing the board's SVG. It is in metres from an origin, with Y downwards, and a sign is in pixels from its point."""

from collections.abc import Iterable, Sequence
from html import escape
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from loads.plan import Point, polygons_in

Paths = tuple[tuple[Point, ...], ...]
# Things are sent this many at a time, so that changing one sends few.
_RUN = 25


class Pen(NamedTuple):
    x: float
    y: float

    def at(self, point: Point) -> str:
        return f"{round(point[0] - self.x, 3):.8g} {round(self.y - point[1], 3):.8g}"

    def path(self, paths: Iterable[Sequence[Point]], style: str, *, closed: bool = False, more: str = "") -> str:
        """A lone point is a dot as wide as its stroke."""
        end = "Z" if closed else ""
        steps = "".join([f"M{' '.join(map(self.at, each))}{end if each[1:] else 'h.001'}" for each in paths if each])
        return f'<path class="{style}" d="{steps}"{more}/>' if steps else ""

    def sign(self, point: Point, content: str, degrees: float = 0, style: str = "", more: str = "") -> str:
        """It keeps its size at any zoom. `degrees` turn it anticlockwise."""
        turn = f" rotate({-degrees:.1f})" if degrees else ""
        classes = f"sign {style}".strip()
        return f'<g transform="translate({self.at(point)}){turn}"{more}><g class="{classes}">{content}</g></g>'


def exactly(paths: Iterable[Iterable[Point]]) -> str:
    """In true coordinates, to the micrometre."""
    return "|".join([";".join([f"{_plain(x)} {_plain(y)}" for x, y in path]) for path in paths])


def _plain(number: float) -> str:
    return f"{round(number, 6) + 0.0:.6f}".rstrip("0").rstrip(".")


def thing(kind: str, key: str, name: str, paths: Paths, body: str, more: str = "") -> str:
    """With no key it can only be snapped to."""
    own = f' data-key="{escape(key)}" role="img"><title>{escape(name)}</title' if key else ""
    return f'<g data-kind="{kind}" data-points="{exactly(paths)}"{more}{own}>{body}</g>'


def picking(key: str, floor: str = "") -> str:
    """The attributes of what selects something else when it is clicked."""
    return (f' data-pick="{escape(key)}"' if key else "") + (f' data-floor="{escape(floor)}"' if floor else "")


def in_runs(parts: Sequence[str]) -> list[str]:
    return ["".join(parts[start : start + _RUN]) for start in range(0, len(parts), _RUN)]


def corners_of(shape: BaseGeometry) -> tuple[Point, ...]:
    return tuple([(x, y) for x, y in shapely.get_coordinates(shape).tolist()])


def rings_in(shape: BaseGeometry) -> Paths:
    """Of each polygon: its outline and then its holes, with no corner repeated."""
    if isinstance(shape, shapely.Polygon) and not shapely.get_num_interior_rings(shape):
        return () if shape.is_empty else (corners_of(shape)[:-1],)
    return tuple([corners_of(ring)[:-1] for part in polygons_in(shape) for ring in shapely.get_rings(part)])
