"""What a project that is made from sheets needs besides them."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from loads.document import FORMAT, Project, entries_of
from loads.messages import InvalidError
from loads.numbers import SYSTEMS
from loads.rules import all_codes
from projects.listing.starting import code_choices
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
