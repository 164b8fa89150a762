"""The storeys that wind and earthquake act on: which they are, and how high and how wide."""

import itertools
from collections.abc import Sequence
from typing import Annotated

from loads.document import Model, Quantity, Reference
from loads.messages import InvalidError, Text, excerpt
from loads.numbers import FORCE, LENGTH, MOMENT, Formula, Value, given
from loads.rules import FloorLoads

Extent = tuple[float, float] | None
# A length typed between the outer axes may leave out a balcony.
_TYPED_TOLERANCE = 1.05
_FROM_PLAN = Text("From the plan, if left empty.")
_GROUND_FLOOR = Reference(
    Text("Floor at ground level"), to="floor", help=Text("Only if it is among the floors, as over a basement.")
)
SHEAR = Formula("V = V_a + F", FORCE, Text("Shear below the level"))
OVERTURNING = Formula("M = M_a + V * h", MOMENT, Text("Overturning moment at the foot of the storey"))


class Storeys(Model):
    length_x: Annotated[Value | None, Quantity(Text("Length along X"), LENGTH, help=_FROM_PLAN)] = None
    length_y: Annotated[Value | None, Quantity(Text("Length along Y"), LENGTH, help=_FROM_PLAN)] = None
    ground_floor: Annotated[str | None, _GROUND_FLOOR] = None

    def above_ground(self, floors: Sequence[FloorLoads]) -> Sequence[FloorLoads]:
        """Each has a height."""
        if self.ground_floor is not None:
            if self.ground_floor not in [floor.name for floor in floors[1:]]:
                cause = Text("There is no floor “{name}” below the top one.", name=excerpt(self.ground_floor))
                raise InvalidError(cause, "ground_floor")
            floors = list(itertools.takewhile(lambda floor: floor.name != self.ground_floor, floors))
        if missing := [floor.name for floor in floors if floor.height is None]:
            raise InvalidError(Text("This needs every storey's height. Enter that of “{floor}”.", floor=missing[0]))
        return floors

    def lengths(self, extent: Extent) -> tuple[Value, Value]:
        def length(field: str, way: int) -> Value:
            typed: Value | None = getattr(self, field)
            if typed is not None:
                return typed
            if extent is None:
                raise InvalidError(Text("There is no plan to take this from. Enter it."), field)
            return given(extent[way], "m")

        return length("length_x", 0), length("length_y", 1)

    def too_short(self, extent: Extent) -> list[dict[str, object]]:
        """For each typed length that is less than the plan's: what a warning needs to say so."""
        return [
            {"planned": given(planned, "m"), "way": way, "typed": typed, "more": round(100 * (planned / typed - 1))}
            for typed, planned, way in zip((self.length_x, self.length_y), extent or (), "XY", strict=False)
            if typed and planned > _TYPED_TOLERANCE * typed
        ]
