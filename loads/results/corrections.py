"""The results that each release corrected, so that a stored result that no longer recomputes can be explained.

docs/upgrading.md lists the same corrections, by their ids.
"""

import itertools
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from loads.calculation import Results
from loads.document import BOTH_DIRECTIONS, LOAD_TYPES, LoadType
from loads.messages import InvalidError, Text, Words
from loads.numbers import Limit, Value
from loads.rules import AreaLoads, UnitLoads, expand
from loads.takedown import CONTENTS, REVERSED, CheckTerm, PlannedFloor, Term, terms_in

_MEMBERS = frozenset({"members", "beams", "foundation"})
_TAKEDOWN = _MEMBERS | {"equilibrium", "seismic_weights"}
_AREAS = _TAKEDOWN | {"floors", "totals"}


@dataclass(frozen=True)
class Correction:
    id: str
    # The first release that has it.
    release: str
    statement: Words
    # The top-level keys of the results that it can change.
    reaches: frozenset[str]
    # True of every project whose results it changes, and of few others.
    applies: Callable[[Results], bool]


def _areas(results: Results) -> Iterator[AreaLoads]:
    return (area for floor in results.floors for area in floor.areas)


def _terms(results: Results) -> Iterator[Term]:
    return iter(terms_in(results.takedown.records) if results.takedown else ())


def _any_area(test: Callable[[UnitLoads], object]) -> Callable[[Results], bool]:
    return lambda results: any(test(area.unit) for area in _areas(results))


def _any_term(test: Callable[[Term], object]) -> Callable[[Results], bool]:
    return lambda results: any(map(test, _terms(results)))


def _was_raised(value: Value) -> bool:
    return isinstance(value.working, Limit) and value.working.function == "max"


def _has_allowance(unit: UnitLoads) -> bool:
    return bool(unit.basis.code.added_dead(unit.case))


def _has_allowances(results: Results) -> bool:
    layers = (layer for buildup in results.buildups.all() for layer in buildup.layers)
    return any(layer.role == "allowance" for layer in layers) or _any_area(_has_allowance)(results)


def _has_pool(results: Results) -> bool:
    is_other = results.basis.code.contents_load is not LoadType.LIVE
    return _any_term(lambda term: CONTENTS in term.flags and (is_other or isinstance(term, CheckTerm)))(results)


def _has_equipment(results: Results) -> bool:
    return any(checked and (checked.case.fixed or checked.case.dead) for checked in results.checks)


def _is_reduced_otherwise(unit: UnitLoads) -> bool:
    case, common = unit.case, unit.basis.code.tables.occupancy("roof")
    assert common is not None
    is_heavy_roof = case.is_under_the_sky and (not unit.is_roof or unit.table_live > case.printed_load(common))
    return unit.basis.options.reduce_live and (is_heavy_roof or case.row.id.endswith((".trucks", ".sidewalks")))


def _has_category_raised(results: Results) -> bool:
    is_c = getattr(results.basis.options, "category", None) == "C"
    stairs = _any_term(lambda term: "important" in term.flags)
    return is_c and (_any_area(lambda unit: "important" in unit.case.flags)(results) or stairs(results))


def _has_terrace(results: Results) -> bool:
    return any(
        area.terrace or (area.unit.loads[LoadType.SNOW] and not area.unit.case.is_under_the_sky)
        for area in _areas(results)
    )


def _has_mezzanine(results: Results) -> bool:
    extents = [floor.extent or (0.0, 0.0) for floor in results.floors]
    narrows = any(upper[way] > lower[way] for upper, lower in itertools.pairwise(extents) for way in (0, 1))
    return narrows and any(checked and "base_shear_x" in checked.results for checked in results.checks)


def _reads_own_otherwise(results: Results) -> bool:
    """Than in the plain notation of the set that they join."""
    for each in results.basis.own_sets:
        for name, alternatives in each.expanded.items():
            with suppress(InvalidError):
                if expand(each.printed[name], LOAD_TYPES, {**BOTH_DIRECTIONS, **each.definitions}) != alternatives:
                    return True
    return False


def _any_floor(test: Callable[[PlannedFloor], object]) -> Callable[[Results], bool]:
    def applies(results: Results) -> bool:
        plan = results.takedown.plan if results.takedown else None
        return plan is not None and any(map(test, plan.floors))

    return applies


def _has_moved_column(results: Results) -> bool:
    plan = results.project.plan
    return plan is not None and any(column.dx or column.dy for column in plan.columns)


def _has_placed_load(results: Results) -> bool:
    return bool(results.project.plan and results.project.plan.loads)


def _has_uneven_beam(results: Results) -> bool:
    plan, members = results.project.plan, results.project.members
    return plan is not None and bool(plan.loads or plan.beams or any(each.on_plan and each.carries for each in members))


def _in_1_1(name: str, statement: Words, reaches: frozenset[str], applies: Callable[[Results], bool]) -> Correction:
    return Correction(name, "1.1.0", statement, reaches, applies)


CORRECTIONS = (
    _in_1_1(
        "liquids",
        Text(
            "A pool's water counts as a tank's does, and whole in the seismic weight. In Bolivia both are the load EA."
        ),
        _TAKEDOWN,
        _has_pool,
    ),
    _in_1_1(
        "equipment",
        Text("Fixed equipment that is entered as a check counts whole, as dead load, in the seismic weight."),
        _TAKEDOWN | {"checks"},
        _has_equipment,
    ),
    _in_1_1(
        "typed-beams",
        Text("A weight that only a typed beam or slab carries counts in the seismic weight."),
        frozenset({"seismic_weights"}),
        lambda results: bool(results.takedown and results.takedown.stranded),
    ),
    _in_1_1(
        "absent-partitions",
        Text("An allowance for partitions no longer resists uplift or overturning."),
        _AREAS,
        _has_allowances,
    ),
    _in_1_1(
        "absent-water",
        Text("Water never helps: a liquid does not resist uplift, nor groundwater lighten a footing. It has mass."),
        _TAKEDOWN,
        _any_term(lambda term: term.load is LoadType.LIQUID or (term.load is LoadType.EARTH and term.force < 0)),
    ),
    _in_1_1(
        "alternatives",
        Text("Results of one check that are alternative cases no longer add up or cancel: the worst governs."),
        _MEMBERS,
        _any_term(lambda term: isinstance(term, CheckTerm) and term.cases),
    ),
    _in_1_1(
        "both-senses",
        Text(
            "Temperature, and the thrust of a crane or a railing, act in both senses. In Mexico temperature leads too."
        ),
        _MEMBERS,
        _any_term(lambda term: term.load is LoadType.TEMPERATURE or REVERSED in term.others),
    ),
    _in_1_1(
        "stairs",
        Text("A stair takes the row that its occupancy has for stairs."),
        _TAKEDOWN,
        _any_term(
            lambda term: term.load is LoadType.LIVE and not isinstance(term, CheckTerm) and _was_raised(term.intensity)
        ),
    ),
    _in_1_1(
        "corridors",
        Text("In Ecuador, a corridor takes the row that the occupancy it serves has for corridors."),
        _AREAS,
        _any_area(lambda unit: "circulation" in unit.case.row.columns and _was_raised(unit.table_live)),
    ),
    _in_1_1(
        "reduction",
        Text(
            "Heavy roofs are not reduced in Peru or Ecuador. In Ecuador, special roofs keep 0.60 kN/m², and trucks "
            "and sidewalks may be reduced as heavy loads."
        ),
        _MEMBERS,
        _any_area(_is_reduced_otherwise),
    ),
    _in_1_1(
        "slope-and-rise",
        Text("In Honduras, a roof that has both a slope and a rise takes the greater of their loads."),
        _AREAS,
        _any_area(lambda unit: unit.case.area.slope is not None and getattr(unit.case.inputs, "rise_ratio", None)),
    ),
    _in_1_1(
        "category",
        Text("In Peru, schools and the like count 50 % of their live load in the seismic weight, even in category C."),
        frozenset({"seismic_weights"}),
        _has_category_raised,
    ),
    _in_1_1(
        "setbacks",
        Text("A floor that a setback leaves open to the sky takes snow or hail."),
        _AREAS,
        _has_terrace,
    ),
    _in_1_1(
        "mezzanines",
        Text("For wind, a storey is at least as wide as any floor above it."),
        frozenset({"checks"}),
        _has_mezzanine,
    ),
    _in_1_1(
        "own-combinations",
        Text("In your own combinations no load counts twice, T acts both ways, and a symbol means what is printed."),
        _AREAS,
        _reads_own_otherwise,
    ),
    _in_1_1(
        "empty-axes",
        Text("An axis with no column or wall grows no beam, and takes no load off its neighbours."),
        _TAKEDOWN,
        _any_floor(lambda floor: floor.frame.bare or any(floor.frame.vacant) or floor.frame.load_path.hanging),
    ),
    _in_1_1(
        "ribs",
        Text("One-way ribs that are given no direction span the shorter way, not both ways."),
        _MEMBERS,
        _any_floor(lambda floor: any(area.rib_ways and area.direction != "two_way" for area in floor.areas)),
    ),
    _in_1_1("moved-columns", Text("A moved column moves the ends of its beams."), _TAKEDOWN, _has_moved_column),
    _in_1_1(
        "parallel-beams",
        Text("A beam along a one-way span carries the slab over its own width."),
        frozenset({"beams"}),
        _any_floor(
            lambda floor: any(floor.frame.beams.values()) and any(area.direction != "two_way" for area in floor.areas)
        ),
    ),
    _in_1_1(
        "peaks",
        Text("A beam's greatest load per metre is taken where its loads are densest."),
        frozenset({"beams"}),
        _has_uneven_beam,
    ),
    _in_1_1(
        "slanting-loads",
        Text("A slanting line or a polygon of load weighs more on the corners that it approaches."),
        _MEMBERS,
        _has_placed_load,
    ),
    _in_1_1(
        "narrow-footings",
        Text("A footing is no narrower than its column or wall."),
        frozenset({"foundation"}),
        lambda results: bool(results.takedown and any(each.is_widened for each in results.takedown.footings)),
    ),
)


def corrections_since(release: str, results: Results) -> list[Correction]:
    """Those that came after a release and bear on this project. None for a text that names no release."""
    try:
        then = _numbered(release)
    except ValueError:
        return []
    return [each for each in CORRECTIONS if then < _numbered(each.release) and each.applies(results)]


def _numbered(release: str) -> tuple[int, ...]:
    return tuple(map(int, release.split(".")))
