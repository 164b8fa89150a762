"""Carrying out one gesture on a document, and saying what it did."""

import marshal
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any

from django.utils.translation import gettext as _

from loads.calculation import read
from loads.document import Convention, Entry, check_counts
from loads.messages import InvalidError, Joined, excerpt
from loads.plan import SAME, Line, Point
from loads.rules import Node, all_codes, root_of
from projects.editing import typical
from projects.editing.actions import insert
from projects.editing.blanks import ready_buildup
from projects.editing.gestures import axes, changing, drawing, lines, panels
from projects.editing.gestures.changing import Motion
from projects.editing.gestures.gesture import MOST_COPIES, Gesture
from projects.editing.gestures.listing import Floors, Raw, runs_of
from projects.editing.gestures.selection import Selection, keys_of, selected
from projects.editing.gestures.sheet import Sheet, Survey
from projects.editing.gestures.telling import Telling, subject_of
from projects.editing.gestures.tools import TOOLS
from projects.editing.identity import Lineage, following
from projects.editing.typical import Links

_NO_SHIFT = (0.0, 0.0)
# How many points each takes.
_POINTS = {"move": 2, "copy": 2, "array": 2, "mirror": 2, "reshape": 2, "turn": 1, "use": 1, "delete": 0, "set": 0}
_FIELDS = {"mirror": {"keep"}, "use": {"occupancy", "area"}}
# These say what an item is and where, and are not for several at once.
_NOT_SET = {"name", "at", "bays", "polygon", "floor", "to_floor", "removed", "dx", "dy"}


@dataclass(frozen=True)
class Performed:
    # The keys of what it made or changed, on the floor in view.
    made: tuple[str, ...]
    telling: Telling
    # How far every point has gone, if it changed the axes that metres are counted from.
    shift: Point = _NO_SHIFT


def perform(document: Raw, links: Links, gesture: Gesture, shift: Point = _NO_SHIFT) -> Performed:
    """Raises `InvalidError` or `PastLimitError`, and may by then have changed the document.

    `shift` is how far every point has gone since the page showed the plan.
    """
    _check(gesture)
    root, floors = root_of(document), document["floors"]
    view, scope = _scope(document, links, gesture)
    areas, was_linked = marshal.loads(marshal.dumps([floor.get("areas", []) for floor in floors])), list(links)
    work = _Work(root, gesture, Sheet(root, view, scope), shift)
    done = work.on_axes() if (gesture.do, gesture.kind) == ("draw", "axis") or work.selection.axes else work.on_floors()
    floors = document["floors"]
    changed = done.telling.floors | {at for at, floor in enumerate(floors) if floor.get("areas", []) != areas[at]}
    links[:] = typical.still_alike(links, document)
    if not document.get("plan"):
        document.pop("plan", None)
    names = [floor["name"] for floor in floors]
    unlinked = [
        floor["name"]
        for floor in map(floors.__getitem__, sorted(changed))
        if set(typical.group_of(links, floor["id"])) != set(typical.group_of(was_linked, floor["id"]))
    ]
    if not changed and done.telling.verb in {"draw", "copy"}:
        raise InvalidError(_("That is there already."))
    runs = [(names[run[-1]], names[run[0]]) for run in reversed(runs_of(changed))]
    is_everywhere = len(changed) == len(floors) > 1
    return replace(
        done, telling=replace(done.telling, runs=() if is_everywhere else tuple(runs), unlinked=tuple(unlinked))
    )


def _check(gesture: Gesture) -> None:
    if gesture.unreadable:
        raise InvalidError(
            _("Not done: its “%(key)s” is not something that the plan takes.") % {"key": gesture.unreadable}
        )
    if gesture.do == "draw" and gesture.kind not in TOOLS:
        raise InvalidError(_("There is no tool “%(name)s”.") % {"name": excerpt(gesture.kind)})
    if len(gesture.points) != _POINTS.get(gesture.do, len(gesture.points)):
        raise InvalidError(_("That takes %(count)d points.") % {"count": _POINTS[gesture.do]})
    known = TOOLS[gesture.kind].options if gesture.do == "draw" else _FIELDS.get(gesture.do, ())
    for name in (name for name in gesture.fields if name not in known and gesture.do != "set"):
        raise InvalidError(_("“%(name)s” cannot be set here.") % {"name": excerpt(name)})
    if gesture.code and gesture.code not in all_codes():
        raise InvalidError(_("Not done: its “%(key)s” is not something that the plan takes.") % {"key": "code"})


def _scope(document: Raw, links: Links, gesture: Gesture) -> tuple[int, Floors]:
    index = {floor["id"]: number for number, floor in enumerate(document["floors"])}
    if not index:
        raise InvalidError(_("Add a floor first."))
    if any(
        key not in index
        for key in (gesture.floor, *((gesture.first, gesture.last) if gesture.scope == "range" else ()))
    ):
        raise InvalidError(_("Not done: that floor is no longer in the project."))
    view = index[gesture.floor]
    if gesture.scope == "range":
        first, last = sorted((index[gesture.first], index[gesture.last]))
        if not first <= view <= last:
            raise InvalidError(_("The floor in view is not in that range. Go to one that is, or change the range."))
        return view, frozenset(range(first, last + 1))
    keys = {"floor": [gesture.floor], "linked": typical.group_of(links, gesture.floor), "all": index}[gesture.scope]
    return view, frozenset(index[key] for key in keys if key in index)


class _Work:
    def __init__(self, root: Node, gesture: Gesture, sheet: Sheet, shift: Point) -> None:
        self._root, self._gesture, self._sheet = root, gesture, sheet
        self._points = [(x + shift[0], y + shift[1]) for x, y in gesture.points]
        sheet.check_reach(self._points)
        needs_things = gesture.do not in {"draw", "turn", "use"} or (
            gesture.do,
            TOOLS[gesture.kind].shape if gesture.do == "draw" else "",
        ) == ("draw", "on_wall")
        self.selection = selected(sheet, gesture.things, shift) if needs_things else Selection()
        self._verb = "draw" if gesture.do == "draw" else "copy" if gesture.do == "array" else gesture.do
        self._subject = TOOLS[gesture.kind].label if gesture.do == "draw" else subject_of(self.selection)
        self._keeps = gesture.fields.get("keep", "") == "true"

    @property
    def _convention(self) -> Convention:
        gesture = self._gesture
        return (all_codes()[gesture.code] if gesture.code else self._root.code).convention(
            gesture.units or self._root.raw["units"]
        )

    def _motions(self) -> list[Motion]:
        line, gesture = Line(*self._points), self._gesture
        if line.length <= SAME:
            raise InvalidError(_("Two of its points are the same."))
        if gesture.do == "mirror":
            return [Motion(mirror=line)]
        if gesture.do == "array" and gesture.count < 1:
            raise InvalidError(
                _("The number of copies must be a whole number from 1 to %(most)d.") % {"most": MOST_COPIES}
            )
        x, y = line.end[0] - line.start[0], line.end[1] - line.start[1]
        return [Motion((x * n, y * n)) for n in range(1, (gesture.count if gesture.do == "array" else 1) + 1)]

    def on_axes(self) -> Performed:
        root, sheet, gesture = self._root, self._sheet, self._gesture
        own, do = [axes.position_of(sheet.grid, each) for each in self.selection.axes], gesture.do
        before, shift, made = (sheet.grid.xs, sheet.grid.ys), _NO_SHIFT, list[axes.Axis]()
        if do == "draw":
            made = [axes.axis_through(self._points)]
            if sheet.grid.xs:
                shift = axes.insert(root, made, gesture.answer)
            else:
                axes.start_grid(sheet, self._points, gesture.answer)
        elif do == "delete":
            shift = axes.remove(root, own, gesture.answer)
        elif do in {"move", "reshape"}:
            by = self._motions()[0].by
            shift, made = axes.drag(sheet, own, by, gesture.answer), [(way, place + by[way]) for way, place in own]
        elif do in {"copy", "array"} or (do == "mirror" and self._keeps):
            ends = [[(place, end) if way == 0 else (end, place) for end in (0.0, 1000.0)] for way, place in own]
            made = [axes.axis_through(list(map(motion.point, each))) for motion in self._motions() for each in ends]
            shift = axes.insert(root, made, gesture.answer)
        else:
            raise InvalidError(_("An axis can be dragged, copied or deleted."))
        grid = Survey(read(root.raw)).places.grid
        floors = frozenset(range(len(root.raw["floors"])) if (grid.xs, grid.ys) != before else ())
        return Performed(axes.keys_of(root, made, shift), Telling(self._verb, self._subject, floors), shift)

    def on_floors(self) -> Performed:
        root, sheet, lineage = self._root, self._sheet, Lineage()
        with following(root, self._gesture.answer, lineage=lineage):
            self._act()
            floors = sheet.listing.write(lineage) | sheet.changed
            check_counts(root.raw)
        made = keys_of(sheet, Survey(read(root.raw))) if sheet.made else ()
        return Performed(made, Telling(self._verb, self._subject, floors))

    def _act(self) -> None:
        sheet, gesture, selection, points = self._sheet, self._gesture, self.selection, self._points
        if (
            selection.carries
            and gesture.do != "delete"
            and (gesture.do == "set" or len(selection.carries) == len(gesture.things))
        ):
            raise InvalidError(_("That load is given to a member by name, and goes with it. Change it in its fields."))
        match gesture.do:
            case "draw":
                self._draw()
            case "move" | "mirror" if not self._keeps:
                changing.move(sheet, selection, self._motions()[0])
            case "copy" | "array" | "mirror":
                changing.copy(sheet, selection, self._motions())
            case "delete":
                changing.delete(sheet, selection)
            case "reshape":
                if len(gesture.things) > 1:
                    raise InvalidError(_("Select one thing to reshape."))
                changing.reshape(sheet, selection, *points)
            case "set":
                self._set()
            case "turn":
                panels.turn(sheet, points[0])
            case _:
                panels.use(sheet, points[0], gesture.fields.get("occupancy", ""), gesture.fields.get("area", ""))

    def _draw(self) -> None:
        gesture, tool = self._gesture, TOOLS[self._gesture.kind]
        values = {name: self._value(name, tool.options[name]) for name in tool.options if name in gesture.fields}
        fields = {name: value for name, value in values.items() if value is not None and value is not False}
        if tool.shape != "on_wall":
            drawing.draw(self._sheet, tool.kind, self._points, fields)
            return
        if len(self.selection.walls) != 1 or len(self._points) != 1:
            raise InvalidError(_("Click on a bearing wall."))
        if len(fields) < len(tool.options):
            raise InvalidError(_("Type its width and its height first."))
        convention = self._root.code.convention("si")
        sizes: list[Any] = [tool.options[name].read(fields[name], convention) for name in ("width", "height")]
        lines.add_aperture(self._sheet, self.selection.walls[0], self._points[0], f"{tool.kind}s", *map(float, sizes))

    def _set(self) -> None:
        unused = set(self._gesture.fields)

        def values(kind: str, raw: Raw) -> Mapping[str, object]:
            fields = Node(kind, raw, self._root).fields
            own = [
                name
                for name in self._gesture.fields
                if name in fields and (name not in _NOT_SET or (name, kind) == ("name", "loads"))
            ]
            unused.difference_update(own)
            return {name: self._value(name, fields[name].entry) for name in own}

        changing.set_fields(self._sheet, self.selection, values)
        if unused:
            raise InvalidError(_("“%(name)s” cannot be set here.") % {"name": excerpt(min(unused))})

    def _value(self, name: str, entry: Entry) -> Any:
        """None for an empty field."""
        if not (text := self._gesture.fields[name]).strip():
            return None
        try:
            value = entry.from_form(text, self._convention)
            if name == "buildup":
                self._have_buildup(text)
            elif name in {"occupancy", "serves"} and self._root.code.tables.occupancy(text) is None:
                raise InvalidError(_("Choose an occupancy from the list."))
        except InvalidError as error:
            raise InvalidError(Joined((entry.label, error.cause), ": ")) from None
        return value

    def _have_buildup(self, name: str) -> None:
        """One of the code's ready ones is added to the project."""
        root = self._root
        if all(each["name"] != name for each in root.raw["buildups"]):
            ready = next((each for each in root.code.tables.ready_buildups if each["name"] == name), None)
            if ready is None:
                raise InvalidError(_("There is no build-up named “%(name)s”.") % {"name": excerpt(name)})
            insert(root, "buildups", ready_buildup(ready))
