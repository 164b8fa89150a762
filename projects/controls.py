"""A document's fields as form controls. Built in Python, since a page redraws hundreds at each keystroke."""

from collections.abc import Collection, Iterable, Sequence
from functools import cached_property
from html import escape

from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from loads.document.nodes import Node
from loads.entries import Choice, Reference
from loads.text import Words
from projects import catalogue
from projects.editing.edits import fingerprint
from projects.starting import code_choices
from projects.workspace import Workspace


def attributes(pairs: dict[str, object]) -> str:
    return "".join(
        f" {name}" if value is True else f' {name}="{escape(str(value))}"'
        for name, value in pairs.items()
        if value is not None and value is not False
    )


class Control:
    def __init__(self, workspace: Workspace, node: Node, name: str) -> None:
        found = node.field(name)
        assert found is not None
        self.workspace = workspace
        self.node = node
        self.name = name
        self.field = found
        self.entry = found.entry
        self.address = node.at(name)
        self.id = "f-" + self.address.replace("/", "-")
        self.placeholder = workspace.placeholders.get(self.address)
        self.rejection = workspace.outcome.rejections.get(self.address)
        self.cause = self.rejection.cause if self.rejection else workspace.causes.get(self.address)

    @property
    def text(self) -> str:
        if self.rejection:
            return self.rejection.edit.text
        raw = self.node.raw.get(self.name, self.field.default if self.entry.widget in {"choice", "flag"} else None)
        return "" if raw is None else self.entry.to_form(raw, self.workspace.convention)

    def bare(self, *, with_cause: bool = True) -> SafeString:
        """For a table's cell, whose column names it."""
        return mark_safe(self._widget(self.entry.label) + (self.why() if with_cause else ""))

    def labelled(self) -> SafeString:
        hint = f'<small class="help">{escape(str(self.entry.help))}</small>' if self.entry.help else ""
        label = f'<label for="{self.id}">{escape(str(self.entry.label))}</label>'
        parts = [self._widget(), label] if self.entry.widget == "flag" else [label, self._widget()]
        classes = f"field {self.entry.widget} field-{self.name}"
        return mark_safe(f'<div class="{classes}" id="{self.id}-field">{"".join(parts)}{hint}{self.why()}</div>')

    def why(self) -> SafeString:
        if self.cause is None:
            return SafeString()
        kind = "error" if self.rejection else "problem"
        return mark_safe(f'<p class="{kind}" id="{self.id}-why">{escape(str(self.cause))}</p>')

    def _widget(self, label: Words | None = None) -> str:
        common: dict[str, object] = {
            "id": self.id,
            "name": self.address,
            "data-base": fingerprint(self.node.raw.get(self.name)),
            "aria-label": label,
            "aria-invalid": self.cause and "true",
            "aria-describedby": self.cause and f"{self.id}-why",
            "data-unsaved": self.rejection is not None,
        }
        text = self.text
        if self.entry.widget == "flag":
            return f"<input{attributes(common | {'type': 'checkbox', 'checked': text == 'true'})}>"
        if self.entry.widget == "paragraph":
            return f'<textarea{attributes(common)} rows="5">\n{escape(text)}</textarea>'
        if isinstance(self.entry, Reference) and self.entry.to in catalogue.LISTS and self.name != "serves":
            shown = catalogue.name_of(self.entry.to, text)
            search = {
                "role": "combobox",
                "aria-expanded": "false",
                "aria-autocomplete": "list",
                "data-list": self.entry.to,
            }
            extra = {"value": shown, "title": shown, "placeholder": _("Type to search…"), "autocomplete": "off"}
            return f"<input{attributes(common | search | extra)}>"
        if (choices := self._choices()) is not None:
            return self._select(common, choices, text)
        box = f"<input{attributes(common | {'value': text, 'autocomplete': 'off', 'placeholder': self.placeholder})}>"
        if self.entry.widget != "number":
            return box
        # A value that carries its own unit hides the field's.
        unit = self.entry.unit(self.workspace.convention) if text[-1:] in "0123456789.," else ""
        return f'<span class="quantity">{box}<span class="unit">{escape(unit)}</span></span>'

    def _select(self, common: dict[str, object], choices: Iterable[tuple[object, Words]], chosen: str) -> str:
        labels = {str(value): label for value, label in choices}
        if not chosen or (self.field.default is None and not self.field.required):
            labels = {"": _("Choose…") if self.cause or self.field.required else self.placeholder or "—"} | labels
        labels.setdefault(chosen, catalogue.name_of("occupancy", chosen) if self.name == "serves" else chosen)
        options = "".join(
            f"<option{attributes({'value': value, 'selected': value == chosen})}>{escape(str(label))}</option>"
            for value, label in labels.items()
        )
        return f"<select{attributes(common)}>{options}</select>"

    def _choices(self) -> Iterable[tuple[object, Words]] | None:
        if isinstance(self.entry, Choice):
            return self.entry.choices.items()
        if not isinstance(self.entry, Reference):
            return None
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
        foreign = [name for name in self.node.raw if name not in self.node.fields and self.node.field(name)]
        names = dict.fromkeys([*self.first, *self.node.fields, *foreign])
        return [name for name in names if name not in self.columns and name not in self.hidden]

    @cached_property
    def further(self) -> list[Control]:
        shown = [name for name in self._other_fields if self.is_open or self._matters(name)]
        return [Control(self.workspace, self.node, name) for name in shown]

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
