"""The drawing tools: what each draws, and the options that it takes."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

from loads.document import (
    Area,
    BeamChange,
    BearingWall,
    ColumnChange,
    Entry,
    Flag,
    LineCarry,
    Model,
    PointCarry,
    PressureCarry,
    Quantity,
    StairCarry,
    TankCarry,
    WallCarry,
    entries_of,
)
from loads.messages import Text, Words
from loads.numbers import LENGTH

# `line` is two points, and `polygon` may be two opposite corners. `on_wall` is a point of a wall.
Shape = Literal["point", "line", "polyline", "polygon", "on_wall"]


@dataclass(frozen=True)
class Tool:
    kind: str
    label: Words
    shape: Shape
    # By the name of their field. Any may be left empty, but for a door's and a window's.
    options: Mapping[str, Entry]


def _of(model: type[Model], *names: str) -> dict[str, Entry]:
    return {name: entries_of(model)[name] for name in names}


_APERTURE = {
    "width": Quantity(Text("Width"), LENGTH, least=0.1, most=20),
    "height": Quantity(Text("Height"), LENGTH, least=0.1, most=20),
}
_BEAM = _of(BeamChange, "section") | {"columns": Flag(Text("A column at each corner"))}
_STAIR = _of(StairCarry, "occupancy", "tread", "riser", "waist", "width", "steps", "landing_area")

TOOLS: Mapping[str, Tool] = {
    tool.kind: tool
    for tool in (
        Tool("axis", Text("Axis"), "line", {}),
        Tool("column", Text("Column"), "point", _of(ColumnChange, "section", "angle")),
        Tool("beam", Text("Beam"), "polyline", _BEAM),
        Tool("wall", Text("Bearing wall"), "polyline", _of(BearingWall, "buildup", "core")),
        Tool("door", Text("Door"), "on_wall", _APERTURE),
        Tool("window", Text("Window"), "on_wall", _APERTURE),
        Tool("partition", Text("Partition"), "polyline", _of(WallCarry, "buildup", "height")),
        Tool("slab", Text("Slab"), "polygon", _of(Area, "occupancy", "buildup", "slab")),
        Tool("opening", Text("Opening"), "polygon", {}),
        Tool("stair", Text("Stair"), "polygon", _STAIR),
        Tool("tank", Text("Tank"), "point", _of(TankCarry, "volume", "empty_weight")),
        Tool("point_load", Text("Point load"), "point", _of(PointCarry, "load", "force")),
        Tool("line_load", Text("Line load"), "polyline", _of(LineCarry, "load", "line_load")),
        Tool("area_load", Text("Area load"), "polygon", _of(PressureCarry, "load", "pressure")),
    )
}
