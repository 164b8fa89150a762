"""Table 6.1.2.2: the maximum, instantaneous and mean live loads, and the reduction of Wm in notes 1 and 2."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from loads.messages import Joined, Label, Text, Words, reading
from loads.numbers import LINE_LOAD, PRESSURE, RATIO, Formula, Value, above, below, percent
from loads.rules import (
    FACTOR,
    AreaCase,
    Bound,
    LiveClass,
    Occupancy,
    Printed,
    Reduction,
    Rule,
    Support,
    Threshold,
    UnitLoads,
    Worked,
)

_CLAUSE = "NTC 2023 Tabla 6.1.2.2"
_INTENSITIES = (("instant", "W_a", Text("Instantaneous live load")), ("mean", "W", Text("Mean live load")))
_SHARE = Formula("W = c * W_m", PRESSURE, "", _CLAUSE)
_SCALED = Formula("W = W_t * W_m / W_m_t", PRESSURE, "", _CLAUSE)
_IN_PROPORTION = reading(
    _CLAUSE, Text("Wm is above the table's, and Wa and W are raised in the same proportion, to be safe.")
)


def _cells(case: AreaCase, row: Occupancy) -> tuple[Mapping[str, Any], Words]:
    return roof_band(row, case.slope) if "bands" in row.columns else (row.columns, row.title)


def roof_band(row: Occupancy, slope: Value) -> tuple[Mapping[str, Any], Words]:
    # The bands are up to 5, 6 to 10, 11 to 20 and over 20 %. A slope in a gap takes the heavier one.
    slope = percent(slope)
    band = row.columns["bands"][(not below(slope, 6)) + (not below(slope, 11)) + above(slope, 20)]
    return band, Joined((row.name, Label(**band["name"])), ": ")


def maximum(case: AreaCase, row: Occupancy) -> Value:
    cells, title = _cells(case, row)
    return Printed(**cells["load"]).value(PRESSURE, case.units, "L_o", title, row.clause)


def intensities(case: AreaCase, live: Value) -> tuple[Value, Value]:
    cells, row_title = _cells(case, case.row)
    tabulated = maximum(case, case.row)
    found = []
    for column, symbol, title in _INTENSITIES:
        if f"{column}_ratio" in cells:
            value = _SHARE(case.units, c=cells[f"{column}_ratio"], W_m=live)
        else:
            value = Printed(**cells[column]).value(PRESSURE, case.units, "W_t", row_title, case.row.clause)
            if above(live, tabulated):
                case.notices.append(_IN_PROPORTION)
                value = _SCALED(case.units, W_t=value, W_m=live, W_m_t=tabulated.named("W_m_t"))
        found.append(value.named(symbol, title))
    return found[0], found[1]


_TITLE = Text("Reduced maximum live load")
_POOLING = reading(
    "NTC 2023 Tabla 6.1.2.2", Text("Each row pools its own tributary area down a member. Wa and W are never reduced.")
)
_DWELLINGS = Text("With a tributary area A above 36 m², Wm is lowered to 0.6 + 7.8/√A kN/m² (60 + 780/√A kgf/m²).")
_OFFICES = Text(
    "With a tributary area A above 36 m², Wm is lowered to 1.1 + 8.5/√A kN/m² (110 + 850/√A kgf/m²). Just past 36 m² "
    "the formula exceeds the table's value, which is taken as a cap."
)


@dataclass(frozen=True)
class _Note:
    live_class: LiveClass
    formula: Formula
    constant: Printed
    coefficient: Printed
    tabulated: Printed


def _note(number: int, title: Text, statement: Text, *values: Printed) -> _Note:
    formula = Formula("W_r = a + b / sqrt(A)", PRESSURE, _TITLE, f"NTC 2023 Tabla 6.1.2.2, nota {number}")
    return _Note(LiveClass(title, notices=[_POOLING, reading(formula.clause, statement)]), formula, *values)


_NOTES = {
    "mx.a": _note(1, Text("Dwellings"), _DWELLINGS, Printed(60, 0.6), Printed(780, 7.8), Printed(190, 1.9)),
    "mx.b": _note(2, Text("Offices"), _OFFICES, Printed(110, 1.1), Printed(850, 8.5), Printed(250, 2.5)),
}
_FACTOR = Formula("f = W_r / W_m", RATIO, FACTOR)
OTHER = LiveClass(Text("Other uses"), Text("Only rows a and b of Table 6.1.2.2 are reduced."))
RAISED = LiveClass(Text("The engineer's loads"), Text("Notes 1 and 2 reduce the table's Wm, not a greater one."))


def classify(unit: UnitLoads) -> LiveClass:
    note = _NOTES.get(unit.case.row.id)
    if note is None:
        return OTHER
    return RAISED if above(unit.table_live, note.tabulated.value(PRESSURE, unit.case.units)) else note.live_class


def floor_rule(live_class: LiveClass, support: Support) -> Rule:
    note, units = next(note for note in _NOTES.values() if note.live_class is live_class), support.units
    tabulated = note.tabulated.value(PRESSURE, units)
    printed = {"a": note.constant.value(PRESSURE, units), "b": note.coefficient.value(LINE_LOAD, units)}
    return (
        Threshold(36, lambda area: Text("Its tributary area, {area}, is not above 36 m².", area=area)),
        Worked(note.formula, "A", printed),
        Bound(tabulated, note.formula.clause, is_cap=True),
        Worked(_FACTOR, "W_r", {"W_m": tabulated}),
    )


REDUCTION = Reduction(classify, floor_rule, lambda unit, support, area: OTHER.never)
