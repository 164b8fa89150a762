"""From a drawing to a reading: its units and layers, its plans and their floors, and the project with them."""

import itertools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import numpy
import shapely

from loads.importing.draft import Draft
from loads.importing.drawings.entities import Drawing, Kind
from loads.importing.drawings.existing import Existing
from loads.importing.drawings.merging import Merger
from loads.importing.drawings.plans import Part, parts_of, shift_onto, size_in_words
from loads.importing.drawings.proposing import IMPERIAL, UNITS, proposed_roles, proposed_units
from loads.importing.drawings.recognising import Found, Roles, not_understood, recognise, remarks_on
from loads.importing.drawings.showing import view_of
from loads.importing.floor_names import several
from loads.importing.floors import FloorGroups, chosen_floors, ordered
from loads.importing.interpreting import check_project
from loads.importing.reading import (
    NO_LAYER,
    ROLES,
    UNUSED,
    Choices,
    DrawnLayer,
    Journal,
    PlanView,
    Reading,
    Remark,
    Role,
    Spot,
)
from loads.messages import Joined, RefusalError, Text, Words, excerpt, some
from loads.numbers import figure
from loads.plan import Point

# In metres. A plan that is further from its drawing's origin starts from its own corner.
_FAR = 50.0


class _Plan(NamedTuple):
    part: Part
    found: Found
    floors: Sequence[str]


def interpreted(
    drawing: Drawing, into: Mapping[str, Any], answers: Mapping[str, str], *, takes_proposals: bool
) -> Reading:
    journal = Journal(answers)
    reading, draft, spot = journal.reading, Draft(into, journal), Spot(journal)
    try:
        units = _units(drawing, spot, takes_proposals=takes_proposals)
        drawing = drawing.placed(UNITS[units].metres)
        roles = _roles(drawing, spot, takes_proposals=takes_proposals)
        drawing = drawing.with_symbols_on(roles["columns"], set().union(*roles.values()))
        if (is_guide := (drawing.kinds == Kind.ENDLESS) & ~drawing.is_on(roles["axes"])).any():
            drawing = drawing.only(~is_guide)
            spot.note(Text("Construction lines (XLINE, RAY) that are not on the axes' layers are left out."))
        if drawing.unread:
            kinds = some(f"{excerpt(kind, 30)} ({count})" for kind, count in drawing.unread.items())
            spot.warn(
                Text("These could not be read, and are not shown: {kinds}. Explode or bind them in CAD.", kinds=kinds)
            )
        if not (reading.questions or reading.problems):
            _import(_plans(drawing, roles, draft, is_imperial=units in IMPERIAL), roles, draft)
    except RefusalError as refused:
        reading.problems += [Remark(problem.cause) for problem in refused.problems]
    except (shapely.errors.ShapelyError, numpy.linalg.LinAlgError):
        spot.refuse(Text("The lines of these layers cannot be made into a plan. Check the units, or choose fewer."))
    if not (reading.problems or reading.questions):
        reading.document = draft.document
    return reading


def _units(drawing: Drawing, spot: Spot, *, takes_proposals: bool) -> str:
    """The likeliest while they are asked for, so that the layers can be asked about at once."""
    likely = proposed_units(drawing)
    choices = {
        key: Text("{unit}: it measures {size}", unit=UNITS[key].label, size=size_in_words(drawing, UNITS[key].metres))
        for key in likely
    }
    question = Text("In which units is the drawing? Its sizes suggest {unit}.", unit=UNITS[likely[0]].label)
    return spot.ask("units", question, choices, likely[0] if takes_proposals else None) or likely[0]


def _roles(drawing: Drawing, spot: Spot, *, takes_proposals: bool) -> Roles:
    """Once any is answered, the rest have only the layers that they are given."""
    journal, names = spot.journal, [layer.name for layer in drawing.layers]
    typed = {role: journal.typed(role) for role in ROLES}
    if any(typed.values()):
        roles = {role: list(_layers_named(text, names, spot)) for role, text in typed.items()}
    else:
        roles = proposed_roles(drawing)
    counts = numpy.bincount(drawing.used_layers, minlength=len(names)).tolist()
    journal.reading.layers = [
        DrawnLayer(name, count, [role for role in ROLES if index in roles[role]])
        for index, (name, count) in sorted(enumerate(zip(names, counts, strict=True)), key=lambda x: x[1][0].lower())
        if count
    ]
    if not (takes_proposals or any(typed.values())):
        listed = some(excerpt(layer.name) for layer in journal.reading.layers)
        for role in [role for role in ROLES if roles[role]] or ["columns"]:
            proposed = {",".join(names[index] for index in roles[role]): Text("As proposed")} if roles[role] else {}
            question = Text(
                "{role}: on which layers? List them with commas, of {layers}.", role=ROLES[role], layers=listed
            )
            spot.ask(role, question, {**proposed, NO_LAYER: Text("On none")})
    return roles


def _layers_named(text: str, names: Sequence[str], spot: Spot) -> Iterator[int]:
    """A layer of a bound reference also goes by its last part."""
    for name in filter(None, map(str.strip, text.lower().split(","))):
        found = [index for index, each in enumerate(names) if each.lower().strip() == name]
        found = found or [index for index, each in enumerate(names) if each.lower().endswith((f"${name}", f"|{name}"))]
        if not found and name != NO_LAYER:
            spot.refuse(Text("The drawing has nothing on a layer named “{name}”.", name=excerpt(name)))
        yield from found


def _plans(drawing: Drawing, roles: Roles, draft: Draft, *, is_imperial: bool) -> list[_Plan]:
    spot, groups = Spot(draft.journal), FloorGroups(draft)
    parts, existing = parts_of(drawing, roles, spot), [floor["name"] for floor in draft.floors.items]
    is_one, plans = sum(not part.is_aside for part in parts) == 1, list[_Plan]()
    for number, part in enumerate(parts, 1):
        name = part.title or str(Text("Floor {number}", number=number))
        named = _floors_named(part.title, groups)
        subject = Text("The plan “{name}”, of {size}", name=part.title or number, size=size_in_words(part.drawing))
        extra: Choices = {"new": Text("A new floor, “{name}”", name=name), UNUSED: Text("Not used")}
        taken = UNUSED if part.is_aside else "new" if not existing else None
        likely = named or (existing if is_one else [])
        chosen = chosen_floors(spot, f"plan{number}", subject, existing, () if taken else likely, extra, taken)
        if chosen == UNUSED and part.is_aside and f"plan{number}" not in draft.journal.answers:
            spot.warn(Text("{plan} is taken for a detail or the foundations, and is not used.", plan=subject))
        if chosen == "new" and not (is_one or part.title or f"plan{number}" in draft.journal.answers):
            spot.warn(Text("{plan} has no title, and is taken for another floor. Check that it is one.", plan=subject))
        if chosen == "new":
            chosen = _new_floors(name, draft, () if is_one else groups.named(name, spot))
        if not isinstance(chosen, str):
            if twice := [each for plan in plans for each in plan.floors if each in chosen]:
                spot.refuse(Text("Two plans are given to “{name}”.", name=twice[0]))
            plans.append(_Plan(part, recognise(part.drawing, roles, is_imperial=is_imperial), chosen))
    listed = list(dict.fromkeys(name for plan in plans for name in plan.floors))
    order = ordered(listed, existing, {}, spot)
    draft.floors.items.sort(key=lambda floor: order.index(floor["name"]))
    return plans


def _floors_named(title: str, groups: FloorGroups) -> list[str]:
    floors = [groups.find(name, by_number=True) for name in several(title) or [title]]
    return [floor["name"] for floor in floors if floor] if all(floors) else []


def _new_floors(title: str, draft: Draft, names: Sequence[str]) -> list[str]:
    if not names and several(title) is not None:
        Spot(draft.journal).warn(Text("“{name}” counts as one floor. If it stands for several, list each.", name=title))
    spare = [(name, *(f"{name} ({number})" for number in range(2, 400))) for name in names or [title]]
    return [draft.floors.add(next(x for x in own if not draft.floors.get(x)))["name"] for own in spare]


def _import(plans: Sequence[_Plan], roles: Roles, draft: Draft) -> None:
    journal, spot = draft.journal, Spot(draft.journal)
    if not plans:
        if not journal.reading.questions:
            spot.refuse(Text("No plan of the drawing is used."))
        return
    old, indices = Existing(draft.document), {floor["name"]: at for at, floor in enumerate(draft.floors.items)}
    placed = list(_aligned(plans, old, indices, spot))
    by_floor = {indices[name]: found for plan, found in zip(plans, placed, strict=True) for name in plan.floors}
    given: list[Role] = [role for role in ROLES if roles[role]]
    merger = Merger(draft.document, old, by_floor, given)
    choices = {"remove": Text("Take them out"), "keep": Text("Keep them")}
    question = Text("What becomes of the project's members that the drawing lacks?")
    has_members = any(old.frames[floor].uprights for floor in by_floor)
    merger.merge(keeps_missing=has_members and spot.ask("missing", question, choices, "remove") == "keep")
    new = Existing(draft.document)
    for plan in plans:
        floor = indices[plan.floors[0]]
        found, changes = merger.found[floor], merger.changes[floor]
        faults = new.faults(floor) if found.columns or found.members else ()
        view = view_of(plan.floors, found, not_understood(found, roles), changes, faults, new)
        journal.reading.plans.append(view)
        for words in (*remarks_on(found), *(fault.cause for fault in faults)):
            spot.warn(_of_plan(view, words, is_one=len(plans) == 1))
        for words in (*_summary(found, given), *(each.words for each in changes)):
            spot.note(_of_plan(view, words, is_one=len(plans) == 1))
    check_project(draft)


def _of_plan(view: PlanView, words: Words, *, is_one: bool) -> Words:
    return words if is_one else Joined((view.floors[0], words), ": ")


def _aligned(plans: Sequence[_Plan], old: Existing, indices: Mapping[str, int], spot: Spot) -> Iterator[Found]:
    """Each in the project's coordinates, or else in those of the first."""
    axes, first = old.axes, None
    for plan in plans:
        found = plan.found
        own = old.supports(indices[plan.floors[0]]) or [x for at in range(len(old.frames)) for x in old.supports(at)]
        points = own or (first.supports if first else [])
        shift = shift_onto((found.xs, found.ys), found.supports, axes, points)
        if shift is None:
            corner, target = _corner(found), (min(x for x, _ in points), min(y for _, y in points)) if points else None
            is_near = target is None and not axes[0] and math.hypot(*corner) < _FAR and len(plans) == 1
            shift = (0.0, 0.0) if is_near else ((target or (0, 0))[0] - corner[0], (target or (0, 0))[1] - corner[1])
            if target and found.supports:
                text = Text(
                    "“{name}” shares no axes or columns with the rest, and is placed by its lower left corner.",
                    name=plan.floors[0],
                )
                spot.warn(text)
        yield (found := found.shifted(shift))
        first = first or found
        axes = axes if axes[0] else (list(found.xs), list(found.ys))


def _corner(found: Found) -> Point:
    if found.xs:
        return found.xs[0].place, found.ys[0].place
    points = numpy.array(found.supports) if found.supports else found.drawing.points[:, :2]
    x, y = points.min(axis=0).tolist() if len(points) else (0.0, 0.0)
    return x, y


def _summary(found: Found, roles: Sequence[Role]) -> Iterator[Words]:
    walls = [each for each in found.members if each.is_wall]
    counts = (
        len(found.xs) + len(found.ys),
        len(found.columns),
        len(found.members) - len(walls),
        len(walls),
        len(found.slabs),
        len(found.openings),
    )
    parts = (
        Joined((ROLES[role], str(count)), ": ")
        for role, count in zip(ROLES, counts, strict=True)
        if count or role in roles
    )
    yield from [Joined(listed, " · ")] if (listed := tuple(parts)) else []
    if found.degrees:
        yield Text(
            "The plan is turned by {angle}°, so that its axes run along X and Y.",
            angle=figure(round(-found.degrees, 2)),
        )
    widths = sorted({round(100 * each.width) for each in walls if each.width})
    if widths:
        yield Text("The walls are drawn {widths} cm thick.", widths=some(map(str, itertools.islice(widths, 20))))
