"""The elastic model of one floor: its slabs, and how stiff its members are. All stiffnesses are over concrete's E."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy
import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property, interned, kept
from loads.document import Section
from loads.messages import Text, some
from loads.numbers import Array
from loads.plan.layout import Piece
from loads.plan.members import BadGeometryError, Column, Frame
from loads.plan.shapes import SLIP, common, less, rings_of, solids_in, union, way_of, welded
from loads.plan.spanning import Direction
from loads.plan.tributary import Tributaries, tributaries_of

POISSON = 0.2
# Their moduli over that of concrete. They are assumptions, which the memo states.
STEEL, TIMBER = 9.0, 0.45
# Of its stiffness in bending: what a steel or timber section is given in torsion, which is next to none.
_OPEN_SECTION = 1e-3
# In metres: how far from their joint walls share their reactions, about half a storey.
JOINED = 1.5
MOST_NODES = 60_000
# The cells of the coarser mesh in a usual span: on most floors, on a large one, and at the least.
_IN_A_SPAN, _ON_A_LARGE_FLOOR, _FEWEST = 4, 3, 2
# A floor is large if it would have more of those cells.
_ENOUGH = 600
# In metres: their size on a floor with walls, whose ends and corners need it.
_BY_WALLS = 1.0


class Slab(NamedTuple):
    shape: BaseGeometry
    depth: float
    direction: Direction
    # An opening has next to no stiffness, which takes a load that stands in it to its edges.
    is_opening: bool = False


@dataclass(frozen=True)
class FloorModel:
    """It has no load in it, so floors that are alike share it, and its factorisation."""

    frame: Frame
    slabs: tuple[Slab, ...]
    # Of its columns.
    height: float

    def __hash__(self) -> int:
        return self._hash

    @cached_property
    def _hash(self) -> int:
        return hash((self.frame, self.slabs, self.height))

    @property
    def tributaries(self) -> Tributaries:
        return tributaries_of(self.frame)

    @cached_property
    def names(self) -> Sequence[str]:
        """Of its columns, and then its walls."""
        return [*(each.name for each in self.frame.columns), *(each.name for each in self.frame.walls)]


class Meshed(NamedTuple):
    # In metres: the longest side of a cell.
    size: float
    nodes: int


@dataclass(frozen=True, eq=False)
class Reactions:
    """To a load of 1, in the order of the model's names."""

    forces: Array
    # Of each wall's: times its distance from the wall's middle over the wall's length.
    offsets: Array
    # What each column takes of the load's first moments, along X and Y.
    moments: Array
    # The forces on a mesh of twice the size.
    coarse: Array
    # What is left unbalanced of the force, or of either moment over the floor's size.
    residual: float
    meshed: Meshed

    @property
    def cached_items(self) -> int:
        return 2 + len(self.forces) // 5


@kept
def model_of(frame: Frame, parts: tuple[tuple[tuple[Piece, ...], float, Direction], ...], height: float) -> FloorModel:
    """Each part has its depth and direction. How the floor is split among its uses does not show in the model."""
    floor, alike = tributaries_of(frame), dict[tuple[float, Direction], list[BaseGeometry]]()
    _refuse_unsized(frame, floor)
    flat = union([x.polygon for x in floor.panels if x.posts or any(each.kind == "band" for each in x.supports)])
    for pieces, depth, direction in parts:
        shape = union([each.polygon for each in pieces])
        if direction is not None and not flat.is_empty:
            # Strips would miss the columns, so a slab that rests on those is a plate.
            alike.setdefault((depth, None), []).extend(solids_in(common(shape, flat)))
            shape = less(shape, flat)
        alike.setdefault((depth, direction), []).extend(solids_in(shape))
    slabs = [Slab(welded(own), *key) for key, own in sorted(alike.items(), key=lambda each: str(each[0])) if own]
    for hole in solids_in(less(frame.outline, welded([each.shape for each in slabs]))) if slabs else ():
        around = max(slabs, key=lambda each: round(common(hole.buffer(0.1), each.shape).area, 6))
        slabs.append(Slab(welded([hole]), around.depth, around.direction, is_opening=True))
    return interned(FloorModel(frame, tuple(slabs), height))


def _refuse_unsized(frame: Frame, floor: Tributaries) -> None:
    def lacks_depth(section: Section | None) -> bool:
        return section is None or not section.depth

    spans = [x for x in floor.path.beams if any(lacks_depth(frame.beams[at].section) for _, _, at in x.lengths)]
    if spans:
        cause = Text(
            "The elastic method needs a section with its depth for these beams: {names}.",
            names=some(each.name for each in spans),
        )
        raise BadGeometryError(cause, shapely.MultiLineString([each.line.shape for each in spans]))


def beam_stiffness(section: Section) -> tuple[float, float]:
    """E I and G J of its gross section."""
    shear = 1 / (2 + 2 * POISSON)
    if section.profile:
        assert section.profile.inertias
        bending = section.profile.inertias[1] * (TIMBER if section.profile.is_timber else STEEL)
        return bending, _OPEN_SECTION * bending
    if section.is_round:
        return math.pi * section.depth**4 / 64, shear * math.pi * section.depth**4 / 32
    short, long = sorted((section.width, section.depth))
    torsion = long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))
    return section.width * section.depth**3 / 12, shear * torsion


def column_springs(column: Column, height: float) -> Iterator[tuple[Array, float]]:
    """Along each principal axis, against a slope: 4 E I / h, since its foot is fixed and it does not sway."""
    if column.section and (profile := column.section.profile):
        for turn, inertia in zip((0, 90), profile.inertias or (), strict=False):
            stiffness = inertia * (TIMBER if profile.is_timber else STEEL)
            yield numpy.array(way_of(column.angle + turn)), 4 * stiffness / height
    elif column.section and isinstance(footprint := column.footprint, shapely.Polygon):
        inertias, axes = numpy.linalg.eigh(_second_moments(footprint))
        yield from zip(axes.T, (4 * inertias / height).tolist(), strict=True)


def _second_moments(polygon: shapely.Polygon) -> Array:
    ring = numpy.array(rings_of(polygon)[0]) - shapely.get_coordinates(polygon.centroid)
    one, other = ring[:-1], ring[1:]
    doubled = one[:, 0] * other[:, 1] - one[:, 1] * other[:, 0]
    return numpy.array(sum((each.T * doubled / 24) @ each for each in (one, other, one + other)))


@kept
def coarse_size(model: FloorModel) -> float:
    panels = model.tributaries.panels
    area = sum(each.polygon.area for each in panels)
    spans = [4 * x.polygon.area**2 / x.polygon.length / math.sqrt(1 + len(x.posts)) for x in panels]
    span = sum(spans) / area if area else max((each.line.length for each in model.frame.beams), default=1.0)
    wanted = min(span / _IN_A_SPAN, _BY_WALLS if model.frame.walls else math.inf)
    wanted = max(wanted, min(math.sqrt(area / _ENOUGH), span / _ON_A_LARGE_FLOOR))
    # The finer mesh has eight nodes in each of the coarser one's cells, and some more along lines.
    size = max(wanted, math.sqrt(10 * area / MOST_NODES), 10 * SLIP)
    if size > max(span / _FEWEST, 10 * SLIP):
        raise too_large(model)
    return size


def too_large(model: FloorModel) -> BadGeometryError:
    cause = Text("This floor is too large for the elastic method: its mesh would pass {most} nodes.", most=MOST_NODES)
    return BadGeometryError(cause, model.frame.outline)


def nodes_of(model: FloorModel) -> int:
    """About how many its mesh will have."""
    return round(8 * model.frame.outline.area / coarse_size(model) ** 2)
