"""The loads that a member carries, or that stand somewhere on the plan."""

from typing import Annotated, Any, Literal

from pydantic import Field

from loads.document.entries import SIGNED, Choice, Item, Name, Number, OneOf, Quantity, Reference
from loads.document.geometry import Places, Section, SectionEntry
from loads.document.layers import MATERIAL, UNIT_WEIGHT_ENTRY
from loads.document.load_types import ENTERED_LOADS
from loads.messages import Text, excerpt
from loads.numbers import AREA, FORCE, LENGTH, LINE_LOAD, PRESSURE, UNIT_WEIGHT, VOLUME, Value

LOAD_TYPE = Choice(Text("Type of load"), {load.value: load.label for load in ENTERED_LOADS})
LIVE = Quantity(Text("Your live load"), PRESSURE, help=Text("Instead of the code's value, and not below it."))
SHARE = Number(Text("Share"), most=1, help=Text("The fraction of it that rests here; 1 if left empty."))
_LENGTH = Quantity(Text("Length"), LENGTH)


class OnFloors(Item):
    floor: Annotated[str | None, Reference(Text("Floor"), to="floor")] = None
    to_floor: Annotated[
        str | None, Reference(Text("To floor"), to="floor", help=Text("It then repeats on every floor between."))
    ] = None


class Carry(OnFloors):
    name: Annotated[str | None, Name(Text("Name"))] = None
    at: Annotated[
        str | None,
        Places(
            Text("Where"),
            help=Text("A crossing (B-2) or a point (3 4.5); a line or a rectangle (A-1:A-3); or “perimeter”."),
        ),
    ] = None


class TributaryCarry(Carry):
    kind: Literal["tributary"] = "tributary"
    area: Annotated[str | None, Reference(Text("Area"), to="area")] = None
    tributary: Annotated[Value | None, Quantity(Text("Tributary area"), AREA, least=0)] = None


class DeadCarry(Carry):
    kind: Literal["dead"] = "dead"
    dead: Annotated[Value | None, Quantity(Text("Dead load"), FORCE, least=0)] = None


class PointCarry(Carry):
    kind: Literal["point"] = "point"
    load: Annotated[str | None, LOAD_TYPE] = None
    force: Annotated[Value | None, Quantity(Text("Force"), FORCE, least=SIGNED, help=Text("Positive downwards."))] = (
        None
    )


class LineCarry(Carry):
    kind: Literal["line"] = "line"
    load: Annotated[str | None, LOAD_TYPE] = None
    line_load: Annotated[
        Value | None, Quantity(Text("Load per metre"), LINE_LOAD, least=SIGNED, help=Text("Positive downwards."))
    ] = None
    length: Annotated[Value | None, _LENGTH] = None


class PressureCarry(Carry):
    kind: Literal["pressure"] = "pressure"
    load: Annotated[str | None, LOAD_TYPE] = None
    pressure: Annotated[
        Value | None, Quantity(Text("Load per area"), PRESSURE, least=SIGNED, help=Text("Positive downwards."))
    ] = None
    over: Annotated[Value | None, Quantity(Text("Over an area of"), AREA)] = None


class WallCarry(Carry):
    """A wall or a parapet that stands on the floor and bears nothing."""

    kind: Literal["wall"]
    buildup: Annotated[str | None, Reference(Text("Wall build-up"), to="buildup")] = None
    height: Annotated[Value | None, Quantity(Text("Height"), LENGTH)] = None
    length: Annotated[Value | None, _LENGTH] = None
    openings: Annotated[Value | None, Quantity(Text("Area of wall openings"), AREA, least=0)] = None


class Concrete(Item):
    """Of the code's reinforced concrete, unless it says otherwise."""

    material: Annotated[str | None, MATERIAL] = None
    unit_weight: Annotated[Value | None, UNIT_WEIGHT_ENTRY] = None


class BeamCarry(Concrete, Carry):
    kind: Literal["beam"]
    section: Annotated[Section | None, SectionEntry(Text("Section"))] = None
    length: Annotated[Value | None, _LENGTH] = None


class SectionCarry(Carry):
    """On these floors the member has another section than its own."""

    kind: Literal["section"]
    section: Annotated[Section | None, SectionEntry(Text("Section"))] = None


class StairCarry(Concrete, Carry):
    kind: Literal["stair"]
    occupancy: Annotated[str | None, Reference(Text("Occupancy"), to="occupancy")] = None
    tread: Annotated[Value | None, Quantity(Text("Tread"), LENGTH)] = None
    riser: Annotated[Value | None, Quantity(Text("Riser"), LENGTH)] = None
    waist: Annotated[Value | None, Quantity(Text("Waist"), LENGTH)] = None
    width: Annotated[Value | None, Quantity(Text("Width"), LENGTH)] = None
    steps: Annotated[Value | None, Number(Text("Treads, in all flights"), whole=True)] = None
    landing_area: Annotated[Value | None, Quantity(Text("Area of landings"), AREA, least=0)] = None
    landing_thickness: Annotated[
        Value | None, Quantity(Text("Thickness of landings"), LENGTH, help=Text("The waist, if left empty."))
    ] = None
    buildup: Annotated[str | None, Reference(Text("Build-up of finishes"), to="buildup")] = None
    live: Annotated[Value | None, LIVE] = None
    # The occupancy that was chosen under each other code, so that switching back restores it.
    remembered: dict[str, dict[str, str]] = Field(default_factory=dict)
    share: Annotated[Value | None, SHARE] = None


class TankCarry(Carry):
    kind: Literal["tank"]
    volume: Annotated[Value | None, Quantity(Text("Volume"), VOLUME)] = None
    empty_weight: Annotated[Value | None, Quantity(Text("Empty weight"), FORCE, least=0)] = None
    liquid_weight: Annotated[
        Value | None, Quantity(Text("Unit weight of the contents"), UNIT_WEIGHT, help=Text("Water, if left empty."))
    ] = None
    share: Annotated[Value | None, SHARE] = None


class CheckCarry(Carry):
    kind: Literal["check"]
    check: Annotated[str | None, Reference(Text("Check"), to="check")] = None
    result: Annotated[str | None, Reference(Text("Result"), to="result")] = None
    over: Annotated[Value | None, Quantity(Text("Over an area of"), AREA, help=Text("For a load per area."))] = None
    length: Annotated[Value | None, Quantity(Text("Length"), LENGTH, help=Text("For a load per metre."))] = None
    share: Annotated[Value | None, SHARE] = None


AnyCarry = (
    CheckCarry
    | TributaryCarry
    | DeadCarry
    | PointCarry
    | LineCarry
    | PressureCarry
    | WallCarry
    | BeamCarry
    | SectionCarry
    | StairCarry
    | TankCarry
)
CARRY_KINDS: dict[str, tuple[Text, type[AnyCarry]]] = {
    "tributary": (Text("Tributary area"), TributaryCarry),
    "dead": (Text("Dead load"), DeadCarry),
    "point": (Text("Point load or effect"), PointCarry),
    "line": (Text("Line load"), LineCarry),
    "pressure": (Text("Area load"), PressureCarry),
    "wall": (Text("Partition or parapet"), WallCarry),
    "beam": (Text("Beam's weight"), BeamCarry),
    "section": (Text("Another section on some floors"), SectionCarry),
    "stair": (Text("Stair"), StairCarry),
    "tank": (Text("Tank"), TankCarry),
    "check": (Text("Result of a check"), CheckCarry),
}
# The plan gives its members these.
TYPED_ONLY = frozenset({"tributary", "section"})
_KNOWN_BY = {
    "tributary": "tributary",
    "area": "tributary",
    "dead": "dead",
    "force": "point",
    "line_load": "line",
    "pressure": "pressure",
}


def carry_kind(raw: Any) -> str:
    if not isinstance(raw, dict):
        return "tributary"
    if "kind" in raw:
        kind = raw["kind"]
        return kind if isinstance(kind, str) and kind in CARRY_KINDS else excerpt(kind)
    for key, kind in _KNOWN_BY.items():
        if key in raw:
            return kind
    return "tributary"


Carries = tuple[Annotated[AnyCarry, OneOf(CARRY_KINDS, carry_kind)], ...]
