"""Whatever was calculated and is carried by nothing."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from loads.checks import Checked, Result
from loads.document import ROOF_WIND, WHOLE_LOADS, Project, named
from loads.messages import Joined, Notice, Text, Words, warning
from loads.numbers import FORCE, Value, given
from loads.rules import Basis, FloorLoads
from loads.takedown.building import Takedown
from loads.takedown.takeoff import check_carries

_NOT_PLACED = Text("Neither a member nor the plan carries it. It reaches them only as a “Result of a check”.")
_OWN_ELEMENT = Text("No member carries it. It designs its own element, and is in none of the building's totals.")
_STRANDED = Text(
    "It is in the seismic weight but on no footing, because a typed beam passes nothing on. It reaches them if it "
    "is also on the columns, the walls or the plan, with the same name and values."
)
_NOT_TAKEN = Text("The columns and walls take less than is applied to this floor.")


@dataclass(frozen=True)
class Uncarried:
    place: Words
    what: Words
    amount: Value
    why: Words
    # It leaves the building's own loads too light, and nothing else warns of that.
    warns: bool = False

    @property
    def statement(self) -> Words:
        return Text("Carried by nothing: {what}, {amount}. {why}", what=self.what, amount=self.amount, why=self.why)

    @property
    def notices(self) -> list[Notice]:
        return [warning("", self.statement, self.place)] if self.warns else []


def of_checks(project: Project, checks: Sequence[Checked], floors: Sequence[FloorLoads]) -> Iterator[Uncarried]:
    if not checks:
        return
    carried = {(carry.check, carry.result) for carry in check_carries(project)}
    for checked in checks:
        place, loads = named("checks", checked.name), [each for each in checked.results.values() if each.loads]
        taken = [result for result in loads if (checked.name, result.key) in carried]
        settled, views = set(map(_form, taken)), {result.output.view for result in taken or loads[:1]}
        for result in (result for result in loads if result.output.view in views):
            if isinstance(result.value, Value) and result.value and _form(result) not in settled:
                settled.add(_form(result))
                is_local = result.output.local or result.output.horizontal
                why = _OWN_ELEMENT if is_local else _NOT_PLACED
                yield Uncarried(place, result.output.label, result.value, why, bool(floors) and not is_local)


def _form(result: Result) -> str:
    return result.output.form_of or result.key


def of_takedown(takedown: Takedown) -> Iterator[Uncarried]:
    basis, floors, unit = takedown.basis, takedown.floors, FORCE.unit(takedown.basis.units)
    for each in takedown.stranded if takedown.vertical else ():
        place = Joined((named("members", each.member), named("floors", floors[each.floor].name)), " › ")
        what = Joined((each.term.title, basis.code.load_name(each.term.load)), " · ")
        yield Uncarried(place, what, given(each.term.force, unit), _STRANDED, warns=True)
    for balance in takedown.equilibrium.floors if takedown.equilibrium else ():
        if not balance.holds and balance.applied > balance.taken:
            left = given(balance.applied - balance.taken, unit)
            yield Uncarried(named("floors", balance.name), Text("Load applied"), left, _NOT_TAKEN)
    yield from _uncombined(takedown, basis)


def _uncombined(takedown: Takedown, basis: Basis) -> Iterator[Uncarried]:
    """Each at its greatest on any member."""
    acting = takedown.planned.lowest.effects.keys() | takedown.typed.lowest.effects.keys()
    for each in filter(None, (basis.service, basis.strength)):
        why = Text("No combination of “{set}” has it. It needs one of the engineer's own.", set=each.name)
        for load in (load for load in WHOLE_LOADS if load in acting and load.combined_as not in each.loads):
            on = [(member, member.group.of(member.name, member.lowest)[load]) for member in takedown.members]
            member, force = max(on, key=lambda pair: abs(pair[1]), default=(None, None))
            if member and force:
                only = Text(
                    "“{set}” has no wind, so it is not in the service load. The other set has it.", set=each.name
                )
                place, is_combined = named("members", member.name), load in ROOF_WIND and each is not basis.strength
                yield Uncarried(place, basis.code.load_name(load), force, only if is_combined else why)
