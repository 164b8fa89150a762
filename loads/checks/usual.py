"""The usual range of each value, by its key in the project file. They are our own, and no code's."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from loads.cache import kept
from loads.messages import folded
from loads.numbers import AREA as AREA_KIND
from loads.numbers import FORCE, LINE_LOAD, MOMENT, PRESSURE, SMALL_LENGTH, Kind, Value, above, below, factor


@dataclass(frozen=True, slots=True)
class Usual:
    low: float
    high: float
    unit: str
    # An altitude of 4 m is on the coast, but one of 2.85 m has lost a thousands mark.
    whole_may_be_lower: bool = False

    def has(self, number: float, unit: str) -> bool:
        """Zero is no slip of a unit or a mark, and neither is a sign. Another kind of quantity is not judged."""
        size = abs(number) * (1 if unit == self.unit else factor(unit, self.unit) or 0)
        if not size or self.low <= size <= self.high:
            return True
        if below(size, self.low):
            return self.whole_may_be_lower and (size < 1 or size.is_integer())
        return not above(size, self.high)

    def doubts(self, value: Value | None) -> bool:
        return value is not None and not self.has(value, value.unit)


Ranges = Mapping[str, Usual]


def metres(low: float, high: float) -> Usual:
    return Usual(low, high, "m")


def per_area(low: float, high: float) -> Usual:
    return Usual(low, high, "kgf/m²")


def per_volume(low: float, high: float) -> Usual:
    return Usual(low, high, "kgf/m³")


_LIVE = per_area(20, 4000)
_SNOW = per_area(10, 600)
_FORCE = Usual(20, 1_000_000, "kgf")
_LINE_LOAD = Usual(8, 30_000, "kgf/m")
_LENGTH = metres(0.2, 200)
_WALL_HEIGHT = metres(0.2, 15)
_WIND_PRESSURE = per_area(5, 600)
# From light timber to steel.
_STRUCTURAL = per_volume(250, 8500)
_OVERHANGS = {f"overhang_{side}": metres(0.05, 6) for side in ("left", "right", "bottom", "top")}

OPTIONS: Ranges = {
    "soil_pressure": Usual(0.25, 15, "kgf/cm²"),
    "ground_snow": _SNOW,
    "altitude": Usual(6.5, 6400, "m", whole_may_be_lower=True),
    "hail_depth": metres(0.01, 1),
    "hail_unit_weight": per_volume(300, 1100),
}
FLOOR: Ranges = {"height": metres(1.8, 15), **_OVERHANGS}
AREA: Ranges = {"area": Usual(2, 30_000, "m²"), "live": _LIVE}
AREA_INPUTS: Ranges = {"snow": _SNOW}
PLAN: Ranges = {"unit_weight": _STRUCTURAL, **_OVERHANGS}
SPACING = metres(0.5, 40)
MEMBER: Ranges = {"length": _LENGTH, "unit_weight": _STRUCTURAL}
# Of its longer side.
CONCRETE_SECTION, OTHER_SECTION = metres(0.1, 4), metres(0.04, 4)
CARRY: Ranges = {
    "tributary": Usual(0.1, 1000, "m²"),
    "dead": _FORCE,
    "force": _FORCE,
    "line_load": _LINE_LOAD,
    "length": _LENGTH,
    "height": _WALL_HEIGHT,
    "unit_weight": _STRUCTURAL,
    "tread": metres(0.18, 0.9),
    "riser": metres(0.08, 0.25),
    "waist": metres(0.05, 0.5),
    "width": metres(0.4, 15),
    "landing_area": Usual(0.3, 100, "m²"),
    "landing_thickness": metres(0.05, 0.5),
    "live": _LIVE,
    "volume": Usual(0.05, 500, "m³"),
    "empty_weight": Usual(5, 500_000, "kgf"),
    "liquid_weight": per_volume(400, 2500),
    "over": Usual(0.1, 30_000, "m²"),
}
CHECK: Ranges = {
    "speed": Usual(30, 220, "km/h"),
    "windward": _WIND_PRESSURE,
    "leeward": _WIND_PRESSURE,
    "pressure": _WIND_PRESSURE,
    "parapet": _WALL_HEIGHT,
    "length_x": metres(1.5, 500),
    "length_y": metres(1.5, 500),
    "span": metres(0.3, 150),
    "primary_span": metres(0.3, 150),
    "secondary_span": metres(0.3, 150),
    "unit_weight": per_volume(400, 3000),
    "saturated_weight": per_volume(1000, 3000),
    "surcharge": per_area(20, 30_000),
    "live_surcharge": per_area(20, 30_000),
    "live": _LIVE,
    "line_load": _LINE_LOAD,
}
# For a check's other inputs, and only to tell whether a point may mark thousands.
BY_KIND: Mapping[Kind, Usual] = {
    FORCE: _FORCE,
    LINE_LOAD: _LINE_LOAD,
    PRESSURE: per_area(5, 30_000),
    AREA_KIND: AREA["area"],
    MOMENT: Usual(20, 100_000_000, "kgf·m"),
    SMALL_LENGTH: metres(0.001, 10),
}
WIND_CHECK: Ranges = {**CHECK, "height": metres(0.5, 350)}

RIBS: Ranges = {
    "depth": metres(0.1, 1.2),
    "topping": metres(0.025, 0.25),
    "rib_width": metres(0.04, 0.6),
    "rib_spacing": metres(0.2, 3),
    "filler_unit_weight": per_volume(8, 2500),
}
PARTITIONS: Ranges = {"length": metres(0.5, 5000), "height": metres(0.5, 10), "over": AREA["area"]}
SPREAD_PARTITIONS = per_area(3, 1000)
# A whole build-up: under a floor's occupancy, and as a roof, a wall or finishes.
FLOOR_BUILDUP, OTHER_BUILDUP = per_area(20, 4000), per_area(0.5, 4000)


@dataclass(frozen=True, slots=True)
class Sort:
    thickness: Usual
    unit_weight: Usual
    load: Usual


SLAB = Sort(metres(0.03, 1.2), per_volume(400, 4000), per_area(50, 3000))
STRUCTURE = Sort(metres(0.0003, 1.5), per_volume(100, 8500), per_area(3, 3000))
MORTAR = Sort(metres(0.002, 0.4), per_volume(250, 3000), per_area(3, 900))
MASONRY = Sort(metres(0.005, 1.2), per_volume(250, 4000), per_area(10, 3000))
FINISHES = Sort(metres(0.001, 0.4), per_volume(100, 8500), per_area(4, 900))
LIGHT = Sort(metres(0.00002, 1.5), per_volume(5, 22_000), per_area(0.02, 900))
# Soil and water lie deep.
FILL = Sort(metres(0.01, 4), per_volume(100, 3000), per_area(10, 8000))
ANY = Sort(metres(0.0001, 1.5), per_volume(8, 22_000), per_area(3, 1500))

_LIGHT = re.compile(
    r"\b(poli[ceuv]|poly|eps\b|xps\b|pvc\b|tecnopor|unicel|plastoform|espuma|foam|aisla|insulat|lana\b|wool|membran"
    r"|manto|geotext|film\b|lamina|sheet|pintura|paint|barrera|barrier|imperm|waterproof|lona\b|canvas|malla|mesh"
    r"|alfombra|carpet|vinil|vinyl|fieltro|felt\b|caseton|bovedilla)"
)
_NOT_CONCRETE = re.compile(r"acero|steel|deck|metal|madera|timber|wood")
# By how a name starts, for in "Pintura bajo losa" the slab is only a place.
_BY_START = (
    (re.compile(r"(losa|aligerado|((reinforced )?concrete )?slab)\b"), SLAB),
    (
        re.compile(r"(mortero|contrapiso|tarrajeo|enlucido|revoque|repello|aplanado|firme|mortar|screed|plaster)\b"),
        MORTAR,
    ),
    (
        re.compile(r"(concreto|hormigon|(reinforced )?concrete|albanileria|mamposteria|masonry|ladrillo|brick)s?\b"),
        MASONRY,
    ),
    (re.compile(r"(acabados?|piso terminado|(floor )?finish(es)?|tabiqueria|partitions)\b"), FINISHES),
    (re.compile(r"(relleno|tierra|suelo|agua|jardin|fill|soil|earth|water)\b"), FILL),
)
_BY_PATTERN = {"concrete": MASONRY, "masonry": MASONRY, "mortar": MORTAR, "earth": FILL}


@kept
def sort_of(name: str, role: str | None, pattern: str) -> Sort:
    """`pattern` is that of its catalogue material, if it has one."""
    words, role = folded(name), None if role == "allowance" else role
    if role == "cast_slab":
        return SLAB
    if role == "mortar":
        return MORTAR
    if _LIGHT.search(words):
        return STRUCTURE if role else LIGHT
    named = next((sort for start, sort in _BY_START if start.match(words)), None)
    if named is None or (named is SLAB and _NOT_CONCRETE.search(words)):
        return STRUCTURE if role or named else _BY_PATTERN.get(pattern, ANY)
    return named
