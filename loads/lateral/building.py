"""The whole building's masses, and the wind and earthquake that its storeys share out."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from loads.cache import cached_property
from loads.checks import Checked
from loads.document import EARTHQUAKE, WIND, BearingWall, Findings, LoadType, Plan
from loads.lateral.masses import Mass, masses_of
from loads.lateral.members import Horizontal, StoreyForces
from loads.lateral.sharing import Shared, StoreyShears, way_of_load
from loads.lateral.stiffness import Stiffness, WallBody, stiffness_of
from loads.lateral.survey import walls_under
from loads.messages import InvalidError, Text, Words
from loads.numbers import LENGTH, MOMENT, Formula, System, Value, given, total
from loads.plan import Frame
from loads.rules import Push
from loads.takedown import Level, PlannedFloor, Takedown, section_of

_MOMENT = Formula("S = S_a + F * c", MOMENT, Text("Sum of force times coordinate"))
_LINE = (
    Formula("y_V = S / V", LENGTH, Text("Line of the storey's shear")),
    Formula("x_V = S / V", LENGTH, Text("Line of the storey's shear")),
)
_ACCIDENTAL = Formula("T_a = T_b + M_t", MOMENT, Text("Accidental torsion of the storey"))
_NO_STIFFNESS = (
    Text("Its columns and walls have no stiffness along X."),
    Text("Its columns and walls have no stiffness along Y."),
)
_NO_TURNING = Text("Its columns and walls all act through one point, so nothing keeps the floor from turning.")


class Pushing(NamedTuple):
    """The check whose wind or earthquake is shared out, along one direction."""

    check: str
    push: Push


@dataclass(frozen=True, eq=False)
class Lateral:
    takedown: Takedown
    pushes: Mapping[LoadType, Pushing]
    # Of the floors that some of those act on, from the top down. Empty with no plan.
    stiffnesses: Sequence[Stiffness]

    @cached_property
    def masses(self) -> Sequence[Mass | None]:
        """By floor. Empty with no plan, or with no seismic weights."""
        return masses_of(self.takedown.plan.floors, self.takedown.seismic) if self.takedown.plan else []

    @property
    def above_base(self) -> int:
        """How many floors are above the earthquake's base: all of them, until one says otherwise."""
        counts = [len(self.pushes[load].push.forces) for load in EARTHQUAKE if load in self.pushes]
        return max(counts, default=len(self.takedown.floors))

    @property
    def weight(self) -> Value | None:
        """The seismic weight above the base."""
        parts = [each.weight.named("", each.name) for each in self.takedown.seismic[: self.above_base]]
        return total("P", parts[0].unit, parts, Text("Seismic weight")) if parts else None

    @cached_property
    def storeys(self) -> Sequence[StoreyShears]:
        if not self.stiffnesses or self.takedown.plan is None:
            return []
        units, floors, found = self.takedown.basis.units, self.takedown.plan.floors, []
        acting = {load: list(_storey_loads(x.push, self.lines_of(x.push), units)) for load, x in self.pushes.items()}
        for index, (floor, stiffness) in enumerate(zip(floors, self.stiffnesses, strict=False)):
            shared, unshared = {}, dict[LoadType, tuple[Value, Words]]()
            for load, (shear, line, accidental) in ((k, own[index]) for k, own in acting.items() if own[index:]):
                if not stiffness.resists(way := way_of_load(load)):
                    unshared[load] = shear, _NO_STIFFNESS[way]
                elif not stiffness.resists_turning:
                    unshared[load] = shear, _NO_TURNING
                else:
                    directions = self.pushes[load].push.directions
                    shared[load] = Shared(load, stiffness, units, shear, line, accidental, directions)
            walls, height = frozenset(each.name for each in floor.frame.walls), floor.loads.height
            assert height is not None
            standing = _standing(floors[index - 1].frame, floor.frame) if index else {}
            found.append(StoreyShears(floor.loads.name, height, stiffness, walls, shared, unshared, standing))
        return found

    def lines_of(self, push: Push) -> list[Value]:
        """The coordinate of each floor's force, across it."""
        across, count = 1 - way_of_load(push.load), len(push.forces)
        faces = list(_faces(self.takedown.plan.floors[:count] if self.takedown.plan else [], across))
        masses = self.masses if push.load not in WIND else [None] * count
        return [mass.centre[across] if mass else face for mass, face in zip(masses, faces, strict=False)]

    @cached_property
    def forces(self) -> Sequence[StoreyForces]:
        found: list[StoreyForces] = []
        for storey in self.storeys:
            found.append(StoreyForces(storey, found[-1] if found else None))
        return found

    def of(self, level: Level) -> Horizontal | None:
        """None for a level that takes no share."""
        if level.index >= len(self.storeys) or not level.element.points or level.diagram:
            return None
        storey = self.storeys[level.index]
        takes = storey.shared and level.member in storey.stiffness.members
        return Horizontal(self.forces[level.index], level.member) if takes else None


def _standing(above: Frame, below: Frame) -> dict[str, list[tuple[str, float]]]:
    """A wall that stops hands all of its moment to the walls that are in line under it."""
    found: dict[str, list[tuple[str, float]]] = {}
    for wall in above.walls:
        under = {wall.name: 1.0} if wall.name in below.uprights else walls_under(wall, below)
        for name, length in under.items():
            found.setdefault(name, []).append((wall.name, length / sum(under.values())))
    return found


def _faces(floors: Sequence[PlannedFloor], across: int) -> Iterator[Value]:
    """The middle of the face whose wind each floor takes. A storey is at least as wide as any floor above it."""
    least, most, moment, size = float("inf"), -float("inf"), 0.0, 0.0
    # Floors with no slab take the face of the highest that has one.
    highest = next((each.layout.outline for each in floors if not each.layout.outline.is_empty), None)
    for floor in floors:
        if highest is not None:
            bounds = (highest if floor.layout.outline.is_empty else floor.layout.outline).bounds
            least, most = min(least, bounds[across]), max(most, bounds[across + 2])
        own = max(most - least, 0.0) * (floor.loads.height or 0.0)
        own_moment = own * (least + most) / 2 if own else 0.0
        middle = (moment + own_moment) / (size + own) if own else 0.0
        yield given(middle, "m", "c", Text("Middle of the face"))
        moment, size = own_moment, own


def _storey_loads(push: Push, lines: Sequence[Value], units: System) -> Iterator[tuple[Value, Value, Value | None]]:
    """Each storey's shear, its line, and its accidental torsion."""
    moment = accidental = given(0, MOMENT.unit(units))
    for index, (force, shear, line) in enumerate(zip(push.forces, push.shears, lines, strict=True)):
        moment = _MOMENT(units, S_a=moment, F=force, c=line)
        accidental = _ACCIDENTAL(units, T_b=accidental, M_t=push.torsions[index]) if push.torsions else accidental
        resultant = _LINE[way_of_load(push.load)](units, S=moment, V=shear) if shear else line
        yield shear, resultant, accidental if push.torsions else None


def lateral_of(takedown: Takedown, checks: Sequence[Checked | None], findings: Findings) -> Lateral:
    """Of several checks of one load, the one with the greatest base shear is shared out."""
    pushes: dict[LoadType, Pushing] = {}
    for check, push in ((each.name, push) for each in checks if each for push in each.case.pushes):
        if push.load not in pushes or push.base_shear > pushes[push.load].push.base_shear:
            pushes[push.load] = Pushing(check, push)
    pushes, stiffnesses = {load: pushes[load] for load in (*EARTHQUAKE, *WIND) if load in pushes}, []
    if pushes and takedown.plan and takedown.is_complete:
        plan, count = takedown.plan.layout.places.plan, max(len(each.push.forces) for each in pushes.values())
        with findings.at("plan"):
            stiffnesses = [_stiffness(floor, plan) for floor in takedown.plan.floors[:count]]
    return Lateral(takedown, pushes, stiffnesses)


def moduli_in(plan: Plan) -> list[Value]:
    return list(filter(None, (plan.column_modulus, plan.wall_modulus, *(each.modulus for each in plan.walls))))


def _stiffness(floor: PlannedFloor, plan: Plan) -> Stiffness:
    greatest = max(moduli_in(plan), default=None)

    def modular(modulus: Value | None, field: str) -> float:
        if greatest and modulus is None:
            raise InvalidError(Text("Other members have a modulus of elasticity. Give this one too, or none."), field)
        return modulus / greatest if greatest and modulus else 1.0

    columns, walls = tuple(each for each in floor.frame.columns if each.section), []
    for wall in floor.frame.walls:
        if section := section_of(floor.elements[wall.name]):
            item = plan.walls[wall.number]
            own = modular(item.modulus or plan.wall_modulus, "wall_modulus")
            walls.append(WallBody(wall, float(section[0]), _gaps(item), own))
    of_columns = modular(plan.column_modulus, "column_modulus") if columns else 1.0
    return stiffness_of(float(floor.loads.height or 0), columns, of_columns, tuple(walls))


def _gaps(item: BearingWall) -> tuple[tuple[float, float], ...]:
    return tuple((each.start, each.start + each.width) for each in (*(item.doors or ()), *(item.windows or ())))
