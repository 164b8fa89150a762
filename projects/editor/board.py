"""The drawing that is edited: one floor's layers, as the request asks for them."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import datetime
from html import escape
from typing import Any

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from loads.cache import cached_property, kept
from loads.calculation import weigh
from loads.document import GRAVITY
from loads.messages import RefusalError, folded, in_english
from loads.numbers import FORCE, factor
from loads.plan import Frame
from loads.rules import Node
from projects.drawings import svg
from projects.drawings.board import loads, marks, overlays, roofs, structure
from projects.drawings.board.floor import FloorView, Slab, key_of, paths_along, paths_of, sources_of, spans_of
from projects.drawings.board.labels import Label, Layer, Lettered, lettered
from projects.drawings.board.overlays import Band, Change, Scale, Sideways, Was
from projects.drawings.board.pen import exactly
from projects.drawings.scene import Bounds, gaps_in, occupancy_colours
from projects.editor.regions import region
from projects.editor.underlays import Laid, underlays_of
from projects.editor.workspace import Workspace
from projects.models import Revision, Snapshot

_USUAL_LAYERS = frozenset({"underlay", "below", "uses", "loads"})
# Among the layers, before a load: the one whose shears are shown.
SHEAR_OF = "shear-"
_EMPTY_SHEET = 0.0, 0.0, 20.0, 15.0
_PLAIN_SLAB = "#eef1f3"
# In pixels: the least that a drawing is expected to have for its width and its depth.
_WIDE, _TALL = 560, 340


def layers_of(workspace: Workspace) -> frozenset[str]:
    """Until it is turned on or off, the layer of light members goes with the method."""
    layers, method = workspace.submission.layers, workspace.method
    own = _USUAL_LAYERS if layers is None else frozenset(layers)
    if method == "tributary":
        return own - {"light"}
    return own | {"light"} if method == "compared" and "no-light" not in own else own


@dataclass(frozen=True, eq=False)
class Board:
    """What the drawing and the inspector beside it both need."""

    workspace: Workspace
    view: FloorView

    @cached_property
    def wanted(self) -> frozenset[str]:
        return layers_of(self.workspace)

    @cached_property
    def in_hand(self) -> Node | None:
        """The item, or the plan itself, whose fields are being typed in."""
        submission = self.workspace.submission
        for address in filter(None, (submission.focus, *(edit.at for edit in submission.edits))):
            node = self.workspace.root.find(address.rpartition("/")[0])
            if node and node.kind in {"plan", "columns", "beams", "walls", "openings", "loads", "carries", "areas"}:
                return node
        return None

    def follow_typing(self) -> None:
        """Typing a member's name or place changes its key, and it must stay selected."""
        picked, members = self.workspace.submission.picked, self.view.members
        kind, _colon, name = picked[0].partition(":") if len(picked) == 1 else ("", "", "")
        if kind and name not in members and (node := self.in_hand) and node.kind == f"{kind}s":
            made = [each for each in members.values() if node.path in sources_of(each)]
            same_part = [each for each in made if each.name.rpartition(".")[2] == name.rpartition(".")[2]]
            picked[:] = [key_of(each) for each in (same_part or made)[:1]] or picked

    @cached_property
    def underlays(self) -> list[Laid]:
        return list(underlays_of(self.workspace, self.view.index)) if "underlay" in self.wanted else []

    @cached_property
    def marks(self) -> list[marks.Mark]:
        return marks.marks_of(self.view)

    @cached_property
    def heat(self) -> tuple[Layer, list[Scale]]:
        return overlays.heat(self.view) if "heat" in self.wanted else (Layer(), [])

    @cached_property
    def light(self) -> tuple[Layer, list[Band] | None]:
        return overlays.light(self.view) if "light" in self.wanted else (Layer(), None)

    @cached_property
    def sideways(self) -> Sideways | None:
        lateral = self.view.results.lateral
        loads = list(lateral.pushes if lateral else ())
        chosen = [each for each in loads if SHEAR_OF + each in self.wanted]
        return overlays.sideways_of(self.view, chosen or loads) if "lateral" in self.wanted else None

    @cached_property
    def revision(self) -> Revision | None:
        """That which the change is since: the latest, unless another is asked for."""
        revisions, since = self.workspace.project.revisions, self.workspace.submission.since
        if "change" not in self.wanted:
            return None
        return (revisions.exclude(state=Revision.State.KEPT) if since is None else revisions.filter(pk=since)).first()

    @cached_property
    def changes(self) -> list[Change]:
        if self.revision is None or self.view.framed is None:
            return []
        stored, view = _stored(self.revision.pk, self.revision.created, self.unit), self.view
        name = view.results.floors[view.index].name
        before = stored.by_id.get(view.floor_id(view.index)) or stored.by_name.get(name, ())
        return overlays.changes(view, before, with_loads=not self.workspace.is_provisional)

    @property
    def unit(self) -> str:
        return FORCE.unit(self.view.results.basis.units)

    @cached_property
    def colours(self) -> Mapping[str, str]:
        return occupancy_colours(self.view.results)


def board_of(workspace: Workspace, floor_index: int) -> Board:
    """One for each request."""
    boards: dict[int, Board] = vars(workspace).setdefault("_boards", {})
    if floor_index not in boards:
        boards[floor_index] = Board(workspace, FloorView(workspace.taken_down, floor_index))
        boards[floor_index].follow_typing()
    return boards[floor_index]


def board(workspace: Workspace, floor_index: int) -> SafeString:
    own = board_of(workspace, floor_index)
    view, drawn = own.view, _bounds(own.view, ())
    left, bottom, right, top = bounds = (_bounds(view, own.underlays) if own.underlays else drawn) or _EMPTY_SHEET
    groups = "".join(
        f'<g data-layer="{name}" id="layer-{name}"{_UNSPOKEN.get(name, "")}>{"".join(map(region, parts))}</g>'
        for name, parts in _layers(own, drawn)
    )
    floors, margin = view.results.floors, 0.08 * max(right - left, top - bottom, 10)
    title = (
        _("Plan of %(floor)s") % {"floor": floors[floor_index].name} if 0 <= floor_index < len(floors) else _("Plan")
    )
    box = (
        f"{view.pen.at((left - margin, top + margin))} {right - left + 2 * margin:.0f} {top - bottom + 2 * margin:.0f}"
    )
    places = (
        f'data-origin="{exactly([[view.pen]])}" data-bounds="{exactly([[bounds[:2], bounds[2:]]]).replace(";", " ")}"'
    )
    return mark_safe(
        f'<svg id="board" role="group" aria-label="{escape(title)}" {places} viewBox="{box}">{groups}</svg>'
    )


# They repeat what the names of the things and the inspector say.
_UNSPOKEN = dict.fromkeys(
    ("underlay", "below", "tributary", "heat", "light", "change", "lateral", "path", "names"), ' aria-hidden="true"'
)


def _layers(own: Board, bounds: Bounds | None) -> Iterator[tuple[str, Sequence[str]]]:
    """From the bottom up."""
    view, wanted, pen, english, nothing = own.view, own.wanted, own.view.pen, in_english(), Layer()
    plan, picked, frame = view.results.project.plan, own.workspace.submission.picked, view.frame
    lower = FloorView(view.results, view.index + 1)
    is_below = "below" in wanted and view.framed and lower.framed and lower.frame is not frame
    middles = tuple(
        [tuple([(x.span.middle, x.span.room) for x in view.bays if x.area == y.number]) for y in view.slabs]
    )
    areas = structure.areas(pen, tuple([_painted(own, slab) for slab in view.slabs]), middles)
    panels = structure.panels(pen, view.bays, english)
    openings = structure.openings(pen, tuple(view.holes), english)
    beams, columns = structure.beams(pen, view.spans, english), structure.columns(pen, frame.columns, english)
    walls = structure.walls(pen, frame.walls, view.thicknesses, gaps_in(frame, plan) if plan else (), english)
    has_regions = not wanted.isdisjoint({"tributary", "beams"})
    tributary = overlays.tributary(view, of_beams="beams" in wanted) if has_regions else nothing
    standing = loads.layer_of(view) if "loads" in wanted else nothing
    heat, change = own.heat[0], overlays.change(pen, own.changes, own.unit)
    path = overlays.path(view, picked[0]) if len(picked) == 1 else nothing
    sideways = overlays.sideways(view, own.sideways) if own.sideways else nothing
    yield "uses", [*areas.parts, *panels.parts, *openings.parts]
    yield "underlay", [each.drawn(pen) for each in own.underlays]
    yield "below", structure.below(pen, lower.frame, lower.thicknesses, frame).parts if is_below else ()
    yield "tributary", tributary.parts
    yield "axes", structure.axes(pen, view.grid, bounds, english).parts if bounds else ()
    yield "path", path.parts
    yield "light", own.light[0].parts
    yield "members", [*beams.parts, *walls.parts, *roofs.roofs_on(view), *columns.parts]
    yield "loads", standing.parts
    yield "heat", heat.parts
    yield "change", change.parts
    yield "lateral", sideways.parts
    # What matters most is lettered first.
    asked = [_by_value(marks.room_for(own.marks))]
    asked += [_by_value(tuple(each.labels)) for each in (sideways, change, heat, own.light[0])]
    yield (
        "names",
        _names(
            view,
            [*asked, tributary, standing, panels, areas, columns, _by_value(tuple(path.labels)), walls],
            beams,
            bounds,
        ),
    )
    yield "marks", marks.layer_of(pen, own.marks).parts


@kept
def _by_value(labels: tuple[Label, ...]) -> Layer:
    """The same object while they stay the same, so that those after them are not set again."""
    return Layer((), labels)


def _names(view: FloorView, layers: Sequence[Layer], beams: Layer, bounds: Bounds | None) -> list[str]:
    left, bottom, right, top = bounds or _EMPTY_SHEET
    usual, found = min(_WIDE / max(right - left, 1), _TALL / max(top - bottom, 1)), list[Lettered]()

    def letter(some: Sequence[Layer]) -> None:
        for layer in (each for each in some if each.labels):
            found.append(lettered(view.pen, layer, found[-1] if found else None, usual))

    letter(layers)
    letter([*(each.headings for each in found), beams])
    return [part for each in reversed(found) for part in each.parts]


def _painted(own: Board, slab: Slab) -> structure.Painted:
    name, shown = f"{_('Area')} {slab.name}", (slab.key, slab.shape, slab.paths)
    if slab.loads is None:
        return structure.Painted(*shown, None, name, (svg.shortened(slab.name, 26),), ())
    unit = slab.loads.unit
    use, values = str(unit.case.row.title), loads.figures_words({x: unit.loads[x] for x in GRAVITY}, unit.basis.code)
    name = f"{name}: {use}, {', '.join(values)}"
    if "uses" not in own.wanted:
        return structure.Painted(*shown, _PLAIN_SLAB, name, (), ())
    heading = [use] if folded(use).startswith(folded(slab.name)) else [slab.name, use]
    return structure.Painted(
        *shown, own.colours[unit.case.row.id], name, values, tuple(svg.shortened(x, 26) for x in heading)
    )


def _bounds(view: FloorView, underlays: Sequence[Laid]) -> Bounds | None:
    """Of all that is on this floor, and of the floor below, which is what a new one is drawn over."""
    grid, lower = view.grid, FloorView(view.results, view.index + 1)
    points = [*_extent(view.frame), *_extent(lower.frame)]
    points += [(grid.xs[0], grid.ys[0]), (grid.xs[-1], grid.ys[-1])] if grid.xs else []
    outlines = [*(slab.paths for slab in view.slabs), *(hole.paths for hole in view.holes)]
    outlines += [paths_along(load.shapes) for load in view.loads.values()]
    points += [point for paths in outlines for path in paths for point in path]
    # Until a slab is traced over them.
    points += [] if view.slabs else [corner for each in underlays for corner in each.corners]
    if not points:
        return None
    xs, ys = zip(*points, strict=True)
    return min(xs), min(ys), max(xs), max(ys)


@kept
def _extent(frame: Frame) -> list[tuple[float, float]]:
    lines = [*(beam.line for beam in frame.beams), *(wall.line for wall in frame.walls)]
    points = [*(column.position for column in frame.columns), *(end for x in lines for end in (x.start, x.end))]
    points += [] if frame.outline.is_empty else [frame.outline.bounds[:2], frame.outline.bounds[2:]]
    xs, ys = zip(*points, strict=True) if points else ((), ())
    return [(min(xs), min(ys)), (max(xs), max(ys))] if points else []


@dataclass(frozen=True)
class _Stored:
    """A revision's members, by their floor."""

    by_id: Mapping[str, Sequence[Was]]
    by_name: Mapping[str, Sequence[Was]]

    @property
    def cached_items(self) -> int:
        return 2 * sum(map(len, self.by_name.values()))


@kept
def _stored(revision: int, _created: datetime, unit: str) -> _Stored:
    """Loads are those that were stored, and only places are found again. A revision never changes."""
    content, by_id, by_name = Snapshot.objects.get(revision=revision).content, {}, {}
    results: Mapping[str, Any] = content["results"] or {}
    ratio = (factor(results["units"]["force"], unit) or 1.0) if results else 1.0
    service = {
        (member["name"], level["name"]): ratio * level["service"]
        for member in (*results.get("members", ()), *results.get("beams", ()))
        for level in member["levels"]
    }
    try:
        found = weigh(content["document"]).structure
    except RefusalError:
        found = None
    for floor, (framed, _other) in zip(content["document"]["floors"], found.floors, strict=True) if found else ():
        members = (*framed.frame.uprights.values(), *spans_of(framed))
        own = [Was(key_of(each), paths_of(each), service.get((each.name, floor["name"]))) for each in members]
        by_id[floor.get("id", "")] = by_name[floor["name"]] = own
    return _Stored(by_id, by_name)
