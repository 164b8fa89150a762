"""1.3.4, 1.4.2 and 1.5.2: live load on adjacent and on alternate spans of a continuous member."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from loads.codes.honduras.continuous import Beam, Span
from loads.codes.honduras.envelope import OUTPUTS, ROOFS, envelope, sketch, worst_placings
from loads.codes.honduras.roofs import ROOF, Roof, roof_loads
from loads.codes.honduras.uses import ROWS, no_less_than, occupancy_among, uniform_load
from loads.document import LIVE, Convention, Flag, Model, Quantity, Spacings
from loads.messages import InvalidError, Text, reading
from loads.numbers import LENGTH, LINE_LOAD, PRESSURE, Formula, Value, above, below, figure, given
from loads.rules import CheckCase, Checks, Found, Output, Printed, Purlin, Roofing, gives

_FLOORS = "CHOC-08 1.4.2"
_MOST_SPANS = 10
_DEAD = Formula("w_D = q_D * b + w_p", LINE_LOAD, Text("Dead load on the member"))
_LIVE = Formula("w_L = L_o * b", LINE_LOAD, Text("Live load on the member"))
_BOTH = Formula("w = w_D + w_L", LINE_LOAD, Text("Load on a loaded span"))
_MODEL = Text(
    "The member has one section throughout and pinned supports, and its loads are unfactored. With two adjacent spans "
    "loaded, every second span beyond them is loaded too, which is worse for their support."
)
_NO_ALTERNATE = Text("The roof live load is 100 kgf/m² or more, so alternate spans are not loaded on their own.")
_DECK = Text("Under metal sheet, the uniform load on all spans and the concentrated load replace the other patterns.")
_SMALL_SPANS = Text("No span carries more than 20 m², so the concentrated load does not apply.")
_DEAD_INPUT = Quantity(Text("Dead load of the area"), PRESSURE, help=Text("All of it, with any partitions."))


class _Lengths(tuple[float, ...]):
    def __str__(self) -> str:
        return " + ".join(map(figure, self)) + " m"


@dataclass(frozen=True, eq=False)
class _Spans(Spacings):
    def read(self, raw: object, convention: Convention) -> Any:
        lengths = _Lengths(super().read(raw, convention))
        if not 2 <= len(lengths) <= _MOST_SPANS:
            raise InvalidError(Text("Enter from 2 to {most} spans.", most=_MOST_SPANS))
        return lengths


class Member(Model):
    spans: Annotated[Sequence[float], _Spans(Text("Spans"), help=Text("In metres, from the left: 4.5 5 4.5, or 3x5."))]
    width: Annotated[Value, Quantity(Text("Tributary width"), LENGTH)]
    dead: Annotated[Value, _DEAD_INPUT]
    self_weight: Annotated[Value, Quantity(Text("Weight of the member itself"), LINE_LOAD, least=0)]
    live: Annotated[Value | None, LIVE] = None


class _Use(Model):
    occupancy: Annotated[str, occupancy_among(lambda row: not row.refers and "roof" not in row.flags)]


class FloorMember(Member, _Use):
    pass


class RoofMember(Member, Roof):
    metal_deck: Annotated[bool, Flag(Text("Light-gauge metal sheet is both support and finish"))] = False


def _adjacent(count: int) -> list[Sequence[int]]:
    return [sorted([*range(left, -1, -2), *range(left + 1, count, 2)]) for left in range(count - 1)]


def _alternate(count: int) -> list[Sequence[int]]:
    return [range(0, count, 2), range(1, count, 2)]


def _analysed(
    member: Member, live: Value, patterns: list[Sequence[int]], case: CheckCase, concentrated: Sequence[int] = ()
) -> Found:
    units, lengths = case.units, [given(length, "m") for length in member.spans]
    dead = _DEAD(units, q_D=member.dead, b=member.width, w_p=member.self_weight)
    line = _LIVE(units, L_o=live, b=member.width)
    loaded, beams = _BOTH(units, w_D=dead, w_L=line), []
    for pattern in dict.fromkeys(map(tuple, [range(len(lengths)), *patterns])):
        beams.append(Beam([Span(each, loaded if at in pattern else dead) for at, each in enumerate(lengths)], units))
        title = Text("Live load on spans {spans}", spans=", ".join(str(index + 1) for index in pattern))
        case.sketches.append(sketch(title, lengths, line, [(index, 0, lengths[index]) for index in pattern]))
    for index in concentrated:
        placings = worst_placings([Span(length, dead) for length in lengths], index, units)
        patch = placings[0].spans[index].patch
        assert patch is not None
        stretch = index, patch.at - patch.length / 2, patch.at + patch.length / 2
        title = Text("Concentrated load on span {number}", number=index + 1)
        case.sketches.append(sketch(title, lengths, patch.force, [stretch]))
        beams += placings
    return {"uniform": live, "dead_line": dead, "live_line": line, **envelope(beams, case)}


_OUTPUTS = {
    "uniform": Output(Text("Uniform load")),
    "dead_line": Output(_DEAD.title),
    "live_line": Output(_LIVE.title),
    **OUTPUTS,
}
_SUMMARY = Text("The spans to load on a continuous member, and the worst moments, shears and reactions.")
CHECKS = Checks("special")


@CHECKS.add("floor_patterns", Text("Load patterns on a floor"), _FLOORS, summary=_SUMMARY)
@gives(**_OUTPUTS)
def _on_floor(member: FloorMember, case: CheckCase) -> Found:
    row, count = ROWS[member.occupancy], len(member.spans)
    case.notices.append(reading(_FLOORS, _MODEL))
    return _analysed(member, uniform_load(row, member.live, case.units), _alternate(count) + _adjacent(count), case)


@CHECKS.add("roof_patterns", Text("Load patterns on a roof"), ROOFS, summary=_SUMMARY)
@gives(**_OUTPUTS)
def _on_roof(member: RoofMember, case: CheckCase) -> Found:
    count, whole = len(member.spans), given(sum(member.spans) * member.width, "m²")
    if member.tributary is not None and above(member.tributary, whole):
        raise InvalidError(Text("The whole member carries only {area}.", area=whole), "tributary")
    live = no_less_than(roof_loads(member, case)[0], member.live, "live")
    case.notices.append(reading(ROOFS, _MODEL))
    if member.metal_deck:
        large = [index for index, length in enumerate(member.spans) if above(length * member.width, 20)]
        case.notices += [reading(ROOFS, text) for text in (_DECK, *([] if large else [_SMALL_SPANS]))]
        return _analysed(member, live, [], case, large)
    if below(live, Printed(kgf=100).value(PRESSURE, case.units)):
        return _analysed(member, live, _alternate(count) + _adjacent(count), case)
    case.notices.append(reading(ROOFS, _NO_ALTERNATE))
    return _analysed(member, live, _adjacent(count), case)


def _of_purlin(purlin: Purlin) -> dict[str, Any]:
    """More spans than the check takes are represented by the run that has the longest."""
    unit, spans = purlin.roof.area.unit, list(purlin.spans)
    start = min(max(spans.index(max(spans)) - _MOST_SPANS // 2, 0), max(len(spans) - _MOST_SPANS, 0))
    shape = (
        {"rise_ratio": purlin.roof.rise / purlin.roof.span}
        if purlin.roof.shape == "curved" and purlin.roof.rise
        else None
    )
    width, dead = purlin.width, purlin.dead
    return {
        "kind": "roof_patterns",
        "occupancy": unit.case.row.id,
        **((shape or {"slope": f"{purlin.roof.angle:.9f} deg"}) if unit.case.row.id == ROOF else {}),
        "spans": " ".join(f"{each:.2f}" for each in spans[start : start + _MOST_SPANS]),
        "width": f"{width:.9f} m",
        "dead": f"{dead:.9f} {dead.unit}",
        "self_weight": "0 kgf/m",
        **({"live": f"{unit.table_live:.9f} {dead.unit}"} if unit.case.area.live else {}),
        # The sheet's concentrated load needs more than 20 m² on a span. Otherwise the other patterns are the safer.
        "metal_deck": not unit.buildup.cast and above(max(spans) * width, 20),
    }


ROOFING = Roofing(patterns=_of_purlin)
