"""Table 1.4-2, categories 9 to 11: railings, vehicle barriers and handrails."""

from typing import Annotated

from loads.codes.honduras.special import TABLE, tabulated
from loads.document import Choice, LoadType, Model, Quantity
from loads.messages import Notice, Text, Words
from loads.numbers import AREA, FORCE, LENGTH, LINE_LOAD, MOMENT, PRESSURE, Formula, Value, given
from loads.rules import RIGHT, Band, CheckCase, Checks, Dimension, Found, Output, Sketch, gives, sideways

_NOTE_H = f"{TABLE}, nota h"
_RAILINGS = {"exit": (Text("Exit of a place for more than 50 people"), 75), "other": (Text("Any other case"), 30)}
_ON_RAIL, _ON_INFILL = Text("Horizontal load at the top"), Text("Pressure on bars, panels and connections")
_HORIZONTAL, _ANY_WAY = Text("Horizontal force"), Text("Force in any direction, at any point")
_BUMPER = given(0.45, "m", "h", Text("Height above the driving surface"), _NOTE_H)
_SQUARE = given(0.3, "m", "a", Text("Side of the loaded square"), _NOTE_H)

_POST = Formula("H = w * s", FORCE, Text("Force on a post or strip"))
_POST_MOMENT = Formula("M = H * h", MOMENT, Text("Moment at its foot"))
_PANEL = Formula("H_c = q * A", FORCE, Text("Force on the component"), f"{TABLE}, nota g")
_BARRIER_MOMENT = Formula("M = H * (h + d)", MOMENT, Text("Moment at the fixing"))
_CONTACT = Formula("q_c = H / a ** 2", PRESSURE, Text("Pressure on the loaded square"), _NOTE_H)
_BRACKET = Formula("M = P * e", MOMENT, Text("Moment at the fixing"))

_APART = Notice(
    f"{TABLE}, notas f, g, i",
    Text("The load at the top of a railing, that on its components and that on a handrail are separate cases."),
)
_COMPONENT_AREA = Quantity(Text("Tributary area of a component"), AREA, help=Text("Openings and gaps included."))
_DEPTH = Quantity(Text("Depth of the fixing below the driving surface"), LENGTH, least=0)


class Railing(Model):
    use: Annotated[str, Choice(Text("Where the railing is"), {key: row[0] for key, row in _RAILINGS.items()})]
    height: Annotated[Value, Quantity(Text("Height"), LENGTH)]
    spacing: Annotated[Value, Quantity(Text("Post spacing, or width of the strip"), LENGTH)]
    component_area: Annotated[Value | None, _COMPONENT_AREA] = None


class Barrier(Model):
    depth: Annotated[Value, _DEPTH] = given(0, "m")


class Handrail(Model):
    arm: Annotated[Value, Quantity(Text("Distance from the handrail to its fixing"), LENGTH)]


def _upright(title: Words, height: Value, load: Value, depth: float) -> Sketch:
    """The load is drawn over `depth`, centred at `height`."""
    lines = [[(-height / 2, 0.0), (height / 2, 0.0)], [(0.0, 0.0), (0.0, height + depth / 2)]]
    band = Band((0, height - depth / 2), (0, height + depth / 2), load, towards=RIGHT)
    return Sketch(title, lines, [band], [Dimension((0, 0), (0, height), str(height))])


def _on_railing(title: Words, case: str) -> Output:
    return sideways(title, cases=(case,), form_of=case)


CHECKS = Checks("special")


@CHECKS.add("railing", Text("Railing or parapet"), TABLE)
@gives(
    line_load=_on_railing(_ON_RAIL, "line_load"),
    force=_on_railing(_POST.title, "line_load"),
    moment=_POST_MOMENT,
    component_pressure=_on_railing(_ON_INFILL, "component_pressure"),
    component_force=_on_railing(_PANEL.title, "component_pressure"),
)
def _railing(inputs: Railing, case: CheckCase) -> Found:
    title, load = _RAILINGS[inputs.use]
    line, infill = tabulated(load, LINE_LOAD, "w", title, case), tabulated(125, PRESSURE, "q", _ON_INFILL, case)
    force = _POST(case.units, w=line, s=inputs.spacing)
    case.notices.append(_APART)
    case.sketches.append(_upright(_ON_RAIL, inputs.height, line, inputs.height / 30))
    return {
        "line_load": line,
        "force": force,
        "moment": _POST_MOMENT(case.units, H=force, h=inputs.height),
        "component_pressure": infill,
        "component_force": inputs.component_area and _PANEL(case.units, q=infill, A=inputs.component_area),
    }


@CHECKS.add("vehicle_barrier", Text("Vehicle barrier"), TABLE)
@gives(force=sideways(_HORIZONTAL), height=_BUMPER.title, moment=_BARRIER_MOMENT, contact_pressure=_CONTACT)
def _barrier(inputs: Barrier, case: CheckCase) -> Found:
    force = tabulated(3000, FORCE, "H", _HORIZONTAL, case)
    case.sketches.append(_upright(_HORIZONTAL, _BUMPER, force, _SQUARE))
    return {
        "force": force,
        "height": _BUMPER,
        "moment": _BARRIER_MOMENT(case.units, H=force, h=_BUMPER, d=inputs.depth),
        "contact_pressure": _CONTACT(case.units, H=force, a=_SQUARE),
    }


@CHECKS.add("handrail", Text("Handrail"), TABLE)
@gives(force=Output(_ANY_WAY, LoadType.LIVE, reversible=True, local=True), moment=_BRACKET)
def _handrail(inputs: Handrail, case: CheckCase) -> Found:
    force = tabulated(100, FORCE, "P", _ANY_WAY, case)
    case.notices.append(_APART)
    return {"force": force, "moment": _BRACKET(case.units, P=force, e=inputs.arm)}
