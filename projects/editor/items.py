"""The lists of the plan and of a member. In a long one, an item is one line until it is chosen."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby

from django.utils.translation import gettext as _

from loads.rules import Node, root_of
from projects.editing.points import MEMBER_LISTS, has_grid
from projects.editor.controls import Row, row_of, title_of
from projects.editor.workspace import Workspace
from projects.history.phrases import label_of, value_of, values_of

LONGEST_UNFOLDED = 30
# Lines are drawn and sent this many at a time, so that a request has few digests to list.
_RUN = 25
_RARE = {"name", "unit_weight", "material", "live", "share", "landing_thickness", "liquid_weight"}
# A member's load has no place of its own, and a load of the plan takes its length from its line.
_HIDDEN = {"carries": ["at"], "loads": ["length"]}
# What a row shows before "more": for a member at points of its own, and for a change to the grid's.
_OF_FREE = {
    "columns": {"name", "at", "section"},
    "beams": {"name", "at", "section"},
    "walls": {"name", "at", "buildup", "doors", "windows"},
}
_OF_GRID = {
    "columns": {"at", "removed", "section", "dx", "dy", "floor", "to_floor"},
    "beams": {"at", "removed", "section", "floor", "to_floor"},
    "walls": {"at", "buildup", "openings", "floor", "to_floor"},
}


@dataclass(frozen=True)
class Line:
    address: str
    title: str
    summary: str
    remark: str


@dataclass(frozen=True)
class Folded:
    """Items that follow one another in a list."""

    code: str
    kind: str
    list_address: str
    first: int
    as_json: str
    # What is wrong or doubtful in each.
    remarks: tuple[str, ...]

    def lines(self) -> Iterator[Line]:
        root = root_of({"code": self.code})
        for index, (raw, remark) in enumerate(zip(json.loads(self.as_json), self.remarks, strict=True), self.first):
            item = Node(self.kind, raw, root, index)
            values = {name: value for name, value in values_of(item).items() if name not in {"kind", "name"}}
            said = (f"{label_of(item, name)}: {value_of(item, name, value)}" for name, value in values.items())
            yield Line(f"{self.list_address}/{raw['id']}", title_of(item), " · ".join(said), remark)


def listed(workspace: Workspace, parent: Node, kind: str) -> Iterator[Row | Folded]:
    items, address = parent.raw.get(kind, []), parent.at(kind)
    if len(items) <= LONGEST_UNFOLDED:
        yield from (item_row(workspace, item) for item in parent.items(kind))
        return
    unfolded = {_key_in(address, at) for at in workspace.in_hand}
    remarks = {
        _key_in(address, at): words for each in (workspace.doubts, workspace.causes) for at, words in each.items()
    }

    def run_of(index: int) -> int | None:
        return None if items[index]["id"] in unfolded else index // _RUN

    for run, members in groupby(range(len(items)), run_of):
        indices = list(members)
        if run is None:
            yield from (item_row(workspace, Node(kind, items[index], parent, index)) for index in indices)
        else:
            raws: Sequence[dict[str, str]] = items[indices[0] : indices[-1] + 1]
            said = tuple([str(remarks.get(raw["id"], "")) for raw in raws])
            yield Folded(workspace.code.id, kind, address, indices[0], json.dumps(raws), said)


def _key_in(list_address: str, at: str) -> str:
    """The id of the list's item that an address is in, if it is in one."""
    return at[len(list_address) :].split("/")[1] if at.startswith(f"{list_address}/") else ""


def item_row(workspace: Workspace, item: Node) -> Row:
    if item.kind not in _HIDDEN:
        workspace.placeholders[item.at("floor")] = _("All floors")
    is_on_grid = has_grid(item.root.raw)
    if item.kind in MEMBER_LISTS:
        return _member_row(workspace, item, is_on_grid)
    hidden = _HIDDEN.get(item.kind, ["file"] if item.kind == "underlays" else () if is_on_grid else ["bays"])
    return row_of(workspace, item, [], item.fields.keys() - _RARE, hidden, first=("at", "bays", "polygon"))


def _member_row(workspace: Workspace, item: Node, is_on_grid: bool) -> Row:
    usual = (_OF_GRID if is_on_grid and not item.raw.get("name") else _OF_FREE)[item.kind]
    usual = usual | {"to_floor"} if item.raw.get("floor") else usual
    first = ("at",) if is_on_grid else ("name", "at", "section", "angle", "buildup", "doors", "windows")
    hidden = [*(() if is_on_grid else ("dx", "dy")), *workspace.unasked(item, "modulus")]
    return row_of(workspace, item, [], usual, hidden, first)
