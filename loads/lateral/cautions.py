"""What the reader must know about sharing by stiffness: its method, where it does not fit, and what it leaves out."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import shapely

from loads.cache import kept
from loads.checks import Checked
from loads.document import EARTHQUAKE, LoadType, named
from loads.lateral.building import Lateral, moduli_in
from loads.lateral.sharing import StoreyShears, way_of_load
from loads.lateral.stiffness import are_in_line
from loads.lateral.survey import stopping_on
from loads.messages import Joined, Notice, Text, Words, reading, some, warning
from loads.numbers import PRESSURE, above, converted, given
from loads.plan import SAME, Frame, near_pairs, polygons_in
from loads.rules import BuildupWeight, Push
from loads.takedown import CheckTerm, OnPlan, PlannedFloor, Uncarried, bearing_layers, seismic_notices

HAND_METHOD = Text(
    "Shear is shared by the hand method, under rigid floors. A wall is a cantilever one storey high, along its length, "
    "in piers between its doors and windows, with no flanges. A column is fixed at both ends. Torsion counts only "
    "where it adds. This fits low buildings of walls, or of frames."
)
NO_AXIAL = Text(
    "Axial forces from overturning are not included in the members or the footings, unless they are entered."
)
_SAME_MODULUS = Text("All columns and walls are taken to have the same modulus of elasticity.")
_BELOW_BASE = Text("Below the base no shear is shared. The ground and the retaining walls take it.")
_NOT_SHARED = Text(
    "With no plan it is not shared among the columns and walls. Its effects on them come from the analysis."
)
_MOST_STOREYS, _HIGHEST = 5, 15
# Overturning is a warning once it adds this share of the weight at the edge of the base.
_NOTICEABLE = 0.05
# Of a storey's stiffness, and of a floor's weight.
_MINOR, _UNPLACED = 0.1, 0.02
# A floor whose dead load is below this is a light roof, which is no diaphragm. In kgf/m².
_LIGHT = 100
# A member that takes more than this times its storey's shear is holding a floor that is nearly free.
_NEARLY_FREE = 1.5
# In metres: a member further than this from the slab only passes the floor by.
_APART = 0.5


def cautions(lateral: Lateral, checks: Sequence[Checked]) -> Iterator[Notice]:
    plan, storeys = lateral.takedown.plan, lateral.storeys
    yield from _of_checks(lateral, checks)
    if LoadType.QUAKE_X in lateral.pushes:
        yield from seismic_notices(lateral.takedown.basis, has_plan=plan is not None)
    if plan is None or not storeys:
        return
    yield from (reading("", each) for each in (HAND_METHOD, NO_AXIAL))
    yield from [reading("", _BELOW_BASE)] if plan.floors[len(storeys) :] else []
    height = sum(storey.height for storey in storeys)
    if len(storeys) > _MOST_STOREYS or above(height, _HIGHEST):
        text = Text(
            "With {count} storeys and {height}, this building is tall for the hand method. Take its members' shears "
            "from an analysis.",
            count=len(storeys),
            height=given(height, "m"),
        )
        yield warning("", text)
    has_moduli = bool(moduli_in(plan.layout.places.plan))
    yield from [] if has_moduli else [reading("", _SAME_MODULUS)]
    found: defaultdict[Words, list[Words]] = defaultdict(list)
    for floor, storey in zip(plan.floors, storeys, strict=False):
        for cause in (*_of_members(floor, storey, plan, has_moduli), *_of_floor(floor, lateral), *_of_shares(storey)):
            found[cause].append(named("floors", storey.name))
    yield from (warning("", text, *places) for text, places in found.items())


def sharing_warnings(lateral: Lateral, checks: Sequence[Checked | None]) -> list[Notice]:
    return [each for each in cautions(lateral, list(filter(None, checks))) if each.level == "warning"]


def _of_checks(lateral: Lateral, checks: Sequence[Checked]) -> Iterator[Notice]:
    pushing = [each for each in checks if each.case.pushes]
    if len({len(each.case.pushes[0].forces) for each in pushing}) > 1:
        text = Text("These checks do not have the same floor at ground level.")
        yield warning("", text, *(named("checks", each.name) for each in pushing))
    for check, push in ((each.name, push) for each in pushing for push in each.case.pushes if lateral.storeys):
        if (chosen := lateral.pushes[push.load]).push is not push:
            text = Text(
                "{load}: the members take that of “{check}”, whose base shear is no less.",
                load=push.load.label,
                check=chosen.check,
            )
            yield warning("", text, named("checks", check))


def _of_members(floor: PlannedFloor, storey: StoreyShears, plan: OnPlan, has_moduli: bool) -> Iterator[Words]:
    stiffness, frame = storey.stiffness, floor.frame
    if unknown := [name for name in floor.elements if name not in stiffness.members]:
        yield Text("With no section or thickness, these members take no shear: {names}.", names=some(unknown))
    if _is_mixed(storey):
        yield Text(
            "Columns and walls share this storey's shear. The hand method misses how frames and walls act together: "
            "take their shears from an analysis."
        )
    bodies = {body for name in storey.walls if isinstance(body := floor.elements[name].body, BuildupWeight)}
    weights = [x.unit_weight for body in bodies for x in bearing_layers(body)[:1] if x.unit_weight]
    if not has_moduli and weights and max(weights) > (1 + _MINOR) * min(weights):
        yield Text("The walls are of different materials. Give each its modulus of elasticity: the stiffer take more.")
    sections = [each.section for each in frame.columns if each.section]
    materials = {each.profile and each.profile.is_timber for each in sections}
    if len(materials) > 1 or (not has_moduli and storey.walls and materials - {None}):
        yield Text(
            "Steel or timber stands beside another material here, and their different moduli are not allowed for."
        )
    items = plan.layout.places.plan.walls
    if pierced := [each.name for each in frame.walls if items[each.number].openings]:
        yield Text("Openings with no place do not lessen these walls' stiffness: {names}.", names=some(pierced))
    if apart := _entered_apart(frame):
        yield Text(
            "These walls go on from each other in a line, but are entered apart: {names}. If no joint parts them, "
            "enter them as one, which is stiffer and takes more shear.",
            names=some(apart),
        )
    if stopping := stopping_on(plan, floor.index):
        yield Text(
            "{names} stop on this floor. It must carry their shear across, and their supports their overturning.",
            names=some(stopping),
        )


@kept
def _entered_apart(frame: Frame) -> list[str]:
    lines = [each.line.shape for each in frame.walls]
    pairs = [(frame.walls[a], frame.walls[b]) for a, b in near_pairs(lines, lines, SAME) if a < b]
    apart = (pair for pair in pairs if pair[0].number != pair[1].number and are_in_line(*pair))
    return list(dict.fromkeys(wall.name for pair in apart for wall in pair))


def _is_mixed(storey: StoreyShears) -> bool:
    """Walls one way and frames the other are not a mixed system."""
    springs = storey.stiffness.springs
    for way, whole in enumerate(storey.stiffness.along):
        of_walls = sum(each.stiffness * each.way[way] ** 2 for each in springs if each.member in storey.walls)
        if whole > 0 and _MINOR < of_walls / whole < 1 - _MINOR / 2:
            return True
    return False


def _of_floor(floor: PlannedFloor, lateral: Lateral) -> Iterator[Words]:
    totals = floor.loads.totals
    light = converted(given(_LIGHT, PRESSURE.kgf), PRESSURE.unit(floor.material.units))
    if totals[LoadType.DEAD] < light * totals.area:
        yield Text("This floor is light, and may not be rigid. Unless it is braced, each member takes what is near it.")
    if _is_in_parts(floor.frame):
        yield Text("The slab does not join all of this storey's columns and walls, but is taken to move them as one.")
    if LoadType.QUAKE_X in lateral.pushes and floor.index < lateral.above_base:
        mass = lateral.masses[floor.index]
        if mass is None or abs(mass.unplaced) > _UNPLACED * mass.weight:
            yield Text("Some of this floor's weight has no place on the plan, and is taken at the centre of the rest.")


@kept
def _is_in_parts(frame: Frame) -> bool:
    shapes = [*(shapely.Point(each.position) for each in frame.columns), *(each.line.shape for each in frame.walls)]
    return len(list(polygons_in(frame.outline))) > 1 or not shapely.dwithin(frame.outline, shapes, _APART).all()


def _of_shares(storey: StoreyShears) -> Iterator[Words]:
    if any(each.of_members.max() > _NEARLY_FREE * each.shear for each in storey.shared.values()):
        yield Text("A member takes far more than the storey's whole shear: the floor is nearly free to move or turn.")


def uncarried(lateral: Lateral, checks: Sequence[Checked]) -> Iterator[Uncarried]:
    takedown = lateral.takedown
    for storey in lateral.storeys:
        for load, (shear, why) in storey.unshared.items():
            what = Joined((Text("Shear"), load.label), " · ")
            yield Uncarried(named("floors", storey.name), what, shear, why, warns=True)
    # Wind on a roof, which another check gives, is not the building's.
    entered = {term.load for terms in takedown.applied for term in terms if not isinstance(term, CheckTerm)}
    entered |= {term.load for terms in takedown.applied for term in terms if term.load in EARTHQUAKE}
    for checked, push in ((each, push) for each in checks for push in each.case.pushes if push.load not in entered):
        share = _at_the_edge(lateral, checked, push)
        size = Text("It adds about {share} % to the weight on those at the edge.", share=round(100 * share))
        key, why = ("overturning", NO_AXIAL) if lateral.storeys else ("base_shear", _NOT_SHARED)
        result, warns = checked.results[f"{key}_{'xy'[way_of_load(push.load)]}"], share > _NOTICEABLE
        amount = push.overturning if lateral.storeys else push.base_shear
        place = named("checks", checked.name)
        yield Uncarried(place, result.output.label, amount, Joined((why, size), " ") if warns else why, warns)


def _at_the_edge(lateral: Lateral, checked: Checked, push: Push) -> float:
    """As on a rectangular base: M / (b l² / 6) over P / (b l)."""
    takedown = lateral.takedown
    weight = takedown.equilibrium.building.taken if takedown.equilibrium else 0
    length = (takedown.floors[-1].extent or (checked.inputs.length_x, checked.inputs.length_y))[way_of_load(push.load)]
    return 6 * push.overturning / (weight * length) if weight > 0 and length else 0.0
