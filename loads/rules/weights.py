"""What a layer and a build-up weigh, as a code's clauses see it."""

from dataclasses import dataclass

from loads.document import AnyLayer
from loads.messages import Notice
from loads.numbers import Value
from loads.rules.tables import Material


@dataclass(frozen=True, slots=True)
class LayerWeight:
    layer: AnyLayer
    weight: Value
    least: Value
    role: str | None
    thickness: float | None
    unit_weight: Value | None
    material: Material | None
    notices: tuple[Notice, ...]

    @property
    def is_structure(self) -> bool:
        return self.role in {"cast_slab", "structure"}


@dataclass(frozen=True, slots=True, eq=False)
class BuildupWeight:
    name: str
    layers: tuple[LayerWeight, ...]
    allowances: tuple[Value, ...]
    # On a floor, with the code's allowances.
    weight: Value
    # The layers alone, as in a wall.
    bare: Value
    least: Value
    self_weight: Value
    # The slab cast in place, which beams and columns overlap.
    cast: Value
    cast_thickness: float
