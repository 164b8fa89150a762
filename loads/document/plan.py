"""The plan: its columns, beams and walls, at any points or on a grid."""

from typing import Annotated

from loads.document.carries import Carries, Concrete, OnFloors
from loads.document.entries import SIGNED, Choice, Flag, Item, Name, Number, Quantity, Reference
from loads.document.geometry import (
    Angle,
    Aperture,
    Apertures,
    Axes,
    ColumnSection,
    Places,
    Section,
    SectionEntry,
    Spacings,
    SpanDirection,
)
from loads.messages import Text
from loads.numbers import AREA, LENGTH, MODULUS, Value

SLAB = SpanDirection(
    Text("Slab spans"), {"two_way": Text("Both ways"), "x": Text("One way, along X"), "y": Text("One way, along Y")}
)
BAYS = Places(
    Text("Bays"), help=Text("A bay by its first corner (A-1), a block by two corners (A-1:C-3), or * for the rest.")
)
POLYGON = Places(Text("Polygon"), help=Text("Its corners, in metres or as crossings or columns: A-1; 3 0; 3 2.5"))
_SPACINGS_HELP = Text("In metres: 4.5 5 4.5, or 3x5 for three bays of 5.")
_LINES = Places(Text("From, to"), help=Text("Two points, columns or crossings: 0 0:4 3, C1:C2 or A-1:A-3."))
_APERTURES_HELP = Text("Where each starts along the wall, and its width × height, in metres: 1.2 0.9x2.1; 3 1x2.1")
_COLUMN_HELP = Text("30x50, D40, L 60x60x25, T 80x60x25, HEB 200 or 42.2 kg/m.")
_BEAM_HELP = Text("30x50, IPE 300, tubo 100x50x2, madera 5x15 or 42.2 kg/m.")
_MODULUS_HELP = Text("For sharing wind and earthquake among members of different materials.")
_NAME = Name(Text("Name"), 40)
_REMOVED = Flag(Text("Removed"))
_METHOD = Choice(
    Text("Loads on columns and walls"),
    {
        "tributary": Text("By tributary areas"),
        "compared": Text("By tributary areas, with the elastic ones beside them"),
        "elastic": Text("By elastic analysis"),
        "greater": Text("The greater of both methods"),
    },
    help=Text("Tributary areas leave out continuity. An elastic analysis needs the depths of slabs and beams."),
)
_ALTERNATE_SPANS = Flag(
    Text("Live load on alternate spans"),
    help=Text(
        "In the elastic analysis, each support takes the panels that load it most, and those that load it least."
    ),
)


class Framing(Item):
    """What the plan sets for every floor, and a floor may set otherwise."""

    slab: Annotated[str | float | None, SLAB] = None
    column_section: Annotated[Section | None, ColumnSection(Text("Section of columns"), help=_COLUMN_HELP)] = None
    beam_section: Annotated[Section | None, SectionEntry(Text("Section of beams"), help=_BEAM_HELP)] = None
    overhang_left: Annotated[Value | None, Quantity(Text("Cantilever, left"), LENGTH, least=0, most=50)] = None
    overhang_right: Annotated[Value | None, Quantity(Text("Cantilever, right"), LENGTH, least=0, most=50)] = None
    overhang_bottom: Annotated[Value | None, Quantity(Text("Cantilever, bottom"), LENGTH, least=0, most=50)] = None
    overhang_top: Annotated[Value | None, Quantity(Text("Cantilever, top"), LENGTH, least=0, most=50)] = None


class Confinement(Item):
    """Of masonry: what the plan sets for every wall, and a wall may set otherwise."""

    tie_columns: Annotated[
        Section | None,
        SectionEntry(
            Text("Section of tie columns"),
            help=Text("At ends, junctions and the sides of doors and windows."),
            is_concrete=True,
        ),
    ] = None
    tie_spacing: Annotated[Value | None, Quantity(Text("Greatest distance between tie columns"), LENGTH, least=0.5)] = (
        None
    )
    ring_beam: Annotated[
        Section | None,
        SectionEntry(Text("Section of ring beams"), help=Text("Its depth includes the slab's."), is_concrete=True),
    ] = None


class ColumnChange(OnFloors):
    """A column at a point, or a change to the columns that `at` names."""

    name: Annotated[str | None, _NAME] = None
    at: Annotated[
        str | None, Places(Text("Where"), help=Text("A point in metres (3.2 4.5), or crossings: B-2, or A-1:C-1."))
    ] = None
    removed: Annotated[bool, _REMOVED] = False
    section: Annotated[Section | None, ColumnSection(Text("Section"), help=_COLUMN_HELP)] = None
    angle: Annotated[float | None, Angle(Text("Turned by"), help=Text("Anticlockwise."))] = None
    dx: Annotated[Value | None, Quantity(Text("Moved along X"), LENGTH, least=SIGNED)] = None
    dy: Annotated[Value | None, Quantity(Text("Moved along Y"), LENGTH, least=SIGNED)] = None


class BeamChange(OnFloors):
    """A beam from point to point, or a change to the beams that `at` names."""

    name: Annotated[str | None, _NAME] = None
    at: Annotated[str | None, _LINES] = None
    removed: Annotated[bool, _REMOVED] = False
    section: Annotated[Section | None, SectionEntry(Text("Section"), help=_BEAM_HELP)] = None


class BearingWall(Confinement, OnFloors):
    name: Annotated[str | None, _NAME] = None
    at: Annotated[str | None, _LINES] = None
    buildup: Annotated[str | None, Reference(Text("Wall build-up"), to="buildup")] = None
    doors: Annotated[tuple[Aperture, ...] | None, Apertures(Text("Doors"), help=_APERTURES_HELP)] = None
    windows: Annotated[tuple[Aperture, ...] | None, Apertures(Text("Windows"), help=_APERTURES_HELP)] = None
    openings: Annotated[Value | None, Quantity(Text("Area of wall openings in a storey"), AREA, least=0)] = None
    core: Annotated[str | None, Name(Text("Core"), 40, help=Text("Walls with the same core are also added up."))] = None
    unconfined: Annotated[bool, Flag(Text("No tie columns or ring beam"))] = False
    modulus: Annotated[Value | None, Quantity(Text("Modulus of elasticity"), MODULUS, help=_MODULUS_HELP)] = None


class Opening(OnFloors):
    bays: Annotated[str | None, BAYS] = None
    polygon: Annotated[str | None, POLYGON] = None


class Transfer(Item):
    member: Annotated[str | None, Name(Text("Column or wall that stops"))] = None
    to: Annotated[str | None, Places(Text("Taken by"), help=Text("Members and their shares: A-2 50%; C-2 50%"))] = None


class Underlay(OnFloors):
    """A drawing to trace over. It affects no result, and its file stays with the installation."""

    name: Annotated[str | None, Name(Text("Name"))] = None
    file: Annotated[str | None, Name(Text("File"), 64)] = None
    at: Annotated[str | None, Places(Text("Where its origin lies"), help=Text("A point in metres: 3.2 4.5"))] = None
    angle: Annotated[float | None, Angle(Text("Turned by"), help=Text("Anticlockwise."))] = None
    scale: Annotated[Value | None, Number(Text("Enlarged by"), help=Text("1 if left empty."))] = None


# The kinds of structure in which a grid has a column at every crossing, and those in which it has beams.
WITH_COLUMNS, WITH_BEAMS = frozenset({"frames", "flat_slab"}), frozenset({"frames", "walls"})


class Plan(Confinement, Concrete, Framing):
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
                "drawn": Text("Only what is drawn"),
            },
        ),
    ] = "frames"
    method: Annotated[str, _METHOD] = "tributary"
    alternate_spans: Annotated[bool, _ALTERNATE_SPANS] = False
    column_modulus: Annotated[Value | None, Quantity(Text("Modulus of columns"), MODULUS, help=_MODULUS_HELP)] = None
    wall_modulus: Annotated[Value | None, Quantity(Text("Modulus of walls"), MODULUS, help=_MODULUS_HELP)] = None
    columns: tuple[ColumnChange, ...] = ()
    beams: tuple[BeamChange, ...] = ()
    walls: tuple[BearingWall, ...] = ()
    openings: tuple[Opening, ...] = ()
    loads: Carries = ()
    transfers: tuple[Transfer, ...] = ()
    underlays: tuple[Underlay, ...] = ()

    @property
    def is_drawn(self) -> bool:
        lists = (self.columns, self.beams, self.walls, self.openings, self.loads, self.transfers)
        return bool(self.x_spacings or self.y_spacings or any(lists))
