"""The tools of the plan's page with their options, and the words that its script says."""

import json
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from django.utils.translation import gettext as _

from loads.cache import kept
from loads.document import Choice, Convention, Entry, Flag, Name, Reference
from loads.messages import Text, Words, in_english
from loads.numbers import System
from loads.rules import Field, all_codes
from projects.editing.gestures.tools import TOOLS
from projects.editor.widgets import Choices, Widget
from projects.editor.workspace import Workspace
from projects.reference import catalogue

# N, which goes to the next thing, is taken.
_KEYS = {
    "axis": "X",
    "column": "C",
    "beam": "B",
    "wall": "W",
    "door": "D",
    "window": "I",
    "partition": "P",
    "slab": "S",
    "opening": "O",
    "stair": "E",
    "tank": "T",
    "point_load": "F",
    "line_load": "L",
    "area_load": "A",
}
_FOR_WALLS = ("wall", "partition")
_STARTING = {"load": "D", "keep": "true", "count": "2"}
_SELECTABLE = {"column": Text("Columns"), "beam": Text("Beams"), "wall": Text("Bearing walls"), "load": Text("Loads")}


@dataclass(unsafe_hash=True)
class Option(Widget):
    """It is no field of the document: the script keeps its text, and sends it with each gesture."""

    field: Field
    name: str
    tool: str
    read_as: Convention
    references: tuple[tuple[str, str], ...] | None
    starting: str
    placeholder: str | None

    @property
    def id(self) -> str:
        return f"option-{self.tool}-{self.name}"

    @property
    def text(self) -> str:
        return self.starting

    @property
    def convention(self) -> Convention:
        return self.read_as

    def _attributes(self) -> dict[str, object]:
        return {"id": self.id, "data-option": self.name, "autocomplete": "off", "required": self.field.required}

    def _choices(self) -> Choices | None:
        return super()._choices() if self.references is None else self.references


class Button(NamedTuple):
    kind: str
    label: str
    key: str
    verb: str
    shape: str
    options: tuple[Option, ...]
    needs_selection: bool


@dataclass(frozen=True)
class _Offered:
    """What the options may name, and what they stand for when empty."""

    code: str
    units: System
    buildups: tuple[str, ...]
    sections: tuple[tuple[str, str], ...]
    # The next wall is mostly like the last.
    wall: str

    def option(self, tool: str, name: str, entry: Entry) -> Option:
        is_required = tool in {"door", "window"} or name == "count" or (tool, name) == ("use", "occupancy")
        references = tuple(self._references(tool, entry.to)) if isinstance(entry, Reference) else None
        placeholder = dict(self.sections).get(tool) if name == "section" else None
        placeholder = {"slab": _("As the floor's"), "select": _("Everything")}.get(tool, placeholder)
        field = Field(entry, is_required, _STARTING.get(name))
        starting = self.wall if (tool, name) == ("wall", "buildup") else _STARTING.get(name, "")
        convention = all_codes()[self.code].convention(self.units)
        return Option(field, name, tool, convention, references, starting, placeholder)

    def _references(self, tool: str, to: str) -> Iterator[tuple[str, str]]:
        code = all_codes()[self.code]
        if to == "occupancy":
            yield from (
                (each.value, f"{each.name} · {each.amount}") for each in catalogue.occupancies(code, self.units)
            )
            return
        is_wall = tool in _FOR_WALLS
        ready = {each["name"]: each["use"] == "wall" for each in code.tables.ready_buildups}
        names = dict.fromkeys([*self.buildups, *ready])
        # A ready one is offered only to its own sort of tool, unless the project has it. Then it comes last.
        suited = [name for name in names if ready.get(name, is_wall) == is_wall]
        yield from ((name, name) for name in dict.fromkeys([*suited, *self.buildups]))


def toolbar(workspace: Workspace) -> tuple[tuple[Button, ...], ...]:
    """In groups. One who may not edit can only select."""
    document = workspace.root.raw
    plan = document.get("plan") or {}
    sections = tuple((tool, str(plan.get(f"{tool}_section") or "")) for tool in ("column", "beam"))
    buildups = tuple(each["name"] for each in document["buildups"])
    ready = [each["name"] for each in workspace.code.tables.ready_buildups if each["use"] == "wall"]
    walls = [*(each.get("buildup") for each in reversed(plan.get("walls", []))), *ready]
    wall = next((name for name in walls if name in buildups), "")
    groups = _groups(_Offered(workspace.code.id, document["units"], buildups, sections, wall), in_english())
    return groups if workspace.is_editable else groups[:1]


@kept
def _groups(offered: _Offered, _in_english: bool) -> tuple[tuple[Button, ...], ...]:
    def button(kind: str, label: Words, key: str, shape: str, entries: Mapping[str, Entry] | None = None) -> Button:
        options = tuple(offered.option(kind, name, entry) for name, entry in (entries or {}).items())
        verb = "draw" if kind in TOOLS else kind
        return Button(
            kind, str(label), key, verb, shape, options, verb in {"move", "copy", "mirror", "array", "delete"}
        )

    selecting = {"only": Choice(Text("Select only"), _SELECTABLE), "adds": Flag(Text("Add to the selection"))}
    return (
        (button("select", _("Select"), "Escape", "", selecting),),
        tuple(button(kind, tool.label, _KEYS[kind], tool.shape, tool.options) for kind, tool in TOOLS.items()),
        (
            button("turn", _("Turn span"), "G", "panel"),
            button("use", _("Give occupancy"), "U", "panel", {"occupancy": TOOLS["slab"].options["occupancy"]}),
        ),
        (
            button("move", _("Move"), "M", "line"),
            button("copy", _("Copy"), "K", "line"),
            button("mirror", _("Mirror"), "R", "line", {"keep": Flag(Text("Keep the original"))}),
            button("array", _("Array"), "Y", "line", {"count": Name(Text("Copies"))}),
            button("delete", _("Delete"), "Delete", ""),
        ),
    )


def words(*, is_editable: bool) -> str:
    """As JSON. The script fills what is in braces."""
    looking = _("Click something to see its loads, or drag a window.")
    return json.dumps(
        {
            "prompt-select": _("Choose a tool above to draw. Click something to see its loads, or drag a window.")
            if is_editable
            else looking,
            "prompt-picked": _("Drag it to move it, or change its fields at the right. Shift adds to the selection."),
            "prompt-drag": _("Release it where it goes, or type a length."),
            "prompt-point": _("Click where it goes, or type its point: 3 4.5"),
            "prompt-line": _("Click two points of the axis, along X or Y, or type them: 6 0:6 5"),
            "prompt-line-next": _("Click a second point, along X or Y."),
            "prompt-polyline": _("Click the first point, or type it: 3 4.5, C1. A drag draws one straight piece."),
            "prompt-polyline-next": _("Click the next point, or type 5, 5<30, <30 or @2 0. Enter finishes."),
            "prompt-polygon": _("Click its corners in order, or drag a rectangle."),
            "prompt-polygon-next": _("Click the next corner, or type 5, 5<30 or @2 0. Enter closes it."),
            "prompt-panel-next": _("Click the next corner, or press Enter to take the whole panel around this point."),
            "prompt-on_wall": _("Give its width and height, and click its middle on a bearing wall."),
            "prompt-turn": _("Click a panel, and its span turns to the next direction."),
            "prompt-use": _("Choose an occupancy, and click each panel that has it."),
            "prompt-move": _("Click the point to take it by, or type how far: @2 0"),
            "prompt-move-next": _("Click where that point goes, or type a length."),
            "prompt-mirror": _("Click a point of the mirror line."),
            "prompt-mirror-next": _("Click another point of the mirror line."),
            "prompt-array-next": _("Click where that point goes in the first copy, or type a length."),
            "snap-column": _("Column"),
            "snap-crossing": _("Crossing"),
            "snap-axis": _("Axis"),
            "snap-end": _("End point"),
            "snap-intersection": _("Intersection"),
            "snap-midpoint": _("Midpoint"),
            "snap-perpendicular": _("Perpendicular"),
            "snap-square": _("Right angle"),
            "snap-on": _("On the line"),
            "snap-held": _("Direction held"),
            "snap-below": _("floor below"),
            "onlyFloor": _("Only {floor}"),
            "allFloors": _("All {count} floors"),
            "runOfFloors": _("{first} to {last}: {count} floors"),
            "selected": _("Selected: {count}"),
            "point": _("Point {count}: {place}"),
            "spacePlaces": _("Space places the point."),
            "pointTakenBack": _("The last point is taken back."),
            "cancelled": _("Cancelled."),
            "made": _("{title}. Saving…"),
            "undo": _("Undone: {title}"),
            "redo": _("Redone: {title}"),
            "reshape": _("Reshape"),
            "set": _("Change fields"),
            "enterFor": _("Enter chooses the tool: {tool}"),
            "angleHeld": _("The angle is held at {angle}°. Click, or type a length."),
            "selectFirst": _("First select what it applies to."),
            "optionFirst": _("First give: {option}"),
            "morePoints": _("It needs another point."),
            "twoPoints": _("It needs two different points."),
            "noWall": _("There is no saved bearing wall there."),
            "badCount": _("The copies must be a whole number from 1 to {most}."),
            "stillWaiting": _("Its last change is not saved yet. Try again once it is."),
            "nothingThere": _("Nothing on this floor is found by “{text}”."),
            "unreadable": _("“{text}” is not a point, a length, or a column or crossing of this floor."),
            "noStart": _("“{text}” needs a point to start from. Click one, or type it: 3 4.5"),
            "noDirection": _("Point the way that “{text}” goes, or add its angle: 5<30"),
            "tooFar": _("“{text}” is too far away."),
        },
        ensure_ascii=False,
    )
