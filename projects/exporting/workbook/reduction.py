"""A reduction factor as a formula of the tributary area, with its threshold and all of its limits.

A value remembers only the limits that govern it, so the code is asked about other areas too.
"""

from loads.numbers import AREA, Value, given
from loads.rules import Basis, Support
from loads.takedown import Level, Reduced
from projects.exporting.workbook.formulas import Cells, literal

# On so large an area every lower limit governs.
_VAST = 1e9
_DECIMALS = 7


class Reductions:
    def __init__(self, basis: Basis, cells: Cells) -> None:
        self._basis, self._cells = basis, cells
        self._patterns: dict[tuple[object, ...], str] = {}

    def formula(self, level: Level, reduced: Reduced, area_cell: str) -> str:
        """For a class of floors that is reduced at this level."""
        case = reduced.live_class, level.ledger.kinds, reduced.floors, level.storey.length
        if case not in self._patterns:
            self._patterns[case] = self._pattern(level, reduced)
        return self._patterns[case].format(area=area_cell)

    def _pattern(self, level: Level, reduced: Reduced) -> str:
        def factor(area: Value) -> Value | None:
            support = Support(self._basis.units, level.ledger.kinds, area, reduced.floors, level.storey.length)
            outcome = self._basis.code.reduction.floor_factor(reduced.live_class, support)
            return outcome if isinstance(outcome, Value) else None

        low, high = 0.0, float(reduced.area)
        while high - low > 10 ** -(_DECIMALS + 2):
            middle = (low + high) / 2
            if middle in {low, high}:
                break
            low, high = (low, middle) if factor(given(middle, AREA.si)) else (middle, high)
        threshold = round(high, _DECIMALS - 1)
        test = ">=" if threshold and factor(given(threshold, AREA.si)) else ">"
        vast = given(_VAST, AREA.si)
        self._cells.bind(vast, "{area}")
        limited = factor(vast)
        assert limited is not None
        return f"IF(ROUND({{area}},{_DECIMALS}){test}{literal(threshold)},MIN(1,{self._cells.inline(limited)}),1)"
