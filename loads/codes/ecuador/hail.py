"""3.2.5: hail."""

from loads.messages import Notice, Text, reading, warning
from loads.numbers import PRESSURE, UNIT_WEIGHT, Formula, Value, above, at_least, below, given, percent
from loads.rules import AreaCase, Basis, Printed

CLAUSE = "NEC-SE-CG 3.2.5"
_FROM_DEPTH = Formula("S = rho_G * H_S", PRESSURE, Text("Hail"), CLAUSE)
_DENSITY = Printed(kgf=1000)
_MINIMA = (
    (5, Printed(si=1.0), Text("Least hail on a slope below 5 %")),
    (15, Printed(si=0.5), Text("Least hail on a slope below 15 %")),
)

_NO_ALTITUDE = warning(
    CLAUSE, Text("The altitude is not given, so there is no hail load. Above 1500 m it must be included.")
)
_NO_DEPTH = warning(
    CLAUSE, Text("A slope of 15 % or more has no minimum hail load, so it is 0 until the depth is given.")
)
_TOO_LOW = warning(CLAUSE, Text("The depth of hail is not used, because the site is not above 1500 m."))
_GREATER = reading(CLAUSE, Text("Hail is the greater of its weight by depth and the minimum for the slope."))
_LIGHT = warning(CLAUSE, Text("The unit weight of hail is below the code's 1000 kgf/m³. It must be justified."))
_EAVES = Notice(
    CLAUSE,
    Text(
        "The eaves take 1.0 kN/m² more of hail, over 10 % of the clear span and at least 1 m. The area's load does "
        "not include it: the hail check works it out."
    ),
    met_by=("hail",),
)


def applies(basis: Basis, notices: list[Notice]) -> bool:
    altitude, depth = basis.options.altitude, basis.options.hail_depth
    if altitude is None:
        # A depth says that it hails there, which is the safe side.
        if depth is None:
            notices.append(_NO_ALTITUDE)
        return depth is not None
    if depth and not above(altitude, 1500):
        notices.append(_TOO_LOW)
    return above(float(altitude), 1500)


def load(depth: Value | None, slope: Value, basis: Basis, notices: list[Notice]) -> Value:
    units = basis.units
    applying = ((least, title) for limit, least, title in _MINIMA if below(percent(slope), limit))
    minimum = next((least.value(PRESSURE, units, "S_min", title, CLAUSE) for least, title in applying), None)
    if depth is None:
        if minimum is None:
            notices.append(_NO_DEPTH)
        return minimum or given(0, PRESSURE.unit(units), "S")
    notices.append(_GREATER)
    usual = _DENSITY.value(UNIT_WEIGHT, units, "rho_G")
    weight = basis.options.hail_unit_weight or usual
    if below(weight, usual):
        notices.append(_LIGHT)
    by_depth = _FROM_DEPTH(units, rho_G=weight, H_S=depth)
    return by_depth if minimum is None else at_least(by_depth, minimum, CLAUSE)


def on_roof(case: AreaCase) -> Value | None:
    if not applies(case.basis, case.notices):
        return None
    case.notices += [] if case.area.ridge else [_EAVES]
    return load(case.basis.options.hail_depth, case.slope, case.basis, case.notices)
