"""Wind and earthquake, shared among the columns and walls: a storey's page, and a member's part of its own."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from django.urls import reverse
from django.utils.safestring import SafeString, mark_safe

from loads.document import LoadType
from loads.lateral import HAND_METHOD, NO_AXIAL, Horizontal, Lateral, Together
from loads.numbers import HTML, Value, figure
from loads.rules import Combination, CombinationSet
from loads.takedown import Level, MemberLoads
from projects.editor.cycle import Context, editor_page
from projects.editor.workspace import Workspace, plan_key


class Line(NamedTuple):
    """Of a table: a member in one storey, with its figure under each load, or None where that is not known."""

    name: str
    url: str
    shears: Sequence[Value | None]
    moments: Sequence[Value | None]


def _line(name: str, url: str, forces: Horizontal, loads: Iterable[LoadType]) -> Line:
    return Line(name, url, [forces.shears.get(x) for x in loads], [forces.moments.get(x) for x in loads])


@editor_page("projects/shears.html", needs_takedown=True)
def shears(workspace: Workspace, key: str = "") -> Context:
    lateral, context = workspace.taken_down.lateral, {"tab": "shears", "statements": (HAND_METHOD, NO_AXIAL)}
    if lateral is None or not lateral.storeys:
        return context
    keys = [floor["id"] for floor in workspace.root.raw["floors"][: len(lateral.storeys)]]
    # The lowest has the base shear.
    index = keys.index(key) if key in keys else len(keys) - 1
    storey, forces, members = lateral.storeys[index], lateral.forces[index], workspace.url_of("members")
    page, names = (
        reverse("projects:shears", args=[workspace.project.pk]),
        storey.stiffness.members if storey.shared else (),
    )
    lines = [_line(x, f"{members}{plan_key(x)}/{index}/", Horizontal(forces, x), storey.shared) for x in names]
    return context | {
        "stack": [(each, f"{page}{own}/") for each, own in zip(lateral.storeys, keys, strict=True)],
        "storey": storey,
        "plan_url": workspace.plan_url(keys[index]),
        "loads": list(storey.shared),
        "shared": [(each, lateral.pushes[load].check) for load, each in storey.shared.items()],
        "walls": [each for each in lines if each.name in storey.walls],
        "columns": [each for each in lines if each.name not in storey.walls],
        # A check that has no result yet would otherwise just be absent.
        "waiting": [
            x for x in workspace.lateral_checks if x.index is not None and not workspace.taken_down.checks[x.index]
        ],
    }


def horizontal_forces(lateral: Lateral, member: MemberLoads, chosen: Level, url: str) -> Context | None:
    """Combined at the `chosen` level, or at the lowest that takes a share if that takes none."""
    found = [(level, forces) for level in member.levels if member.on_plan and (forces := lateral.of(level))]
    if not found:
        return None
    level, forces = next((each for each in found if each[0] is chosen), found[-1])
    loads, basis = list(lateral.pushes), level.basis
    rules = (each.directions for each in forces.forces.storey.shared.values())
    sets = [(each, list(forces.together(each, level))) for each in basis.sets.values()]
    return {
        "loads": loads,
        "lines": [_line(each.name, f"{url}{each.index}/", own, loads) for each, own in found],
        "is_wall": any(own.moments for _level, own in found),
        "floor": level.name,
        "axes": [figure(round(each, 1)) for each in forces.axes],
        "rule": next(filter(None, rules), None),
        "sets": [
            (each, each is (basis.strength or basis.service), [(_words(each, row), row) for row in rows])
            for each, rows in sets
            if rows
        ],
        "unshared": [
            (each.name, x.unshared)
            for each in member.levels
            for x in lateral.storeys[each.index : each.index + 1]
            if x.unshared
        ],
        "no_axial": NO_AXIAL,
    }


def _words(among: CombinationSet, row: Together) -> SafeString:
    """Such as `(U2) … ± 1.25 Wx`. The rest of it is in the working of its vertical load."""
    terms = "".join(f" ± {among.written(Combination('', (each,)), HTML)}" for each in row.loads)
    return mark_safe(f"({HTML.literal(row.name)}) …{terms}")
