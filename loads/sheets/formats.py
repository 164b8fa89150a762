"""What Excel's number formats say about a number: that it is a date, a percentage, or in some unit."""

import re
from datetime import date, timedelta
from functools import lru_cache

from loads.sheets.cells import Content, date_cell, figure_cell
from loads.units import unit_named

_DATE = "date"
_BUILT_IN = dict.fromkeys([*range(14, 23), *range(27, 37), 45, 46, 47, *range(50, 59)], "d") | {9: "0%", 10: "0%"}
_LITERAL = re.compile(r'"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].')


def formatted(stored: str | float, format_id: int, code: str | None) -> Content:
    shown = _shown(_BUILT_IN.get(format_id, "") if code is None else code[:255])
    if shown == _DATE:
        days = float(stored)
        return date_cell(str(date(1899, 12, 30) + timedelta(days) if 1 <= days < 1e6 else stored))
    # A per cent sign in quotes is only shown; a bare one multiplies by a hundred.
    return figure_cell(float(stored) / 100, "%") if shown == '"%"' else figure_cell(stored, shown)


@lru_cache(maxsize=256)
def _shown(code: str) -> str:
    bare = _LITERAL.sub("", code).partition(";")[0].lower().replace("general", "")
    if re.search("[dmyhs]", bare):
        return _DATE
    if "%" in bare:
        return "%"
    literal = "".join(quoted or escaped for quoted, escaped in _LITERAL.findall(code.partition(";")[0]))
    unit = unit_named(literal + "".join(re.findall("[°º²³]", bare))) or ""
    return '"%"' if unit == "%" else unit
