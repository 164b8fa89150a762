"""Table 1.5-1: roof live load, by Method 1."""

from loads.code import AreaCase
from loads.figures import below
from loads.formula import Value, percent
from loads.tables import Occupancy, Printed
from loads.text import Joined, Label, Text
from loads.units import PRESSURE

ROOF = "hn.roof"
_COLUMNS = (Text("up to 20 m²"), Text("20 to 60 m²"), Text("over 60 m²"))


def by_method_1(case: AreaCase, column: int) -> Value:
    rise = case.inputs.rise_ratio
    measure, limits = (percent(case.slope), (33, 100)) if rise is None else (rise, (1 / 8, 3 / 8))
    band = case.row.columns["bands"][sum(not below(measure, limit) for limit in limits)]
    title = Joined((Label(**band["name"]), _COLUMNS[column]), "; ")
    return Printed(kgf=band["by_area"][column]).value(PRESSURE, case.units, "L_o", title, case.row.clause)


def minimum(case: AreaCase, row: Occupancy) -> Value:
    """With no member there is no tributary area, so the heaviest column holds."""
    return by_method_1(case, 0) if row.id == ROOF else case.printed_load(row)
