"""Members, and the engineer's own combinations."""

from typing import Annotated

from loads.document.carries import Carries, Concrete
from loads.document.entries import Choice, Flag, Name, Part, Quantity, Reference
from loads.document.geometry import Section, SectionEntry
from loads.messages import Text
from loads.numbers import LENGTH, Value

COLUMNS = {
    "interior_column": Text("Interior column"),
    "edge_column": Text("Edge column"),
    "corner_column": Text("Corner column"),
    "edge_column_cantilever": Text("Edge column with a cantilever slab"),
    "corner_column_cantilever": Text("Corner column with a cantilever slab"),
}
VERTICAL = COLUMNS | {"wall": Text("Bearing wall")}
MEMBER_KINDS = VERTICAL | {
    "interior_beam": Text("Interior beam"),
    "edge_beam": Text("Edge beam"),
    "edge_beam_cantilever": Text("Edge beam with a cantilever slab"),
    "cantilever_beam": Text("Cantilever beam"),
    "simple_beam": Text("Simply supported beam"),
    "precast_beam": Text("Isolated precast beam"),
    "unconnected_beam": Text("Steel or timber beam with no shear connection"),
    "roof_truss": Text("Roof truss"),
    "one_way_slab": Text("One-way slab"),
    "two_way_slab": Text("Two-way slab"),
    "punching": Text("Punching shear in a flat slab"),
}


class Member(Concrete, Part):
    # Such a member only adds loads to the plan's member of its name, or gives it another kind.
    on_plan: Annotated[bool, Flag(Text("Is a member of the plan"))] = False
    kind: Annotated[str | None, Choice(Text("Kind of member"), MEMBER_KINDS)] = None
    section: Annotated[
        Section | None,
        SectionEntry(
            Text("Section"), help=Text("Such as 30x50, IPE 300 or 42.2 kg/m. Without one it has no self-weight.")
        ),
    ] = None
    length: Annotated[
        Value | None, Quantity(Text("Length"), LENGTH, help=Text("Of a beam or a wall; a one-way slab's clear span."))
    ] = None
    buildup: Annotated[str | None, Reference(Text("Wall build-up"), to="buildup")] = None
    worked: Annotated[
        bool, Flag(Text("Worked in full in the memo"), help=Text("If none is, the memo works the most loaded one."))
    ] = False
    carries: Carries = ()


class OwnCombination(Part):
    formula: Annotated[str | None, Name(Text("Combination"), 300)] = None
    limit_state: Annotated[
        str, Choice(Text("Limit state"), {"strength": Text("Strength"), "service": Text("Service")})
    ] = "strength"
