"""What a code declares about a check, and what the check's function is given."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from loads.checks.sketches import Sketch
from loads.entries import Model
from loads.formula import Value
from loads.problems import Notice
from loads.text import Text, Words
from loads.units import System

if TYPE_CHECKING:
    from loads.checks.building import Building
    from loads.code import Basis

TOPICS = {
    "climate": Text("Wind, snow, hail and rain"),
    "special": Text("Special live loads"),
    "ground": Text("Earth and liquids"),
    "imposed": Text("Temperature, shrinkage and settlement"),
    "service": Text("Stability and service"),
}


@dataclass(frozen=True)
class Output:
    label: Words
    # If a member can carry it: its name in `loads.actions`, or W for wind either way. Downwards is positive.
    load: str = ""
    # It is never added to a vertical load. Where that depends on the inputs, see `CheckCase.horizontal`.
    horizontal: bool = False
    # It acts in both senses, though its type of load does not.
    reversible: bool = False
    # It is the weight of a liquid, which counts as a tank's contents do.
    contents: bool = False
    # It is stored weight, for the seismic weight.
    stored: bool = False
    # Where a check's results are alternatives: the cases that this one acts in. Two cases are never added.
    cases: tuple[str, ...] = ()
    # The key of the result that this one is another form of. Carrying either is enough.
    form_of: str = ""
    # Where a check gives its loads twice, as on the structure and on cladding: which set this is of. One is enough.
    view: str = ""
    # It designs one element, such as a railing or a purlin, and is too small to matter to the building.
    local: bool = False


# For a check's verdict, under the key "ok". A false one becomes a warning.
VERDICT = Output(Text("Meets the limit"))
# By the keys of the check's outputs. One that does not apply is absent or None.
Found = Mapping[str, Value | bool | None]


@dataclass(frozen=True)
class Table:
    """Results that come in rows, such as by storey. Each row has a name, and a value under each column's key."""

    key: str
    title: Words
    columns: Mapping[str, Words]
    rows: Sequence[tuple[Words, Mapping[str, Value]]]


@dataclass
class CheckCase:
    """What a check's function works with. It adds to the collections."""

    basis: "Basis"
    building: "Building"
    notices: list[Notice] = field(default_factory=list)
    tables: list[Table] = field(default_factory=list)
    sketches: list[Sketch] = field(default_factory=list)
    # The keys of the results that these inputs make horizontal, such as wind where the surface is a wall.
    horizontal: set[str] = field(default_factory=set)
    # Those that they make dead load.
    dead: set[str] = field(default_factory=set)
    # For a force that is live load: how much of it is fixed equipment, which is dead load in the seismic weight.
    fixed: dict[str, Value] = field(default_factory=dict)

    @property
    def units(self) -> System:
        return self.basis.units


@dataclass(frozen=True, eq=False)
class CheckKind:
    id: str
    title: Words
    clause: str
    topic: str
    inputs: type[Model]
    outputs: Mapping[str, Output]
    # Called with an instance of `inputs`. It refuses with `InvalidError(cause, field)`.
    function: Callable[[Any, CheckCase], Found]
    summary: Words = ""
    # The project's options that it reads, which a calculator without a project must ask for.
    options: tuple[str, ...] = ()
    # It reads the project's floors, so it cannot run without them.
    needs_building: bool = False
