"""Table 1.4-2, categories 1 to 5: site access, seats, stages, ceilings and interior walls. Also stair treads."""

from typing import Annotated

from loads.document import Choice, Flag, LoadType, Model, Quantity
from loads.messages import InvalidError, Notice, Text, Words, reading
from loads.numbers import FORCE, LENGTH, LINE_LOAD, MOMENT, PRESSURE, Formula, Kind, Value
from loads.rules import CheckCase, Checks, Found, Output, Printed, gives, sideways

TABLE = "CHOC-08 Tabla 1.4-2"
_TREADS = "CHOC-08 Tabla 1.4-1, nota h"
MINIMUM = Notice(
    f"{TABLE}, nota a", Text("The special loads are minimums. Any other load that gives greater stresses governs.")
)
_SURFACES = {
    "site_access": (Text("Public access to a construction site"), 750),
    "catwalk": (Text("Stage catwalks"), 200),
    "control_room": (Text("Control, projection and spotlight rooms"), 250),
}
_CEILINGS = {"stage": (Text("Over a stage"), 100), "other": (Text("Any other case"), 50)}
_SEATS = {
    "vertical": (Text("Vertical load on a row with its walkway"), 180),
    "parallel": (Text("Sway along the row"), 35),
    "perpendicular": (Text("Sway across the row"), 15),
}
_SEAT_TOTALS = {
    "vertical": Text("Total vertical load"),
    "parallel": Text("Total sway along the rows"),
    "perpendicular": Text("Total sway across the rows"),
}
_EXCESS = Formula("Delta_L = max(q - L_o, 0)", PRESSURE, Text("Live load to add to the area's"))
_ALONG_ROWS = Formula("F = w * l", FORCE, "")
_WALL_EDGE = Formula("r = q * h / 2", LINE_LOAD, Text("Reaction at the top and at the foot"))
_WALL_MOMENT = Formula("M = q * b * h ** 2 / 8", MOMENT, Text("Moment in a stud or strip, pinned at both ends"))
_TREAD_MOMENTS = {
    "both_ends": Formula("M = P * l / 4", MOMENT, Text("Moment in the tread")),
    "cantilever": Formula("M = P * l", MOMENT, Text("Moment in the tread")),
}
_LATERAL = Text("Lateral pressure")
_AREA_LIVE = Quantity(
    Text("Live load that its area already has"),
    PRESSURE,
    least=0,
    help=Text("Zero if it is not one of the floors' areas."),
)
_NO_ENTRY = Flag(Text("Nobody goes above it"), help=Text("It has enough access from below, or no access from above."))
_SUPPORT = Choice(
    Text("How it is supported"), {"both_ends": Text("At both ends"), "cantilever": Text("As a cantilever")}
)


def tabulated(kgf: float, kind: Kind, symbol: str, title: Words, case: CheckCase) -> Value:
    case.notices.append(MINIMUM)
    return Printed(kgf=kgf).value(kind, case.units, symbol, title, TABLE)


class Surface(Model):
    use: Annotated[str, Choice(Text("Occupancy"), {key: row[0] for key, row in _SURFACES.items()})]
    area_live: Annotated[Value, _AREA_LIVE]


class Seats(Model):
    length: Annotated[Value, Quantity(Text("Length of all the rows together"), LENGTH)]


class Ceiling(Model):
    location: Annotated[str, Choice(Text("Where the ceiling is"), {key: row[0] for key, row in _CEILINGS.items()})]
    no_entry: Annotated[bool, _NO_ENTRY] = False


class Wall(Model):
    height: Annotated[Value, Quantity(Text("Height"), LENGTH)]
    width: Annotated[Value | None, Quantity(Text("Stud spacing, or width of the strip"), LENGTH)] = None


class Tread(Model):
    span: Annotated[Value, Quantity(Text("Span of the tread"), LENGTH)]
    support: Annotated[str, _SUPPORT]


def _of_seats(key: str, title: Words) -> Output:
    # A row's vertical load stands in for its area's, so no member may add it.
    return Output(title) if key == "vertical" else sideways(title, form_of=key)


CHECKS = Checks("special")


@CHECKS.add("stair_tread", Text("Stair tread"), _TREADS)
@gives(force=Text("Concentrated load"), moment=Text("Moment in the tread"))
def _tread(inputs: Tread, case: CheckCase) -> Found:
    force = Printed(kgf=150).value(FORCE, case.units, "P", Text("Concentrated load"), _TREADS)
    return {"force": force, "moment": _TREAD_MOMENTS[inputs.support](case.units, P=force, l=inputs.span)}


@CHECKS.add("special_floor", Text("Site access, catwalks and control rooms"), TABLE)
@gives(pressure=Text("Uniform load"), added=Output(_EXCESS.title, LoadType.LIVE))
def _surface(inputs: Surface, case: CheckCase) -> Found:
    title, load = _SURFACES[inputs.use]
    pressure = tabulated(load, PRESSURE, "q", title, case)
    return {"pressure": pressure, "added": _EXCESS(case.units, q=pressure, L_o=inputs.area_live)}


@CHECKS.add("grandstand", Text("Rows of seats"), TABLE)
@gives(
    **{key: _of_seats(key, row[0]) for key, row in _SEATS.items()},
    **{f"{key}_total": _of_seats(key, title) for key, title in _SEAT_TOTALS.items()},
)
def _seats(inputs: Seats, case: CheckCase) -> Found:
    text = Text("The load on a row designs its seats and walkway. It is not added to the area's uniform live load.")
    case.notices.append(reading(TABLE, text))
    found = {}
    for key, (title, load) in _SEATS.items():
        line = found[key] = tabulated(load, LINE_LOAD, "w", title, case)
        found[f"{key}_total"] = _ALONG_ROWS(case.units, w=line, l=inputs.length).named("F", _SEAT_TOTALS[key])
    return found


@CHECKS.add("ceiling", Text("Ceiling framing"), TABLE)
@gives(pressure=Output(Text("Uniform load"), LoadType.LIVE, local=True))
def _ceiling(inputs: Ceiling, case: CheckCase) -> Found:
    title, load = _CEILINGS[inputs.location]
    if inputs.location == "stage":
        if inputs.no_entry:
            raise InvalidError(Text("A ceiling over a stage takes its load whatever its access."), "no_entry")
    elif inputs.no_entry:
        title, load = Text("A ceiling that nobody goes above takes no live load"), 0
    else:
        text = Text(
            "A ceiling's live load need not act together with other live loads. On a member that carries it, it is "
            "added to them, which is on the safe side."
        )
        case.notices.append(reading(f"{TABLE}, nota c", text))
    return {"pressure": tabulated(load, PRESSURE, "q", title, case)}


@CHECKS.add("interior_wall", Text("Lateral load on a partition or interior wall"), TABLE)
@gives(pressure=sideways(_LATERAL), reaction=sideways(_WALL_EDGE.title, form_of="pressure"), moment=_WALL_MOMENT)
def _wall(inputs: Wall, case: CheckCase) -> Found:
    text = Text("Section 1.10.2, on interior walls, is missing from the available text. It applies as well.")
    case.notices.append(Notice("CHOC-08 1.10.2", text))
    pressure = tabulated(25, PRESSURE, "q", _LATERAL, case)
    return {
        "pressure": pressure,
        "reaction": _WALL_EDGE(case.units, q=pressure, h=inputs.height),
        "moment": inputs.width and _WALL_MOMENT(case.units, q=pressure, b=inputs.width, h=inputs.height),
    }
