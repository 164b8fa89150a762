"""The results that each release corrected, so that a stored result that no longer recomputes can be explained.

docs/upgrading.md lists the same corrections, by their ids.
"""

import itertools
import re
from collections.abc import Callable, Set
from contextlib import suppress
from dataclasses import dataclass

from loads.calculation import Results
from loads.document import BOTH_DIRECTIONS, LOAD_TYPES, LoadType
from loads.messages import InvalidError, Text, Words
from loads.numbers import Limit, Value
from loads.plan import bay_pieces
from loads.rules import UnitLoads, expand
from loads.takedown import CONTENTS, REVERSED, CheckTerm, PlannedFloor, Term, terms_in

_IN_1_1 = {
    "liquids": Text(
        "A pool's water counts as a tank's does, and whole in the seismic weight. In Bolivia both are the load EA."
    ),
    "equipment": Text("Fixed equipment that is entered as a check counts whole, as dead load, in the seismic weight."),
    "typed-beams": Text("A weight that only a typed beam or slab carries counts in the seismic weight."),
    "absent-partitions": Text("An allowance for partitions no longer resists uplift or overturning."),
    "absent-water": Text(
        "Water never helps: a liquid does not resist uplift, nor groundwater lighten a footing. It has mass."
    ),
    "alternatives": Text(
        "Results of one check that are alternative cases no longer add up or cancel: the worst governs."
    ),
    "both-senses": Text(
        "Temperature, and the thrust of a crane or a railing, act in both senses. In Mexico temperature leads too."
    ),
    "stairs": Text("A stair takes the row that its occupancy has for stairs."),
    "corridors": Text("In Ecuador, a corridor takes the row that the occupancy it serves has for corridors."),
    "reduction": Text(
        "Heavy roofs are not reduced in Peru or Ecuador. In Ecuador, special roofs keep 0.60 kN/m², and trucks "
        "and sidewalks may be reduced as heavy loads."
    ),
    "slope-and-rise": Text("In Honduras, a roof that has both a slope and a rise takes the greater of their loads."),
    "category": Text(
        "In Peru, schools and the like count 50 % of their live load in the seismic weight, even in category C."
    ),
    "setbacks": Text("A floor that a setback leaves open to the sky takes snow or hail."),
    "mezzanines": Text("For wind, a storey is at least as wide as any floor above it."),
    "own-combinations": Text(
        "In your own combinations no load counts twice, T acts both ways, and a symbol means what is printed."
    ),
    "empty-axes": Text("An axis with no column or wall grows no beam, and takes no load off its neighbours."),
    "ribs": Text("One-way ribs that are given no direction span the shorter way, not both ways."),
    "moved-columns": Text("A moved column moves the ends of its beams."),
    "parallel-beams": Text("A beam along a one-way span carries the slab over its own width."),
    "peaks": Text(
        "A beam's greatest load per metre is where its loads are densest, and gives at least its true moment."
    ),
    "slanting-loads": Text("A slanting line or a polygon of load weighs more on the corners that it approaches."),
    "statics": Text(
        "Each load goes down by statics from its true place: a cantilever levers, and an opening or a heavier area "
        "changes the reactions."
    ),
    "narrow-footings": Text("A footing is no narrower than its column or wall."),
}

_MEMBERS = frozenset({"members", "beams", "foundation"})
_TAKEDOWN = _MEMBERS | {"equilibrium", "seismic_weights"}
_AREAS = _TAKEDOWN | {"floors", "totals"}
_Test = Callable[[Results], bool]


@dataclass(frozen=True)
class Correction:
    id: str
    # The first release that has it.
    release: str
    statement: Words
    # The top-level keys of the results that it can change.
    reaches: Set[str]
    # True of every project whose results it changes, and of few others.
    applies: _Test


def _any_area(test: Callable[[UnitLoads], object]) -> _Test:
    return lambda results: any(test(area.unit) for floor in results.floors for area in floor.areas)


def _any_term(test: Callable[[Term], object]) -> _Test:
    return lambda results: bool(results.takedown and any(map(test, terms_in(results.takedown.records))))


def _any_floor(test: Callable[[PlannedFloor], object]) -> _Test:
    return lambda results: bool(results.takedown and (plan := results.takedown.plan) and any(map(test, plan.floors)))


def _was_raised(value: Value) -> bool:
    return isinstance(value.working, Limit) and value.working.function == "max"


def _is_water(term: Term) -> bool:
    return term.load is LoadType.LIQUID or (term.load is LoadType.EARTH and term.force < 0)


def _is_raised_stair(term: Term) -> bool:
    return term.load is LoadType.LIVE and not isinstance(term, CheckTerm) and _was_raised(term.intensity)


def _has_slope_and_rise(unit: UnitLoads) -> bool:
    return unit.case.area.slope is not None and bool(getattr(unit.case.inputs, "rise_ratio", None))


def _has_allowances(results: Results) -> bool:
    layers = (layer for buildup in results.buildups.all() for layer in buildup.layers)
    is_added = _any_area(lambda unit: unit.basis.code.added_dead(unit.case))
    return any(layer.role == "allowance" for layer in layers) or is_added(results)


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
    has_roofed_snow = _any_area(lambda unit: unit.loads[LoadType.SNOW] and not unit.case.is_under_the_sky)
    return any(area.terrace for floor in results.floors for area in floor.areas) or has_roofed_snow(results)


def _has_mezzanine(results: Results) -> bool:
    extents = [floor.extent or (0.0, 0.0) for floor in results.floors]
    narrows = any(upper[way] > lower[way] for upper, lower in itertools.pairwise(extents) for way in (0, 1))
    return narrows and any(checked and checked.kind.id == "wind_building" for checked in results.checks)


def _reads_own_otherwise(results: Results) -> bool:
    """Than in the plain notation of the set that they join."""
    for each in results.basis.own_sets:
        for name, alternatives in each.expanded.items():
            with suppress(InvalidError):
                if expand(each.printed[name], LOAD_TYPES, {**BOTH_DIRECTIONS, **each.definitions}) != alternatives:
                    return True
    return False


def _has_empty_axis(floor: PlannedFloor) -> bool:
    return bool(floor.framed.draft.bare or not _is_regular(floor))


def _is_regular(floor: PlannedFloor) -> bool:
    """Whether each panel is a bay of one area, with a column at each corner or walls all round."""
    tributaries, grid = floor.tributaries, floor.framed.draft.grid
    bays = bay_pieces(grid, (0.0, 0.0, 0.0, 0.0)).values()
    pieces = {piece for area in floor.areas for piece in area.pieces}
    spans = [*tributaries.path.holders.values()]
    return (
        pieces.issubset(bays)
        and len(pieces) == len(tributaries.panels)
        and all(panel.is_enclosed and not panel.is_on_points for panel in tributaries.panels)
        and all(holder.kind == "wall" for holders in spans for holder, _ in holders)
    )


def _is_irregular(floor: PlannedFloor) -> bool:
    return not _is_regular(floor)


def _has_beams_and_one_way_spans(floor: PlannedFloor) -> bool:
    return any(beam.section for beam in floor.frame.beams) and any(area.direction is not None for area in floor.areas)


def _has_moved_column(results: Results) -> bool:
    plan = results.project.plan
    return plan is not None and any(column.dx or column.dy for column in plan.columns)


def _has_uneven_beam(results: Results) -> bool:
    plan, members = results.project.plan, results.project.members
    has_loads = plan is not None and bool(plan.loads or plan.beams or any(x.on_plan and x.carries for x in members))
    return has_loads or _any_floor(lambda floor: len(floor.areas) > 1)(results)


def _has_widened_footing(results: Results) -> bool:
    return bool(results.takedown and any(each.is_widened for each in results.takedown.footings))


# The `reaches` and `applies` of each.
_SCOPES: dict[str, tuple[Set[str], _Test]] = {
    "liquids": (_TAKEDOWN, _has_pool),
    "equipment": (_TAKEDOWN | {"checks"}, _has_equipment),
    "typed-beams": ({"seismic_weights"}, lambda results: bool(results.takedown and results.takedown.stranded)),
    "absent-partitions": (_AREAS, _has_allowances),
    "absent-water": (_TAKEDOWN, _any_term(_is_water)),
    "alternatives": (_MEMBERS, _any_term(lambda term: isinstance(term, CheckTerm) and term.cases)),
    "both-senses": (_MEMBERS, _any_term(lambda term: term.load is LoadType.TEMPERATURE or REVERSED in term.others)),
    "stairs": (_TAKEDOWN, _any_term(_is_raised_stair)),
    "corridors": (
        _AREAS,
        _any_area(lambda unit: "circulation" in unit.case.row.columns and _was_raised(unit.table_live)),
    ),
    "reduction": (_MEMBERS, _any_area(_is_reduced_otherwise)),
    "slope-and-rise": (_AREAS, _any_area(_has_slope_and_rise)),
    "category": ({"seismic_weights"}, _has_category_raised),
    "setbacks": (_AREAS, _has_terrace),
    "mezzanines": ({"checks"}, _has_mezzanine),
    "own-combinations": (_AREAS, _reads_own_otherwise),
    "empty-axes": (_TAKEDOWN, _any_floor(_has_empty_axis)),
    "ribs": (
        _MEMBERS,
        _any_floor(lambda floor: any(area.rib_ways and area.direction is not None for area in floor.areas)),
    ),
    "moved-columns": (_TAKEDOWN, _has_moved_column),
    "parallel-beams": ({"beams"}, _any_floor(_has_beams_and_one_way_spans)),
    "peaks": ({"beams"}, _has_uneven_beam),
    "slanting-loads": (_MEMBERS, lambda results: bool(results.project.plan and results.project.plan.loads)),
    "statics": (_TAKEDOWN, lambda results: _has_moved_column(results) or _any_floor(_is_irregular)(results)),
    "narrow-footings": ({"foundation"}, _has_widened_footing),
}
CORRECTIONS = tuple(Correction(name, "1.1.0", statement, *_SCOPES[name]) for name, statement in _IN_1_1.items())


def corrections_since(release: object, results: Results) -> list[Correction]:
    """Those that came after a release and bear on this project. None for what names no release."""
    if not (isinstance(release, str) and re.fullmatch(r"[0-9]{1,4}(\.[0-9]{1,4}){2}", release)):
        return []
    then = _numbered(release)
    return [each for each in CORRECTIONS if then < _numbered(each.release) and each.applies(results)]


def _numbered(release: str) -> tuple[int, ...]:
    return tuple(map(int, release.split(".")))
