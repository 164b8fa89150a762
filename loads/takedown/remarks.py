"""What the engineer must be told about one member."""

import itertools
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence

from loads.document import ENTERED_LOADS, VERTICAL, LoadType, named
from loads.messages import Notice, Text, folded, warning
from loads.rules import AreaLoads, Basis, FloorLoads, left_out
from loads.takedown.alternatives import CheckTerm
from loads.takedown.levels import Levels, MemberLoads
from loads.takedown.on_plan import OnPlan
from loads.takedown.sharing import Sharing
from loads.takedown.shortfalls import Doubt
from loads.takedown.terms import Term

_PARTITIONS = re.compile(r"tabiqu|partition|particion|division|divisori|mamposteria|paredes")
_IDLE = Text("This member carries nothing, so it is not in the takedown.")
_STACKED = Text(
    "This beam or slab carries several floors, and their loads are added up. If it repeats on each floor, it should "
    "carry only one."
)
_UPLIFT = Text("In some combination this member pulls up on its footing. The footing's area does not allow for that.")


def about_typed(member: MemberLoads | None, floors: Sequence[FloorLoads]) -> Iterator[Notice]:
    if member is None:
        yield warning("", _IDLE)
    elif member.kind not in VERTICAL:
        if member.accumulates and len(member.floors) > 1:
            yield warning("", _STACKED)
    elif member.lowest < len(floors) - 1:
        text = Text(
            "This member's last load is on “{floor}”, so its footing is taken to be under that storey. If it goes "
            "further down, it needs a load on the lowest floor, even of zero.",
            floor=floors[member.lowest].name,
        )
        yield warning("", text)


def about_members(group: Levels) -> dict[str, list[Notice]]:
    basis = group.totals.basis
    found = _about_loads(group.totals.floors, basis, {})
    if (held_down := _held_down(group)) and (governing := basis.strength or basis.service):
        least = dict(zip(group.members, group.lowest.envelope(governing).min, strict=True))
        for member in (member for member in held_down if member.is_founded and least[member.name] < 0):
            found.setdefault(member.name, []).append(warning("", _UPLIFT))
    return found


def about_beams(plan: OnPlan, basis: Basis) -> dict[str, list[Notice]]:
    worst: dict[tuple[str, str], Doubt] = {}
    for name, doubt in (each for beams in plan.beams for each in beams.doubts):
        if (name, doubt.subject) not in worst or doubt.size > worst[name, doubt.subject].size:
            worst[name, doubt.subject] = doubt
    doubts: dict[str, list[Notice]] = {}
    for (name, _), doubt in worst.items():
        doubts.setdefault(name, []).append(warning("", doubt.text))
    # Most floors have nothing that a beam must be told, and are spared sharing their slab among the beams.
    floors = [
        beams.sharing
        for floor, beams in zip(plan.floors, plan.beams, strict=True)
        if left_out(basis, {term.load for term in floor.applied})
        or any(isinstance(x, CheckTerm) for x in floor.applied)
    ]
    found = _about_loads(floors, basis, doubts)
    frames = dict.fromkeys(floor.tributaries for floor in plan.floors if found)
    return {span.name: found[span.name] for each in frames for span in each.path.beams if span.name in found}


def _about_loads(floors: Sequence[Sharing], basis: Basis, found: dict[str, list[Notice]]) -> dict[str, list[Notice]]:
    """Adds to `found`."""
    # Every code combines a roof's own wind in some set. The other is told among what nothing carries.
    uncombined = {load for load in ENTERED_LOADS if left_out(basis, {load})}
    carried: defaultdict[str, set[LoadType]] = defaultdict(set)
    for floor in floors:
        for name, notices in floor.notices.items():
            found.setdefault(name, []).extend(notices)
        for record in floor.records:
            if isinstance(record.load, Term) and record.load.load in uncombined:
                for name in record.takers:
                    carried[name].add(record.load.load)
    for name, loads in carried.items():
        found.setdefault(name, []).extend(left_out(basis, loads))
    return {name: list(dict.fromkeys(notices)) for name, notices in found.items()}


def _held_down(group: Levels) -> list[MemberLoads]:
    return list(itertools.compress(group.members.values(), group.lowest.may_lift.tolist()))


def about_partitions(group: Levels) -> Iterator[Notice]:
    """A load per area for partitions may be the walls of the drawings, or a guess. That matters only against uplift."""
    held_down = {member.name for member in _held_down(group)}
    records = (record for floor in group.totals.floors if held_down for record in floor.records)
    areas = (
        each.load for each in records if isinstance(each.load, AreaLoads) and not held_down.isdisjoint(each.takers)
    )
    for buildup in dict.fromkeys(area.unit.buildup for area in areas):
        for each in buildup.layers:
            layer = each.layer
            if (
                each.role is None
                and each.thickness is None
                and layer.kind != "partitions"
                and each.least
                and _PARTITIONS.search(folded(layer.name))
            ):
                text = Text(
                    "{weight} of “{layer}” is counted on to hold members down. If it is an allowance, and not walls "
                    "that will be built, the layer needs that role.",
                    weight=each.least,
                    layer=layer.name,
                )
                yield warning("", text, named("buildups", buildup.name))
