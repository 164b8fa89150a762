"""What a column may mean, in each kind of table."""

from collections.abc import Mapping
from dataclasses import dataclass, replace

from loads.document import SIGNED, Quantity, Slope
from loads.importing.reading import TableKind
from loads.messages import Text
from loads.numbers import AREA, FORCE, LENGTH, PRESSURE, UNIT_WEIGHT, factor

UNUSED = "unused"
_PRESSURES = ("kgf/m²", "tf/m²", "kN/m²")


@dataclass(frozen=True)
class Meaning:
    label: Text
    # For a column of quantities: what a value must be, and the units to choose from where the sheet has none.
    entry: Quantity | None = None
    units: tuple[str, ...] = ()
    # The first of those units goes without saying.
    is_usual: bool = False
    adds_up: bool = False
    may_repeat: bool = False

    def takes(self, unit: str) -> bool:
        if isinstance(self.entry, Slope):
            return unit in self.units
        return self.entry is not None and factor(unit, self.entry.kind.si) is not None


def _load(label: Text, *, may_repeat: bool = False) -> Meaning:
    return Meaning(label, Quantity(label, PRESSURE, least=0), _PRESSURES, adds_up=True, may_repeat=may_repeat)


def _length(label: Text, least: float | None = None) -> Meaning:
    return Meaning(label, Quantity(label, LENGTH, least=least), ("m", "cm", "mm", "ft"), is_usual=True)


def _size(label: Text, least: float | None = None) -> Meaning:
    return Meaning(label, Quantity(label, AREA, least=least), ("m²", "cm²", "ft²"), is_usual=True, adds_up=True)


_FLOORS = {
    "to_floor": Meaning(Text("To floor")),
    "count": Meaning(Text("Count of floors")),
    "matrix": replace(_size(Text("Tributary area of what its heading names"), 0), may_repeat=True),
}
_COMMON = {
    "unit": Meaning(Text("Unit of the column on its left"), may_repeat=True),
    UNUSED: Meaning(Text("Not used"), may_repeat=True),
}
MEANINGS: Mapping[TableKind, Mapping[str, Meaning]] = {
    "areas": {
        "floor": Meaning(Text("Floor")),
        "name": Meaning(Text("Name of the area")),
        "occupancy": Meaning(Text("Occupancy")),
        "area": _size(Text("Size of the area")),
        "height": _length(Text("Storey height")),
        "elevation": _length(Text("Elevation, for the order of the floors"), SIGNED),
        "slope": Meaning(Text("Slope"), Slope(Text("Slope")), ("%", "°")),
        "buildup": Meaning(Text("Build-up")),
        "dead": _load(Text("Dead load")),
        "added_dead": _load(Text("Added dead load"), may_repeat=True),
        "live": _load(Text("Live load")),
        **_FLOORS,
        **_COMMON,
    },
    "buildups": {
        "buildup": Meaning(Text("Build-up")),
        "name": Meaning(Text("Layer")),
        "material": Meaning(Text("Material")),
        "thickness": Meaning(Text("Thickness"), Quantity("", LENGTH, least=0), ("m", "cm", "mm", "in"), adds_up=True),
        "unit_weight": Meaning(Text("Unit weight"), Quantity("", UNIT_WEIGHT, least=0), ("kgf/m³", "tf/m³", "kN/m³")),
        "load": _load(Text("Load")),
        "role": Meaning(Text("Role")),
        "justification": Meaning(Text("Justification")),
        **_COMMON,
    },
    "members": {
        "member": Meaning(Text("Member")),
        "kind": Meaning(Text("Kind of member")),
        "floor": Meaning(Text("Floor")),
        **_FLOORS,
        "area": Meaning(Text("Name of the area")),
        "tributary": _size(Text("Tributary area"), 0),
        "dead": Meaning(Text("Added dead load"), Quantity("", FORCE, least=0), ("kgf", "tf", "kN"), adds_up=True),
        "section": Meaning(Text("Section")),
        "length": _length(Text("Length")),
        **_COMMON,
    },
}
# The names that a sheet may write once for several rows. The first is what the table is grouped by.
GROUPS: Mapping[TableKind, tuple[str, ...]] = {
    "areas": ("floor",),
    "buildups": ("buildup",),
    "members": ("member", "floor"),
}
