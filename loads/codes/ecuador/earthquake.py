"""NEC-SE-DS (2015): the static method."""

import math
from collections.abc import Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Annotated, Any

from loads.codes.shared import static_method as static
from loads.codes.shared.regularity import Regularity
from loads.codes.shared.static_method import Clauses, Direction, StaticMethod, site_table, spectrum, unlisted
from loads.codes.shared.storeys import Storeys
from loads.document import Choice, Number
from loads.messages import InvalidError, Label, Notice, Text, reading, warning
from loads.numbers import ONE, RATIO, SECONDS, Formula, Value, above, below, by_range, given, held
from loads.rules import ROOT_OF_SQUARES, CheckCase, Checks, Directions, Found, Tables, gives

_TABLES = Tables(Path(__file__).parent, "NEC-SE-DS").read("earthquake")
_SYSTEMS = {key: Label(**row["name"]) for key, row in _TABLES["systems"].items()}
_SPECTRUM, _PERIODS, _SYSTEM, _IRREGULAR = (f"NEC-SE-DS {each}" for each in ("3.3.1", "6.3.3", "6.3.4", "5.2.3"))
_CLAUSES = Clauses("NEC-SE-DS 6.3.2", "NEC-SE-DS 6.3.5", "NEC-SE-DS 6.3.6")
_TESTS = Regularity(_IRREGULAR, corner=0.15, net_width=0.0, excepts_roofs=False)
# Of the code's four pairs, the one that gives the shortest period at any height above a metre.
_SHORTEST = 0.055, 0.75

_ACCELERATION = Text("Elastic acceleration, in g")
_CORNER = Formula("T_c = 0.55 * F_s * F_d / F_a", SECONDS, Text("Period at the end of the plateau"), _SPECTRUM)
_PLATEAU = Formula("S_a = eta * Z * F_a", RATIO, _ACCELERATION, _SPECTRUM)
_FALLING = Formula("S_a = eta * Z * F_a * (T_c / T) ** r", RATIO, _ACCELERATION, _SPECTRUM)
_ESTIMATE = Formula("T = C_t * h_n ** alpha", SECONDS, static.PERIOD, _PERIODS)
_LONGEST = Formula("T_max = 1.3 * T", SECONDS, Text("Longest period allowed"), _PERIODS)
_COEFFICIENT = Formula("C_s = I * S_a / (R * phi_P * phi_E)", RATIO, static.COEFFICIENT, _CLAUSES.shear)
_SOIL_FACTORS = {
    "fa": ("F_a", Text("Site factor for accelerations"), "NEC-SE-DS Tabla 3"),
    "fd": ("F_d", Text("Site factor for displacements"), "NEC-SE-DS Tabla 4"),
    "fs": ("F_s", Text("Site factor for non-linear soil"), "NEC-SE-DS Tabla 5"),
}

_ZONE = Number(Text("Zone factor"), most=1, help=Text("Quito and Guayaquil 0.40, Cuenca 0.25, Manta 0.50."))
_REGION = Choice(
    Text("Region"),
    {
        "coast": Text("Coast, except Esmeraldas (η = 1.80)"),
        "sierra": Text("Sierra, Esmeraldas and Galápagos (η = 2.48)"),
        "oriente": Text("Oriente (η = 2.60)"),
    },
    help=Text("The code gives Santo Domingo and the undelimited zones none: choose by η."),
)
_IMPORTANCE = Number(Text("Importance factor"), least=1, most=2, help=Text("1.5 if essential, 1.3 if special, else 1."))
_DIRECTIONS = Directions(
    "NEC-SE-DS 3.5", Text("A member takes the root of the sum of the squares of X and Y."), ROOT_OF_SQUARES
)
_ALWAYS = (
    reading(
        "NEC-SE-DS",
        Text(
            "The official text of NEC-SE-DS was not available. Every value and clause here rests on secondary "
            "sources, and must be checked against it."
        ),
    ),
    reading(_SPECTRUM, Text("The spectrum has its plateau from a period of zero. The ramp is for higher modes only.")),
    Notice("NEC-SE-DS 6.3.7", Text("If the plan is irregular in torsion, the accidental torsion must be amplified.")),
    Notice("NEC-SE-DS 3.5", Text("The vertical earthquake, at least two thirds of the horizontal, is not included.")),
)
_DYNAMIC = warning("NEC-SE-DS", Text("An irregular building also needs a dynamic analysis."))
_NO_ESTIMATE = reading(_PERIODS, Text("The code has no Ct for this system, so the shortest of its periods is taken."))
_MIXED = reading(
    _SYSTEM, Text("Each direction has its own system's R. A direction of several systems takes the least.")
)


class Earthquake(Storeys):
    z: Annotated[Value, _ZONE]
    region: Annotated[str, _REGION]
    soil: Annotated[str, Choice(Text("Soil profile"), {name: name for name in "ABCDEF"})]
    importance: Annotated[Value, _IMPORTANCE]
    system_x: Annotated[str, Choice(static.SYSTEM_X, _SYSTEMS)]
    system_y: Annotated[str, Choice(static.SYSTEM_Y, _SYSTEMS)]
    irregularity_height: Annotated[Value | None, static.IN_HEIGHT] = None
    irregularity_plan: Annotated[Value | None, static.IN_PLAN] = None
    period_x: Annotated[Value | None, static.PERIOD_X] = None
    period_y: Annotated[Value | None, static.PERIOD_Y] = None

    def system(self, way: str) -> tuple[Label, Mapping[str, Any]]:
        key = getattr(self, f"system_{way}")
        return _SYSTEMS[key], _TABLES["systems"][key]


CHECKS = Checks("earthquake")


@CHECKS.add("earthquake", static.TITLE, "NEC-SE-DS", summary=static.SUMMARY, needs_building=True, needs_weights=True)
@gives(**static.OUTPUTS, **static.PERIODS)
def _earthquake(inputs: Earthquake, case: CheckCase) -> Found:
    site, method = _site(inputs), StaticMethod(inputs, case, _CLAUSES)
    case.tables.append(site_table(**site))
    ways = []
    for number, way in enumerate("xy"):
        (name, system), period = inputs.system(way), _period(inputs, way, method, case)
        reduction = given(system["r"], "", "R", static.REDUCTION, _SYSTEM)
        acceleration = _acceleration(inputs, site, period)
        factors = {"period": period, "sa": acceleration, "r": reduction}
        ways.append(Direction(_coefficient(inputs, reduction, acceleration), method.exponent(period), factors))
        case.curves.append(spectrum(number, partial(_ordinate, inputs, site, reduction), [site["tc"]], period))
        case.notices += _barred(inputs, name, system.get("storeys"), len(method.floors))
    seen = _TESTS.of(method, case)
    case.notices += [*_ALWAYS, *_TESTS.warnings(seen), *_of_factors(inputs, is_seen=bool(seen))]
    return method.found(ways, _DIRECTIONS)


def _site(inputs: Earthquake) -> dict[str, Value]:
    if inputs.soil not in _TABLES["soils"]:
        raise InvalidError(Text("NEC-SE-DS has no values for soil F. It needs a site study (10.5.4)."), "soil")
    zones = _TABLES["z"]
    zone = next((at for at, z in enumerate(zones) if abs(min(inputs.z, zones[-1]) - z) < 1e-9), None)
    if zone is None:
        raise InvalidError(
            Text("The site factors are given for Z of 0.15, 0.25, 0.30, 0.35, 0.40, and 0.50 or more."), "z"
        )
    soil = {key: given(_TABLES["soils"][inputs.soil][key][zone], "", *rest) for key, rest in _SOIL_FACTORS.items()}
    return {
        "z": inputs.z.named("Z", _ZONE.label),
        "i": inputs.importance.named("I", _IMPORTANCE.label),
        "eta": given(_TABLES["eta"][inputs.region], "", "eta", Text("Amplification of the region"), _SPECTRUM),
        **soil,
        "tc": _CORNER("si", F_s=soil["fs"], F_d=soil["fd"], F_a=soil["fa"]),
    }


def _period(inputs: Earthquake, way: str, method: StaticMethod, case: CheckCase) -> Value:
    system = inputs.system(way)[1]
    case.notices += [] if "period" in system else [_NO_ESTIMATE]
    factor, exponent = system.get("period", _SHORTEST)
    estimate = _ESTIMATE("si", C_t=factor, h_n=method.height, alpha=exponent)
    typed: Value | None = getattr(inputs, f"period_{way}")
    if typed is None:
        return estimate
    if above(typed, longest := _LONGEST("si", T=estimate)):
        text = Text(
            "The period of {typed} exceeds 1.3 times the code's estimate, so {longest} is used.",
            typed=typed,
            longest=longest,
        )
        case.notices.append(warning(_PERIODS, text))
    return held(typed.named("T", static.PERIOD), "min", longest, _PERIODS, static.PERIOD)


def _acceleration(inputs: Earthquake, site: Mapping[str, Value], period: float) -> Value:
    plateau = {"eta": site["eta"], "Z": site["z"], "F_a": site["fa"]}
    return by_range(
        period,
        (site["tc"], lambda: _PLATEAU("si", **plateau)),
        (math.inf, lambda: _FALLING("si", **plateau, T_c=site["tc"], T=period, r=1.5 if inputs.soil == "E" else 1)),
    )


def _coefficient(inputs: Earthquake, reduction: Value, acceleration: Value) -> Value:
    in_plan, in_height = inputs.irregularity_plan or ONE, inputs.irregularity_height or ONE
    return _COEFFICIENT("si", I=inputs.importance, S_a=acceleration, R=reduction, phi_P=in_plan, phi_E=in_height)


def _ordinate(inputs: Earthquake, site: Mapping[str, Value], reduction: Value, period: float) -> float:
    return _coefficient(inputs, reduction, _acceleration(inputs, site, period))


def _barred(inputs: Earthquake, system: Label, most: int | None, storeys: int) -> Iterator[Notice]:
    if most and storeys > most:
        yield warning(_SYSTEM, static.too_many_storeys(system, most, storeys))
    if most and above(inputs.importance, 1):
        yield warning(_SYSTEM, Text("“{system}” is not allowed where the importance factor exceeds 1.", system=system))


def _of_factors(inputs: Earthquake, *, is_seen: bool) -> Iterator[Notice]:
    factors = {static.IN_HEIGHT: inputs.irregularity_height or ONE, static.IN_PLAN: inputs.irregularity_plan or ONE}
    for entry, factor in factors.items():
        yield from unlisted(factor, (1, 0.9, 0.81), entry.label, _IRREGULAR)
    yield from unlisted(inputs.importance, (1, 1.3, 1.5), _IMPORTANCE.label, "NEC-SE-DS Tabla 6")
    if is_seen or below(min(factors.values()), 1):
        yield _DYNAMIC
    if inputs.system("x")[1]["r"] != inputs.system("y")[1]["r"]:
        yield _MIXED
