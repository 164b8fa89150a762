"""What a new project starts from: a plain building, or a code's sample."""

from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from loads import read_document
from loads.document import FORMAT, Area, Entry, Floor, Project, entries_of
from loads.messages import InvalidError
from loads.rules import COMMON_USES, Code, all_codes
from projects.editing.blanks import ready_buildup
from projects.store import Document


def code_choices() -> list[tuple[str, str]]:
    return sorted(
        ((code.id, f"{code.country} · {code.short_name}") for code in all_codes().values()), key=lambda c: c[1]
    )


def sample(code: Code) -> Document:
    return read_document((code.folder / "sample.json").read_bytes())


# In some code's `samples` folder, each by its file's name.
KINDS_OF_BUILDING = {"trapezoid": _("A trapezoidal lot"), "house": _("A masonry house")}


def sample_of(kind: str) -> Document:
    files = (code.folder / "samples" / f"{kind}.json" for code in all_codes().values())
    return read_document(next(file for file in files if file.exists()).read_bytes())


class NewProjectForm(forms.Form):
    name = forms.CharField(label=_("Project name"), max_length=200)
    code = forms.ChoiceField(label=_("Code"), choices=lambda: [("", gettext("Choose…")), *code_choices()])
    storeys = forms.IntegerField(
        label=_("Storeys"), min_value=1, max_value=200, initial=2, help_text=_("Slabs, counting the roof.")
    )
    use = forms.ChoiceField(
        label=_("Main occupancy"),
        choices=lambda: [(use, str(name)) for use, name in COMMON_USES.items() if use != "roof"],
    )
    area = forms.CharField(label=_("Area of a floor, m²"), required=False)
    height = forms.CharField(label=_("Storey height, m"), required=False)
    client = forms.CharField(label=_("Client"), max_length=200, required=False)
    place = forms.CharField(label=_("Location"), max_length=200, required=False)
    number = forms.CharField(label=_("Project number"), max_length=60, required=False)

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if "code" in data:
            for name in ("name", "client", "place", "number"):
                self._read(name, entries_of(Project)[name])
            self._read("area", entries_of(Area)["area"])
            self._read("height", entries_of(Floor)["height"])
        return data

    def _read(self, name: str, entry: Entry) -> None:
        code = all_codes()[self.cleaned_data["code"]]
        try:
            if text := self.cleaned_data.get(name):
                self.cleaned_data[name] = entry.from_form(text, code.convention(code.usual_units))
        except InvalidError as error:
            self.add_error(name, str(error.cause))

    def document(self) -> Document:
        """One slab a storey, the top one a roof, on the build-ups most usual in the country."""
        data = self.cleaned_data
        code = all_codes()[data["code"]]
        usual = {
            use: next(each for each in code.tables.ready_buildups if each["use"] == use) for use in ("floor", "roof")
        }

        def floor(name: str, use: str, kind: str) -> dict[str, Any]:
            area = {"name": str(COMMON_USES[use]), "occupancy": use, "buildup": usual[kind]["name"]}
            return {"name": name, **self._given("height"), "areas": [area | self._given("area")]}

        numbers = range(data["storeys"] - 1, 0, -1)
        return {
            "format": FORMAT,
            "name": data["name"],
            **self._given("client"),
            **self._given("place"),
            **self._given("number"),
            "code": code.id,
            "units": code.usual_units,
            "buildups": [ready_buildup(each) for each in usual.values()],
            "floors": [
                floor(gettext("Roof level"), "roof", "roof"),
                *(floor(gettext("Floor %(number)d") % {"number": number}, data["use"], "floor") for number in numbers),
            ],
        }

    def _given(self, name: str) -> dict[str, str]:
        return {name: self.cleaned_data[name]} if self.cleaned_data[name] else {}
