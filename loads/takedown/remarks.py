"""What the engineer must be told about one member."""

import re
from collections.abc import Iterator, Sequence

from loads.document import ACTIONS, VERTICAL, named
from loads.messages import Notice, Text, folded
from loads.rules import Basis, FloorLoads, left_out
from loads.takedown.levels import Level, MemberLoads
from loads.takedown.terms import Carrier

_PARTITIONS = re.compile(r"tabiqu|partition|particion|division|divisori|mamposteria|paredes")
_IDLE = Text("This member carries nothing, so it is not in the takedown.")
_STACKED = Text(
    "This beam or slab carries several floors, and their loads are added up. If it repeats on each floor, it should "
    "carry only one."
)
_UPLIFT = Text("In some combination this member pulls up on its footing. The footing's area does not allow for that.")


def about_typed(carrier: Carrier, floors: Sequence[FloorLoads]) -> Iterator[Notice]:
    if not carrier.storeys:
        yield Notice("", _IDLE, "warning")
        return
    last = max(carrier.storeys)
    if carrier.storeys[last].kind not in VERTICAL:
        if carrier.accumulates and len(carrier.storeys) > 1:
            yield Notice("", _STACKED, "warning")
    elif last < len(floors) - 1:
        text = Text(
            "This member's last load is on “{floor}”, so its footing is taken to be under that storey. If it goes "
            "further down, it needs a load on the lowest floor, even of zero.",
            floor=floors[last].name,
        )
        yield Notice("", text, "warning")


def about_storeys(carrier: Carrier, basis: Basis) -> Iterator[Notice]:
    storeys = carrier.storeys.values()
    yield from dict.fromkeys(notice for storey in storeys for notice in storey.notices)
    yield from left_out(basis, {term.load for storey in storeys for term in storey.terms})


def about_member(member: MemberLoads, basis: Basis) -> Iterator[Notice]:
    yield from about_storeys(member.carrier, basis)
    if member.base and _lifts(member.base):
        yield Notice("", _UPLIFT, "warning")


def about_partitions(members: Sequence[MemberLoads]) -> Iterator[Notice]:
    """A load per area for partitions may be the walls of the drawings, or a guess. That matters only against uplift."""
    held_down = (member for member in members if _may_lift(member.levels[-1]))
    storeys = (level.storey for member in held_down for level in member.levels)
    for buildup in dict.fromkeys(area.unit.buildup for storey in storeys for area, _ in storey.shares):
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
                yield Notice("", text, "warning", (named("buildups", buildup.name),))


def _may_lift(level: Level) -> bool:
    return any(least < 0 or ACTIONS[load].nature == "lateral" for load, (_, least) in level.effects.items())


def _lifts(base: Level) -> bool:
    # Gravity alone never lifts, which spares most members their envelopes.
    return _may_lift(base) and (base.factored or base.service).min < 0
