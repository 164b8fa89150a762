"""The plan: a grid, and what departs from a column at every crossing and a beam along every axis."""

from typing import Annotated

from loads.document.carries import Carries, Concrete, OnFloors
from loads.document.entries import SIGNED, Choice, Flag, Item, Name, Quantity, Reference
from loads.document.geometry import Axes, Places, Section, SectionEntry, Spacings
from loads.messages import Text
from loads.numbers import AREA, LENGTH, Value

SLAB = Choice(
    Text("Slab spans"), {"two_way": Text("Both ways"), "x": Text("One way, along X"), "y": Text("One way, along Y")}
)
BAYS = Places(
    Text("Bays"), help=Text("A bay by its first corner (A-1), a block by two corners (A-1:C-3), or * for the rest.")
)
POLYGON = Places(Text("Polygon"), help=Text("Its corners, as crossings or in metres from the first: A-1; 3 0; 3 2.5"))
_SPACINGS_HELP = Text("In metres: 4.5 5 4.5, or 3x5 for three bays of 5.")
_SEGMENTS = Places(
    Text("From crossing to crossing"), help=Text("Such as A-1:A-3. Two opposite corners give all inside.")
)
_REMOVED = Flag(Text("Removed"))


class Framing(Item):
    """What the plan sets for every floor, and a floor may set otherwise."""

    slab: Annotated[str | None, SLAB] = None
    column_section: Annotated[Section | None, SectionEntry(Text("Section of columns"))] = None
    beam_section: Annotated[Section | None, SectionEntry(Text("Section of beams"))] = None
    overhang_left: Annotated[Value | None, Quantity(Text("Overhang, left"), LENGTH, least=0, most=50)] = None
    overhang_right: Annotated[Value | None, Quantity(Text("Overhang, right"), LENGTH, least=0, most=50)] = None
    overhang_bottom: Annotated[Value | None, Quantity(Text("Overhang, bottom"), LENGTH, least=0, most=50)] = None
    overhang_top: Annotated[Value | None, Quantity(Text("Overhang, top"), LENGTH, least=0, most=50)] = None


class ColumnChange(OnFloors):
    at: Annotated[str | None, Places(Text("Crossings"), help=Text("Such as B-2, or A-1:C-1 for several."))] = None
    removed: Annotated[bool, _REMOVED] = False
    section: Annotated[Section | None, SectionEntry(Text("Section"))] = None
    dx: Annotated[Value | None, Quantity(Text("Moved along X"), LENGTH, least=SIGNED)] = None
    dy: Annotated[Value | None, Quantity(Text("Moved along Y"), LENGTH, least=SIGNED)] = None


class BeamChange(OnFloors):
    at: Annotated[str | None, _SEGMENTS] = None
    removed: Annotated[bool, _REMOVED] = False
    section: Annotated[Section | None, SectionEntry(Text("Section"))] = None


class BearingWall(OnFloors):
    at: Annotated[str | None, _SEGMENTS] = None
    buildup: Annotated[str | None, Reference(Text("Wall build-up"), to="buildup")] = None
    openings: Annotated[Value | None, Quantity(Text("Area of openings in a storey"), AREA, least=0)] = None


class Opening(OnFloors):
    bays: Annotated[str | None, BAYS] = None
    polygon: Annotated[str | None, POLYGON] = None


class Transfer(Item):
    member: Annotated[str | None, Name(Text("Column or wall that stops"))] = None
    to: Annotated[str | None, Places(Text("Taken by"), help=Text("Members and their shares: A-2 50%; C-2 50%"))] = None


class Plan(Concrete, Framing):
    x_spacings: Annotated[tuple[float, ...] | None, Spacings(Text("Spacings along X"), help=_SPACINGS_HELP)] = None
    y_spacings: Annotated[tuple[float, ...] | None, Spacings(Text("Spacings along Y"), help=_SPACINGS_HELP)] = None
    x_axes: Annotated[tuple[str, ...] | None, Axes(Text("Axes along X"), help=Text("A B C…, if left empty."))] = None
    y_axes: Annotated[tuple[str, ...] | None, Axes(Text("Axes along Y"), help=Text("1 2 3…, if left empty."))] = None
    frame: Annotated[
        str,
        Choice(
            Text("Structure"),
            {
                "frames": Text("Columns and beams"),
                "flat_slab": Text("Columns, no beams"),
                "walls": Text("Walls and beams, no columns"),
            },
        ),
    ] = "frames"
    columns: tuple[ColumnChange, ...] = ()
    beams: tuple[BeamChange, ...] = ()
    walls: tuple[BearingWall, ...] = ()
    openings: tuple[Opening, ...] = ()
    loads: Carries = ()
    transfers: tuple[Transfer, ...] = ()

    @property
    def is_drawn(self) -> bool:
        lists = (self.columns, self.beams, self.walls, self.openings, self.loads, self.transfers)
        return bool(self.x_spacings or self.y_spacings or any(lists))
