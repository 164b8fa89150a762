"""E.030, in its editions of 2026 and 2018: the static method."""

import math
from collections.abc import Iterator, Mapping, Sequence
from functools import cache, partial
from pathlib import Path
from typing import Annotated, Any

from loads.codes.shared import static_method as static
from loads.codes.shared.regularity import Irregularity, Regularity
from loads.codes.shared.static_method import Clauses, Direction, StaticMethod, site_table, spectrum, unlisted
from loads.codes.shared.storeys import Storeys
from loads.document import Choice, Quantity
from loads.messages import InvalidError, Joined, Label, Notice, Text, reading, warning
from loads.numbers import ONE, RATIO, SECONDS, SPEED, Formula, Value, above, below, by_range, given, held
from loads.rules import ROOT_OF_SQUARES, THIRTY_PER_CENT, CheckCase, Checks, Directions, Found, Tables, gives

_TABLES = Tables(Path(__file__).parent, "E.030").read("earthquake")
_SYSTEMS = {key: Label(**row["name"]) for key, row in _TABLES["systems"].items()}
_SOIL_FACTORS = {
    "s": ("S", RATIO, Text("Soil factor")),
    "tp": ("T_P", SECONDS, Text("Period at the end of the plateau")),
    "tl": ("T_L", SECONDS, Text("Period of constant displacement")),
}
_AMPLIFICATION = Text("Amplification factor")
# The factor of each irregularity that can be seen, and the input that takes it.
_FACTORS = {
    "mass": (0.9, "irregularity_height"),
    "geometry": (0.9, "irregularity_height"),
    "stopping": (0.8, "irregularity_height"),
    "corner": (0.9, "irregularity_plan"),
    "openings": (0.85, "irregularity_plan"),
}
_EXTREME, _LEAST_C_OVER_R = 0.6, 0.11

_SOIL = Choice(
    Text("Soil profile"),
    {f"S{number}": f"S{number}" for number in range(6)},
    help=Text("The same name is a different soil in each edition."),
)
_VS30 = Quantity(Text("Shear wave speed, Vs30"), SPEED, help=Text("Without it, S2 and S3 take their softest values."))
_SOURCES = {
    "2026": Text(
        "The values of E.030 (2026) were read by a language model from the official gazette. On S2 and S3, the first "
        "figure of each range is taken as that of the stiffer end."
    ),
    "2018": Text(
        "The values of E.030 (2018) rest on secondary sources: a third party's transcription. This edition may be "
        "used only for work that was under way when that of 2026 came into force (RM 217-2026-VIVIENDA)."
    ),
}
_SITE_PERIOD = Text(
    "In categories A and B the site's period must be measured. If it exceeds 0.65 TP, the next softer profile or a "
    "site study applies."
)
_ISOLATED = Text("A new building of category A1 must have base isolation in this zone. E.031 then governs.")
_VERTICAL = Text("The vertical earthquake, two thirds of Z U S times the weight, is not included.")
_ALLOWABLE = Text(
    "Checks by allowable stresses take 0.8 of the seismic forces. The combinations of E.020 art. 19 are given as "
    "printed, with 0.70."
)


class Earthquake(Storeys):
    zone: Annotated[int, Choice(Text("Seismic zone"), {zone: str(zone) for zone in (4, 3, 2, 1)})]
    soil: Annotated[str, _SOIL]
    system_x: Annotated[str, Choice(static.SYSTEM_X, _SYSTEMS)]
    system_y: Annotated[str, Choice(static.SYSTEM_Y, _SYSTEMS)]
    edition: Annotated[str, Choice(Text("Edition of E.030"), {"2026": "2026", "2018": "2018"})] = "2026"
    vs30: Annotated[Value | None, _VS30] = None
    irregularity_height: Annotated[Value | None, static.IN_HEIGHT] = None
    irregularity_plan: Annotated[Value | None, static.IN_PLAN] = None
    period_x: Annotated[Value | None, static.PERIOD_X] = None
    period_y: Annotated[Value | None, static.PERIOD_Y] = None

    def clause(self, topic: str) -> str:
        return f"E.030 ({self.edition}) {_TABLES['clauses'][self.edition][topic]}"

    def of_system(self, way: str, key: str) -> Any:
        found = _TABLES["systems"][getattr(self, f"system_{way}")].get(key)
        return found.get(self.edition) if isinstance(found, dict) else found

    @property
    def least_factor(self) -> float:
        return min(self.irregularity_height or 1.0, self.irregularity_plan or 1.0)


CHECKS = Checks("earthquake")


@CHECKS.add(
    "earthquake",
    static.TITLE,
    "E.030",
    summary=static.SUMMARY,
    needs_building=True,
    needs_weights=True,
    options=("category",),
)
@gives(**static.OUTPUTS, **static.PERIODS)
def _earthquake(inputs: Earthquake, case: CheckCase) -> Found:
    site = _site(inputs, case)
    method = StaticMethod(inputs, case, Clauses(*map(inputs.clause, ("shear", "forces", "torsion"))))
    case.tables.append(site_table(**site))
    ways = [_direction(inputs, way, site, method, case) for way in "xy"]
    for way, each in enumerate(ways):
        ordinate = partial(_ordinate, inputs, site, each.factors["r"])
        corners = 0.2 * site["tp"], site["tp"], site["tl"]
        case.curves.append(spectrum(way, ordinate, corners, each.factors["period"]))
    tests = Regularity(inputs.clause("irregular"), net_width=0.5 if inputs.edition == "2026" else 0.25)
    seen, category = tests.of(method, case), case.basis.options.category
    case.notices += tests.warnings([_with_factor(each, inputs) for each in seen])
    case.notices += [*_duties(inputs, category), *_systems_barred(inputs, category, len(method.floors))]
    case.notices += [*_irregularity_barred(inputs, category, method, seen), *_out_of_range(inputs, method, seen)]
    return method.found(ways, _directions(inputs))


def _site(inputs: Earthquake, case: CheckCase) -> dict[str, Value]:
    zone, row = str(inputs.zone), _TABLES["soils"][inputs.edition].get(inputs.soil)
    if row is None or zone not in row["s"]:
        cause = Text(
            "E.030 ({edition}) has no values for soil {soil} in zone {zone}. It needs a site study.",
            edition=inputs.edition,
            soil=inputs.soil,
            zone=zone,
        )
        raise InvalidError(cause, "soil")
    if (category := case.basis.options.category) is None:
        raise InvalidError(Text("The factor U needs the building's category. Choose that option."))
    speed, printed = _speed(inputs, row["vs30"], case), {**row, "s": row["s"][zone]}
    return {
        "z": given(_TABLES["z"][zone], "", "Z", Text("Zone factor"), inputs.clause("z")),
        "u": given(_TABLES["u"][category], "", "U", Text("Importance factor"), inputs.clause("u")),
        **{key: _of_soil(key, printed[key], row["vs30"], speed, inputs.clause("soil")) for key in _SOIL_FACTORS},
    }


def _speed(inputs: Earthquake, limits: Sequence[float], case: CheckCase) -> Value | None:
    """A profile softer than its Vs30 may be meant, since the code sometimes asks for the next one."""
    if inputs.vs30 is not None and below(inputs.vs30, limits[1]):
        cause = Text(
            "{speed} is too slow for soil {soil}, which in the edition of {edition} starts at {least}.",
            speed=inputs.vs30,
            soil=inputs.soil,
            edition=inputs.edition,
            least=given(limits[1], "m/s"),
        )
        raise InvalidError(cause, "vs30")
    if inputs.vs30 is not None and inputs.vs30 > limits[0]:
        text = Text(
            "{speed} belongs to a stiffer soil than {soil}, and is not used.", speed=inputs.vs30, soil=inputs.soil
        )
        case.notices.append(warning(inputs.clause("profiles"), text))
        return None
    return inputs.vs30


def _of_soil(
    key: str, printed: float | list[float], limits: Sequence[float], speed: Value | None, clause: str
) -> Value:
    symbol, kind, title = _SOIL_FACTORS[key]
    if not isinstance(printed, list) or speed is None:
        return given(printed[1] if isinstance(printed, list) else printed, kind.si, symbol, title, clause)
    between = Formula(f"{symbol} = a + (b - a) * (V_a - V_s) / (V_a - V_b)", kind, title, clause)
    stiff, soft = (given(each, "m/s") for each in limits)
    return between("si", a=given(printed[0], kind.si), b=given(printed[1], kind.si), V_a=stiff, V_b=soft, V_s=speed)


def _direction(
    inputs: Earthquake, way: str, site: Mapping[str, Value], method: StaticMethod, case: CheckCase
) -> Direction:
    units, clause = case.units, inputs.clause("shear")
    if (basic := inputs.of_system(way, "r0")) is None:
        raise InvalidError(Text("This edition has no reduction factor for this system."), f"system_{way}")
    period = _period(inputs, way, method)
    reduction = Formula("R = R_0 * I_a * I_p", RATIO, static.REDUCTION, inputs.clause("r"))(
        units,
        R_0=given(basic, "", "R_0", _SYSTEMS[getattr(inputs, f"system_{way}")], inputs.clause("r0")),
        I_a=inputs.irregularity_height or ONE,
        I_p=inputs.irregularity_plan or ONE,
    )
    amplification = _amplification(period, site, inputs.clause("c"))
    ratio = Formula("C_R = C / R", RATIO, Text("Amplification over reduction"), clause)(
        units, C=amplification, R=reduction
    )
    coefficient = Formula("C_s = Z * U * S * C_R", RATIO, static.COEFFICIENT, clause)(
        units, Z=site["z"], U=site["u"], S=site["s"], C_R=held(ratio, "max", _LEAST_C_OVER_R, clause)
    )
    return Direction(coefficient, method.exponent(period), {"period": period, "c": amplification, "r": reduction})


def _period(inputs: Earthquake, way: str, method: StaticMethod) -> Value:
    typed: Value | None = getattr(inputs, f"period_{way}")
    if typed is not None:
        return typed.named("T", static.PERIOD)
    if (divisor := inputs.of_system(way, "ct")) is None:
        raise InvalidError(Text("The code has no estimate of the period for this system. Enter it."), f"period_{way}")
    return Formula("T = h_n / C_T", SECONDS, static.PERIOD, inputs.clause("period"))(
        "si", h_n=method.height, C_T=divisor
    )


def _amplification(period: float, site: Mapping[str, Value], clause: str) -> Value:
    """The static method has the plateau from a period of zero."""
    inputs = {"T_P": site["tp"], "T": period}
    return by_range(
        period,
        (site["tp"], lambda: given(2.5, "", "C", _AMPLIFICATION, clause)),
        (site["tl"], lambda: _falling("C = 2.5 * T_P / T", clause)("si", **inputs)),
        (math.inf, lambda: _falling("C = 2.5 * T_P * T_L / T ** 2", clause)("si", T_L=site["tl"], **inputs)),
    )


@cache
def _falling(equation: str, clause: str) -> Formula:
    return Formula(equation, RATIO, _AMPLIFICATION, clause)


def _ordinate(inputs: Earthquake, site: Mapping[str, Value], reduction: Value, period: float) -> float:
    is_rising = inputs.edition == "2026" and period < 0.2 * site["tp"]
    amplification = 1 + 7.5 * period / site["tp"] if is_rising else _amplification(period, site, "")
    return site["z"] * site["u"] * amplification * site["s"] / reduction


def _directions(inputs: Earthquake) -> Directions:
    clause = inputs.clause("directions")
    if inputs.edition == "2026":
        text = Text("A member takes all of one direction, with its accidental torsion, and 30 % of the other.")
        return Directions(clause, text, THIRTY_PER_CENT, both_twist=False)
    if inputs.least_factor == 1:
        return Directions(clause, Text("In a regular building each direction acts on its own."))
    text = Text(
        "An irregular building takes the earthquake from its worst direction: for a member, the root of the sum of "
        "the squares of X and Y."
    )
    return Directions(clause, text, ROOT_OF_SQUARES)


def _with_factor(seen: Irregularity, inputs: Earthquake) -> Irregularity:
    factor, field = _FACTORS[seen.kind]
    text = Text(
        "The code's factor for that is {factor}, and {entered} is used.",
        factor=given(factor),
        entered=getattr(inputs, field) or ONE,
    )
    return seen._replace(cause=Joined((seen.cause, text), " "))


def _duties(inputs: Earthquake, category: str) -> Iterator[Notice]:
    yield reading("E.030", _SOURCES[inputs.edition])
    yield Notice(inputs.clause("vertical"), _VERTICAL)
    clause = inputs.clause("irregular")
    yield from unlisted(
        inputs.irregularity_height or ONE, (1, 0.9, 0.8, 0.75, 0.6, 0.5), static.IN_HEIGHT.label, clause
    )
    yield from unlisted(inputs.irregularity_plan or ONE, (1, 0.9, 0.85, 0.75, 0.6), static.IN_PLAN.label, clause)
    if category == "A" and inputs.zone >= 3:
        yield Notice(inputs.clause("u"), _ISOLATED)
    if inputs.edition == "2026":
        yield Notice("E.030 (2026) art. 29", _ALLOWABLE)
        if category != "C" and inputs.zone == 4 and inputs.soil != "S0":
            yield Notice("E.030 (2026) art. 14.2, 14.8", _SITE_PERIOD)


def _systems_barred(inputs: Earthquake, category: str, storeys: int) -> Iterator[Notice]:
    for way in "xy":
        system = _SYSTEMS[getattr(inputs, f"system_{way}")]
        if (most := inputs.of_system(way, "storeys")) and storeys > most:
            yield warning(inputs.clause("r0"), static.too_many_storeys(system, most, storeys))
        # The letters are in order of importance.
        if category >= inputs.of_system(way, "for") or (inputs.zone == 1 and category != "A"):
            continue
        text = Text(
            "“{system}” is not allowed in category {category} in zone {zone}, except under a light roof.",
            system=system,
            category="A1" if inputs.zone == 1 else category,
            zone=inputs.zone,
        )
        yield warning(inputs.clause("allowed"), text)


def _irregularity_barred(
    inputs: Earthquake, category: str, method: StaticMethod, seen: Sequence[Irregularity]
) -> Iterator[Notice]:
    zone, clause = inputs.zone, inputs.clause("restrictions")
    is_low = len(method.floors) <= 2 or not above(method.height, 8)
    bars_extreme = {"A": True, "B": zone >= 2, "C": zone >= 3 or (zone == 2 and not is_low)}[category]
    if category == "A" and zone >= 2 and (seen or inputs.least_factor < 1):
        yield warning(clause, Text("Category A may have no irregularity in zone {zone}.", zone=zone))
    elif bars_extreme and not above(inputs.least_factor, _EXTREME):
        text = Text(
            "Category {category} may have no extreme irregularity in zone {zone}.", category=category, zone=zone
        )
        yield warning(clause, text)


def _out_of_range(inputs: Earthquake, method: StaticMethod, seen: Sequence[Irregularity]) -> Iterator[Notice]:
    is_regular = not seen and inputs.least_factor == 1
    has_walls = all(inputs.of_system(way, "walls") for way in "xy")
    if inputs.zone > 1 and above(method.height, 30 if is_regular else 15 if has_walls else 0):
        text = Text(
            "Outside zone 1 the static method is for regular buildings up to 30 m, and for bearing walls up to 15 m. "
            "This one, of {height}, needs a dynamic analysis.",
            height=method.height,
        )
        yield warning(inputs.clause("range"), text)
