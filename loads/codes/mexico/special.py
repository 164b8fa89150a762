"""Railings (note 4), light equipment on roofs (note 8) and loads during construction (6.1.3)."""

from typing import Annotated

from loads.codes.mexico.live import roof_band
from loads.codes.shared import own_or_least
from loads.document import Flag, LoadType, Model, Quantity, Slope, needed
from loads.messages import Joined, Notice, Text, reading
from loads.numbers import (
    FORCE,
    LENGTH,
    LINE_LOAD,
    MOMENT,
    PRESSURE,
    SMALL_LENGTH,
    Formula,
    Value,
    above,
    below,
    given,
    total,
)
from loads.rules import CheckCase, Checks, Found, Output, Printed, gives, sideways

_NOTE_4, _NOTE_8, _WORKS = "NTC 2023 Tabla 6.1.2.2, nota 4", "NTC 2023 Tabla 6.1.2.2, nota 8", "NTC 2023 6.1.3.1"
_HANDRAIL = Text("Load at the handrail, in the worst direction")
_ON_POST = Formula("P = w * s", FORCE, Text("Force on one post"))
_POST_MOMENT = Formula("M = P * h", MOMENT, Text("Moment at the foot of the post"))
_AS_DEAD, _TRANSIENT = Text("Weight to add as dead load"), Text("Live load during construction")
_STORED, _PLANT = Text("Stored materials"), Text("Vehicles and equipment")
_SHORED, _WORKERS = Text("Floors cast above that bear on this one"), Text("Workers")

_ABSENT_UNDER_HAIL = reading(
    _NOTE_8,
    Text("Hail is combined with no live load on the roof, so equipment counted as live load is left out there."),
)
_INSTEAD_OF_USE = reading(
    _WORKS,
    Text(
        "This load acts instead of the finished floor's live load, as a variable action. The concentrated load acts "
        "with it, in the worst place."
    ),
)
_LINE_LOAD = Quantity(Text("Your load per metre"), LINE_LOAD, help=Text("The code's least, if left empty."))
_DEAD = Quantity(Text("Dead load at that stage"), PRESSURE, help=Text("To combine the two."))


class Railing(Model):
    line_load: Annotated[Value | None, _LINE_LOAD] = None
    post_spacing: Annotated[Value | None, Quantity(Text("Spacing of the posts"), LENGTH)] = None
    height: Annotated[Value | None, Quantity(Text("Height of the handrail"), LENGTH)] = None


class Equipment(Model):
    weight: Annotated[Value, Quantity(Text("Weight of the equipment, per area in plan"), PRESSURE)]
    slope: Annotated[Value, Slope(Text("Slope of the roof"))]
    height: Annotated[Value, Quantity(Text("Height above the roof"), SMALL_LENGTH, least=0)]
    fragile: Annotated[bool, Flag(Text("It is too fragile to walk on or to put anything on"))] = False


class Works(Model):
    materials: Annotated[Value, Quantity(_STORED, PRESSURE, least=0)]
    equipment: Annotated[Value, Quantity(_PLANT, PRESSURE, least=0)]
    floors_above: Annotated[Value, Quantity(_SHORED, PRESSURE, least=0)]
    workers: Annotated[Value | None, Quantity(_WORKERS, PRESSURE, help=Text("The code's least, if left empty."))] = None
    dead: Annotated[Value | None, _DEAD] = None


CHECKS = Checks("special")


@CHECKS.add("railing", Text("Railings and parapets"), _NOTE_4)
@gives(
    line_load=sideways(Text("Horizontal load at the handrail")),
    vertical=Output(
        Text("The same load, if downwards is worse"), LoadType.LIVE, reversible=True, local=True, form_of="line_load"
    ),
    post_force=sideways(_ON_POST.title, form_of="line_load"),
    post_moment=_POST_MOMENT,
)
def _railing(inputs: Railing, case: CheckCase) -> Found:
    least = Printed(100, 1).value(LINE_LOAD, case.units, "w", _HANDRAIL, _NOTE_4)
    load = own_or_least(inputs.line_load, least, _NOTE_4, "line_load")
    either_way = {"line_load": load, "vertical": load}
    if inputs.post_spacing is None and inputs.height is None:
        return either_way
    force = _ON_POST(case.units, w=load, s=needed(inputs.post_spacing, "post_spacing"))
    moment = inputs.height and _POST_MOMENT(case.units, P=force, h=inputs.height)
    return {**either_way, "post_force": force, "post_moment": moment}


@CHECKS.add("solar_panels", Text("Solar panels and light equipment on a roof"), _NOTE_8)
@gives(
    limit=Text("Instantaneous live load"),
    within_live=Text("It may count within the live load"),
    dead_load=Output(_AS_DEAD, LoadType.DEAD),
)
def _equipment(inputs: Equipment, case: CheckCase) -> Found:
    band, title = roof_band(case.basis.code.tables.occupancies["mx.h"], inputs.slope)
    limit = Printed(**band["instant"]).value(PRESSURE, case.units, "W_a", title, "NTC 2023 Tabla 6.1.2.2 h")
    conditions = {
        Text("it weighs more than Wa"): above(inputs.weight, limit),
        Text("it can take people or other live load"): not inputs.fragile,
        Text("its height is not from 100 to 600 mm"): below(inputs.height, 100) or above(inputs.height, 600),
    }
    if causes := tuple(cause for cause, holds in conditions.items() if holds):
        text = Text("The equipment is dead load: {causes}. It must be added to the roof.", causes=Joined(causes, "; "))
        case.notices.append(Notice(_NOTE_8, text))
        dead = inputs.weight.named("w", _AS_DEAD)
    else:
        case.notices.append(_ABSENT_UNDER_HAIL)
        dead = given(0, limit.unit, "w", _AS_DEAD, _NOTE_8)
    return {"limit": limit, "within_live": not causes, "dead_load": dead}


@CHECKS.add("construction", Text("Loads during construction"), _WORKS, options=("group",))
@gives(
    pressure=_TRANSIENT,
    force=Output(Text("Concentrated load"), LoadType.LIVE, local=True),
    factored=Text("Factored dead and construction load, per area"),
)
def _construction(inputs: Works, case: CheckCase) -> Found:
    least = Printed(150, 1.5).value(PRESSURE, case.units, "w_p", _WORKERS, _WORKS)
    parts = [
        inputs.materials.named("w_m", _STORED),
        inputs.equipment.named("w_e", _PLANT),
        inputs.floors_above.named("w_c", _SHORED),
        own_or_least(inputs.workers, least, _WORKS, "workers"),
    ]
    live = total("W_c", least.unit, parts, _TRANSIENT, _WORKS)
    case.notices.append(_INSTEAD_OF_USE)
    factored = None
    if inputs.dead and (strength := case.basis.strength):
        effects = {
            LoadType.DEAD: (inputs.dead, inputs.dead),
            **dict.fromkeys((LoadType.LIVE, LoadType.INSTANT_LIVE, LoadType.MEAN_LIVE), (live, 0.0)),
        }
        factored = strength.envelope(effects, live.unit).greatest
    force = Printed(150, 1.5).value(FORCE, case.units, "P", Text("Concentrated load"), _WORKS)
    return {"pressure": live, "force": force, "factored": factored}
