"""The bodies of beams, columns and walls: their weight, less what the slab's already has, and a wall's section."""

from collections.abc import Sequence

from loads.areas import catalogued
from loads.cache import reused
from loads.document import Concrete, DeadPart, LoadType, Section
from loads.messages import InvalidError, Text, Words, reading
from loads.numbers import (
    LENGTH,
    LINE_LOAD,
    PRESSURE,
    SOIL_PRESSURE,
    Formula,
    System,
    Value,
    above,
    below,
    converted,
    given,
    total,
)
from loads.rules import AreaLoads, Basis, BuildupWeight, FloorLoads, LayerWeight, material
from loads.takedown.terms import STRUCTURE, UPRIGHT, Element, Term

OWN_WEIGHT = Text("Self-weight")
_PER_METRE = Text("Weight per metre of the section")
_RECTANGULAR = Formula("g = gamma * b * h", LINE_LOAD, _PER_METRE)
_ROUND = Formula("g = gamma * pi * d ** 2 / 4", LINE_LOAD, _PER_METRE)
_FLANGED = Formula("g = gamma * t * (b + h - t)", LINE_LOAD, _PER_METRE)
_BEARING = Text("Thickness of the wall's bearing layers")
_CLEAR = Formula("h_m = H - t", LENGTH, Text("Height of the wall under the slab"))
_WALL = Formula("g = w_m * h_m", LINE_LOAD, Text("Weight per metre of the wall"))
_PIERCED = Formula("g = w_m * (h_m - A_v / l)", LINE_LOAD, Text("Weight per metre of the wall, less openings"))
_OF_BEAM, _OF_COLUMN = frozenset({STRUCTURE}), frozenset({STRUCTURE, UPRIGHT})

_BEAM_OVERLAP = Text("Less the overlap of beam and slab")
_COLUMN_OVERLAP = Text("Less the overlap of column and slab")
NOT_DEDUCTED = reading(
    "",
    Text(
        "The overlap of beams with this slab is not deducted, which is on the safe side: no layer is marked as a slab "
        "cast in place, or a beam is shallower or lighter than it."
    ),
)


class Material:
    """What a member is made of, with the two ends of its unit weight."""

    def __init__(self, source: Concrete, basis: Basis) -> None:
        self.basis, self.units = basis, basis.units
        self._weights: dict[Section, tuple[Value, Value]] = {}
        row = catalogued(source.material, source.unit_weight, "material")
        if source.unit_weight is not None:
            self.heaviest = self.lightest = source.unit_weight
            return
        row = row or material(basis.code.concrete)
        assert row is not None
        if row.per != "volume":
            raise InvalidError(Text("“{material}” is not a weight per volume.", material=row.name), "material")
        self.heaviest, self.lightest = (row.weight(self.units, "gamma", least=least) for least in (False, True))

    def term(self, title: Words, section: Section, length: float, *flags: str) -> Term:
        weight, least = self._per_metre(section)
        return Term(
            title, LoadType.DEAD, given(length, "m"), weight, frozenset((STRUCTURE, *flags)), {DeadPart.LEAST: least}
        )

    def _per_metre(self, section: Section) -> tuple[Value, Value]:
        if section.profile and section not in self._weights:
            weight = section.profile.per_metre(self.units)
            self._weights[section] = weight, weight
        if section not in self._weights:
            b, h = given(section.width, "m"), given(section.depth, "m")
            weight, least = (
                _ROUND(self.units, gamma=gamma, d=b)
                if section.is_round
                else _FLANGED(self.units, gamma=gamma, t=given(section.leg, "m"), b=b, h=h)
                if section.flanged
                else _RECTANGULAR(self.units, gamma=gamma, b=b, h=h)
                for gamma in (self.heaviest, self.lightest)
            )
            self._weights[section] = weight, weight if least == weight else least
        return self._weights[section]

    def displaces(self, area: AreaLoads, depth: float) -> bool:
        """Whether a member this deep takes the place of the area's slab, and weighs at least as much."""
        slab = area.unit.buildup
        return bool(slab.cast) and not above(slab.cast_thickness, depth) and not below(self.lightest * depth, slab.cast)


@reused
def material_of(name: str | None, unit_weight: Value | None, basis: Basis) -> Material:
    return Material(Concrete.model_construct(material=name, unit_weight=unit_weight), basis)


def overlap(slab: BuildupWeight, size: float, upright: bool = False) -> Term:
    """The slab that a floor's area counts where a beam or a column really is."""
    title, flags = (_COLUMN_OVERLAP, _OF_COLUMN) if upright else (_BEAM_OVERLAP, _OF_BEAM)
    return Term(title, LoadType.DEAD, given(-size, "m²"), slab.cast, flags)


def storey_height(floor: FloorLoads) -> Value:
    if floor.height is None:
        raise InvalidError(
            Text("The storey height of “{floor}” is needed for the weight of its columns and walls.", floor=floor.name)
        )
    return floor.height


def clear_height(floor: FloorLoads, areas: Sequence[AreaLoads], units: System) -> Value:
    """Up to the underside of the thinnest slab."""
    height = storey_height(floor)
    thickness = min((area.unit.buildup.cast_thickness for area in areas), default=0.0)
    return _CLEAR(units, H=height, t=given(thickness, "m")) if 0 < thickness < height else height


def is_wall(term: Term) -> bool:
    return term.intensity.working in (_WALL, _PIERCED)


def thickness(buildup: BuildupWeight) -> Value:
    """Of a wall, as far as its layers say: one that is given only by its weight adds nothing."""
    return _thickness([each for each in buildup.layers if each.thickness], Text("Thickness of the wall's layers"))


def _thickness(layers: Sequence[LayerWeight], title: Words) -> Value:
    parts = [size if isinstance(size := each.thickness or 0.0, Value) else given(size, "m") for each in layers]
    return total("t", "m", parts, title, labels=lambda: [each.layer.name for each in layers])


def wall(
    title: Words, buildup: BuildupWeight, height: Value, length: Value, openings: Value | None, units: System
) -> Term:
    if openings and above(openings, height * length):
        raise InvalidError(
            Text("The openings are larger than the wall, {area}.", area=given(height * length, "m²")), "openings"
        )
    weight, least = (
        _PIERCED(units, w_m=each, h_m=height, A_v=openings, l=length)
        if openings
        else _WALL(units, w_m=each, h_m=height)
        for each in (buildup.bare.named("w_m"), buildup.least.named("w_m"))
    )
    return Term(title, LoadType.DEAD, length, weight, others={DeadPart.LEAST: weight if least == weight else least})


def bearing_layers(buildup: BuildupWeight) -> list[LayerWeight]:
    """Of a wall: those that are marked as structure, or else its thickest."""
    thick = [each for each in buildup.layers if each.thickness]
    marked = [each for each in buildup.layers if each.is_structure]
    return marked or sorted(thick, key=lambda each: -(each.thickness or 0))[:1]


@reused
def bearing_thickness(buildup: BuildupWeight) -> Value | None:
    layers = bearing_layers(buildup)
    return _thickness(layers, _BEARING) if layers and all(each.thickness for each in layers) else None


STRESS = Formula("sigma = F / (t * l_n)", PRESSURE, Text("Axial stress"))


def section_of(element: Element) -> tuple[Value, Value] | None:
    """A wall's bearing thickness and its net length, if it has both."""
    thickness = bearing_thickness(element.body) if isinstance(element.body, BuildupWeight) else None
    length = element.length if element.net_length is None else element.net_length
    return (thickness, length) if thickness and length and length > 0 else None


def stress_of(element: Element, force: Value, units: System) -> Value | None:
    """In kgf/cm² or kN/m²."""
    if (section := section_of(element)) is None:
        return None
    return converted(STRESS(units, F=force, t=section[0], l_n=section[1]), SOIL_PRESSURE.unit(units))
