"""The plan as a connected model, with every load on it."""

import itertools
import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _
from shapely.geometry.base import BaseGeometry

from loads import Results
from loads.document import LoadType
from loads.messages import InvalidError
from loads.numbers import Value
from loads.plan import Point, coordinates, polygons_in
from loads.rules import AreaLoads
from loads.takedown import UPRIGHT, OnPlan, PlannedFloor, Record
from projects.exporting.analysis.acting import Acting, amount_of, loads_on
from projects.exporting.analysis.framing import Framing
from projects.exporting.analysis.mesh import NEAR, Joints, Lattice, Mesh, area_of, cuts_through, cuts_within
from projects.exporting.analysis.names import Names
from projects.exporting.analysis.patterns import name_of
from projects.exporting.analysis.placing import Placing, Shares, times
from projects.exporting.analysis.sections import Sections
from projects.exporting.analysis.structure import Bar, Loads, Shell, Storey, Structure

BASE = "Base"
# In metres: a shell's longest side. The first that leaves no more than so many is taken.
_SIZES, _MOST_SHELLS = (1.5, 2.5), 150_000
_MOST_ROUNDS = 30


def storey_names(floors: Sequence[PlannedFloor]) -> list[str]:
    names = Names([BASE])
    return [names.new(each.loads.name, f"Story{len(floors) - each.index}") for each in floors]


def lattice_of(plan: OnPlan) -> tuple[Lattice, float]:
    """With the longest side that it leaves. It refuses a plan that can have no model."""
    for floor in (each for each in plan.floors if not each.loads.height):
        raise InvalidError(_("The model needs the storey height of “%(floor)s”.") % {"floor": floor.loads.name})
    if not plan.floors or not plan.floors[-1].frame.uprights:
        raise InvalidError(_("The model needs columns or walls under its lowest floor."))
    wanted: tuple[defaultdict[float, float], ...] = defaultdict(float), defaultdict(float)
    for frame in dict.fromkeys(floor.frame for floor in plan.floors):
        for way, own in enumerate(wanted):
            for column in frame.columns:
                own[round(column.position[way], 6)] += 1
            for line in (*(each.line for each in frame.beams), *(each.line for each in frame.walls)):
                if abs(line.start[way] - line.end[way]) < NEAR:
                    own[round(line.start[way], 6)] += line.length
    slabs = [part.bounds for floor in plan.floors for part in polygons_in(floor.layout.outline)]
    edges = [*(x for floor in plan.floors for x in floor.layout.openings), *_strips(plan)]
    for way, own in enumerate(wanted):
        for bounds in (*slabs, *(each.bounds for each in edges)):
            for place in (bounds[way], bounds[way + 2]):
                own[round(place, 6)] += 1e-4
    for size in _SIZES:
        xs, ys = (cuts_through(own, size) for own in wanted)
        counts = ((len(cuts_within(xs, a, c)) + 1) * (len(cuts_within(ys, b, d)) + 1) for a, b, c, d in slabs)
        if sum(counts) <= _MOST_SHELLS:
            return (xs, ys), size
    cause = _("The model would have more than %(most)s shells. Export the file with no geometry instead.")
    raise InvalidError(cause % {"most": _MOST_SHELLS})


def _strips(plan: OnPlan) -> Iterator[BaseGeometry]:
    return (
        x
        for floor in plan.floors
        if floor.roofs
        for each in floor.records
        if each.source[-1] == "ridge"
        for x in each.position
    )


def structure_of(
    results: Results, plan: OnPlan, sections: Sections, acting: Acting, *, program_weighs: bool
) -> Structure:
    framings = _framings(plan, sections)
    _refuse_loose(plan.floors, framings)
    floors = dict(zip(framings, plan.floors, strict=True))
    placings = {framing: Placing(framing, floor.layout.openings) for framing, floor in floors.items()}
    heights = [float(each.loads.height or 0) for each in plan.floors]
    elevations = list(itertools.accumulate(heights[::-1]))[::-1]
    lines, storeys = _lines_of_forces(results), []
    for floor, framing, name in zip(plan.floors, framings, storey_names(plan.floors), strict=True):
        loads, height = Loads(), heights[floor.index]
        for record in loads_on(floor):
            if intensities := acting.intensities(record, floor):
                _assign(loads, _amounts(record, floor, placings[framing], results), intensities, height)
        for pattern, way, amount in acting.storey_forces(floor):
            _push(loads, pattern, way, amount, lines[pattern][floor.index] if way < 2 else 0.0, _masses(floor, framing))
        if program_weighs:
            _take_off_self_weight(loads, framing)
        storeys.append(Storey(name, height, round(elevations[floor.index], 6), framing.bars, framing.shells, loads))
    grid, names = plan.layout.grid, Names()
    xs, ys = (
        {names.new(name, letter): place for name, place in zip(*own, strict=True)}
        for letter, own in (("X", (grid.x_names, grid.xs)), ("Y", (grid.y_names, grid.ys)))
    )
    return Structure(storeys, (xs, ys), sections.rebar)


def _framings(plan: OnPlan, sections: Sections) -> list[Framing]:
    joints, alike, found, (lattice, _size) = Joints(), dict[object, Framing](), [], lattice_of(plan)
    for column in (column for floor in plan.floors for column in floor.frame.columns):
        joints.at(column.position)
    for above, floor, handings in zip([None, *plan.floors], plan.floors, plan.transfers.handings, strict=False):
        areas = tuple((zone.pieces, zone.direction, zone.loads.unit.buildup) for zone in floor.areas)
        spots = frozenset(x for each in floor.standing for x in each.position if x.geom_type == "Point")
        if (key := (floor.frame, above and above.frame, areas, tuple(floor.layout.openings), spots)) not in alike:
            alike[key] = Framing(floor, above, handings, plan.layout.places.plan, sections, joints)
        found.append(alike[key])
    pairs = zip(plan.floors, found, found[1:], strict=False)
    walls = list(
        dict.fromkeys((x.line, upper.mesh, lower.mesh) for floor, upper, lower in pairs for x in floor.frame.walls)
    )

    def level_walls() -> None:
        """A wall has the same joints at its head and at its foot."""
        while True:
            wanted: defaultdict[Mesh, list[Point]] = defaultdict(list)
            for line, upper, lower in walls:
                wanted[lower] += upper.along(line)
                wanted[upper] += lower.along(line)
            if not sum(mesh.add(points) for mesh, points in wanted.items()):
                return

    level_walls()
    for framing in alike.values():
        framing.mesh.fill(lattice)
    level_walls()
    for _round in range(_MOST_ROUNDS):
        if not sum(framing.mesh.refine() for framing in alike.values()):
            break
        level_walls()
    return found


def _refuse_loose(floors: Sequence[PlannedFloor], framings: Sequence[Framing]) -> None:
    """Every joint is rigid, so whatever is connected to a support is stable."""
    below: Framing | None = None
    for floor, framing in zip(floors[::-1], framings[::-1], strict=True):
        held = {framing.groups[head] for head in framing.heads if below is None or head in below.groups}
        for point in (point for point, group in framing.groups.items() if group not in held):
            cause = _(
                "On “%(floor)s”, nothing joins the part at %(place)s to a column or a wall that is held up, so the "
                "model would be unstable. Draw the beam or the slab that carries it."
            )
            raise InvalidError(cause % {"floor": floor.loads.name, "place": coordinates(point)})
        below = framing


def _amounts(record: Record, floor: PlannedFloor, placing: Placing, results: Results) -> Shares:
    """Each target with so many of the load's metres, square metres or units."""
    load, amount = record.load, float(amount_of(record))
    if isinstance(load, AreaLoads):
        index = next(at for at, zone in enumerate(floor.areas) if zone.loads is load)
        return times(placing.of_area(index, record.position, amount), amount)
    name = results.project.members[int(record.source[1])].name if record.source[0] == "members" else ""
    is_weight_of_upright = UPRIGHT in load.flags
    if is_weight_of_upright or not record.position or name in floor.elements:
        offsets, found = record.shares.offsets if record.shares else {}, Shares()
        for taker, share in ((taker, share) for taker, share in record.takers.items() if share):
            own = placing.of_upright(taker, on_top=not is_weight_of_upright, offset=offsets.get(taker, 0.0) / share)
            found += times(own, share * record.scale)
        return found
    if name:
        return times(_on_named_beam(record, name, floor, placing), amount)
    if record.source in {("plan", "beams"), ("plan", "walls")} and amount < 0:
        whole = sum(each.area for each in record.position)
        parts = (part for each in record.position for part in polygons_in(each))
        return [x for part in parts for x in times(placing.of_footprint(part), amount * part.area / whole)]
    return times(placing.evenly(record.position), amount)


def _on_named_beam(record: Record, name: str, floor: PlannedFloor, placing: Placing) -> Shares:
    """About its middle, as the takedown has it."""
    line, amount = next(each.line for each in floor.tributaries.path.beams if each.name == name), amount_of(record)
    if not (unit := amount.unit if isinstance(amount, Value) else ""):
        return placing.evenly(record.position)
    spare = max(line.length - amount, 0.0) / 2 if unit == "m" and amount > 0 else 0.0
    return placing.of_line(line.part(spare, line.length - spare))


def _assign(loads: Loads, amounts: Shares, intensities: Mapping[str, float], height: float) -> None:
    for target, amount in amounts:
        match target:
            case Shell(corners, plate):
                size = math.dist(*corners) * height if plate.is_wall else area_of(corners)
                for pattern, intensity in intensities.items():
                    loads.on_shells[target, pattern] += intensity * amount / size
            case (Bar() as bar, float(start), float(end)):
                length = (end - start) * (math.dist(*bar.ends) or height)
                for pattern, intensity in intensities.items():
                    loads.on_bars[bar, start, end, pattern] += intensity * amount / length
            case (x, y) if abs(amount) > 1e-12:
                for pattern, intensity in intensities.items():
                    loads.on_joints[(x, y), pattern][2] -= intensity * amount


def _take_off_self_weight(loads: Loads, framing: Framing) -> None:
    """Dead has had the takedown's whole structure. What the program weighs comes off, and the difference stays."""
    dead = name_of(LoadType.DEAD)
    for bar in framing.bars:
        _take_off(loads.on_bars, (bar, 0.0, 1.0, dead), bar.shape.weight)
    for shell in framing.shells:
        _take_off(loads.on_shells, (shell, dead), shell.plate.weight)


def _take_off(loads: defaultdict[Any, float], key: object, weight: float) -> None:
    loads[key] -= weight
    if abs(loads[key]) <= 2e-5 * weight:
        del loads[key]


def _lines_of_forces(results: Results) -> dict[str, Sequence[float]]:
    lateral = results.lateral
    return {name_of(load): lateral.lines_of(each.push) for load, each in lateral.pushes.items()} if lateral else {}


def _masses(floor: PlannedFloor, framing: Framing) -> dict[Point, float]:
    """Each head's share of the floor's area, which matters only where the floor is not one rigid diaphragm."""
    areas = [each.takers for each in floor.records if isinstance(each.load, AreaLoads)]
    heads = {name: [bar.ends[0]] for name, bar in framing.columns.items()}
    found: defaultdict[Point, float] = defaultdict(float)
    for name, joints in (heads | {name: wall.joints for name, wall in framing.walls.items()}).items():
        size = max(sum(each.get(name, 0.0) for each in areas), 1e-3)
        for joint in joints:
            found[joint] += size / len(joints)
    whole = sum(found.values())
    return {joint: size / whole for joint, size in found.items()}


def _push(loads: Loads, pattern: str, way: int, amount: float, line: float, shares: Mapping[Point, float]) -> None:
    """A force along `line`, or a torsion, as forces on the heads of the columns and walls."""
    x, y = (sum(point[axis] * share for point, share in shares.items()) for axis in (0, 1))
    torsion = (amount * (y - line), amount * (line - x), amount)[way]
    polar = sum(share * math.dist(point, (x, y)) ** 2 for point, share in shares.items())
    for point, share in shares.items():
        own = loads.on_joints[point, pattern]
        if way < 2:
            own[way] += amount * share
        if polar > 0.01:
            own[0] -= torsion * share * (point[1] - y) / polar
            own[1] += torsion * share * (point[0] - x) / polar
        else:
            own[3] += torsion * share
