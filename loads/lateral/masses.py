"""Each floor's centre of mass and rotational inertia, from where its loads are."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy
import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property, reused
from loads.messages import Text, Words
from loads.numbers import (
    FORCE,
    LENGTH,
    MASS,
    MOMENT,
    ROTATIONAL_INERTIA,
    Array,
    Formula,
    System,
    Value,
    given,
    weighted,
)
from loads.plan import Line, Point
from loads.rules import AreaLoads
from loads.takedown import LEVERAGE, UPRIGHT, PlannedFloor, Record, SeismicWeight, Term, mass_of, title_on_floor

_GRAVITY = given(9.80665, "m/s²")
_CENTRE = (
    Formula("x_M = S / P_p", LENGTH, Text("Centre of mass, X")),
    Formula("y_M = S / P_p", LENGTH, Text("Centre of mass, Y")),
)
_RADIUS = Formula("r = sqrt(J_p / P_p)", LENGTH, Text("Radius of gyration"))
_MASS = Formula("m = P / g", MASS, Text("Mass"))
_INERTIA = Formula("J = m * r ** 2", ROTATIONAL_INERTIA, Text("Rotational inertia about the centre of mass"))


class Spread(NamedTuple):
    """Of something that lies evenly on some shapes."""

    centre: Point
    # The mean of the squares of its distances from that.
    square: float


class Lump(NamedTuple):
    load: AreaLoads | Term
    weight: float
    spread: Spread

    @property
    def title(self) -> Words:
        return title_of(self.load)


@reused
def spread_of(shapes: tuple[BaseGeometry, ...]) -> Spread | None:
    parts = shapely.get_parts(shapes)
    parts = parts[~shapely.is_empty(parts)]
    if not len(parts):
        return None
    dimension = shapely.get_dimensions(parts).max()
    parts = parts[shapely.get_dimensions(parts) == dimension]
    # Survey coordinates would swamp the squares.
    origin = shapely.get_coordinates(parts[0])[0]
    sizes, centres, squares = (_of_points, _of_lines, _of_polygons)[dimension](parts, origin)
    if not (whole := sizes.sum()) > 0:
        return None
    centre = sizes @ centres / whole
    x, y = (centre + origin).tolist()
    return Spread((x, y), max(float(sizes @ squares / whole - centre @ centre), 0.0))


def _of_points(points: Array, origin: Array) -> tuple[Array, Array, Array]:
    places = shapely.get_coordinates(points) - origin
    return numpy.ones(len(places)), places, (places**2).sum(axis=1)


def _sides(lines: Array, origin: Array) -> tuple[Array, Array, Array, Array]:
    """Each side's ends, its line, and a² + a·b + b² of its ends."""
    places, owners = shapely.get_coordinates(lines, return_index=True)
    joined = owners[1:] == owners[:-1]
    starts, ends = places[:-1][joined] - origin, places[1:][joined] - origin
    return starts, ends, owners[1:][joined], (starts**2 + starts * ends + ends**2).sum(axis=1)


def _of_lines(lines: Array, origin: Array) -> tuple[Array, Array, Array]:
    starts, ends, _, products = _sides(lines, origin)
    return numpy.linalg.norm(ends - starts, axis=1), (starts + ends) / 2, products / 3


def _of_polygons(polygons: Array, origin: Array) -> tuple[Array, Array, Array]:
    """As triangles from the origin to each side, those of a hole negative."""
    rings, owners = shapely.get_rings(polygons, return_index=True)
    signs = numpy.where(shapely.is_ccw(rings) == numpy.r_[True, owners[1:] != owners[:-1]], 0.5, -0.5)
    starts, ends, ring, products = _sides(rings, origin)
    return signs[ring] * (starts[:, 0] * ends[:, 1] - starts[:, 1] * ends[:, 0]), (starts + ends) / 3, products / 6


def lumps_of(floor: PlannedFloor, weigh: Callable[[AreaLoads | Term], float]) -> Iterator[Lump]:
    for record in floor.records:
        is_load = isinstance(record.load, AreaLoads) or LEVERAGE not in record.load.flags
        if is_load and (weight := weigh(record.load)) and (spread := spread_of(tuple(record.position))):
            yield Lump(record.load, weight, _off_centre(record, spread, floor))


def _off_centre(record: Record, spread: Spread, floor: PlannedFloor) -> Spread:
    """Doors, windows and tie columns move a wall's weight along it."""
    if record.source[:2] != ("plan", "walls") or not record.by_fraction or record.shares is None:
        return spread
    ((name, offset),) = record.shares.offsets.items()
    line = Line(*floor.elements[name].points)
    return spread._replace(centre=line.at((0.5 + offset) * line.length))


def centre_of(lumps: Sequence[Lump]) -> Point:
    whole = math.fsum(each.weight for each in lumps)
    x, y = (math.fsum(each.weight * each.spread.centre[way] for each in lumps) / whole for way in (0, 1))
    return x, y


def gathered(lumps: Sequence[Lump]) -> Spread:
    """Of several whose weights have one sign, as one."""
    centre = centre_of(lumps)
    squares = math.fsum(x.weight * (x.spread.square + math.dist(x.spread.centre, centre) ** 2) for x in lumps)
    return Spread(centre, squares / math.fsum(each.weight for each in lumps))


@dataclass(frozen=True, eq=False)
class Mass:
    """Of a floor of the plan. Weight that has no place on it is taken as spread like the rest."""

    name: str
    weight: Value
    lumps: Sequence[Lump]
    units: System

    @cached_property
    def point(self) -> Point:
        return centre_of(self.lumps)

    @property
    def unplaced(self) -> float:
        return self.weight - self._placed

    @cached_property
    def centre(self) -> tuple[Value, Value]:
        def moment(way: int) -> Value:
            arms = [given(each.spread.centre[way], "m") for each in self.lumps]
            return self._sum("S", MOMENT.unit(self.units), arms, Text("Sum of weight times coordinate"))

        x, y = (_CENTRE[way](self.units, S=moment(way), P_p=self._placed) for way in (0, 1))
        return x, y

    @cached_property
    def radius(self) -> Value:
        squares = [given(x.spread.square + math.dist(x.spread.centre, self.point) ** 2, "m²") for x in self.lumps]
        whole = self._sum("J_p", f"{FORCE.unit(self.units)}·m²", squares, Text("Sum of weight times squared distance"))
        return _RADIUS(self.units, J_p=whole if whole > 0 else 0.0, P_p=self._placed)

    @cached_property
    def mass(self) -> Value:
        return _MASS(self.units, P=self.weight, g=_GRAVITY)

    @cached_property
    def inertia(self) -> Value:
        return _INERTIA(self.units, m=self.mass, r=self.radius)

    @cached_property
    def _placed(self) -> Value:
        whole = math.fsum(each.weight for each in self.lumps)
        return given(whole, FORCE.unit(self.units), "P_p", Text("Seismic weight that has a place on the plan"))

    def _sum(self, symbol: str, unit: str, arms: Sequence[Value], title: Words) -> Value:
        terms = [(given(each.weight, self.weight.unit), arm) for each, arm in zip(self.lumps, arms, strict=True)]
        return weighted(symbol, unit, terms, title, labels=lambda: [each.title for each in self.lumps])


def title_of(load: AreaLoads | Term) -> Words:
    return load.name if isinstance(load, AreaLoads) else title_on_floor(load)


@reused
def _weighed(floor: PlannedFloor) -> list[Lump]:
    return list(lumps_of(floor, partial(mass_of, floor.material.basis)))


def _is_upright(lump: Lump) -> bool:
    return isinstance(lump.load, Term) and UPRIGHT in lump.load.flags


def masses_of(floors: Sequence[PlannedFloor], weights: Iterable[SeismicWeight]) -> list[Mass | None]:
    """None for a floor that has nothing on the plan."""
    found: list[Mass | None] = []
    above: list[Lump] = []
    for floor, weight in zip(floors, weights, strict=False):
        lumps = _weighed(floor)
        halves = [each._replace(weight=each.weight / 2) for each in lumps if _is_upright(each)]
        own = [*(each for each in lumps if not _is_upright(each)), *halves, *above]
        has_mass = math.fsum(each.weight for each in own) > 0
        found.append(Mass(weight.name, weight.weight, own, floor.material.units) if has_mass else None)
        above = halves
    return found
