"""The loads on an area, per square metre of plan and unreduced."""

from loads.areas.buildups import Buildups
from loads.areas.live import design_live, row_named
from loads.document import INTENSITIES, ROOF_KEYS, Area, DeadPart, LoadType, needed
from loads.messages import InvalidError, Notice, Text, warning
from loads.numbers import FORCE, PRESSURE, Formula, Value, above, below, degrees, total, weighted
from loads.rules import AreaCase, Basis, BuildupWeight, Printed, UnitLoads, read_inputs

_IN_PLAN = Formula("w_p = w / cos(theta)", PRESSURE, Text("Weight per unit of area in plan"))
_OF_ARC = Formula("w_p = w * (pi * theta / 90) / sin(2 * theta)", PRESSURE, _IN_PLAN.title)
# From here on, a surface is over 1 % larger than its plan.
_NOTICEABLE_SLOPE = 8.0
# Our own limit: sheets with their purlins, trusses and a ceiling stay below it.
_HEAVIEST_COVERING = Printed(100, 1.0)
_NOT_IN_PLAN = Text(
    "The build-up's weight is taken as per unit of area in plan. If it is per unit of sloping surface, it is too "
    "low: that case needs the build-up marked as measured along the slope."
)


def area_case(area: Area, basis: Basis) -> AreaCase:
    code = basis.code
    notices: list[Notice] = []
    extra = area.model_extra or {}
    inputs = read_inputs(extra, lambda each: each.area_inputs, code, basis.convention, notices, Area.model_fields)
    row = row_named(needed(area.occupancy, "occupancy"), code, "occupancy")
    notices.extend(row.notes)
    case = AreaCase(basis, area, inputs, row, row.flags, notices)
    _check_roof(case)
    code.check_area(case)
    return case


def _check_roof(case: AreaCase) -> None:
    area = case.area
    if not any(getattr(area, key) for key in ROOF_KEYS):
        return
    ridge, slope = needed(area.ridge, "ridge"), needed(area.slope, "slope")
    if "roof" not in case.row.flags:
        raise InvalidError(Text("An area with a ridge needs a roof's occupancy."), "occupancy")
    if area.slab not in {None, ridge}:
        raise InvalidError(Text("A roof spans along its ridge, as its purlins do. Leave this empty."), "slab")
    if area.high_side and (area.shape != "one_slope" or (area.high_side in {"left", "right"}) != (ridge == "y")):
        raise InvalidError(
            Text("Only a single slope has a high side, which is one that its purlins run along."), "high_side"
        )
    if area.shape == "curved" and not below(degrees(slope), 45):
        raise InvalidError(Text("From its edge to its crown, an arc must rise at less than 45°."), "slope")


def unit_loads(area: Area, basis: Basis, buildups: Buildups, *, is_uncovered: bool = False) -> UnitLoads:
    code, unit, case = basis.code, PRESSURE.unit(basis.units), area_case(area, basis)
    row, notices = case.row, case.notices

    def summed(load: LoadType, parts: list[Value]) -> Value:
        return total(code.symbol(load), unit, parts, code.load_name(load))

    table_live, added_live = design_live(case), tuple(code.added_live(case))
    roof = "roof" in row.flags
    snow = code.snow(case) if is_uncovered or case.is_under_the_sky else None
    buildup = buildups.named(needed(area.buildup, "buildup"), "buildup")
    code.check_buildup(case, buildup)
    _check_covering(case, buildup, table_live)
    # An allowance, which may be absent, and so is no part of the least dead load.
    added_dead = list(code.added_dead(case))
    if not area.along_slope and above(degrees(case.slope), _NOTICEABLE_SLOPE):
        notices.append(warning("", _NOT_IN_PLAN))
    if area.along_slope:
        needed(area.slope, "slope")
    trusses = [area.trusses.named("w_t", Text("Weight of the trusses"))] if area.trusses else []
    loads = {
        LoadType.DEAD: summed(LoadType.DEAD, [_in_plan(buildup.weight, case), *trusses, *added_dead]),
        LoadType.LIVE: summed(LoadType.LIVE, [*([] if roof else [table_live]), *added_live]),
        LoadType.ROOF: summed(LoadType.ROOF, [table_live] if roof else []),
        LoadType.SNOW: summed(LoadType.SNOW, [] if snow is None else [snow]),
    }
    if code.intensities:
        loads |= dict(
            zip(INTENSITIES[LoadType.ROOF if roof else LoadType.LIVE], code.intensities(case, table_live), strict=True)
        )
    least = total("D_min", unit, [_in_plan(buildup.least, case), *trusses], Text("Dead load where it is favourable"))
    self_weight = _in_plan(buildup.self_weight, case).named("PP")
    self_weight = (
        total("PP", unit, [self_weight, *trusses], code.load_name(DeadPart.SELF_WEIGHT)) if trusses else self_weight
    )
    other = DeadPart.OTHER
    return UnitLoads(
        basis=basis,
        case=case,
        buildup=buildup,
        loads=loads,
        least_dead=loads[LoadType.DEAD] if least == loads[LoadType.DEAD] else least,
        self_weight=self_weight,
        other_dead=weighted(
            code.symbol(other), unit, [(1, loads[LoadType.DEAD]), (-1, self_weight)], code.load_name(other)
        ),
        table_live=table_live,
        added_live=added_live,
        concentrated=_concentrated(case),
        full_factor=bool(code.keeps_full_factor and code.keeps_full_factor(case, loads[LoadType.LIVE])),
    )


def _check_covering(case: AreaCase, buildup: BuildupWeight, live: Value) -> None:
    """The rows for sheets and canvas are far below that of a roof that people can walk on."""
    is_slab = buildup.cast or above(buildup.bare, _HEAVIEST_COVERING.value(PRESSURE, case.units))
    common = case.basis.code.tables.occupancy("roof")
    if "light_covering" in case.flags and is_slab and common and below(live, usual := case.printed_load(common)):
        text = Text(
            "{live} is the live load of a light covering, but “{buildup}” weighs {weight}. A flat roof that is not "
            "light takes {usual}.",
            live=live,
            buildup=buildup.name,
            weight=buildup.bare,
            usual=usual,
        )
        case.notices.append(warning(case.row.clause, text))


def _in_plan(weight: Value, case: AreaCase) -> Value:
    if case.area.along_slope and case.slope:
        formula = _OF_ARC if case.area.shape == "curved" else _IN_PLAN
        return formula(case.units, w=weight, theta=degrees(case.slope))
    return weight


def _concentrated(case: AreaCase) -> Value | None:
    """The row's own, or that of the row it refers to."""
    served = case.basis.code.tables.occupancy(case.area.serves or "") if case.row.refers else None
    row = next((row for row in (case.row, served) if row and row.concentrated), None)
    if row is None or row.concentrated is None:
        return None
    return row.concentrated.value(FORCE, case.units, "P", Text("Concentrated load: {row}", row=row.title), row.clause)
