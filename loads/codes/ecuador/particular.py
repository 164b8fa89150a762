"""4.2.2, which repeats notes c and d of Table 9: library stacks, and the sway of rows of seats."""

from typing import Annotated

from loads.document import Choice, Model, Number, Quantity
from loads.messages import Notice, Text, warning
from loads.numbers import FORCE, LENGTH, LINE_LOAD, ONE, SMALL_LENGTH, Formula, Value, above, below, given
from loads.rules import VERDICT, CheckCase, Checks, Found, Printed, Table, gives, sideways

_CLAUSE = "NEC-SE-CG 4.2.2"
_HEIGHT, _DEPTH = Text("Height of the shelves"), Text("Depth of shelf on each side")
_AISLE = Text("Width of the aisles")
_BEYOND = warning(_CLAUSE, Text("The table's load does not cover these shelves. The area must take their real load."))
_SWAY = {
    "along": (Printed(si=0.4), Text("Along each row of seats")),
    "across": (Printed(si=0.15), Text("Across each row of seats")),
}
_ON_ROWS = Formula("H = w * l * n", FORCE, Text("Horizontal force on all the rows"), _CLAUSE)
_ONE_AT_A_TIME = Notice(_CLAUSE, Text("These horizontal forces act one at a time, each with the vertical live load."))
_SHELVING = Choice(
    Text("Kind of shelves"), {"fixed": Text("Fixed and double-sided"), "other": Text("Mobile, or any other")}
)


class Stacks(Model):
    height: Annotated[Value, Quantity(_HEIGHT, SMALL_LENGTH)]
    depth: Annotated[Value, Quantity(_DEPTH, SMALL_LENGTH)]
    aisle: Annotated[Value, Quantity(_AISLE, SMALL_LENGTH)]
    shelving: Annotated[str, _SHELVING] = "fixed"


class Seats(Model):
    length: Annotated[Value, Quantity(Text("Length of a row of seats"), LENGTH)]
    rows: Annotated[Value | None, Number(Text("Rows of seats"), whole=True, help=Text("One, if left empty."))] = None


_ABOUT_LIBRARY_STACKS = Text("Whether the table's load covers the shelves.")
_ABOUT_SEAT_SWAY = Text("Horizontal forces on the rows of seats of stadiums, arenas and grandstands.")
CHECKS = Checks("special")


@CHECKS.add("library_stacks", Text("Library stacks"), _CLAUSE, summary=_ABOUT_LIBRARY_STACKS)
@gives(live=Text("Live load of the stack room"), ok=VERDICT)
def _stacks(stacks: Stacks, case: CheckCase) -> Found:
    limits = (
        (_HEIGHT, stacks.height, 2300, above, Text("Greatest height of the shelves")),
        (_DEPTH, stacks.depth, 300, above, Text("Greatest depth of shelf")),
        (_AISLE, stacks.aisle, 900, below, Text("Least width of the aisles")),
    )
    rows = [
        (name, {"size": size, "limit": given(limit, size.unit, "", title, _CLAUSE)})
        for name, size, limit, _, title in limits
    ]
    case.tables.append(
        Table("limits", Text("Limits of the shelves"), {"size": Text("Size"), "limit": Text("Limit")}, rows)
    )
    broken = [
        warning(_CLAUSE, Text("{what}: {size} is outside the limit.", what=name, size=size))
        for name, size, limit, breaks, _ in limits
        if breaks(size, limit)
    ]
    if broken or stacks.shelving != "fixed":
        case.notices += [*broken, _BEYOND]
        return {"ok": False}
    return {"live": case.printed_load(case.basis.code.tables.occupancies["ec.libraries.stacks"]), "ok": True}


@CHECKS.add("seat_sway", Text("Sway of stadium seats"), _CLAUSE, summary=_ABOUT_SEAT_SWAY)
@gives(
    **{way: sideways(title, cases=(way,), form_of=way) for way, (_, title) in _SWAY.items()},
    force_along=sideways(Text("Total force along the rows"), cases=("along",), form_of="along"),
    force_across=sideways(Text("Total force across the rows"), cases=("across",), form_of="across"),
)
def _sway(seats: Seats, case: CheckCase) -> Found:
    case.notices.append(_ONE_AT_A_TIME)
    found = {}
    for way, (printed, title) in _SWAY.items():
        found[way] = printed.value(LINE_LOAD, case.units, "w", title, _CLAUSE)
        found[f"force_{way}"] = _ON_ROWS(case.units, w=found[way], l=seats.length, n=seats.rows or ONE)
    return found
