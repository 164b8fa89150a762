"""NTC Sismo 2023, chapter 6: the static method, with the engineer's c, Q' and R'."""

from collections.abc import Iterator
from typing import Annotated

from loads.codes.shared import static_method as static
from loads.codes.shared.entered import SOURCE
from loads.codes.shared.regularity import Regularity
from loads.codes.shared.static_method import Clauses, Direction, StaticMethod
from loads.codes.shared.storeys import Storeys
from loads.document import Choice, Number
from loads.messages import Notice, Text, reading, warning
from loads.numbers import LENGTH, RATIO, Formula, Value, above, given
from loads.rules import THIRTY_PER_CENT, CheckCase, Checks, Directions, Found, gives

_FORCES, _TORSION, _RANGE = "NTC Sismo 2023 6.3.1", "NTC Sismo 2023 2.3.2", "NTC Sismo 2023 6.2"
_COEFFICIENT = Formula("C_s = c / (Q * R)", RATIO, static.COEFFICIENT, _FORCES)
_ECCENTRICITY = Formula("e = (0.05 + 0.05 * (i - 1) / (n - 1)) * b", LENGTH, static.ECCENTRICITY, _TORSION)
_OF_ONE_STOREY = Formula("e = 0.1 * b", LENGTH, static.ECCENTRICITY, _TORSION)
_DUCTILITY, _OVERSTRENGTH = Text("Reduction for ductility, Q'"), Text("Reduction for overstrength, R'")
_DIRECTIONS = Directions(
    "NTC Sismo 2023 2.5",
    Text("A member takes all of one direction and 30 % of the other, each with its accidental torsion."),
    THIRTY_PER_CENT,
)
_ALWAYS = (
    reading(
        "NTC Sismo 2023",
        Text(
            "The forces and the method's range are from extracts of NTC Sismo. The accidental eccentricity and the "
            "rule for the two directions rest on secondary sources."
        ),
    ),
    Notice(
        "NTC Sismo 2023 6.4",
        Text(
            "The reduction by period, any least base shear and any penalty for irregularity are left to the engineer."
        ),
    ),
)
_ONE_STOREY = reading(_TORSION, Text("A single storey takes the top floor's eccentricity, a tenth of its length."))
_REGULARITY = Choice(
    Text("Regularity"),
    {"regular": Text("Regular"), "irregular": Text("Irregular"), "strongly_irregular": Text("Strongly irregular")},
)
_ZONE = Choice(
    Text("Seismic zone"), {name: name for name in "ABC"}, help=Text("In zone A the method serves 10 m higher.")
)


class Earthquake(Storeys):
    c: Annotated[Value, Number(Text("Spectral coefficient, c"), most=3, help=Text("From SASID, for the site."))]
    q_x: Annotated[Value, Number(Text("Q' along X"), least=1, most=10)]
    r_x: Annotated[Value, Number(Text("R' along X"), least=0.5, most=5)]
    q_y: Annotated[Value, Number(Text("Q' along Y"), least=1, most=10)]
    r_y: Annotated[Value, Number(Text("R' along Y"), least=0.5, most=5)]
    justification: Annotated[str, SOURCE]
    zone: Annotated[str | None, _ZONE] = None
    regularity: Annotated[str, _REGULARITY] = "regular"


CHECKS = Checks("earthquake")


@CHECKS.add(
    "earthquake",
    static.TITLE,
    _FORCES,
    summary=static.SUMMARY,
    needs_building=True,
    needs_weights=True,
    options=("group",),
)
@gives(**static.OUTPUTS)
def _earthquake(inputs: Earthquake, case: CheckCase) -> Found:
    method, tests, ways = StaticMethod(inputs, case, Clauses(_FORCES, _FORCES, _TORSION)), Regularity(""), []
    for q, r in ((inputs.q_x, inputs.r_x), (inputs.q_y, inputs.r_y)):
        factors = {"q": q.named("Q", _DUCTILITY), "r": r.named("R", _OVERSTRENGTH)}
        coefficient = _COEFFICIENT(case.units, c=inputs.c, Q=factors["q"], R=factors["r"])
        ways.append(Direction(coefficient, given(1, "", "k", static.EXPONENT, _FORCES), factors))
    seen = tests.of(method, case)
    case.notices += [*_ALWAYS, *tests.warnings(seen), *([] if method.floors[1:] else [_ONE_STOREY])]
    case.notices += _out_of_range(inputs, case, method.height, is_seen=bool(seen))
    return method.found(ways, _DIRECTIONS, _eccentricity)


def _eccentricity(length: Value, number: int, count: int) -> Value:
    return _ECCENTRICITY("si", i=number, n=count, b=length) if count > 1 else _OF_ONE_STOREY("si", b=length)


def _out_of_range(inputs: Earthquake, case: CheckCase, height: Value, *, is_seen: bool) -> Iterator[Notice]:
    highest = (30 if inputs.regularity == "regular" and not is_seen else 20) + (10 if inputs.zone == "A" else 0)
    if case.basis.options.group == "A" or inputs.regularity == "strongly_irregular":
        yield warning(
            _RANGE, Text("The static method is not allowed for group A, nor for a strongly irregular building.")
        )
    elif above(height, highest):
        text = Text(
            "The static method serves this building up to {highest}. At {height} it needs a dynamic analysis.",
            highest=given(highest, "m"),
            height=height,
        )
        yield warning(_RANGE, text)
