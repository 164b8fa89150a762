"""A document's fields as the editor's controls."""

from collections.abc import Collection, Sequence
from html import escape

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from loads.cache import cached_property
from loads.document import Convention, Reference
from loads.messages import Words
from loads.rules import Node
from projects.editing.edits import fingerprint
from projects.editor.widgets import Choices, Widget, attributes
from projects.editor.workspace import Workspace
from projects.listing.starting import code_choices
from projects.reference import catalogue


class Control(Widget):
    def __init__(self, workspace: Workspace, node: Node, name: str) -> None:
        found = node.field(name)
        assert found is not None
        super().__init__(found, name, node.at(name))
        self.workspace = workspace
        self.node = node
        self.placeholder = workspace.placeholders.get(self.address)
        self.rejection = workspace.outcome.rejections.get(self.address)
        self.is_rejected = self.rejection is not None
        self.cause = self.rejection.cause if self.rejection else workspace.causes.get(self.address)
        self.doubt = None if self.cause else workspace.doubts.get(self.address)

    @property
    def text(self) -> str:
        return self.rejection.edit.text if self.rejection else self._text_of(self.node.raw.get(self.name))

    @property
    def convention(self) -> Convention:
        return self.workspace.convention

    def _attributes(self) -> dict[str, object]:
        own = {"data-base": fingerprint(self.node.raw.get(self.name)), "data-unsaved": self.is_rejected}
        return super()._attributes() | own | {"disabled": not self.workspace.is_editable}

    def _element(self, common: dict[str, object], text: str) -> str:
        if not isinstance(self.entry, Reference) or self.entry.to not in catalogue.LISTS or self.name == "serves":
            return super()._element(common, text)
        shown = catalogue.name_of(self.entry.to, text)
        search = {"role": "combobox", "aria-expanded": "false", "aria-autocomplete": "list", "data-list": self.entry.to}
        extra = {"value": shown, "title": shown, "placeholder": _("Type to search…")}
        return f"<input{attributes(common | search | extra)}>"

    def _unlisted(self, chosen: str) -> Words:
        return catalogue.name_of("occupancy", chosen) if self.name == "serves" else chosen

    def _choices(self) -> Choices | None:
        if not isinstance(self.entry, Reference):
            return super()._choices()
        if self.entry.to == "code":
            return code_choices()
        if self.entry.to == "occupancy":
            tables = self.workspace.code.tables
            row = tables.occupancy(self.node.raw.get("occupancy") or "")
            return [(other.id, other.title) for other in tables.occupancies.values() if row and row.may_refer_to(other)]
        document = self.workspace.root.raw
        if self.entry.to == "result":
            checks = (
                each for each in self.workspace.results.checks if each and each.name == self.node.raw.get("check")
            )
            return [(key, each.output.label) for check in checks for key, each in check.results.items() if each.loads]
        if self.entry.to == "area":
            floors = [floor for floor in document["floors"] if self.node.raw.get("floor") in (None, floor["name"])]
            return [(area["name"], area["name"]) for floor in floors for area in floor["areas"]]
        return [(item["name"], item["name"]) for item in document.get(f"{self.entry.to}s", ())]


class Row:
    """An item's controls: some in a table's columns, and below them those that matter to it now."""

    def __init__(
        self,
        workspace: Workspace,
        node: Node,
        in_columns: Sequence[str],
        usual: Collection[str],
        hidden: Collection[str] = (),
        first: Sequence[str] = (),
    ) -> None:
        """A `hidden` field makes no sense here, and shows only while it is the cause of a problem."""
        self.hidden = [name for name in hidden if node.at(name) not in workspace.causes]
        self.first = [name for name in first if name in node.fields]
        self.key = node.raw.get("id") or node.kind
        self.workspace = workspace
        self.node = node
        self.usual = usual
        self.columns = {name: Control(workspace, node, name) for name in in_columns}
        self.is_open = workspace.submission.opened == node.address

    @cached_property
    def _other_fields(self) -> list[str]:
        # Another code's field stays in sight while it holds something, so that it can be cleared.
        own = self.node.fields
        foreign = [name for name in self.node.raw if name not in own and name != "id" and self.node.field(name)]
        names = dict.fromkeys([*self.first, *own, *foreign])
        return [name for name in names if name not in self.columns and name not in self.hidden]

    @cached_property
    def further(self) -> list[Control]:
        shown = [name for name in self._other_fields if self.is_open or self._matters(name)]
        return [Control(self.workspace, self.node, name) for name in shown]

    def further_fields(self) -> SafeString:
        fields = "".join(control.labelled() for control in self.further)
        return mark_safe(f'<div class="fields" id="fields-{escape(self.key)}">{fields}</div>')

    def cells(self) -> SafeString:
        return mark_safe("".join(f"<td>{control.bare(with_cause=False)}</td>" for control in self.columns.values()))

    def more_button(self) -> SafeString:
        if not self.has_more:
            return SafeString()
        state = {"data-open": self.node.address, "aria-expanded": str(self.is_open).lower(), "title": _("More fields")}
        own = attributes({"id": f"more-{self.key}", **state})
        return mark_safe(f'<button type="button" class="icon more"{own}></button>')

    @property
    def has_more(self) -> bool:
        return self.is_open or len(self.further) < len(self._other_fields)

    @cached_property
    def causes(self) -> SafeString:
        """Why the columns' fields, or the item as a whole, cannot be used. A cell is too narrow to say."""
        own = self.workspace.causes.get(self.node.address)
        whole = f'<p class="problem">{escape(str(own))}</p>' if own else ""
        return mark_safe("".join(control.why() for control in self.columns.values()) + whole)

    def _matters(self, name: str) -> bool:
        address, workspace = self.node.at(name), self.workspace
        return (
            name in self.usual
            or self.node.raw.get(name) not in (None, False)
            or address == workspace.submission.focus
            or address in workspace.causes
            or address in workspace.outcome.rejections
        )
