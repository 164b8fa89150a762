"""What is shown beside the drawing: the floor's totals, or the fields and the loads of what is selected."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.document import CARRY_KINDS, MEMBER_KINDS, ROOF_WIND, Convention, OnFloors, Reference, floor_ranges
from loads.messages import Joined, Path, Words, some
from loads.numbers import Value, figure, given
from loads.plan import SAME, Blocks, Column, Line, Points, Wall
from loads.rules import Field, Node
from loads.takedown import Feed, Leg, Level, Placed, sum_of
from projects.columns import load_columns, member_columns, whole_columns, with_both_ends
from projects.drawings.beams import beam_diagram
from projects.drawings.board.floor import Bay, FloorView, Hole, Member, Slab, Span, key_of, sources_of, title_of
from projects.drawings.board.overlays import difference_words
from projects.drawings.board.structure import section_words, way_words
from projects.drawings.scene import swatch
from projects.editor.board import Board, board_of
from projects.editor.controls import Row, control_of, row_of
from projects.editor.items import item_row
from projects.editor.methods import compared
from projects.editor.roofs import roof_fields
from projects.editor.widgets import Choices, Widget
from projects.editor.workspace import Workspace, plan_key

_DIAGRAM_WIDTH = 300
# Of a load's way down.
_MOST_BEAMS, _MOST_UPRIGHTS = 6, 12
_OF_AREA = ("name", "occupancy", "buildup", "slab")
# What can be set on several things at once. For loads it is what their kinds share, but for their own.
_SHARED = {
    "walls": ("buildup", "core"),
    "areas": ("occupancy", "buildup", "slab"),
}
_OWN = {"name", "at", "floor", "to_floor", "length", "material", "unit_weight", "live", "share", "check", "result"}


class Axis(NamedTuple):
    name: str
    # "x" or "y", and its place among those.
    way: str
    number: int


Thing = Member | Slab | Bay | Hole | Placed | Axis


class Entry(NamedTuple):
    """A line of a table, which selects what it names if it has a key."""

    title: Words
    value: Value | None
    key: str = ""
    floor: str = ""
    detail: Words = ""
    symbol: str = ""
    leg: Leg | None = None


class Item(NamedTuple):
    row: Row
    floors: str


@dataclass
class Shown:
    title: str
    subtitle: Words = ""
    facts: list[tuple[Words, Words]] = field(default_factory=list)
    items: list[Item] = field(default_factory=list)
    setters: list["Setter"] = field(default_factory=list)
    # Each with its caption.
    tables: list[tuple[str, list[Entry]]] = field(default_factory=list)
    # What only one kind of thing has.
    more: dict[str, Any] = field(default_factory=dict)


class Setter(Widget):
    """A field that is no one item's. Changing it sets it on all that is selected."""

    def __init__(self, workspace: Workspace, node: Node, name: str, values: Sequence[object]) -> None:
        self._workspace, self._node, self.name, self.address = workspace, node, name, f"set/{name}"
        self.field: Field = node.fields[name]
        self._raw = values[0] if all(each == values[0] for each in values) else None
        self.placeholder = _("Various") if self._raw is None and any(values) else None

    @property
    def text(self) -> str:
        return "" if self.placeholder else self._text_of(self._raw)

    @property
    def convention(self) -> Convention:
        return self._workspace.convention

    def _attributes(self) -> dict[str, object]:
        return {
            "id": self.id,
            "data-set": self.name,
            "autocomplete": "off",
            "disabled": not self._workspace.is_editable,
        }

    def _choices(self) -> Choices | None:
        if not isinstance(self.entry, Reference):
            return super()._choices()
        if self.entry.to == "occupancy":
            return [(row.id, row.title) for row in self._workspace.code.tables.occupancies.values()]
        return control_of(self._workspace, self._node, self.name).references

    def _unlisted(self, chosen: str) -> Words:
        row = self._workspace.code.tables.occupancy(chosen) if self.name == "occupancy" else None
        return row.title if row else chosen


def inspector(workspace: Workspace, floor_index: int) -> dict[str, Any]:
    own = board_of(workspace, floor_index)
    reader, picked = _Inspector(own), list(dict.fromkeys(workspace.submission.picked))
    things = {key: thing for key in picked if (thing := reader.find(key)) is not None}
    marks = [mark for mark in own.marks if picked == [mark.key]]
    if len(things) > 1:
        shown = reader.of_many(list(things.values()))
    elif things:
        shown = reader.of_one(*things.popitem())
    elif len(picked) == 1 and (undrawn := reader.of_undrawn(picked[0])):
        shown = undrawn
    else:
        shown = Shown(_("To check")) if marks else reader.of_floor()
    # A field says what is wrong with it by itself.
    told = tuple(
        each.cause or each.doubt or "" for x in shown.items for each in x.row.further if each.cause or each.doubt
    )
    causes = [cause for mark in marks for cause in mark.causes if not cause[0].endswith(told)]
    return {"inspector": {"shown": shown, "causes": causes, **_legends(own)}}


def _legends(own: Board) -> dict[str, Any]:
    counts = Counter(style for each in own.changes for style in (each.how, each.trend))
    words = {"added": _("New members"), "gone": _("Members that are gone"), "moved": _("Members that moved")}
    words |= {"heavier": _("With more load"), "lighter": _("With less load")}
    changes = [(style, said, counts[style]) for style, said in words.items() if counts[style]]
    return {
        "scales": own.heat[1],
        "bands": own.light[1],
        "sideways": own.sideways,
        "compares": "change" in own.wanted,
        "revision": own.revision,
        "changes": changes,
    }


class _Inspector:
    def __init__(self, own: Board) -> None:
        self.own, self.view, self.workspace, self.results = own, own.view, own.workspace, own.view.results

    def find(self, key: str) -> Thing | None:
        view, (kind, _colon, name) = self.view, key.partition(":")
        if kind in {"column", "wall", "beam"}:
            return member if (member := view.members.get(name)) and key_of(member) == key else None
        if kind == "axis":
            ways = ("x", view.grid.x_names), ("y", view.grid.y_names)
            return next((Axis(name, way, names.index(name)) for way, names in ways if name in names), None)
        if kind == "panel":
            with suppress(ValueError):
                x, y = map(float, name.split())
                # While spans are unknown, it stands for its area.
                return view.bay_at((x, y)) or next((each for each in view.slabs if each.covers((x, y))), None)
            return None
        listed: list[Slab | Hole] = [*view.slabs, *view.holes]
        return view.loads.get(key) or next((each for each in listed if each.key == key), None)

    def of_floor(self) -> Shown:
        view, results = self.view, self.results
        if not 0 <= view.index < len(results.floors):
            return Shown(_("Plan"))
        floor = results.floors[view.index]
        shown = Shown(floor.name, more={"hint": self._hint()})
        if floor.is_complete and floor.areas:
            totals = [Entry(_("Area"), floor.totals.area)]
            totals += [Entry(x.name, floor.totals[x.load], symbol=x.symbol) for x in load_columns(results)]
            shown.tables.append((_("Areas of this floor"), [each for each in totals if each.value]))
        if balance := results.takedown and results.takedown.equilibrium:
            applied = Entry(_("On this floor, with its structure"), balance.floors[view.index].applied)
            is_greater = self.workspace.method == "greater" and not self.workspace.is_pending
            title = _("On the foundation, by the elastic analysis") if is_greater else _("On the foundation")
            shown.tables.append((_("Gravity load, unreduced"), [applied, Entry(title, balance.building.taken)]))
        shown.more["uses"] = [
            (slab, self._swatch(slab), slab.loads and slab.loads.unit.case.row.title) for slab in view.slabs
        ]
        return shown

    def _swatch(self, slab: Slab) -> SafeString:
        return swatch(self.own.colours[slab.loads.unit.case.row.id] if slab.loads else "#fff")

    def _hint(self) -> str:
        if self.workspace.is_editable and not self.view.members:
            return _("Start by drawing columns or bearing walls. Then draw the beams, and the slab over them.")
        if self.workspace.is_editable and not self.view.slabs:
            return _("Now draw the slab: choose Slab, and click inside a closed panel or on its corners.")
        return _("Click a column, a beam, a wall or a panel to see its loads and where they go.")

    def of_undrawn(self, key: str) -> Shown | None:
        """An item keeps its fields while what is typed in them puts it nowhere on this floor."""
        named = self.workspace.root.find(key) if key.startswith(("plan/", "members/", "floors/")) else None
        node, focus = named or self.own.in_hand, self.workspace.submission.focus
        if node is None or node.kind in {"floors", "members", "transfers"}:
            return None
        if node.kind == "plan":
            way = "y" if focus.startswith("plan/y_") else "x"
            return Shown(_("Axes"), items=[self._axes_item(way)]) if key.startswith("axis:") else None
        if node.kind == "areas" and node.path[1] != self.view.index:
            return None
        item = (
            self._area_item(node, is_whole=not key.startswith("panel:"))
            if node.kind == "areas"
            else self._item(node.path)
        )
        return Shown(item.row.title, _("Not drawn on this floor"), items=[item])

    def of_one(self, key: str, thing: Thing) -> Shown:
        if isinstance(thing, Axis):
            return self._of_axis(thing)
        if isinstance(thing, Placed):
            return self._of_load(thing)
        if isinstance(thing, Hole):
            return Shown(_("Opening"), items=[self._item(("plan", "openings", thing.number))])
        if isinstance(thing, Slab):
            return self._of_slab(thing, None)
        if isinstance(thing, Bay):
            return self._of_slab(self._slab_of(thing), thing)
        return self._of_member(key, thing)

    def _slab_of(self, bay: Bay) -> Slab:
        return next(slab for slab in self.view.slabs if slab.number == bay.area)

    def _node(self, path: Path) -> Node:
        return self.workspace.root.along(path)[0]

    def _item(self, path: Path) -> Item:
        read: Any = self.results.project
        for step in path:
            read = getattr(read, step) if isinstance(step, str) else read[step]
        floors = floor_ranges(self.results.project.floors).if_known(
            read, all_by_default=path[-2] not in {"loads", "carries"}
        )
        return Item(item_row(self.workspace, self._node(path)), self._floors_words(floors))

    def _floors_words(self, floors: range) -> str:
        names = [self.results.floors[index].name for index in floors]
        if len(names) < 2:
            return _("Only on “%(floor)s”.") % {"floor": names[0]} if names else ""
        if len(names) == len(self.results.floors):
            return _("On all floors.")
        return _("On %(count)s floors, from “%(first)s” to “%(last)s”.") % {
            "count": len(names),
            "first": names[-1],
            "last": names[0],
        }

    def _of_axis(self, axis: Axis) -> Shown:
        grid = self.view.grid
        names, places = (grid.x_names, grid.xs) if axis.way == "x" else (grid.y_names, grid.ys)
        facts: list[tuple[Words, Words]] = [(axis.way.upper(), _metres(places[axis.number]))]
        facts += [
            (_("To axis %(name)s") % {"name": names[other]}, _metres(abs(places[other] - places[axis.number])))
            for other in (axis.number - 1, axis.number + 1)
            if 0 <= other < len(names)
        ]
        return Shown(f"{_('Axis')} {axis.name}", facts=facts, items=[self._axes_item(axis.way)])

    def _axes_item(self, way: str) -> Item:
        plan, grid, own = self.workspace.root.part("plan"), self.view.grid, (f"{way}_spacings", f"{way}_axes")
        self.workspace.placeholders[plan.at(own[1])] = " ".join(grid.x_names if way == "x" else grid.y_names)
        row = row_of(self.workspace, plan, [], own, hidden={*plan.fields, *plan.raw} - set(own), first=own)
        return Item(row, _("On all floors."))

    def _area_item(self, node: Node, *, is_whole: bool) -> Item:
        """A panel's leaves out the place, which is the whole area's."""
        workspace, index = self.workspace, self.view.index
        workspace.placeholders[node.at("slab")] = _("As the floor's")
        place = [] if not is_whole else ["bays", "polygon"] if self.view.grid.xs else ["polygon"]
        of_roof, unfit = roof_fields(workspace, node)
        usual = [*_OF_AREA, *of_roof, *place]
        row = row_of(workspace, node, [], usual, ({"area", "bays", "polygon"} - set(place)) | unfit, usual)
        linked = [each.raw["name"] for each in workspace.linked_to(node.parent)] if node.parent else []
        also = linked and _("Also on the linked floors: %(floors)s.") % {"floors": some(linked)}
        return Item(row, also or self._floors_words(range(index, index + 1)))

    def _of_slab(self, slab: Slab, bay: Bay | None) -> Shown:
        view = self.view
        item = self._area_item(self._node(("floors", view.index, "areas", slab.number)), is_whole=bay is None)
        shown = Shown(_("Panel"), items=[item]) if bay else Shown(slab.name, _("Area"), items=[item])
        bays = [bay] if bay else [each for each in view.bays if each.area == slab.number]
        if slab.loads:
            unit = slab.loads.unit
            own = [Entry(x.name, slab.loads.intensity(x.load), symbol=x.symbol) for x in load_columns(self.results)]
            own += [
                Entry(_("Service"), unit.service.greatest),
                Entry(_("Factored"), unit.factored.greatest if unit.factored else None),
            ]
            shown.tables.append((_("On each square metre"), [each for each in own if each.value]))
            size = bay.span.polygon.area if bay else slab.loads.size
            shown.facts.append((_("Area"), f"{figure(size, 2)}\xa0m²"))
        if bays:
            shown.facts.append((_("Slab spans"), "; ".join(dict.fromkeys(way_words(each.span.ways) for each in bays))))
        shown.more["area"] = slab if bay else None
        return shown

    def _of_load(self, load: Placed) -> Shown:
        basis, tracer, kind = self.results.basis, self.view.tracer, CARRY_KINDS[load.carry.kind][0]
        shown = Shown(
            title_of(load), "" if load.carry.name in {None, str(kind)} else kind, items=[self._item(load.source)]
        )
        shown.facts += [(_("Member"), load.member)] if load.member else []
        own = [*load.forces(basis).items(), *load.spread(basis).items()]
        entries = [Entry(basis.code.load_name(x), value, symbol=basis.code.symbol(x)) for x, value in own]
        shown.tables += [(_("On this floor"), entries)] if entries else []
        shown.more = self._way_down(tracer.way_of(load.source)) if tracer else {}
        return shown

    def _of_member(self, key: str, member: Member) -> Shown:
        view, tracer, sources = self.view, self.view.tracer, self._sources(member)
        noun = (
            _("Column") if isinstance(member, Column) else _("Bearing wall") if isinstance(member, Wall) else _("Beam")
        )
        if not isinstance(member, Wall) and member.section:
            words = section_words(member.section)
            self.workspace.placeholders |= {self._node(source).at("section"): words for source in sources}
        shown = Shown(member.name, noun, items=[self._item(source) for source in sources])
        if not sources:
            shown.setters = self._setters([member])
        elif (count := sum(sources[0] in sources_of(each) for each in view.members.values())) > 1:
            shown.more["shares_item"] = count
        if not isinstance(member, Column):
            lines = [member.line] if isinstance(member, Wall) else member.lines
            shown.facts.append((_("Length"), _metres(sum(line.length for line in lines))))
        for change in (each for each in self.own.changes if each.key == key and each.difference):
            since = _("Since revision %(name)s") % {"name": self.own.revision}
            force, *share = difference_words(change, self.own.unit)
            shown.facts.append((since, ", ".join([f"{force}\xa0{self.own.unit}", *share])))
        if tracer is None or (level := tracer.level(member.name)) is None:
            shown.more["is_waiting"] = True
            return shown
        shown.subtitle = MEMBER_KINDS[level.element.kind]
        caption = _("Total load on the beam") if level.diagram else _("Just below this floor")
        shown.tables.append((caption, list(_forces(level))))
        if forces := self.results.lateral and self.results.lateral.of(level):
            code = self.results.basis.code
            tables = (_("Shear"), forces.shears), (_("Overturning moment at the foot of the wall"), forces.moments)
            shown.tables += [
                (title, [Entry(load.label, value, symbol=code.symbol(load)) for load, value in own.items()])
                for title, own in tables
                if own
            ]
        shown.more |= self._way_down(tracer.way_down(level)) | {
            "level": level,
            "both": compared(self.results, [level]),
            "along": level.diagram and beam_diagram(level.diagram, member.name, _DIAGRAM_WIDTH),
            "feeds": [self._feed(each) for each in tracer.feeds(level)],
            "weight": tracer.weight(level),
            "resting": [self._feed(each) for each in tracer.resting_on(member.name)],
            "url": f"{self.workspace.url_of('members')}{plan_key(member.name)}/{view.index}/",
        }
        return shown

    def _sources(self, member: Member) -> list[Path]:
        """The item that makes it, and any that change it alone on this floor."""
        found, layout = list(sources_of(member)), self.results.layout
        if isinstance(member, Wall) or layout is None:
            return found
        kind, ranges = "columns" if isinstance(member, Column) else "beams", floor_ranges(self.results.project.floors)
        items: Sequence[OnFloors] = getattr(layout.places.plan, kind)
        for number, (item, place) in enumerate(zip(items, getattr(layout.places, kind), strict=True)):
            if place and _is_only(place, member) and self.view.index in ranges.if_known(item, all_by_default=True):
                found.append(("plan", kind, number))
        return list(dict.fromkeys(found))

    def _link(self, name: str, floor: int) -> tuple[str, str]:
        view = self.view if floor == self.view.index else FloorView(self.results, floor)
        upright = view.frame.uprights.get(name)
        return key_of(upright) if upright else f"beam:{name}", "" if view is self.view else view.floor_id(floor)

    def _feed(self, feed: Feed) -> Entry:
        if feed.floor is not None:
            return Entry(feed.title, feed.force, *self._link(feed.member, feed.floor))
        # What a roof places by itself comes from one of its area's fields.
        source = feed.source[:4] if feed.source[:1] == ("floors",) else feed.source
        key = self.view.address(source) if source[2:] else ""
        title = title_of(self.view.loads[key]) if key in self.view.loads else feed.title
        return Entry(title, feed.force, key, detail=f"{figure(feed.tributary, 2)}\xa0m²" if feed.tributary else "")

    def _way_down(self, legs: Sequence[Leg]) -> dict[str, Any]:
        names, found = [floor.name for floor in self.results.floors], []
        beams = [leg for leg in legs if leg.is_beam]
        kept = {id(leg) for leg in (*beams[:_MOST_BEAMS], *[leg for leg in legs if not leg.is_beam][:_MOST_UPRIGHTS])}
        for leg in (each for each in legs if id(each) in kept):
            floors = names[leg.first] + (f" → {names[leg.last]}" if leg.last > leg.first else "")
            found.append(Entry(leg.member, leg.force, *self._link(leg.member, leg.first), floors, leg=leg))
        return {"legs": found, "further_legs": len(legs) - len(found)}

    def of_many(self, things: Sequence[Thing]) -> Shown:
        count, tracer, basis = len(things), self.view.tracer, self.results.basis
        shown = Shown(_("%(count)s things selected") % {"count": count})
        kinds = {
            Column: _("Columns"),
            Wall: _("Bearing walls"),
            Span: _("Beams"),
            Slab: _("Areas"),
            Bay: _("Panels"),
            Hole: _("Openings"),
            Placed: _("Loads"),
            Axis: _("Axes"),
        }
        counts = {title: sum(type(each) is kind for each in things) for kind, title in kinds.items()}
        shown.facts = [(title, str(number)) for title, number in counts.items() if number]
        shown.setters = self._setters(things)
        for caption, wanted in ((_("Columns and walls, added up"), (Column, Wall)), (_("Beams, added up"), (Span,))):
            names = [each.name for each in things if isinstance(each, Column | Wall | Span) and type(each) in wanted]
            if levels := [level for name in names if tracer and (level := tracer.level(name))]:
                sums = [
                    Entry(x.name, sum_of((each.member, each[x.load]) for each in levels), symbol=x.symbol)
                    for x in whole_columns(levels)
                    # Each member has its own worst case of it, so their sum would mean nothing.
                    if x.load not in ROOF_WIND
                ]
                sums.append(Entry(_("Service"), sum_of((each.member, each.service.greatest) for each in levels)))
                shown.tables.append((caption, sums))
        forces = [(title_of(each), each.forces(basis)) for each in things if isinstance(each, Placed)]
        sums = [
            Entry(
                basis.code.load_name(x),
                sum_of((name, own[x]) for name, own in forces if x in own),
                symbol=basis.code.symbol(x),
            )
            for x in dict.fromkeys(load for _name, own in forces for load in own)
        ]
        shown.tables += [(_("Loads, added up"), sums)] if sums else []
        sizes = [(each.name, each.loads.size) for each in things if isinstance(each, Slab) and each.loads]
        sizes += [(_("Panel"), given(each.span.polygon.area, "m²")) for each in things if isinstance(each, Bay)]
        shown.tables += [(_("Slab, added up"), [Entry(_("Area"), sum_of(sizes))])] if sizes else []
        return shown

    def _setters(self, things: Sequence[Thing]) -> list[Setter]:
        held = [self._held(each) for each in things]
        names = [name for name in held[0][1] if all(name in own for _node, own in held)]
        return [Setter(self.workspace, held[0][0], name, [own[name] for _node, own in held]) for name in names]

    def _held(self, thing: Thing) -> tuple[Node, Mapping[str, object]]:
        """An item of its kind, and what it has in each field that several things can be given at once."""
        plan = self.workspace.root.part("plan")
        if isinstance(thing, Column | Span):
            own: dict[str, object] = {"section": thing.section and section_words(thing.section)}
            if isinstance(thing, Column):
                own["angle"] = f"{figure(thing.angle)} deg".replace("−", "-") if thing.angle else None
            return Node("columns" if isinstance(thing, Column) else "beams", {"id": "set"}, plan, 0), own
        if isinstance(thing, Axis | Hole) or (isinstance(thing, Placed) and thing.member):
            return plan, {}
        thing = self._slab_of(thing) if isinstance(thing, Bay) else thing
        node = self._node(
            ("floors", self.view.index, "areas", thing.number) if isinstance(thing, Slab) else thing.source
        )
        names = _SHARED.get(node.kind) or [name for name in node.fields if name not in _OWN]
        return node, {name: node.raw.get(name) for name in names}


def _metres(length: float) -> str:
    return f"{figure(round(length, 3), digits=12)}\xa0m"


def _forces(level: Level) -> Iterator[Entry]:
    for each in with_both_ends(member_columns([level])):
        value, remark = each.force_on(level), each.remark
        if value and not (each.unreduced and value == level[each.load]):
            yield Entry(Joined((each.name, remark)) if remark else each.name, value, symbol=each.symbol)
    service = level.service.greatest
    yield Entry(_("Service"), service)
    if level.factored:
        yield Entry(_("Factored"), level.factored.greatest)
    if not level.effects.keys().isdisjoint(ROOF_WIND):
        yield Entry(_("Service, least"), level.service.least)
        yield from [Entry(_("Factored, least"), level.factored.least)] if level.factored else []
    if service and (mean := level.per_metre(service)):
        yield Entry(_("Service, per metre"), mean)
    if service and level.element.kind == "wall" and (stress := level.stress(service)):
        yield Entry(_("Axial stress"), stress)


def _is_only(place: Blocks | Points, member: Column | Span) -> bool:
    """Whether an item's place is that of this member and of no other."""
    if isinstance(place, Blocks):
        grid, (first, last) = place.grid, place.corners[0] if len(place.corners) == 1 else ((-1, -1), (-2, -2))
        if isinstance(member, Column):
            return first == last and grid.name(first) == member.name
        points = [grid.position(first), grid.position(last)] if first[0] >= 0 else []
    else:
        points = place.corners
    ends = [member.position] if isinstance(member, Column) else [member.lines[0].start, member.lines[-1].end]
    return len(points) == len(ends) and all(
        Line(*x).length <= SAME for x in zip(sorted(points), sorted(ends), strict=True)
    )
