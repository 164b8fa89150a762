"""The building, as a check may see it."""

from collections.abc import Sequence

from loads.floors import FloorLoads
from loads.problems import InvalidError
from loads.text import Text


class Building:
    def __init__(self, floors: Sequence[FloorLoads]) -> None:
        self._floors = floors

    @property
    def floors(self) -> Sequence[FloorLoads]:
        """From the top down, each with all its areas."""
        if not self._floors:
            raise InvalidError(Text("This needs the building's floors. Add them first."))
        if unfinished := [floor.name for floor in self._floors if not floor.is_complete]:
            raise InvalidError(Text("This needs every floor. Complete “{floor}” first.", floor=unfinished[0]))
        return self._floors
