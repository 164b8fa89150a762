"""What the engineer must be told about one member."""

from collections.abc import Iterator, Sequence

from loads.actions import ACTIONS
from loads.code import Basis
from loads.document.members import VERTICAL
from loads.floors import FloorLoads
from loads.own_combinations import left_out
from loads.problems import Notice
from loads.takedown.levels import Level, MemberLoads
from loads.takedown.terms import Carrier
from loads.text import Text

_IDLE = Text("This member carries nothing, so it is not in the takedown.")
_STACKED = Text(
    "This beam or slab carries several floors, and their loads are added up. If it repeats on each floor, "
    "give it only one."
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
            "further down, give it a load on the lowest floor, even of zero.",
            floor=floors[last].name,
        )
        yield Notice("", text, "warning")


def about_member(member: MemberLoads, basis: Basis) -> Iterator[Notice]:
    storeys = [level.storey for level in member.levels]
    yield from dict.fromkeys(notice for storey in storeys for notice in storey.notices)
    yield from left_out(basis, {term.load for storey in storeys for term in storey.terms})
    if member.base and _lifts(member.base):
        yield Notice("", _UPLIFT, "warning")


def _lifts(base: Level) -> bool:
    # Gravity alone never lifts, which spares most members their envelopes.
    may_lift = any(least < 0 or ACTIONS[load].nature == "lateral" for load, (_, least) in base.effects.items())
    return may_lift and (base.factored or base.service).min < 0
