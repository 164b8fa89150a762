"""Articles 6.2, 6.4 and 14: real loads, beside the uniform ones."""

from typing import Annotated

from loads.document import Choice, LoadType, Model, Quantity, needed
from loads.messages import Notice, Text, reading
from loads.numbers import AREA, FORCE, LENGTH, PRESSURE, RATIO, Formula, Value, above, at_least
from loads.rules import VERDICT, CheckCase, Checks, Found, Output, Printed, gives

_CONCENTRATED_FROM = Printed(500, 5.0)
_ADDED = Formula("Delta_P = P - L * A", FORCE, Text("Load to add to the uniform one"), "E.020 art. 6.2 b")
_OTHER_SIDE = Formula("b = 15 / a", LENGTH, Text("Other side of the 15 m² rectangle"), "E.020 art. 6.4")
_AVERAGE = Formula("q = P / (a * b)", PRESSURE, Text("Average real load"), "E.020 art. 6.4")
_USED = Formula("r = q / L", RATIO, Text("Real load over design live load"))
_DESIGN_LIVE = Quantity(Text("Design live load"), PRESSURE, help=Text("That of the area, as on the drawings."))

_LIGHT = reading(
    "E.020 art. 6.2 a",
    Text("The code asks for a concentrated load only above 5.0 kN (500 kgf). This one is kept as entered."),
)
_FIXED_ON_ROOF = reading(
    "E.020 art. 7.1 g",
    Text("A sign or equipment fixed on a roof is dead load, whole: no live load is taken off for the area under it."),
)
_DUTIES = {
    "roof_equipment": Notice(
        "E.020 art. 7.1 g",
        Text("The other actions of this sign or equipment, such as wind and earthquake, must be added."),
    ),
    "lift": Notice("E.020 art. 9.7", Text("The real loads apply, impact included, from analysis or from the maker.")),
    "truck": Notice("E.020 art. 9.3", Text("This load and its distribution come from the rules for highway bridges.")),
    "railway": Notice(
        "E.020 art. 9.4", Text("This load and its distribution come from the rules for railway bridges.")
    ),
}
_CONSULT = Notice(
    "E.020 art. 14",
    Text("The load during construction exceeds the design live load. The designer must be consulted first."),
)
_SOURCES = {
    "machine": Text("Machine or other load"),
    "roof_equipment": Text("Sign or equipment on a roof"),
    "lift": Text("Lift, goods lift or escalator"),
    "truck": Text("Truck wheel"),
    "railway": Text("Railway"),
}
_FOOTPRINT = Quantity(Text("Area that it occupies"), AREA, help=Text("Only to leave out the uniform load under it."))
_LIVE = Quantity(Text("Uniform live load left out"), PRESSURE, help=Text("After any reduction on the member."))
_SIDE = Quantity(
    Text("One side of the rectangle"),
    LENGTH,
    least=3,
    most=5,
    help=Text("From 3 to 5 m, so that neither side is under 3 m."),
)


class Concentrated(Model):
    weight: Annotated[Value, Quantity(Text("Weight, with its base or supports"), FORCE)]
    source: Annotated[str, Choice(Text("What it is"), _SOURCES)] = "machine"
    footprint: Annotated[Value | None, _FOOTPRINT] = None
    live: Annotated[Value | None, _LIVE] = None


class Region(Model):
    weight: Annotated[Value, Quantity(Text("Real load on the 15 m² rectangle"), FORCE, least=0)]
    side: Annotated[Value, _SIDE]
    live: Annotated[Value, _DESIGN_LIVE]


class Construction(Model):
    load: Annotated[Value, Quantity(Text("Real load during construction"), PRESSURE)]
    live: Annotated[Value, _DESIGN_LIVE]


_SUMMARY = Text("Machines, roof equipment, lifts and wheels.")
CHECKS = Checks("special")


@CHECKS.add("concentrated", Text("Concentrated load"), "E.020 art. 6.2", summary=_SUMMARY)
@gives(force=Text("Concentrated load"), added=Output(_ADDED.title, LoadType.LIVE))
def _concentrated(inputs: Concentrated, case: CheckCase) -> Found:
    if not above(inputs.weight, _CONCENTRATED_FROM.value(FORCE, case.units)):
        case.notices.append(_LIGHT)
    if inputs.source in _DUTIES:
        case.notices.append(_DUTIES[inputs.source])
    added = force = inputs.weight.named("P", Text("Concentrated load"))
    if inputs.footprint or inputs.live:
        net = _ADDED(case.units, P=force, L=needed(inputs.live, "live"), A=needed(inputs.footprint, "footprint"))
        added = at_least(net, 0, _ADDED.clause)
    if inputs.source == "roof_equipment":
        case.notices.append(_FIXED_ON_ROOF)
        case.dead.add("added")
        added = force
    elif inputs.source in {"machine", "lift"}:
        case.fixed["added"] = force
    return {"force": force, "added": added}


@CHECKS.add("conformity", Text("Conformity of the real live load"), _AVERAGE.clause)
@gives(other_side=_OTHER_SIDE, average=_AVERAGE, ratio=_USED, ok=VERDICT)
def _conformity(region: Region, case: CheckCase) -> Found:
    other = _OTHER_SIDE(case.units, a=region.side)
    average = _AVERAGE(case.units, P=region.weight, a=region.side, b=other)
    ratio = _USED(case.units, q=average, L=region.live)
    return {"other_side": other, "average": average, "ratio": ratio, "ok": not above(ratio, 1)}


@CHECKS.add("construction", Text("Loads during construction"), _CONSULT.clause)
@gives(ratio=_USED, ok=VERDICT)
def _construction(inputs: Construction, case: CheckCase) -> Found:
    ratio = _USED(case.units, q=inputs.load, L=inputs.live)
    if above(ratio, 1):
        case.notices.append(_CONSULT)
    return {"ratio": ratio, "ok": not above(ratio, 1)}
