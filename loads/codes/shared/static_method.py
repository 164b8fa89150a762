"""An earthquake by the static method: each direction's base shear, shared among the floors by weight and height."""

import math
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from loads.codes.shared.storeys import OVERTURNING, SHEAR, Storeys
from loads.document import EARTHQUAKE, Number, Period
from loads.messages import InvalidError, Notice, Text, Words, folded, reading, warning
from loads.numbers import FORCE, LENGTH, MOMENT, RATIO, Formula, Value, by_range, given, held, total
from loads.rules import Arrow, CheckCase, Curve, Dimension, Directions, Found, Output, Push, Sketch, Table

TITLE = Text("Earthquake, by the static method")
SUMMARY = Text("Base shear, and force, shear, overturning and accidental torsion by storey, both ways.")
ALONG = Text("Earthquake along X"), Text("Earthquake along Y")
OUTPUTS = {
    "base_shear_x": Output(Text("Base shear, earthquake along X")),
    "base_shear_y": Output(Text("Base shear, earthquake along Y")),
    "overturning_x": Output(Text("Overturning moment, earthquake along X")),
    "overturning_y": Output(Text("Overturning moment, earthquake along Y")),
    "weight": Output(Text("Seismic weight above the base")),
    "height": Output(Text("Height above the base")),
}
PERIODS = {"period_x": Output(Text("Period along X")), "period_y": Output(Text("Period along Y"))}
PERIOD, COEFFICIENT, EXPONENT = Text("Period"), Text("Seismic coefficient"), Text("Exponent of the height")
REDUCTION, ECCENTRICITY = Text("Reduction factor"), Text("Accidental eccentricity")
SYSTEM_X, SYSTEM_Y = Text("Structural system along X"), Text("Structural system along Y")
_FROM_ANALYSIS, _IF_REGULAR = Text("From your analysis. Empty for the code's estimate."), Text("1 if it is regular.")
PERIOD_X, PERIOD_Y = (Period(each.label, most=20, help=_FROM_ANALYSIS) for each in PERIODS.values())
IN_HEIGHT = Number(Text("Factor for irregularity in height"), least=0.3, most=1, help=_IF_REGULAR)
IN_PLAN = Number(Text("Factor for irregularity in plan"), least=0.3, most=1, help=_IF_REGULAR)

_WEIGHTED = Formula("w = P * h ** k", RATIO, Text("Weight times height"))
_BASEMENT = re.compile(r"\b(semi-? ?)?(sotano|subsuelo|basement)")
_COLUMNS = {
    "z": Text("Height"),
    "weight": Text("Weight"),
    "force": Text("Force"),
    "shear": Text("Shear"),
    "moment": Text("Overturning"),
    "torsion": Text("Accidental torsion"),
}
_MASS = Text("Each floor's force acts at its centre of mass. The floors are taken as rigid.")


class Direction(NamedTuple):
    """What a code makes of the earthquake along X or along Y."""

    # The base shear over the weight.
    coefficient: Value
    exponent: Value
    # What led to those, by the key of its column.
    factors: Mapping[str, Value]


# From a floor's length across the force, its number from the bottom, and how many there are.
Eccentricity = Callable[[Value, int, int], Value]


@dataclass(frozen=True)
class Clauses:
    shear: str
    forces: str
    torsion: str


class StaticMethod:
    """On the floors above the base."""

    def __init__(self, inputs: Storeys, case: CheckCase, clauses: Clauses) -> None:
        self._inputs, self._case, self._clauses = inputs, case, clauses
        self.floors = inputs.above_ground(case.building.floors)
        self.weights = case.building.seismic_weights[: len(self.floors)]
        if lifted := [floor.name for floor, weight in zip(self.floors, self.weights, strict=True) if weight < 0]:
            raise InvalidError(
                Text("The seismic weight of “{floor}” is negative. Check its upward loads.", floor=lifted[0])
            )
        self._storeys = [floor.height or given(0, "m") for floor in self.floors]
        self._heights = [
            total("h", "m", self._storeys[index:], OUTPUTS["height"].label) for index in range(len(self.floors))
        ]
        self.height = self._heights[0].named("h_n")
        parts = [weight.named("", floor.name) for weight, floor in zip(self.weights, self.floors, strict=True)]
        self.weight = total("P", FORCE.unit(case.units), parts, OUTPUTS["weight"].label)
        # A floor with no slab has only the columns and walls that pass it by.
        largest = max(filter(None, (floor.extent for floor in self.floors)), key=sum, default=None)
        self._lengths = [inputs.lengths(floor.extent or largest) for floor in self.floors]
        self._shear = Formula("V = C_s * P", FORCE, Text("Base shear"), clauses.shear)
        self._force = Formula("F = V * w / w_s", FORCE, Text("Force at the level"), clauses.forces)
        self._torsion = Formula("M_t = F * e", MOMENT, _COLUMNS["torsion"], clauses.torsion)
        self._five_per_cent = Formula("e = 0.05 * b", LENGTH, ECCENTRICITY, clauses.torsion)

    def exponent(self, period: Value) -> Value:
        """E.030 and NEC-SE-DS have the same."""
        clause = self._clauses.forces
        rising = Formula("k = 0.75 + 0.5 * T", RATIO, EXPONENT, clause)
        return by_range(
            period,
            (0.5, lambda: given(1, "", "k", EXPONENT, clause)),
            (math.inf, lambda: held(rising(self._case.units, T=period), "min", 2, clause)),
        )

    def found(self, ways: Sequence[Direction], rule: Directions, eccentricity: Eccentricity | None = None) -> Found:
        case, found = self._case, {"weight": self.weight, "height": self.height}
        case.notices += [reading("", _MASS), reading(rule.clause, rule.statement), *self._doubts()]
        rows = [{**each.factors, "coefficient": each.coefficient, "exponent": each.exponent} for each in ways]
        columns = {key: value.title for key, value in rows[0].items()}
        named: list[tuple[Words, Mapping[str, Value]]] = list(zip("XY", rows, strict=True))
        case.tables.append(Table("directions", Text("Each direction"), columns, named))
        for way, (key, direction) in enumerate(zip("xy", ways, strict=True)):
            rows = list(self._storeys_along(way, direction, eccentricity))
            named = [(floor.name, row) for floor, row in zip(self.floors, rows, strict=True)]
            case.tables.append(Table(f"storeys_{key}", ALONG[way], _COLUMNS, named))
            forces, shears, torsions = ([row[name] for row in rows] for name in ("force", "shear", "torsion"))
            case.pushes.append(Push(EARTHQUAKE[way], forces, shears, shears[-1], rows[-1]["moment"], torsions, rule))
            case.sketches.append(self._elevation(way, forces))
            found |= {f"base_shear_{key}": self._base_shear(direction), f"overturning_{key}": rows[-1]["moment"]}
            found |= {f"period_{key}": direction.factors["period"]} if "period" in direction.factors else {}
        return found

    def _base_shear(self, direction: Direction) -> Value:
        return self._shear(self._case.units, C_s=direction.coefficient, P=self.weight)

    def _storeys_along(
        self, way: int, direction: Direction, eccentricity: Eccentricity | None
    ) -> Iterator[dict[str, Value]]:
        units, count, base_shear = self._case.units, len(self.floors), self._base_shear(direction)
        parts = [
            _WEIGHTED(units, P=weight, h=height, k=direction.exponent)
            for weight, height in zip(self.weights, self._heights, strict=True)
        ]
        whole = total(
            "w_s", "", parts, Text("Sum of weight times height"), labels=lambda: [x.name for x in self.floors]
        )
        shear, moment = given(0, FORCE.unit(units)), given(0, MOMENT.unit(units))
        for index, part in enumerate(parts):
            force, across = self._force(units, V=base_shear, w=part, w_s=whole), self._lengths[index][1 - way]
            arm = eccentricity(across, count - index, count) if eccentricity else self._five_per_cent(units, b=across)
            shear = SHEAR(units, V_a=shear, F=force)
            moment = OVERTURNING(units, M_a=moment, V=shear, h=self._storeys[index])
            row = self._heights[index], self.weights[index], force, shear, moment, self._torsion(units, F=force, e=arm)
            yield dict(zip(_COLUMNS, row, strict=True))

    def _doubts(self) -> Iterator[Notice]:
        widest = [max(floor.extent[way] if floor.extent else 0 for floor in self.floors) for way in (0, 1)]
        for fields in self._inputs.too_short((widest[0], widest[1])):
            text = Text(
                "The plan measures {planned} along {way}, and {typed} is typed. Accidental torsion would be {more} % "
                "greater. With no typed length, the plan's is used.",
                **fields,
            )
            yield warning("", text)
        buried = [floor.name for floor in self.floors if _BASEMENT.search(folded(floor.name))]
        if buried and self._inputs.ground_floor is None:
            text = Text(
                "“{floor}” counts as above the base. If it is not, choose the floor at ground level.", floor=buried[0]
            )
            yield warning("", text)

    def _elevation(self, way: int, forces: Sequence[Value]) -> Sketch:
        length = max(each[way] for each in self._lengths)
        outlines, arrows = [[(-0.05 * length, 0.0), (1.05 * length, 0.0)]], []
        for lengths, z, storey, force in zip(self._lengths, self._heights, self._storeys, forces, strict=True):
            left, right = (length - lengths[way]) / 2, (length + lengths[way]) / 2
            outlines.append([(left, z - storey), (left, z), (right, z), (right, z - storey)])
            arrows.append(Arrow((0.0, z), force))
        width = Dimension((0, 0), (length, 0), str(length))
        height = Dimension((length, 0), (length, self.height), str(self.height))
        return Sketch(ALONG[way], outlines, (), [width, height], arrows=arrows)


def site_table(**factors: Value) -> Table:
    return Table("site", Text("Site and use"), {key: x.title for key, x in factors.items()}, [("", factors)])


# In hundredths of a second: finely where a spectrum bends most.
_PERIODS = [each / 100 for each in (*range(0, 100, 2), *range(100, 400, 5), *range(400, 1001, 25))]


def spectrum(way: int, ordinate: Callable[[float], float], corners: Iterable[float], period: Value) -> Curve:
    """In g, with the reduction of its direction."""
    periods = sorted({round(each, 6) for each in (*_PERIODS, *corners)})
    title = (Text("Design spectrum along X"), Text("Design spectrum along Y"))[way]
    points = [(each, float(ordinate(each))) for each in periods]
    return Curve(f"spectrum_{'xy'[way]}", title, ("T (s)", "Sa / g"), points, (period, float(ordinate(period))))


def unlisted(factor: Value, listed: Sequence[float], label: Words, clause: str) -> list[Notice]:
    if any(abs(factor - each) < 1e-9 for each in listed):
        return []
    text = Text(
        "“{field}” is {value}, which is not among the code's: {listed}.",
        field=label,
        value=factor,
        listed=", ".join(f"{each:g}" for each in listed),
    )
    return [warning(clause, text)]


def too_many_storeys(system: Words, most: int, count: int) -> Words:
    return Text(
        "“{system}” is allowed up to {most} storeys, and this has {count}.", system=system, most=most, count=count
    )
