"""Table 6.1.2.2: the maximum, instantaneous and mean live loads."""

from collections.abc import Mapping
from typing import Any

from loads.messages import Joined, Label, Text, Words
from loads.numbers import PRESSURE, Formula, Value, above, below, percent
from loads.rules import AreaCase, Occupancy, Printed, reading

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
