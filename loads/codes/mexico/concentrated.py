"""Notes 1, 2, 7 and 9 of Table 6.1.2.2: concentrated loads, on ordinary and on light floors."""

from typing import Annotated

from loads.codes.shared import warn_unused
from loads.document import Choice, LoadType, Model, Number, Quantity, needed
from loads.messages import InvalidError, Notice, Text, reading
from loads.numbers import FORCE, LENGTH, MOMENT, PRESSURE, SMALL_LENGTH, Formula, Value, above, given
from loads.rules import CheckCase, Checks, Found, Output, Printed, gives

_NOTES = {"dwelling": 1, "office": 2, "roof": 7, "parking": 9}
_LIGHT = {
    "dwelling": {"light_support": Printed(250, 2.5), "light_deck": Printed(100, 1)},
    "office": {"light_support": Printed(500, 5), "light_deck": Printed(150, 1.5)},
}
_UNIFORM = Formula("M_w = W_m * b * L ** 2 / 8", MOMENT, Text("Moment of Wm on a simple span"))
_POINT = Formula("M_P = P * L / 4", MOMENT, Text("Moment of the concentrated load, as a point at midspan"))
_GOVERNING = Formula("M = max(M_w, M_P)", MOMENT, Text("Moment that governs"))
_INSTEAD = Text(
    "It acts instead of Wm, in the worst position, wherever that is more severe. Shear must be checked too."
)
_ON_ROOF = Text("The text does not say whether this acts with Wm. A member that carries it takes both, to be safe.")
_STIFF_DECK = Text("The members must be nearly parallel, and tied by plywood, well-nailed boards or a deck as stiff.")
_USES = {
    "dwelling": Text("Dwellings (note 1)"),
    "office": Text("Offices (note 2)"),
    "roof": Text("Roofs (note 7)"),
    "parking": Text("Parking (note 9)"),
}
_ELEMENTS = {
    "ordinary": Text("Any member of an ordinary floor"),
    "light_support": Text("A support of a light floor"),
    "light_deck": Text("The deck of a light floor"),
}


class Concentrated(Model):
    use: Annotated[str, Choice(Text("Occupancy"), _USES)]
    element: Annotated[str, Choice(Text("What is checked"), _ELEMENTS)] = "ordinary"
    members: Annotated[Value | None, Number(Text("Parallel members of the light floor"), whole=True)] = None
    spacing: Annotated[Value | None, Quantity(Text("Their spacing"), SMALL_LENGTH)] = None
    span: Annotated[Value | None, Quantity(Text("Span"), LENGTH, help=Text("To compare its moment with Wm's."))] = None
    width: Annotated[Value | None, Quantity(Text("Width of floor that the member carries"), LENGTH)] = None


def _on_light_floor(inputs: Concentrated) -> Printed:
    if inputs.use not in _LIGHT:
        raise InvalidError(Text("Only dwellings and offices have loads for light floors."), "element")
    if needed(inputs.members, "members") < 3:
        raise InvalidError(Text("A light floor has three members or more. Check this as an ordinary one."), "members")
    if above(needed(inputs.spacing, "spacing"), 800):
        cause = Text("A light floor's members are at most 800 mm apart. This one must be checked as an ordinary one.")
        raise InvalidError(cause, "spacing")
    return _LIGHT[inputs.use][inputs.element]


CHECKS = Checks("special")


@CHECKS.add("concentrated", Text("Concentrated loads and light floors"), "NTC 2023 Tabla 6.1.2.2, notas 1, 2, 7, 9")
@gives(
    # No member can carry it, since it replaces the Wm that the member's areas already give.
    force=Text("Concentrated load, instead of Wm"),
    side=Text("Side of the square that it acts on"),
    roof_force=Output(Text("Concentrated load on a roof member"), LoadType.ROOF, local=True),
    parking_force=Output(Text("Concentrated load, added to Wm"), LoadType.LIVE, local=True),
    uniform_moment=_UNIFORM,
    point_moment=_POINT,
    moment=_GOVERNING,
)
def _concentrated(inputs: Concentrated, case: CheckCase) -> Found:
    units, clause = case.units, f"NTC 2023 Tabla 6.1.2.2, nota {_NOTES[inputs.use]}"
    row = case.basis.code.tables.occupancy(inputs.use)
    assert row is not None
    assert row.load is not None
    printed = row.concentrated if inputs.element == "ordinary" else _on_light_floor(inputs)
    assert printed is not None
    if inputs.element == "ordinary":
        warn_unused(inputs, case, "members", "spacing")
    else:
        case.notices.append(Notice(clause, _STIFF_DECK))
    force = printed.value(FORCE, units, "P", Text("Concentrated load"), clause)
    if inputs.use not in _LIGHT:
        warn_unused(inputs, case, "span", "width")
        case.notices += [reading(clause, _ON_ROOF)] if inputs.use == "roof" else []
        return {f"{inputs.use}_force": force}
    case.notices.append(Notice(clause, _INSTEAD))
    found = {"force": force, "side": given(500, "mm", "a", "", clause) if inputs.element == "ordinary" else None}
    if inputs.span is None and inputs.width is None:
        return found
    span, live = needed(inputs.span, "span"), row.load.value(PRESSURE, units, "W_m", row.title, row.clause)
    uniform, point = _UNIFORM(units, W_m=live, b=needed(inputs.width, "width"), L=span), _POINT(units, P=force, L=span)
    return found | {
        "uniform_moment": uniform,
        "point_moment": point,
        "moment": _GOVERNING(units, M_w=uniform, M_P=point),
    }
