"""The project, its floors and their areas, and what the engineer adds to its memo."""

from collections.abc import Sequence
from typing import Annotated, Any

from pydantic import ConfigDict, Field

from loads.cache import kept
from loads.document.carries import LIVE, OnFloors
from loads.document.entries import Choice, Flag, Item, Model, Name, Paragraph, Part, Quantity, Reference, Slope
from loads.document.layers import Buildup
from loads.document.members import Member, OwnCombination
from loads.document.plan import BAYS, POLYGON, SLAB, Framing, Plan
from loads.document.validation import needed
from loads.messages import InvalidError, Text, excerpt
from loads.numbers import AREA, LENGTH, PRESSURE, SOIL_PRESSURE, SYSTEMS, System, Value

CHAPTERS = {
    "summary": Text("Summary"),
    "basis": Text("Code and assumptions"),
    "notes": Text("Engineer's notes"),
    "buildups": Text("Dead load: build-ups"),
    "areas": Text("Live loads"),
    "floors": Text("Loads by floor"),
    "plans": Text("Plans"),
    "checks": Text("Climatic and special loads, and checks"),
    "combinations": Text("Load combinations"),
    "roofs": Text("Roofs with a ridge"),
    "takedown": Text("Takedowns"),
    "elastic": Text("Elastic analysis"),
    "foundation": Text("Loads on the foundation"),
    "equilibrium": Text("Equilibrium"),
    "seismic": Text("Seismic weight"),
    "earthquake": Text("Earthquake"),
    "sharing": Text("Horizontal forces on columns and walls"),
    "stability": Text("Stability of the building"),
    "uncarried": Text("Calculated, and carried by nothing"),
    "changes": Text("Changes since the previous issue"),
    "notices": Text("Decisions and readings"),
    "drawings": Text("Load table for the drawings"),
}
ANSWER = Paragraph(Text("Answer"), 2000)


class ChapterText(Item):
    chapter: Annotated[str, Choice(Text("Chapter"), CHAPTERS)] = "basis"
    text: Annotated[str | None, Paragraph(Text("Text"), help=Text("An empty line starts a paragraph."))] = None


class Decision(Item):
    """The author's word on a point of the checklist: see `loads.results.checklist`."""

    about: Annotated[str, Name(Text("Key"), 32)]
    # For the change log.
    name: Annotated[str | None, Name(Text("Point"))] = None
    answer: Annotated[str | None, ANSWER] = None


class Memo(Model):
    texts: tuple[ChapterText, ...] = ()
    decisions: tuple[Decision, ...] = ()


FORMAT = 1


class Options(Model):
    """What every code takes. A code adds its own options in a subclass."""

    reduce_live: Annotated[
        bool, Flag(Text("Reduce live load on members"), help=Text("As far as the code allows, by tributary area."))
    ] = False
    soil_pressure: Annotated[
        Value | None,
        Quantity(Text("Allowable soil pressure"), SOIL_PRESSURE, help=Text("Net. It gives the area of each footing.")),
    ] = None


_SHAPE = Choice(
    Text("Shape of the roof"),
    {"two_slopes": Text("Two slopes"), "one_slope": Text("One slope"), "curved": Text("Curved")},
    help=Text("A curved roof's slope is that from its edge to its crown."),
)
_RIDGE = Choice(Text("Ridge and purlins"), {"x": Text("Along X"), "y": Text("Along Y")})
_HIGH_SIDE = Choice(
    Text("High side of a single slope"),
    {"right": Text("Right"), "left": Text("Left"), "top": Text("Top"), "bottom": Text("Bottom")},
    help=Text("In the plan. Right or top, if left empty."),
)
_PURLINS = Quantity(Text("Spacing of purlins"), LENGTH, most=20, help=Text("Along the slope."))
_TRUSSES = Quantity(
    Text("Weight of the trusses"), PRESSURE, help=Text("Per area in plan, if the beams have no section.")
)
_CLADDING = Reference(Text("Cladding of the walls"), to="buildup", help=Text("Girts take it to the outer columns."))
ROOF_KEYS = ("shape", "ridge", "high_side", "purlin_spacing", "trusses", "girt_spacing", "cladding")


class Area(Part):
    # The further keys are the codes' own: see `Code.area_inputs`.
    model_config = ConfigDict(extra="allow")

    occupancy: Annotated[str | None, Reference(Text("Occupancy"), to="occupancy")] = None
    area: Annotated[Value | None, Quantity(Text("Area"), AREA)] = None
    buildup: Annotated[str | None, Reference(Text("Build-up"), to="buildup")] = None
    live: Annotated[Value | None, LIVE] = None
    serves: Annotated[
        str | None,
        Reference(Text("Takes the load of"), to="occupancy", help=Text("For an occupancy that refers to another.")),
    ] = None
    slope: Annotated[Value | None, Slope(Text("Slope"))] = None
    along_slope: Annotated[
        bool,
        Flag(Text("Build-up measured along the slope"), help=Text("Its weight is then divided by the slope's cosine.")),
    ] = False
    shape: Annotated[str | None, _SHAPE] = None
    ridge: Annotated[str | None, _RIDGE] = None
    high_side: Annotated[str | None, _HIGH_SIDE] = None
    purlin_spacing: Annotated[Value | None, _PURLINS] = None
    trusses: Annotated[Value | None, _TRUSSES] = None
    girt_spacing: Annotated[Value | None, Quantity(Text("Spacing of girts"), LENGTH, most=20)] = None
    cladding: Annotated[str | None, _CLADDING] = None
    exposed: Annotated[
        bool, Flag(Text("Open to the sky"), help=Text("A terrace gets snow or hail as well. Roofs always do."))
    ] = False
    bays: Annotated[str | None, BAYS] = None
    polygon: Annotated[str | None, POLYGON] = None
    slab: Annotated[str | float | None, SLAB] = None
    # The occupancy that was chosen under each other code, so that switching back restores it.
    remembered: dict[str, dict[str, str]] = Field(default_factory=dict)


class Floor(Framing, Part):
    height: Annotated[
        Value | None, Quantity(Text("Storey height"), LENGTH, help=Text("From the floor below up to this one."))
    ] = None
    areas: tuple[Area, ...] = ()


class Check(Part):
    """Its further keys are the inputs that its code declares for its kind."""

    model_config = ConfigDict(extra="allow")

    kind: Annotated[str, Name(Text("Kind of check"), 40)]
    # The code that it was written for, if the project has changed code since.
    code: Annotated[str | None, Name(Text("Code"), 40)] = None


class Project(Model):
    format: Annotated[int, Choice("format", {FORMAT: str(FORMAT)})]
    name: Annotated[str, Name(Text("Project name"), 200)]
    client: Annotated[str | None, Name(Text("Client"), 200)] = None
    place: Annotated[str | None, Name(Text("Location"), 200)] = None
    number: Annotated[str | None, Name(Text("Project number"), 60)] = None
    notes: Annotated[
        str | None,
        Paragraph(Text("Engineer's notes"), help=Text("Printed in the memo. An empty line starts a paragraph.")),
    ] = None
    code: Annotated[str, Reference(Text("Code"), to="code")]
    units: Annotated[System, Choice(Text("Units"), SYSTEMS)]
    options: dict[str, Any] = Field(default_factory=dict)
    buildups: tuple[Buildup, ...] = ()
    floors: tuple[Floor, ...] = ()
    plan: Plan | None = None
    members: tuple[Member, ...] = ()
    combinations: tuple[OwnCombination, ...] = ()
    checks: tuple[Check, ...] = ()
    memo: Memo | None = None


class FloorRanges:
    """The floors that an item is on."""

    def __init__(self, names: Sequence[str]) -> None:
        self._indices = {name: index for index, name in enumerate(names)}
        self._alone: dict[str | None, range] = {name: range(index, index + 1) for name, index in self._indices.items()}
        self._count = len(names)

    def of(self, item: OnFloors, *, all_by_default: bool = False) -> range:
        if item.to_floor is None and item.floor in self._alone:
            return self._alone[item.floor]
        if all_by_default and item.floor is None and item.to_floor is None:
            return range(self._count)
        first = self._index(needed(item.floor, "floor"), "floor")
        last = first if item.to_floor is None else self._index(item.to_floor, "to_floor")
        return range(min(first, last), max(first, last) + 1)

    def if_known(self, item: OnFloors, *, all_by_default: bool = False) -> range:
        """No floors where `of` would refuse."""
        try:
            return self.of(item, all_by_default=all_by_default)
        except InvalidError:
            return range(0)

    def _index(self, name: str, field: str) -> int:
        if name not in self._indices:
            raise InvalidError(Text("There is no floor named “{name}”.", name=excerpt(name)), field)
        return self._indices[name]


_ranges = kept(FloorRanges)


def floor_ranges(floors: Sequence[Floor]) -> FloorRanges:
    return _ranges(tuple([floor.name for floor in floors]))
