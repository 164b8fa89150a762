"""One floor's records again, as an elastic analysis shares them among its columns and walls."""

from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace

import numpy
import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import cached_property, kept, reused
from loads.document import INTENSITIES, LoadType
from loads.messages import Joined, Path, Text
from loads.numbers import Array, given
from loads.plan import (
    SLIP,
    BadGeometryError,
    Division,
    FloorModel,
    Frame,
    Meshed,
    Reactions,
    Shares,
    model_of,
    reactions_to,
    sizes_of,
    solids_in,
    union,
)
from loads.rules import AreaLoads, UnitLoads
from loads.takedown.alternatives import GREATEST, LEAST_CASE, REVERSED
from loads.takedown.dividing import moved, of_placed, pressures_of
from loads.takedown.planned import PlannedFloor, Zone
from loads.takedown.sharing import Roofs, Sharing, postings_of_area
from loads.takedown.shortfalls import pressure
from loads.takedown.terms import LEVERAGE, UPRIGHT, Handing, Record, Term

_ALTERNATE = Text("alternate spans")
# Of a load: a smaller share is the noise of arithmetic.
_NOISE = 1e-9
# Of the mean load of a floor's supports: a lighter one's change is measured against this.
_LIGHT = 0.25


@dataclass(frozen=True, eq=False)
class ElasticSharing(Sharing):
    """Every roof that a member feels is reduced on its tributary area of roof, if it has any."""

    tributary: Mapping[str, Roofs] = field(default_factory=dict)

    @cached_property
    def roofs(self) -> Mapping[str, Roofs]:
        found = {}
        for name, own in self.roofs_carried.items():
            theirs = self.tributary.get(name)
            outcomes = theirs.outcomes if theirs else {}
            if theirs and (others := [(x, given(0, "m²")) for x, _ in own if x.unit not in outcomes]):
                outcomes = {**self.reduced_roofs(self.elements[name], [*theirs.shares, *others]).outcomes, **outcomes}
            found[name] = Roofs(given(0, "m²"), own, {area.unit: outcomes.get(area.unit, "") for area, _ in own})
        return found


def floor_model(floor: PlannedFloor) -> FloorModel:
    """Raises `BadGeometryError`."""
    parts = tuple((zone.pieces, _depth(zone), zone.direction) for zone in floor.areas if zone.pieces)
    return model_of(floor.frame, parts, float(floor.loads.height or 1.0))


def _depth(zone: Zone) -> float:
    buildup = zone.loads.unit.buildup
    if depth := sum(each.thickness or 0.0 for each in buildup.layers if each.is_structure):
        return float(depth)
    cause = Text(
        "The elastic method needs the depth of the slab of “{area}”. In “{buildup}”, give the slab its thickness, and "
        "its role as structure.",
        area=zone.loads.name,
        buildup=buildup.name,
    )
    raise BadGeometryError(cause, union([each.polygon for each in zone.pieces]))


@kept
def _uprights(frame: Frame) -> BaseGeometry:
    shapes = [*(shapely.Point(each.position) for each in frame.columns), *(each.line.shape for each in frame.walls)]
    return shapely.union_all(shapely.buffer(shapes, SLIP))


def bends_the_floor(record: Record, frame: Frame) -> bool:
    """Otherwise it goes straight into a column or a wall, by either method."""
    if isinstance(record.load, AreaLoads):
        return bool(record.position)
    if UPRIGHT in record.load.flags or record.source[:2] == ("plan", "walls") or not record.position:
        return False
    return not shapely.covers(_uprights(frame), record.position).all()


class ElasticFloor:
    """Raises `BadGeometryError`."""

    def __init__(self, floor: PlannedFloor, model: FloorModel, with_alternate_spans: bool) -> None:
        self.floor, self.model = floor, model
        records, self._weighed = list[Record](), list[tuple[float, float, Reactions]]()
        alike: defaultdict[object, list[tuple[Record, Reactions]]] = defaultdict(list)
        # A load that keeps its tributary shares keeps their leverage too.
        straight = {each.source for each in floor.standing if not bends_the_floor(each, floor.frame)}
        for record in floor.records:
            load = record.load
            if not bends_the_floor(record, floor.frame):
                is_replaced = isinstance(load, Term) and LEVERAGE in load.flags and record.source not in straight
                records += [] if is_replaced else [record]
                continue
            reactions = reactions_to(model, record.position)
            if isinstance(load, Term):
                division = _division(model, reactions)
                records += of_placed(load, record.source, record.position, division)
                records += _pressed_by_lifting(load, record.source, division.lifting)
                force = load.force * load.is_weight
                self._weighed.append((force, force * (load.load is LoadType.DEAD), reactions))
            else:
                # The areas of one class are loaded together, however the floor is split among them.
                alike[_class_of(load.unit)].append((record, reactions))
                self._weighed.append(
                    (pressure(load) * load.size, load.unit.loads[LoadType.DEAD] * load.size, reactions)
                )
        for own in alike.values():
            records += self._of_areas(own, with_alternate_spans)
        tributary = floor.sharing
        sharing = ElasticSharing(tributary.basis, tributary.elements, records, tributary=tributary.roofs)
        self.sharing = sharing.by_governing_cases()

    @property
    def cached_items(self) -> int:
        return len(self.sharing.records) * len(self.model.names) // 2

    def _of_areas(self, own: Sequence[tuple[Record, Reactions]], with_alternate_spans: bool) -> Iterator[Record]:
        """Where their live load, their snow or their allowances lift a member, that is apart, as it may be absent."""
        areas = [(x.load, x, reactions) for x, reactions in own if isinstance(x.load, AreaLoads)]

        def lifted_by(intensity: Callable[[UnitLoads], float]) -> Array:
            return self._sum([intensity(area.unit) * area.size * each.forces for area, _, each in areas]) < 0

        lifts = lifted_by(lambda unit: unit.table_live)
        by_load = {
            LoadType.SNOW: lifted_by(lambda unit: unit.loads[LoadType.SNOW]),
            LoadType.DEAD: lifted_by(lambda unit: unit.loads[LoadType.DEAD] - unit.least_dead),
        }
        for area, record, reactions in areas:
            pressing = _shares(self.model, reactions, area.size * ~lifts)
            yield Record(area, record.source, record.position, sizes_of(pressing, False), shares=pressing)
            pressures = pressures_of(area.name, area.unit)
            for term in pressures:
                apart = by_load.get(term.load, lifts)
                if lifts.any() or apart.any():
                    parts = (_shares(self.model, reactions, area.size * x) for x in (1.0 * lifts - apart, apart))
                    yield from moved(term, record.source, *parts)
            live = [term for term in pressures if term.load in INTENSITIES]
            if with_alternate_spans and live:
                yield from self._alternating(record, live, lifts)

    def _alternating(self, record: Record, pressures: Sequence[Term], lifts: Array) -> Iterator[Record]:
        """What the panels that work against a member add to its greatest load when empty, and take from its least."""
        parts = _by_panel(self.model, union(record.position))
        amounts = (sum(x.area for x in own) * reactions_to(self.model, own).forces for own in parts)
        against = self._sum([numpy.maximum(numpy.where(lifts, each, -each), 0) for each in amounts])
        takers = {name: size for name, size in zip(self.model.names, against.tolist(), strict=True) if size > _NOISE}
        for term in pressures if takers else ():
            own = replace(term, title=Joined((term.title, _ALTERNATE), ": "))
            yield Record(own.flagged(LEVERAGE, GREATEST), record.source, (), takers)
            yield Record(own.over(-1.0).flagged(LEVERAGE, LEAST_CASE), record.source, (), takers, by_fraction=True)

    def handing(self, tributary: Handing) -> Handing:
        """Typed shares stay, and so does what stands straight on a column or a wall."""
        is_direct = not tributary.is_on_slab and not any(part.net.beams for part in tributary.parts)
        if tributary.is_typed or is_direct:
            return tributary
        parts = tuple(_division(self.model, reactions_to(self.model, [shape])) for shape in tributary.shapes)
        return tributary._replace(parts=parts)

    @property
    def meshed(self) -> Meshed | None:
        """None if no load bends the floor."""
        return self._weighed[0][2].meshed if self._weighed else None

    @property
    def applied(self) -> float:
        """The floor's own gravity load that bends it, unreduced."""
        return sum(force for force, _, _ in self._weighed)

    @cached_property
    def reactions(self) -> Array:
        """To that load."""
        return self._sum([force * each.forces for force, _, each in self._weighed])

    @property
    def residual(self) -> float:
        """The most that any load is unbalanced by, as a share: of its force, or of that times the floor's size."""
        return max((each.residual for _, _, each in self._weighed), default=0.0)

    @cached_property
    def changes(self) -> Mapping[str, float]:
        """What halving the mesh changed each of those reactions by, as a share of it."""
        coarse, sizes = self._sum([force * each.coarse for force, _, each in self._weighed]), abs(self.reactions)
        changes = abs(self.reactions - coarse) / numpy.maximum(
            sizes, max(_LIGHT * sizes.sum() / max(len(sizes), 1), _NOISE)
        )
        return dict(zip(self.model.names, changes.tolist(), strict=True))

    @cached_property
    def dead(self) -> Mapping[str, float]:
        """The reactions to its dead load alone."""
        forces = self._sum([force * each.forces for _, force, each in self._weighed])
        return dict(zip(self.model.names, forces.tolist(), strict=True))

    def _sum(self, parts: Sequence[Array]) -> Array:
        return sum(parts, numpy.zeros(len(self.model.names)))


elastic_floor = reused(ElasticFloor)


def _class_of(unit: UnitLoads) -> object:
    """Areas whose live load is reduced alike, so that what one lifts may be set against what another presses."""
    if unit.is_roof:
        return float(unit.table_live), "never_reduced" in unit.case.flags
    return tuple(key for key, _ in postings_of_area(unit) if key.pool)


def _pressed_by_lifting(term: Term, source: Path, shares: Shares) -> Iterator[Record]:
    """An upward load that may be absent presses where a downward one lifts. That is in the greatest load alone."""
    if shares and term.force < 0 and term.load.may_be_absent and REVERSED not in term.others:
        takers = shares.opposite.vertical
        for own, flag in ((term.times(-1.0), GREATEST), (term, LEAST_CASE)):
            yield Record(own.flagged(LEVERAGE, flag), source, (), takers, by_fraction=True)


def _shares(model: FloorModel, reactions: Reactions, scales: Array | float = 1.0) -> Shares:
    found, forces, offsets = Shares(), reactions.forces * scales, reactions.offsets * scales
    for at in numpy.flatnonzero((abs(forces) > _NOISE) | (abs(offsets) > _NOISE)).tolist():
        found.vertical[model.names[at]] = forces.item(at)
        if offsets.item(at):
            found.offsets[model.names[at]] = offsets.item(at)
    return found


def _division(model: FloorModel, reactions: Reactions) -> Division:
    pressing, lifting = _shares(model, reactions).by_sign(())
    return Division(pressing, lifting=lifting)


@kept
def _by_panel(model: FloorModel, shape: BaseGeometry) -> list[list[shapely.Polygon]]:
    """A whole panel is given as itself, so that floors that are split in other ways share its reactions."""
    found = []
    for panel in model.tributaries.panels_in(shape):
        parts = solids_in(shapely.intersection(panel.polygon, shape))
        found.append([panel.polygon] if sum(x.area for x in parts) > (1 - 1e-6) * panel.polygon.area else parts)
    return [each for each in found if each]
