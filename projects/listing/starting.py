"""What a new project starts from: a grid, a blank sheet, typed areas, or a code's sample."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from loads import read_document
from loads.calculation import weigh
from loads.document import FORMAT, Area, Convention, Entry, Floor, Plan, Project, entries_of
from loads.messages import InvalidError
from loads.rules import COMMON_USES, Code, all_codes
from loads.takedown import rib_spacing
from projects.editing.blanks import ready_buildup
from projects.editing.items import new_id
from projects.editing.typical import Links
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


_STARTS = {"grid": _("A grid"), "blank": _("A blank sheet"), "areas": _("Areas, no plan")}
_SPACINGS, _SECTIONS = ("x_spacings", "y_spacings"), ("column_section", "beam_section")
_PARTICULARS = ("client", "place", "number")
# What each start reads. The form hides the rest, which is then ignored, whatever was typed there.
_READ = {"grid": (*_SPACINGS, *_SECTIONS), "blank": _SECTIONS, "areas": ("area",)}
# Facts of the site, asked under the codes that have them as options, since a load would be missing without them.
_OF_THE_SITE = ("altitude",)


def _usual(code: Code, use: str) -> Document:
    return ready_buildup(next(each for each in code.tables.ready_buildups if each["use"] == use))


@cache
def _asked_under(code_id: str) -> tuple[str, ...]:
    """The form's fields that only some codes need."""
    code = all_codes()[code_id]
    heading = {"format": FORMAT, "name": code.id, "code": code.id, "units": code.usual_units}
    slabs = weigh(heading | {"buildups": [_usual(code, "floor"), _usual(code, "roof")]}).buildups.all()
    site = [name for name in _OF_THE_SITE if name in entries_of(code.options)]
    return (*site, *(["ribs"] if all(map(rib_spacing, slabs)) else []))


class _CodeSelect(forms.Select):
    """Each option says which further fields its code needs, for the style sheet to show them."""

    def create_option(self, name: str, value: Any, *arguments: Any, **named: Any) -> dict[str, Any]:
        option = super().create_option(name, value, *arguments, **named)
        option["attrs"]["data-asks"] = " ".join(_asked_under(value)) if value else ""
        return option


class NewProjectForm(forms.Form):
    """The initial values are our assumptions. They only fill the page: a field that is not sent stays empty."""

    name = forms.CharField(label=_("Project name"), max_length=200)
    code = forms.ChoiceField(
        label=_("Code"), choices=lambda: [("", gettext("Choose…")), *code_choices()], widget=_CodeSelect
    )
    altitude = forms.CharField(label=_("Altitude, m"), required=False, help_text=_("Hail depends on it."))
    start = forms.ChoiceField(
        label=_("Start from"), choices=_STARTS.items(), initial="grid", required=False, widget=forms.RadioSelect
    )
    storeys = forms.IntegerField(
        label=_("Storeys"), min_value=1, max_value=200, initial=3, help_text=_("Slabs, counting the roof.")
    )
    use = forms.ChoiceField(
        label=_("Main occupancy"),
        choices=lambda: [(use, str(name)) for use, name in COMMON_USES.items() if use != "roof"],
    )
    x_spacings = forms.CharField(label=_("Spacings along X, m"), required=False, initial="4 4 4")
    y_spacings = forms.CharField(label=_("Spacings along Y, m"), required=False, initial="5 5")
    column_section = forms.CharField(label=_("Columns, cm"), required=False, initial="40x40")
    beam_section = forms.CharField(label=_("Beams, cm"), required=False, initial="30x50")
    area = forms.CharField(label=_("Area of a floor, m²"), required=False)
    height = forms.CharField(label=_("Storey height, m"), required=False, initial="3")
    ribs = forms.ChoiceField(
        label=_("Ribs"), required=False, choices=[("", _("The shorter way")), ("x", _("Along X")), ("y", _("Along Y"))]
    )
    client = forms.CharField(label=_("Client"), max_length=200, required=False)
    place = forms.CharField(label=_("Location"), max_length=200, required=False)
    number = forms.CharField(label=_("Project number"), max_length=60, required=False)

    @property
    def has_plan(self) -> bool:
        return bool(self.cleaned_data["start"] != "areas")

    @property
    def has_particulars(self) -> bool:
        return any(self[name].value() for name in _PARTICULARS)

    def clean_start(self) -> str:
        return self.cleaned_data["start"] or "areas"

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if "code" in data and "start" in data:
            needed = ("height", *_SPACINGS) if self.has_plan else ()
            for name, entry in self._entries():
                if data.get(name):
                    self._read(name, entry)
                elif name in needed and name in data:
                    self.add_error(name, forms.Field.default_error_messages["required"])
        return data

    @property
    def _code(self) -> Code:
        return all_codes()[self.cleaned_data["code"]]

    @property
    def _convention(self) -> Convention:
        return self._code.convention(self._code.usual_units)

    @property
    def _site(self) -> list[str]:
        return [name for name in _OF_THE_SITE if name in _asked_under(self._code.id)]

    def _entries(self) -> Iterator[tuple[str, Entry]]:
        yield from ((name, entries_of(Project)[name]) for name in ("name", *_PARTICULARS))
        yield from ((name, entries_of(self._code.options)[name]) for name in self._site)
        yield "height", entries_of(Floor)["height"]
        for name in _READ[self.cleaned_data["start"]]:
            yield name, entries_of(Plan if self.has_plan else Area)[name]

    def _read(self, name: str, entry: Entry) -> None:
        try:
            self.cleaned_data[name] = entry.from_form(self.cleaned_data[name], self._convention)
        except InvalidError as error:
            self.add_error(name, str(error.cause))

    def document(self) -> Document:
        """One slab a storey, the top one a roof, on the build-ups most usual in the country."""
        data, code = self.cleaned_data, self._code
        usual = {use: _usual(code, use) for use in ("floor", "roof", *(["wall"] if self.has_plan else []))}

        def floor(name: str, use: str, kind: str) -> dict[str, Any]:
            area = {"name": str(COMMON_USES[use]), "occupancy": use, "buildup": usual[kind]["name"]}
            size = {} if self.has_plan else self._given("area")
            return {"id": new_id(), "name": name, **self._given("height"), "areas": [area | size]}

        numbers = range(data["storeys"] - 1, 0, -1)
        return {
            "format": FORMAT,
            **self._given("name", *_PARTICULARS),
            "code": code.id,
            "units": code.usual_units,
            "options": self._given(*self._site),
            "buildups": list(usual.values()),
            "floors": [
                floor(gettext("Roof level"), "roof", "roof"),
                *(floor(gettext("Floor %(number)d") % {"number": number}, data["use"], "floor") for number in numbers),
            ],
            **({"plan": self._given(*_READ[data["start"]]) | self._slab()} if self.has_plan else {}),
        }

    def links(self, document: Document) -> Links:
        """On a plan, the floors under the roof start as one typical floor."""
        return [[floor["id"] for floor in document["floors"][1:]]] if self.has_plan else []

    def _slab(self) -> dict[str, str]:
        if self.cleaned_data["start"] != "grid" or "ribs" not in _asked_under(self._code.id):
            return {}
        spacings: list[Any] = [
            entries_of(Plan)[name].read(self.cleaned_data[name], self._convention) for name in _SPACINGS
        ]
        x, y = map(max, spacings)
        return {"slab": self.cleaned_data["ribs"] or ("x" if x <= y else "y")}

    def _given(self, *names: str) -> dict[str, str]:
        return {name: self.cleaned_data[name] for name in names if self.cleaned_data[name]}
