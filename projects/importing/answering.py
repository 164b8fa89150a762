"""Keeping what the user says on a preview: the answers, a new project's heading, and corrected cells."""

from typing import Any

from django import forms
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from loads.document import FORMAT, Project, entries_of
from loads.messages import InvalidError, excerpt
from loads.numbers import SYSTEMS
from loads.rules import all_codes
from projects.importing.preview import preview_of
from projects.listing.starting import code_choices
from projects.models import Import
from projects.store import Document


def unit_choices() -> list[tuple[str, str]]:
    return [("", gettext("The code's usual ones")), *((key, str(name)) for key, name in SYSTEMS.items())]


class HeadingForm(forms.Form):
    use_required_attribute = False

    name = forms.CharField(label=_("Project name"), max_length=200)
    code = forms.ChoiceField(label=_("Code"), choices=lambda: [("", gettext("Choose…")), *code_choices()])
    units = forms.ChoiceField(label=_("Units"), choices=unit_choices, required=False)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if code := all_codes().get(data.get("code", "")):
            data["units"] = data.get("units") or code.usual_units
            try:
                if "name" in data:
                    data["name"] = entries_of(Project)["name"].from_form(data["name"], code.convention(data["units"]))
            except InvalidError as error:
                self.add_error("name", str(error.cause))
        return data

    def document(self) -> Document | None:
        """An empty project, as soon as there is a code: the sheets can be read before it has a name."""
        self.is_valid()
        if "code" not in self.cleaned_data:
            return None
        return {"format": FORMAT, "name": "…", **self.cleaned_data, "buildups": [], "floors": [], "members": []}


PREFIX = "answer:"
_LONGEST = 300
_MOST_ANSWERS = 20_000


def note_answers(pending: Import, posted: QueryDict) -> None:
    answers = dict(pending.answers)
    for name in posted:
        key = name.removeprefix(PREFIX)
        # A column may be asked about twice on the page. The control that was changed counts.
        changed = [value for value in posted.getlist(name) if value != answers.get(key, "")]
        if key != name and changed and _is_plain(key) and _is_plain(changed[0]) and len(answers) < _MOST_ANSWERS:
            answers[key] = changed[0]
    pending.answers = {key: value for key, value in answers.items() if value}
    pending.heading |= {name: excerpt(posted[name], _LONGEST) for name in HeadingForm.base_fields if name in posted}
    _save(pending, "answers", "heading")


def replace_content(pending: Import, new: Import) -> None:
    """An answer stays only if the new cells raise the same question: its key may now stand for another."""
    was = preview_of(pending).wording
    pending.kind, pending.file_name, pending.content = new.kind, new.file_name, new.content
    now = preview_of(pending).wording
    pending.answers = {key: value for key, value in pending.answers.items() if key in was and was[key] == now.get(key)}
    _save(pending, "answers", "kind", "file_name", "content")


def _is_plain(text: str) -> bool:
    return len(text) <= _LONGEST and text.isprintable()


def _save(pending: Import, *names: str) -> None:
    # Not `save`: another request may have finished or discarded it meanwhile.
    values = {name: getattr(pending, name) for name in names}
    Import.objects.filter(pk=pending.pk, is_done=False).update(changed=timezone.now(), **values)
