"""The building, as a check may see it."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from loads.floors import FloorLoads
from loads.problems import InvalidError
from loads.text import Text

if TYPE_CHECKING:
    from loads.plan.layout import Layout


class Building:
    def __init__(self, floors: Sequence[FloorLoads], layout: "Layout | None") -> None:
        self._floors = floors
        self._layout = layout

    @property
    def floors(self) -> Sequence[FloorLoads]:
        """From the top down, each with all its areas."""
        if not self._floors:
            raise InvalidError(Text("This needs the building's floors. Add them first."))
        if unfinished := [floor.name for floor in self._floors if not floor.is_complete]:
            raise InvalidError(Text("This needs every floor. Complete “{floor}” first.", floor=unfinished[0]))
        return self._floors

    def extent(self, floor: int) -> tuple[float, float] | None:
        """A floor's overall lengths along X and Y, if it is on the plan."""
        if self._layout is None or (outline := self._layout.floors[floor].outline).is_empty:
            return None
        x1, y1, x2, y2 = outline.bounds
        return x2 - x1, y2 - y1
