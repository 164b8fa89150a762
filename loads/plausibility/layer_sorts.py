"""What sort of thing a layer is, as far as its role and its name tell, and what is usual for that sort."""

import re
from dataclasses import dataclass
from functools import lru_cache

from loads.plausibility.ranges import Usual, metres, per_area, per_volume
from loads.text import folded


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


@lru_cache(maxsize=1024)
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
