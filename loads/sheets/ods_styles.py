"""The scale at which an OpenDocument style shows a number, which the text of its cell does not tell."""

from collections import defaultdict

from loads.sheets.cells import too_many_cells
from loads.sheets.formats import Look, look_for
from loads.sheets.packages import Attributes, Handler

_MOST_STYLES = 200_000
_MOST_PARENTS = 8
_MOST_CONDITIONS = 3


class Styles(Handler):
    def __init__(self) -> None:
        self._open = ""
        self._count = 0
        # By cell style: its number style and its parent.
        self._cells: dict[str, tuple[str, str]] = {}
        # By number style: its own divisor, and the styles that stand in for it under a condition.
        self._divisors: dict[str, float] = {}
        self._conditions: dict[str, list[tuple[str, str]]] = defaultdict(list)

    def start(self, name: str, attributes: Attributes) -> None:
        if name == "style" or name.endswith("-style"):
            self._count += 1
            if self._count > _MOST_STYLES:
                raise too_many_cells()
            self._open = attributes.get("style:name", "")
            if attributes.get("style:family") == "table-cell":
                own, parent = (attributes.get(f"style:{key}-style-name", "") for key in ("data", "parent"))
                self._cells[self._open] = own, parent
        elif name == "number" and (divisor := float(attributes.get("number:display-factor", 0))) > 0:
            self._divisors[self._open] = divisor
        elif name == "map" and len(conditions := self._conditions[self._open]) < _MOST_CONDITIONS:
            conditions.append((attributes.get("style:condition", ""), attributes.get("style:apply-style-name", "")))

    def divisor(self, cell_style: str, number: float) -> float:
        if not self._divisors:
            return 1
        style = ""
        for _ in range(_MOST_PARENTS):
            style, cell_style = self._cells.get(cell_style, ("", ""))
            if style or not cell_style:
                break
        sections = (*self._conditions.get(style, ()), ("", style))
        looks = (Look(divisor=self._divisors.get(name, 1), condition=condition) for condition, name in sections)
        return look_for(number, looks).divisor
