"""A calculator's form. It keeps nothing: what was typed is in the page's address."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import urlencode

from loads.calculation import Results, calculate_draft
from loads.document import FORMAT, MISSING, Convention, Reference
from loads.messages import InvalidError, Notice, Problem, RefusalError, Words
from loads.numbers import System
from loads.rules import Basis, Code, Field, root_of
from projects.editor.widgets import Choices, Widget
from projects.reference import catalogue

_OPTION = "options."


@dataclass(frozen=True)
class Answer:
    basis: Basis
    notices: list[Notice]


class Input(Widget):
    def __init__(self, form: "Form", found: Field, name: str, address: str, choices: Choices | None) -> None:
        self.field, self.name, self.address = found, name, address
        self.form = form
        self.choices = choices
        self.typed = form.query.get(address, "")
        # As a document would hold it.
        self.raw: Any = None
        self.is_missing = found.required and not self.typed.strip()
        if self.entry.widget == "number" and found.default is not None:
            self.placeholder = str(found.default)
        try:
            if self.typed.strip():
                self.raw = self.entry.from_form(self.typed, self.convention)
        except InvalidError as error:
            self.cause, self.is_rejected = error.cause, True

    @property
    def text(self) -> str:
        return self.typed if self.typed.strip() else self._text_of(None)

    @property
    def convention(self) -> Convention:
        return self.form.code.convention(self.form.units)

    def text_in(self, units: System) -> str:
        """With its unit written out where the field's would be another, so that it stays the same quantity."""
        if self.raw is None or units == self.form.units:
            return self.text
        return self.entry.to_form(self.raw, self.form.code.convention(units))

    def _element(self, common: dict[str, object], text: str) -> str:
        if self.entry.widget != "flag":
            return super()._element(common, text)
        # A box that is not ticked sends nothing, which would stand for its default.
        unticked = f'<input type="hidden" name="{self.address}" value="false">'
        return unticked + super()._element(common | {"value": "true"}, text)

    def _choices(self) -> Choices | None:
        if self.choices is None and isinstance(self.entry, Reference) and self.entry.to in catalogue.LISTS:
            listed = catalogue.LISTS[self.entry.to](self.form.code, self.form.units)
            return [(option.value, f"{option.name} · {option.amount}") for option in listed]
        return super()._choices() if self.choices is None else self.choices

    def _unlisted(self, chosen: str) -> Words:
        return catalogue.name_of(self.entry.to, chosen) if isinstance(self.entry, Reference) else chosen


@dataclass
class Form:
    code: Code
    units: System
    query: Mapping[str, Any]
    inputs: dict[str, Input] = field(default_factory=dict)
    options: dict[str, Input] = field(default_factory=dict)
    # Those that are no one field's.
    causes: list[Words] = field(default_factory=list)

    def ask(self, name: str, found: Field, choices: Choices | None = None) -> Any:
        """Adds a field, and gives what it holds."""
        self.inputs[name] = Input(self, found, name, name, choices)
        return self.inputs[name].raw

    def ask_options(self, names: Iterable[str]) -> None:
        fields = root_of({"code": self.code.id}).part("options").fields
        self.options = {name: Input(self, fields[name], name, _OPTION + name, None) for name in names}

    @property
    def controls(self) -> list[Input]:
        return [*self.inputs.values(), *self.options.values()]

    @property
    def missing(self) -> list[Words]:
        return [control.entry.label for control in self.controls if control.is_missing]

    @property
    def has_invalid(self) -> bool:
        return any(control.cause for control in self.controls)

    @property
    def is_ready(self) -> bool:
        return not (self.missing or self.has_invalid or self.causes)

    def given(self, names: Iterable[str]) -> dict[str, Any]:
        return _held(self.inputs[name] for name in names if name in self.inputs)

    def query_in(self, units: System) -> str:
        return urlencode({each.address: text for each in self.controls if (text := each.text_in(units))})

    def calculated(self, parts: Mapping[str, Any], **options: Any) -> Results | None:
        """The results of a project of these parts alone, or None once the fields say what stops it."""
        heading = {"format": FORMAT, "name": "-", "code": self.code.id, "units": self.units}
        try:
            results = calculate_draft({**heading, "options": _held(self.options.values()) | options, **parts})
        except RefusalError as refusal:
            self._blame(refusal.problems)
            return None
        self._blame(results.problems)
        return None if results.problems else results

    def _blame(self, problems: Iterable[Problem]) -> None:
        for problem in problems:
            name = str(problem.path[-1]) if problem.path else ""
            own = None if "options" in problem.path else self.inputs.get(name)
            if (control := own or self.options.get(name)) is None:
                self.causes.append(problem.cause)
            elif problem.cause == MISSING:
                control.is_missing = True
            else:
                control.cause = problem.cause


def _held(controls: Iterable[Input]) -> dict[str, Any]:
    return {control.name: control.raw for control in controls if control.raw is not None}
