"""A plan's floors, with the loads that stand on them, and the columns and walls that have nothing below them."""

import itertools
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass

from loads.areas import Buildups
from loads.cache import cached_property, reused
from loads.checks import refuse_horizontal
from loads.document import MISSING, VERTICAL, Findings, Project, floor_ranges, needed
from loads.messages import InvalidError, Notice, Path, Problem, Text, excerpt, warning
from loads.plan import Layout, Places, Structure, readings, structure_of
from loads.rules import FloorLoads
from loads.takedown.beams import Beams
from loads.takedown.planned import Entered, PlannedFloor, bare_floor, standing_columns
from loads.takedown.self_weight import Material, material_of
from loads.takedown.standing import loaded_floor
from loads.takedown.takeoff import Takeoff
from loads.takedown.terms import Inflows
from loads.takedown.typed import refuse_place


@dataclass(frozen=True, eq=False)
class OnPlan:
    layout: Layout
    material: Material
    floors: Sequence[PlannedFloor]
    # Its columns, crossing after crossing, and then its walls.
    names: Sequence[str]
    # By floor, and by the column or wall that takes them.
    inflows: Sequence[Mapping[str, Inflows]]
    # As if nothing stopped on them.
    bare_beams: Sequence[Beams]

    @property
    def notices(self) -> list[Notice]:
        """Of the weighing of its loads."""
        found = [each for floor in self.floors for each in floor.weighing.items()]
        return [notice for _, own in sorted(found, key=lambda each: _turn(each[0])) for notice in own]

    @cached_property
    def weights(self) -> Sequence[Mapping[str, float]]:
        """What has come down each column and wall, unreduced, under each floor. Only a warning needs it."""
        found: list[Mapping[str, float]] = []
        for floor, inflows in zip(self.floors, self.inflows, strict=True):
            above = found[-1] if found else {}
            found.append(own := {name: above.get(name, 0.0) + weight for name, weight in floor.weights.items()})
            for name, handed in inflows.items():
                own[name] += sum(above[giver] * share for giver, share in handed)
        return found

    @cached_property
    def beams(self) -> Sequence[Beams]:
        """Of each floor, with the columns and walls that stop on them."""
        found = list(self.bare_beams)
        for index in (index for index, inflows in enumerate(self.inflows) if inflows):
            stopped = (giver for handed in self.inflows[index].values() for giver, _ in handed)
            found[index] = Beams(self.floors[index], {name: self.weights[index - 1][name] for name in stopped})
        return found


def on_plan(
    project: Project, layout: Layout, floors: Sequence[FloorLoads], takeoff: Takeoff, findings: Findings
) -> OnPlan | None:
    """None if it has a problem."""
    count, ranges, plan = len(findings.problems), floor_ranges(project.floors), layout.places.plan
    structure = structure_of(layout, project.floors, findings)
    with findings.at("plan"):
        material = material_of(plan.material, plan.unit_weight, takeoff.basis)
    if len(findings.problems) > count:
        return None
    bare = _bare_floors(project, layout, floors, structure, material, takeoff.buildups, findings)
    if len(findings.problems) > count:
        return None
    entered: list[list[Entered]] = [[] for _ in floors]
    for number, (carry, place) in enumerate(zip(plan.loads, layout.places.loads, strict=True)):
        with findings.at("plan", "loads", number):
            load = _entered(carry, ("plan", "loads", number), place)
            for index in ranges.of(carry):
                entered[index].append(load)
    names = list(dict.fromkeys(name for floor in bare for name in floor.elements))
    inflows = _hand_over(bare, names, layout.places, findings)
    kinds = tuple(_amend(project, bare, set(names), takeoff, entered, findings))
    loaded = [
        loaded_floor(floor, tuple(own), kinds, takeoff) if own or kinds else floor
        for floor, own in zip(bare, entered, strict=True)
    ]
    _gather([floor.findings for floor, before in zip(loaded, bare, strict=True) if floor is not before], findings)
    if len(findings.problems) > count:
        return None
    order = {layout.grid.name(crossing): crossing for crossing in frozenset().union(*{each.columns for each in bare})}
    names.sort(key=lambda name: (name not in order, order.get(name, (0, 0))))
    return OnPlan(layout, material, loaded, names, inflows, [_beams(floor) for floor in loaded])


_entered, _beams = reused(Entered), reused(Beams)


def _turn(source: Path) -> tuple[object, ...]:
    return source[0] != "plan", *source[1:]


def _gather(each: Sequence[Findings], findings: Findings) -> None:
    """A load's problem is told for the first floor that has it."""
    first: dict[Path, Problem] = {}
    for found in each:
        for problem in found.problems:
            first.setdefault(problem.path[: 3 if problem.path[0] == "plan" else 4], problem)
    for source in sorted(first, key=_turn):
        findings.refuse(first[source].path, first[source].cause)


def _bare_floors(
    project: Project,
    layout: Layout,
    floors: Sequence[FloorLoads],
    structure: Structure,
    material: Material,
    buildups: Buildups,
    findings: Findings,
) -> list[PlannedFloor]:
    found: list[PlannedFloor] = []
    amended = frozenset(member.name for member in project.members if member.on_plan)
    for index, (frame, source, placed) in enumerate(zip(structure.frames, project.floors, layout.floors, strict=True)):
        with findings.at("floors", index):
            directions = tuple([area.slab for area in source.areas])
            chosen, other = readings(frame, structure.frames[index - 1] if index else None, placed, directions, amended)
            columns = standing_columns(chosen, found[-1].columns if found else frozenset())
            parts = (chosen, other), columns, structure.walls[index], material, buildups
            found.append(bare_floor(index, source, floors[index], placed, *parts))
            findings.include(found[-1].findings)
    return found


def _amend(
    project: Project,
    floors: Sequence[PlannedFloor],
    uprights: Collection[str],
    takeoff: Takeoff,
    entered: Sequence[list[Entered]],
    findings: Findings,
) -> Iterator[tuple[str, str]]:
    """Adds the loads that the engineer gives members by name to `entered`, and yields the kinds that they are given."""
    frames = {floor.tributaries for floor in floors} if project.members else ()
    beams, ranges = {span.name for each in frames for span in each.frame.spans}, floor_ranges(project.floors)
    for index, member in enumerate(project.members):
        with findings.at("members", index):
            if member.on_plan != (member.name in uprights or member.name in beams):
                gone = Text("The plan has no member of this name, so nothing would carry these loads.")
                raise InvalidError(gone if member.on_plan else Text("The plan has a member of this name."), "name")
            if not member.on_plan:
                continue
            for field in ("section", "length", "buildup", "material", "unit_weight"):
                if getattr(member, field) is not None:
                    raise InvalidError(Text("The plan sets this for its members. Leave this empty."), field)
            if member.kind and (member.kind in VERTICAL) != (member.name in uprights):
                raise InvalidError(Text("A column or a wall cannot be given a beam's kind, nor a beam theirs."), "kind")
            if member.kind:
                yield member.name, member.kind
            for number, carry in enumerate(member.carries):
                with findings.at(*(source := ("members", index, "carries", number))):
                    refuse_place(carry)
                    refuse_horizontal(carry, takeoff.checks)
                    for floor in ranges.of(carry):
                        entered[floor].append(_entered(carry, source, member.name))


def _hand_over(
    floors: Sequence[PlannedFloor], names: Sequence[str], places: Places, findings: Findings
) -> list[Mapping[str, Inflows]]:
    declared: dict[str, tuple[int, Mapping[str, float] | None]] = {}
    for number, (member, shares, fault) in enumerate(places.transfers):
        with findings.at("plan", "transfers", number):
            if (name := needed(member, "member")) in declared:
                raise InvalidError(Text("There is already a transfer for {name}.", name=name), "member")
            declared[name] = number, shares
            if shares is None:
                raise InvalidError(fault or MISSING, "to")
    stops: defaultdict[str, list[PlannedFloor]] = defaultdict(list)
    for floor, below in itertools.pairwise(floors):
        for name in floor.elements.keys() - below.elements.keys() if floor.elements is not below.elements else ():
            stops[name].append(below)
    inflows: list[dict[str, list[tuple[str, float]]]] = [{} for _ in floors]
    for name, below in [(each, floor) for each in names for floor in stops.get(each, ())]:
        if name not in declared:
            cause = Text(
                "{name} stands on “{floor}” with nothing below it. Add a transfer that says which members take it, "
                "and in what shares.",
                name=name,
                floor=below.loads.name,
            )
            findings.refuse(("plan", "transfers"), cause)
            continue
        number, shares = declared[name]
        with findings.at("plan", "transfers", number, "to"):
            for taker, share in (shares or {}).items():
                if taker not in below.elements:
                    floor_name = below.loads.name
                    raise InvalidError(
                        Text(
                            "There is no column or wall {name} under “{floor}”.", name=excerpt(taker), floor=floor_name
                        )
                    )
                inflows[below.index].setdefault(taker, []).append((name, share))
    for name in (name for name in declared if name not in stops):
        text = Text(
            "The transfer for {name} is not used: no such member stops above the foundation.", name=excerpt(name)
        )
        findings.note([warning("", text)])
    return list(inflows)
