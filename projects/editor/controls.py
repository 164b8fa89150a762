"""A document's fields as the editor's controls. Each holds all that it shows, so that equal ones look the same."""

import json
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from html import escape
from typing import Any

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from loads.document import CARRY_KINDS, Convention, Reference, noun_of
from loads.messages import Words
from loads.rules import Field, Node
from projects.editing.edits import fingerprint
from projects.editing.staleness import digest
from projects.editor.widgets import Choices, Widget, attributes
from projects.editor.workspace import Workspace
from projects.listing.starting import code_choices
from projects.reference import catalogue


@dataclass(unsafe_hash=True)
class Control(Widget):
    field: Field
    name: str
    address: str
    # The fingerprint of what is saved, and what was typed instead and refused.
    base: str
    refused: str | None
    read_as: Convention
    references: tuple[tuple[str, Words], ...] | None
    is_editable: bool
    placeholder: str | None
    cause: str | None
    doubt: str | None
    is_rejected: bool
    note: str | None

    @property
    def text(self) -> str:
        return self._text_of(json.loads(self.base)) if self.refused is None else self.refused

    @property
    def convention(self) -> Convention:
        return self.read_as

    def _attributes(self) -> dict[str, object]:
        own = {"data-base": self.base, "data-unsaved": self.is_rejected, "disabled": not self.is_editable}
        return super()._attributes() | own

    def _element(self, common: dict[str, object], text: str) -> str:
        if not isinstance(self.entry, Reference) or self.references is not None:
            return super()._element(common, text)
        shown = catalogue.name_of(self.entry.to, text)
        search = {"role": "combobox", "aria-expanded": "false", "aria-autocomplete": "list", "data-list": self.entry.to}
        extra = {"value": shown, "title": shown, "placeholder": _("Type to search…")}
        return f"<input{attributes(common | search | extra)}>"

    def _unlisted(self, chosen: str) -> Words:
        return catalogue.name_of("occupancy", chosen) if self.name == "serves" else chosen

    def _choices(self) -> Choices | None:
        return super()._choices() if self.references is None else self.references


def control_of(workspace: Workspace, node: Node, name: str) -> Control:
    field, address = node.field(name), node.at(name)
    assert field is not None
    rejection = workspace.outcome.rejections.get(address)
    cause = rejection.cause if rejection else workspace.causes.get(address)
    doubt = None if cause else workspace.doubts.get(address)
    return Control(
        field,
        name,
        address,
        base=fingerprint(node.raw.get(name)),
        refused=rejection.edit.text if rejection else None,
        read_as=workspace.convention,
        references=_references(workspace, node, name, field.entry.to) if isinstance(field.entry, Reference) else None,
        is_editable=workspace.is_editable,
        placeholder=workspace.placeholders.get(address),
        cause=None if cause is None else str(cause),
        doubt=None if doubt is None else str(doubt),
        is_rejected=rejection is not None,
        note=_unlisted_checks(workspace) if isinstance(field.entry, Reference) and field.entry.to == "check" else None,
    )


def _references(workspace: Workspace, node: Node, name: str, to: str) -> tuple[tuple[str, Words], ...] | None:
    """What the field may name. None for a catalogue, which is searched by typing."""
    document = workspace.root.raw
    if to in catalogue.LISTS and name != "serves":
        return None
    if to == "code":
        return tuple(code_choices())
    if to == "occupancy":
        tables = workspace.code.tables
        row = tables.occupancy(node.raw.get("occupancy") or "")
        return tuple((each.id, each.title) for each in tables.occupancies.values() if row and row.may_refer_to(each))
    if to == "result":
        checks = (each for each in workspace.results.checks if each and each.name == node.raw.get("check"))
        return tuple((key, each.output.label) for check in checks for key, each in check.results.items() if each.loads)
    if to == "check":
        items = list(_giving_loads(workspace))
    elif to == "lateral_check":
        items = [each.raw for each in workspace.lateral_checks]
    elif to == "roof":
        items = workspace.ridged_areas
    elif name == "ground_floor":
        # The top one would leave nothing above the base.
        items = document["floors"][1:]
    elif to == "area":
        floors = [floor for floor in document["floors"] if node.raw.get("floor") in (None, floor["name"])]
        items = [area for floor in floors for area in floor["areas"]]
    else:
        items = document.get(f"{to}s", ())
    return tuple([(item["name"], item["name"]) for item in items])


def _giving_loads(workspace: Workspace) -> Iterator[dict[str, Any]]:
    """The checks with a result that a member can carry, or that will have one once they are complete."""
    for node, checked in zip(workspace.root.items("checks"), workspace.results.checks, strict=True):
        kind = node.check_kind if workspace.is_own(node) else None
        outputs = [x.output for x in checked.results.values()] if checked else kind.outputs.values() if kind else ()
        if any(each.load or each.contents for each in outputs):
            yield node.raw


def _unlisted_checks(workspace: Workspace) -> str | None:
    if workspace.lateral_checks:
        return _(
            "Wind and earthquake on the building are not placed here. Their forces are in Takedown › Storey shears."
        )
    return (
        None if any(_giving_loads(workspace)) else _("No check of this project gives a load that a member can carry.")
    )


@dataclass(frozen=True)
class Buttons:
    """To move, copy and delete an item. They carry digests of its list's order and of the item, as shown."""

    key: str
    address: str
    order: str
    content: str

    def __html__(self) -> SafeString:
        key = escape(self.key)
        seen = f'data-seen-up="{self.order}" data-seen-down="{self.order}" data-seen-delete="{self.content}"'
        buttons = {
            f'data-do="up" id="up-{key}" class="icon up"': _("Move up"),
            f'data-do="down" id="down-{key}" class="icon down"': _("Move down"),
            'data-do="duplicate" class="icon copy"': _("Duplicate"),
            'data-do="delete" class="icon delete"': _("Delete"),
        }
        drawn = "".join(
            f'\n<button type="button" {own} title="{escape(title)}"></button>' for own, title in buttons.items()
        )
        return mark_safe(f'<span class="item-buttons" data-at="{escape(self.address)}" {seen}>{drawn}\n</span>')

    __str__ = __html__


def buttons_of(item: Node) -> Buttons:
    return Buttons(item.raw["id"], item.address, digest(item, "up"), digest(item, "delete"))


@dataclass(frozen=True)
class Row:
    """An item's controls: some in a table's columns, and below them those that matter to it now."""

    key: str
    address: str
    title: str
    columns: tuple[Control, ...]
    further: tuple[Control, ...]
    buttons: Buttons | None
    # Whether it has rarer fields, and whether they are unfolded.
    has_more: bool
    is_open: bool
    # Why the item as a whole cannot be used.
    cause: str

    def further_fields(self) -> SafeString:
        fields = "".join(control.labelled() for control in self.further)
        return mark_safe(f'<div class="fields" id="fields-{escape(self.key)}">{fields}</div>')

    def cells(self) -> SafeString:
        return mark_safe("".join(f"<td>{control.bare(with_cause=False)}</td>" for control in self.columns))

    def more_button(self) -> SafeString:
        if not self.has_more:
            return SafeString()
        state = {"data-open": self.address, "aria-expanded": str(self.is_open).lower(), "title": _("More fields")}
        own = attributes({"id": f"more-{self.key}", **state})
        return mark_safe(f'<button type="button" class="icon more"{own}></button>')

    def causes(self) -> SafeString:
        """Why the columns' fields, or the item as a whole, cannot be used. A cell is too narrow to say."""
        whole = f'<p class="problem">{escape(self.cause)}</p>' if self.cause else ""
        return mark_safe("".join(control.why() for control in self.columns) + whole)


def row_of(
    workspace: Workspace,
    node: Node,
    in_columns: Sequence[str],
    usual: Collection[str],
    hidden: Collection[str] = (),
    first: Sequence[str] = (),
) -> Row:
    """A `hidden` field makes no sense here, and shows only while it is the cause of a problem."""
    own, raw, is_open = node.fields, node.raw, workspace.submission.opened == node.address
    marked = workspace.marked.get(node.address, ())
    placed = {*in_columns, *(name for name in hidden if node.at(name) not in workspace.causes)}
    # Another code's field stays in sight while it holds something, so that it can be cleared.
    foreign = [name for name in raw if name not in own and name != "id" and node.field(name)]
    names = dict.fromkeys([*(name for name in first if name in own), *own, *foreign])
    others = [name for name in names if name not in placed]
    shown = [
        name for name in others if is_open or name in usual or name in marked or raw.get(name) not in (None, False)
    ]
    return Row(
        key=raw.get("id") or node.kind,
        address=node.address,
        title="" if node.index is None or in_columns else title_of(node),
        columns=tuple([control_of(workspace, node, name) for name in in_columns]),
        further=tuple([control_of(workspace, node, name) for name in shown]),
        buttons=None if node.index is None else buttons_of(node),
        has_more=is_open or len(shown) < len(others),
        is_open=is_open,
        cause=str(workspace.causes.get(node.address, "")),
    )


def title_of(item: Node) -> str:
    """What kind of item it is, and the name or the number by which a message refers to it."""
    assert item.index is not None
    noun = CARRY_KINDS[item.variant][0] if item.variant else noun_of(item.kind)
    return f"{item.index + 1}. {noun}" + (f": {item.raw['name']}" if item.raw.get("name") else "")
