"""The checklist that the author goes through before issuing, as a form."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.http import QueryDict
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from loads.document import ANSWER
from loads.messages import InvalidError, Words
from loads.results import KINDS, Checklist, Point
from projects import store
from projects.editing.bounds import check_bounds
from projects.editing.items import new_id
from projects.editor.undoing import Steps
from projects.firms.models import User
from projects.models import Project

_LONGEST_NAME = 100


@dataclass(frozen=True)
class Line:
    point: Point
    confirmed: forms.BoundField
    answer: forms.BoundField
    has_lapsed: bool


class ChecklistForm(forms.Form):
    """Each field comes back with what the page showed, so only what this person changed is saved."""

    def __init__(self, project: Project, checklist: Checklist, data: QueryDict | None) -> None:
        super().__init__(data if data and "checklist" in data else None)
        self._project, self._checklist = project, checklist
        for point in checklist.points:
            decision = checklist.decision(point)
            earlier = decision or checklist.lapsed(point)
            common: dict[str, Any] = {"required": False, "show_hidden_initial": True}
            self.fields[f"confirmed-{point.key}"] = forms.BooleanField(initial=bool(decision), **common)
            self.fields[f"answer-{point.key}"] = forms.CharField(
                initial=earlier and earlier.answer,
                widget=forms.Textarea({"rows": 1, "placeholder": _("Answer (optional)"), "aria-label": _("Answer")}),
                **common,
            )

    @property
    def groups(self) -> list[tuple[Words, list[Line]]]:
        found = [
            (title, [self._line(point) for point in self._checklist.points if point.kind == kind])
            for kind, title in KINDS.items()
        ]
        return [(title, lines) for title, lines in found if lines]

    def clean(self) -> dict[str, Any]:
        convention = self._project.design_code.convention("si")
        for name, text in list(self.cleaned_data.items()):
            if name.startswith("answer-") and text:
                try:
                    self.cleaned_data[name] = ANSWER.from_form(text, convention)
                except InvalidError as error:
                    self.add_error(name, str(error.cause))
        return self.cleaned_data

    @property
    def orphans(self) -> list[str]:
        """Answers to points that a colleague's edit has changed since the page was drawn."""
        typed = ((name, text) for name, text in self.data.items() if name.startswith("answer-") and text)
        return [
            str(text) for name, text in typed if name not in self.fields and text != self.data.get(f"initial-{name}")
        ]

    def save(self, user: User) -> None:
        changed = [point for point in self._checklist.points if self._is_changed(point)]
        if not changed:
            return
        with store.changing(self._project, user) as document:
            steps = Steps(self._project, user, document)
            before, memo = steps.state(), document.get("memo") or {}
            decisions = {each["about"]: each for each in memo.get("decisions", [])}
            for point in changed:
                if lapsed := self._checklist.lapsed(point):
                    decisions.pop(lapsed.about, None)
                earlier, answer = decisions.pop(point.key, {}), self.cleaned_data[f"answer-{point.key}"]
                # To answer is to decide.
                if self.cleaned_data[f"confirmed-{point.key}"] or (
                    answer and f"answer-{point.key}" in self.changed_data
                ):
                    name = Truncator(" ".join(str(point.text).split())).chars(_LONGEST_NAME)
                    decision = {"id": earlier.get("id") or new_id(), "about": point.key, "name": name}
                    decisions[point.key] = decision | ({"answer": answer} if answer else {})
            document["memo"] = memo | {"decisions": list(decisions.values())}
            check_bounds(document)
            steps.record(before, lambda: _("Changed: %(what)s.") % {"what": _("Checklist")})

    def _is_changed(self, point: Point) -> bool:
        is_shown = f"initial-confirmed-{point.key}" in self.data
        return is_shown and not {f"confirmed-{point.key}", f"answer-{point.key}"}.isdisjoint(self.changed_data)

    def _line(self, point: Point) -> Line:
        has_lapsed = not self._checklist.decision(point) and bool(self._checklist.lapsed(point))
        return Line(point, self[f"confirmed-{point.key}"], self[f"answer-{point.key}"], has_lapsed)
