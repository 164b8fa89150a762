"""Choosing, from the engine's arrays, the few levels that the memo opens."""

from collections.abc import Hashable, Iterator, Sequence

import numpy

from loads.document import GRAVITY
from loads.rules import Bound, factors_of
from loads.takedown import Level, Levels, MemberLoads, Pool, Term, terms_in
from reports.document.subject import DECIMALS


def likenesses(members: Sequence[MemberLoads]) -> dict[MemberLoads, Hashable]:
    """Equal for those of one kind that have the same tributary area and loads on every level."""
    loads = {group: _loads_by_row(group) for group in {member.group for member in members}}
    return {
        each: (each.kind, *each.floors, *(loads[each.group][row] for row in each.rows), *_sections(each))
        for each in members
    }


def _sections(member: MemberLoads) -> list[Hashable]:
    """What a wall's load per metre and its stress go by."""
    elements = (member.group.totals.floors[index].elements[member.name] for index in member.floors)
    return [(each.length, each.net_length, each.body) for each in elements] if member.kind == "wall" else []


def _loads_by_row(group: Levels) -> list[Hashable]:
    forces = group.forces
    sizes = numpy.concatenate([floor.added.tributary for floor in group.totals.floors])
    found: list[list[Hashable]] = [[size] for size in sizes.round(DECIMALS).tolist()]
    for load in sorted(forces.effects):
        most, least = (end.round(DECIMALS).tolist() for end in forces.effects[load])
        for row in numpy.flatnonzero(forces.acts[load]).tolist():
            found[row].append((load, most[row], least[row]))
    return list(map(tuple, found))


def distinct_terms(members: Sequence[MemberLoads]) -> list[Term]:
    """One for each intensity that they carry."""
    floors = (each.group.totals.floors[index].records_of[each.name] for each in members for index in each.floors)
    return list({id(term.intensity): term for records in floors for term in terms_in(records)}.values())


def governing_per_metre(members: Sequence[MemberLoads]) -> Iterator[Level]:
    """Of each that has a length: where it carries most and, if that is another floor, where it lifts most."""
    ends = {}
    for group in {member.group for member in members}:
        envelope = group.forces.envelope(group.totals.basis.strength or group.totals.basis.service)
        ends[group] = envelope.max.tolist(), envelope.min.tolist()
    for member in members:
        (most, least), floors = ends[member.group], member.group.totals.floors
        loads = {
            index: (round(most[row], DECIMALS) / length, least[row] / length)
            for index, row in zip(member.floors, member.rows, strict=True)
            if (length := floors[index].elements[member.name].length)
        }
        if loads:
            heaviest, lightest = max(loads, key=lambda at: loads[at][0]), min(loads, key=lambda at: loads[at][1])
            for index in dict.fromkeys([heaviest, *[lightest] * (loads[lightest][1] < 0)]):
                yield member.group.of(member.name, index)


def most_bent(beams: Levels) -> dict[Level, float]:
    """Each of the plan's beams on the floor where gravity loads bend it most, with that moment."""
    found: dict[str, tuple[float, int]] = {}
    for index, floor in enumerate(beams.totals.floors):
        if floor.elements:
            moments = abs(beams.bent(index)[1].moment[:, : len(GRAVITY)].sum(axis=1)).round(DECIMALS)
            for name, moment in zip(floor.elements, moments.tolist(), strict=True):
                if name not in found or moment > found[name][0]:
                    found[name] = moment, index
    return {beams.of(name, index): moment for name, (moment, index) in found.items()}


def differently_reduced(members: Sequence[MemberLoads]) -> Iterator[Level]:
    """Those that carry a roof, and the first on which a class of floors takes each way through its rules."""
    groups = {member.group for member in members}
    ways = {group: [_ways(pool) for pool in group.totals.pools.values()] for group in groups}
    seen: set[tuple[Levels, int, int]] = set()
    for member in members:
        group = member.group
        for index, row in zip(member.floors, member.rows, strict=True):
            own = {(group, number, way[row]) for number, way in enumerate(ways[group])}
            if not own <= seen or member.name in group.totals.floors[index].roofs:
                seen |= own
                yield group.of(member.name, index)


def _ways(pool: Pool) -> list[int]:
    """By row, a number for its rule together with the limits that govern. It is -1 where nothing is reduced."""
    found = numpy.where(numpy.isnan(pool.factors), -1, pool.rule_at)
    for number, rule in enumerate(pool.rules):
        rows = numpy.flatnonzero((pool.rule_at == number) & ~numpy.isnan(pool.factors))
        for place, step in enumerate(steps := rule if isinstance(rule, tuple) else ()):
            if isinstance(step, Bound):
                before, after = (factors_of(steps[:end], pool.areas[rows]) for end in (place, place + 1))
                found[rows] += (before != after) * (len(pool.rules) << place)
    return [int(each) for each in found.tolist()]
