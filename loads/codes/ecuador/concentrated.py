"""Table 9, with its notes a and e: concentrated loads."""

from typing import Annotated

from loads.areas import row_named
from loads.document import Choice, LoadType, Model, Quantity, Reference, needed
from loads.messages import InvalidError, Text, reading, warning
from loads.numbers import AREA, FORCE, LENGTH, MOMENT, PRESSURE, Formula, Value, above, converted, given
from loads.rules import CheckCase, Checks, Found, Occupancy, Output, Printed, gives

_CLAUSE = "NEC-SE-CG Tabla 9"
_ROWS = {
    "car": "ec.garages.passenger",
    "car_on_ground": "ec.garages.passenger",
    "truck_wheel": "ec.sidewalks",
    "floor_plate": "ec.light_floor_plate",
    "machine_room": "ec.elevator_machine_rooms",
    "skylight": "ec.skylight_supports",
    "truss_joint": "ec.roof.truss_joints",
    "roof_member": "ec.roof.other_members",
    "roof_surface": "ec.roof.maintenance_surfaces",
}
_CONTACT_MM2 = {
    "ec.garages.passenger": 100 * 100,
    "ec.sidewalks": 100 * 100,
    "ec.light_floor_plate": 625,
    "ec.elevator_machine_rooms": 2600,
}
_WHEEL_ON_GROUND = Printed(si=10)

_LOAD, _CONTACT = Text("Concentrated load"), Text("Area of contact")
_BEARING = Formula("q = P_o / A", PRESSURE, Text("Pressure under the load"))
_BY_POINT = Formula("M_P = P_o * l / 4", MOMENT, Text("Moment from the concentrated load"))
_BY_UNIFORM = Formula("M_L = L_o * b * l ** 2 / 8", MOMENT, Text("Moment from the table's uniform load"))
_SIMPLE_SPAN = reading(
    _CLAUSE,
    Text("The moments are those of a simply supported member that takes the whole load at midspan, unfactored."),
)
_GOVERNS = warning(
    _CLAUSE,
    Text("The concentrated load bends this member more than the uniform one. The takedown does not include it."),
)
_ELEMENTS = {
    "occupancy": Text("A floor or roof, by its occupancy"),
    "car": Text("Garage, cars of up to 9 passengers"),
    "car_on_ground": Text("Garage slab on the ground, per wheel"),
    "truck_wheel": Text("Sidewalk or yard, a truck's wheel"),
    "floor_plate": Text("Light floor plate"),
    "machine_room": Text("Elevator machine room floor"),
    "skylight": Text("Skylight or accessible ceiling support"),
    "truss_joint": Text("Roof truss over a factory, warehouse or workshop"),
    "roof_member": Text("Main roof member over other uses"),
    "roof_surface": Text("Roof surface that workers maintain"),
}
_WIDTH = Quantity(Text("Tributary width"), LENGTH, help=Text("With the span, compares it with the uniform load."))


class Element(Model):
    element: Annotated[str, Choice(Text("What is loaded"), _ELEMENTS)] = "occupancy"
    occupancy: Annotated[str | None, Reference(Text("Occupancy"), to="occupancy")] = None
    span: Annotated[Value | None, Quantity(Text("Span"), LENGTH, help=Text("Gives the moment at midspan."))] = None
    width: Annotated[Value | None, _WIDTH] = None


def _row(inputs: Element, case: CheckCase) -> Occupancy:
    if inputs.element != "occupancy" and inputs.occupancy is not None:
        raise InvalidError(Text("This element has its own row in the table. Leave this empty."), "occupancy")
    return row_named(_ROWS.get(inputs.element) or needed(inputs.occupancy, "occupancy"), case.basis.code, "occupancy")


def _moments(inputs: Element, row: Occupancy, force: Value, case: CheckCase) -> dict[str, Value]:
    if inputs.span is None and inputs.width is None:
        return {}
    if inputs.width is not None and row.load is None:
        raise InvalidError(Text("This row has no uniform load to compare with. Leave this empty."), "width")
    span = needed(inputs.span, "span")
    case.notices.append(_SIMPLE_SPAN)
    by_point = _BY_POINT(case.units, P_o=force, l=span)
    if inputs.width is None or row.load is None:
        return {"moment": by_point}
    by_uniform = _BY_UNIFORM(case.units, L_o=case.printed_load(row), b=inputs.width, l=span)
    if above(by_point, by_uniform):
        case.notices.append(_GOVERNS)
    return {"moment": by_point, "uniform_moment": by_uniform}


_SUMMARY = Text("Floors, garages, sidewalks, roof trusses and light elements.")
CHECKS = Checks("special")


@CHECKS.add("concentrated", Text("Concentrated and wheel loads"), _CLAUSE, summary=_SUMMARY)
@gives(
    force=_LOAD,
    floor_load=Output(Text("As floor live load on a member"), LoadType.LIVE, local=True),
    roof_load=Output(Text("As roof live load on a member"), LoadType.ROOF, local=True),
    contact_area=_CONTACT,
    contact_pressure=_BEARING,
    moment=_BY_POINT,
    uniform_moment=_BY_UNIFORM,
)
def _concentrated(inputs: Element, case: CheckCase) -> Found:
    row, units, on_ground = _row(inputs, case), case.units, inputs.element == "car_on_ground"
    printed = _WHEEL_ON_GROUND if on_ground else row.concentrated
    if printed is None:
        raise InvalidError(Text("Table 9 gives no concentrated load for “{row}”.", row=row.title), "occupancy")
    if on_ground and inputs.span is not None:
        raise InvalidError(Text("A slab on the ground has no span. Leave this empty."), "span")
    case.notices += row.notes
    force = printed.value(FORCE, units, "P_o", Text("Concentrated load: {row}", row=row.title), row.clause)
    found = {"force": force}
    # A row with a uniform load is already on its areas, so only the others may be added to a member.
    if row.load is None:
        found["roof_load" if row.id.startswith("ec.roof.") else "floor_load"] = force
    if row.id in _CONTACT_MM2 and not on_ground:
        contact = given(_CONTACT_MM2[row.id], "mm²", "A", _CONTACT, row.clause)
        found |= {
            "contact_area": contact,
            "contact_pressure": _BEARING(units, P_o=force, A=converted(contact, AREA.si)),
        }
    return found | _moments(inputs, row, force, case)
