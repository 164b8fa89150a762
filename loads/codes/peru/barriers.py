"""Articles 8.2 and 8.3: railings, parapets, vehicle barriers and columns in car parks."""

from typing import Annotated

from loads.document import Choice, LoadType, Model, Quantity
from loads.messages import Notice, Text, Words, reading
from loads.numbers import FORCE, LENGTH, LINE_LOAD, MOMENT, Formula, System, Value, at_least, given
from loads.rules import CheckCase, Checks, Found, Output, Printed, gives, sideways

_RAILING, _BARRIER, _COLUMN = "E.020 art. 8.2 b", "E.020 art. 8.2 d", "E.020 art. 8.3"
# Horizontal, then vertical.
_TABLE_2 = {
    "general": (Printed(60, 0.6), Printed(60, 0.6)),
    "single_family": (Printed(30, 0.3), Printed(30, 0.3)),
    "assembly": (Printed(75, 0.75), Printed(150, 1.5)),
}
_LEAST_ON_RAILING, _ON_BARRIER, _IMPACT = Printed(100, 1.0), Printed(500, 5.0), Printed(1500, 15.0)
_LEAST_HEIGHT = 0.6

_TOTAL = Formula("F = w * l", FORCE, "")
_SPREAD = Formula("w = F / l", LINE_LOAD, "")
_MOMENT = Formula("M = F * h", MOMENT, Text("Moment of the horizontal force about the base"))
_HORIZONTAL, _HORIZONTAL_FORCE = Text("Horizontal load per metre"), Text("Total horizontal force")
_VERTICAL, _VERTICAL_FORCE = Text("Vertical load per metre"), Text("Total vertical force")
_LENGTH = Quantity(Text("Length of the stretch"), LENGTH, help=Text("The part that resists the load as one piece."))
_IMPACT_HEIGHT = Quantity(Text("Height of the impact"), LENGTH, least=_LEAST_HEIGHT, help=Text("0.60 m if left empty."))

_RAILING_NOTICES = (
    reading(
        _RAILING,
        Text("Both loads act at the top, together or apart, whichever is worse. The least total holds for each."),
    ),
    Notice(
        "E.020 art. 8.2 a, c",
        Text(
            "It must also be designed for earthquake (E.030), for wind if it is exposed, and for any equipment "
            "that it holds."
        ),
    ),
)
_CARS_ONLY = Notice(
    "E.020 art. 9.3", Text("This force is for passenger cars. Trucks follow the rules for highway bridges.")
)
_USES = {
    "general": Text("Stairwells, balconies and roofs"),
    "single_family": Text("Single-family house"),
    "assembly": Text("Theatre balconies and places of assembly"),
}


class Railing(Model):
    use: Annotated[str, Choice(Text("Where it is"), _USES)]
    length: Annotated[Value, _LENGTH]
    height: Annotated[Value | None, Quantity(Text("Height of its top"), LENGTH)] = None


class Barrier(Model):
    length: Annotated[Value, _LENGTH]
    height: Annotated[Value | None, _IMPACT_HEIGHT] = None


class Column(Model):
    height: Annotated[Value | None, _IMPACT_HEIGHT] = None


def _with_least_total(
    load: Value, length: Value, least: Printed, title: Words, clause: str, units: System
) -> tuple[Value, Value]:
    """The load per metre and the total, both raised where the total would fall short."""
    whole = _TOTAL(units, w=load, l=length).named("F", title)
    force = at_least(whole, least.value(FORCE, units), clause)
    return load if force is whole else _SPREAD(units, F=force, l=length).named("w", load.title), force


def _impact(force: Value, height: Value | None, clause: str, case: CheckCase) -> Found:
    case.notices.append(_CARS_ONLY)
    height = height or given(_LEAST_HEIGHT, "m", "h", _IMPACT_HEIGHT.label, clause)
    return {"horizontal_force": force, "moment": _MOMENT(case.units, F=force, h=height)}


_OF_COLUMN = {"horizontal_force": sideways(_HORIZONTAL_FORCE), "moment": Output(_MOMENT.title)}
_OF_BARRIER = {"horizontal": sideways(_HORIZONTAL, form_of="horizontal_force"), **_OF_COLUMN}
CHECKS = Checks("special")


@CHECKS.add("railing", Text("Railing or parapet"), "E.020 art. 8.2")
@gives(
    **_OF_BARRIER,
    vertical=Output(_VERTICAL, LoadType.LIVE, local=True),
    vertical_force=Output(_VERTICAL_FORCE, LoadType.LIVE, local=True, form_of="vertical"),
)
def _railing(railing: Railing, case: CheckCase) -> Found:
    case.notices += _RAILING_NOTICES
    units, found = case.units, {}
    ways = (("horizontal", _HORIZONTAL, _HORIZONTAL_FORCE), ("vertical", _VERTICAL, _VERTICAL_FORCE))
    for (key, title, total_title), printed in zip(ways, _TABLE_2[railing.use], strict=True):
        load = printed.value(LINE_LOAD, units, "w", title, "E.020 Tabla 2")
        found[key], found[f"{key}_force"] = _with_least_total(
            load, railing.length, _LEAST_ON_RAILING, total_title, _RAILING, units
        )
    return found | ({"moment": _MOMENT(units, F=found["horizontal_force"], h=railing.height)} if railing.height else {})


@CHECKS.add("vehicle_barrier", Text("Barrier in a car park"), _BARRIER)
@gives(**_OF_BARRIER)
def _barrier(barrier: Barrier, case: CheckCase) -> Found:
    printed = _ON_BARRIER.value(LINE_LOAD, case.units, "w", _HORIZONTAL, _BARRIER)
    load, force = _with_least_total(printed, barrier.length, _IMPACT, _HORIZONTAL_FORCE, _BARRIER, case.units)
    return {"horizontal": load, **_impact(force, barrier.height, _BARRIER, case)}


@CHECKS.add("column_impact", Text("Car impact on a column"), _COLUMN)
@gives(**_OF_COLUMN)
def _column(column: Column, case: CheckCase) -> Found:
    return _impact(_IMPACT.value(FORCE, case.units, "F", _HORIZONTAL_FORCE, _COLUMN), column.height, _COLUMN, case)
