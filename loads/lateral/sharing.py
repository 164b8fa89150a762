"""A storey's shear and torsion, shared among its springs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy

from loads.cache import cached_property
from loads.document import LoadType
from loads.lateral.stiffness import Stiffness
from loads.messages import Text, Words
from loads.numbers import FORCE, LENGTH, MOMENT, Array, Formula, System, Value
from loads.rules import Directions

_ECCENTRIC, _NATURAL = Text("Eccentricity of the storey's shear"), Text("Natural torsion")
_ECCENTRICITY = Formula("e = y_V - y_R", LENGTH, _ECCENTRIC), Formula("e = x_V - x_R", LENGTH, _ECCENTRIC)
_TORSION = Formula("T = -V * e", MOMENT, _NATURAL), Formula("T = V * e", MOMENT, _NATURAL)
_DIRECT = Formula("V_d = d * V", FORCE, Text("Shear with the floor kept from turning"))
_TWIST = Formula("V_t = T * k * r / K_t", FORCE, Text("Shear from the natural torsion"))
_ACCIDENT = Formula("V_a = T_a * k * r / K_t", FORCE, Text("Shear from the accidental torsion"))
_GREATEST = Text("Shear, with torsion only where it adds")
_WITH_ACCIDENT = Formula("V = max(abs(V_d), abs(V_d + V_t) + abs(V_a))", FORCE, _GREATEST)
_WITHOUT = Formula("V = max(abs(V_d), abs(V_d + V_t))", FORCE, _GREATEST)
_RESULTANT = Formula("V = sqrt(V_1 ** 2 + V_2 ** 2)", FORCE, Text("Shear along both axes"))
_TURNED = Formula("V = V_d + V_t + s * V_a", FORCE, Text("Shear along one axis, with torsion"))
_OF_THREE = Formula("V = max(V_0, V_p, V_n)", FORCE, _GREATEST)
_OF_TWO = Formula("V = max(V_0, V_p)", FORCE, _GREATEST)


def way_of_load(load: LoadType) -> int:
    return int(load in {LoadType.WIND_Y, LoadType.QUAKE_Y})


class Parts(NamedTuple):
    """The force in each spring, with its sign."""

    direct: Array
    twist: Array
    accident: Array


@dataclass(frozen=True, eq=False)
class Shared:
    """One load's shear in one storey, which can take it."""

    load: LoadType
    stiffness: Stiffness
    units: System
    shear: Value
    # The coordinate, across the load, of the line that the shear acts on.
    line: Value
    # Of this floor and those above, in either sense. Wind has none.
    accidental: Value | None
    directions: Directions | None

    @cached_property
    def eccentricity(self) -> Value:
        way = way_of_load(self.load)
        formula, centre = _ECCENTRICITY[way], self.stiffness.centre[1 - way]
        assert centre is not None
        return formula(self.units, **dict(zip(formula.names, (self.line, centre), strict=True)))

    @cached_property
    def torsion(self) -> Value:
        """Anticlockwise, for the load in its positive sense."""
        return _TORSION[way_of_load(self.load)](self.units, V=self.shear, e=self.eccentricity)

    @cached_property
    def parts(self) -> Parts:
        own = self.stiffness
        springs: dict[str, float | Array] = {"k": own.sizes, "r": own.arms, "K_t": own.turning}
        return Parts(
            _DIRECT.over(d=own.shares(way_of_load(self.load)), V=self.shear),
            _TWIST.over(T=self.torsion, **springs),
            _ACCIDENT.over(T_a=self.accidental or 0.0, **springs),
        )

    def of_springs(self, *, twists: bool = True) -> Array:
        """The greatest in each. Without `twists`, with no accidental torsion."""
        direct, twist, accident = self.parts
        return _WITH_ACCIDENT.over(V_d=direct, V_t=twist, V_a=accident * twists)

    @cached_property
    def of_members(self) -> Array:
        """The size of each one's force, in the order of `stiffness.members`."""
        direct, twist, accident = self.parts
        starts = [indices[0] for indices in self.stiffness.members.values()]
        cases = numpy.array([direct, direct + twist + accident, direct + twist - accident])
        squares: Array = numpy.add.reduceat(cases**2, starts, axis=1).max(axis=0)
        return squares**0.5

    def _worked(self, index: int) -> dict[str, Value]:
        own, units = self.stiffness, self.units
        spring = {"k": own.springs[index].stiffness, "r": own.arm(index), "K_t": own.turning}
        found = {
            "V_d": _DIRECT(units, d=own.share(index, way_of_load(self.load)), V=self.shear),
            "V_t": _TWIST(units, T=self.torsion, **spring),
        }
        return found | ({} if self.accidental is None else {"V_a": _ACCIDENT(units, T_a=self.accidental, **spring)})

    def of_spring(self, index: int, *, twists: bool = True) -> Value:
        parts = self._worked(index)
        if twists and self.accidental is not None:
            return _WITH_ACCIDENT(self.units, **parts)
        return _WITHOUT(self.units, V_d=parts["V_d"], V_t=parts["V_t"])

    def of_member(self, name: str) -> Value:
        indices, units = self.stiffness.members[name], self.units
        if not indices[1:]:
            return self.of_spring(indices[0])
        springs = [{"V_a": 0.0, **self._worked(index)} for index in indices]
        cases = [[each["V_d"] for each in springs]]
        cases += [[_TURNED(units, s=sign, **each) for each in springs] for sign in (1, -1)]
        held, one_way, other_way = (_RESULTANT(units, V_1=first, V_2=second) for first, second in cases)
        if self.accidental is None:
            return _OF_TWO(units, V_0=held, V_p=one_way)
        return _OF_THREE(units, V_0=held, V_p=one_way, V_n=other_way)


@dataclass(frozen=True, eq=False)
class StoreyShears:
    """Of the storey under a floor."""

    name: str
    height: Value
    stiffness: Stiffness
    walls: frozenset[str]
    shared: Mapping[LoadType, Shared]
    # The loads that it cannot take, each with its shear and why.
    unshared: Mapping[LoadType, tuple[Value, Words]]
    # By wall: those of the storey above that stand on it, each with the share of its moment that it hands down.
    standing: Mapping[str, Sequence[tuple[str, float]]]
