"""What a new project starts from: a grid, a blank sheet, typed areas, a shed, or a code's sample."""

from collections.abc import Iterator
from functools import cache
from typing import Any

from django import forms
from django.utils.translation import gettext
from django.utils.translation import gettext_lazy as _

from loads import read_document
from loads.calculation import weigh
from loads.document import FORMAT, Area, Choice, Convention, Entry, Floor, Plan, Project, entries_of
from loads.messages import InvalidError
from loads.rules import COMMON_USES, Code, all_codes
from loads.takedown import rib_spacing
from projects.editing.blanks import ready_buildup
from projects.editing.items import new_id
from projects.editing.typical import Links
from projects.listing import shed
from projects.store import Document


def code_choices() -> list[tuple[str, str]]:
    return sorted(
        ((code.id, f"{code.country} · {code.short_name}") for code in all_codes().values()), key=lambda c: c[1]
    )


def sample(code: Code) -> Document:
    return read_document((code.folder / "sample.json").read_bytes())


# In some code's `samples` folder, each by its file's name.
KINDS_OF_BUILDING = {"trapezoid": _("A trapezoidal lot"), "house": _("A masonry house"), "shed": _("A steel shed")}


def sample_of(kind: str) -> Document:
    files = (code.folder / "samples" / f"{kind}.json" for code in all_codes().values())
    return read_document(next(file for file in files if file.exists()).read_bytes())


_STARTS = {"grid": _("A grid"), "blank": _("A blank sheet"), "areas": _("Areas, no plan"), "shed": _("A shed")}
_SPACINGS, _SECTIONS = ("x_spacings", "y_spacings"), ("column_section", "beam_section")
_PARTICULARS = ("client", "place", "number")
# What each start reads. The form hides the rest, which is then ignored, whatever was typed there.
_READ = {"grid": (*_SPACINGS, *_SECTIONS), "blank": _SECTIONS, "areas": ("area",)}
# Facts of the site, asked under the codes that have them as options, since a load would be missing without them.
_OF_THE_SITE = ("altitude",)
_REQUIRED = forms.Field.default_error_messages["required"]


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


def _field_for(question: shed.Question, code: Code) -> forms.Field:
    entry = question.entry
    label = ", ".join(filter(None, (str(entry.label), entry.unit(code.convention(code.usual_units)))))
    label = label if question.is_required else gettext("%(label)s (optional)") % {"label": label}
    if isinstance(entry, Choice):
        choices = [("", gettext("Choose…")), *((key, str(words)) for key, words in entry.choices.items())]
        return forms.CharField(label=label, required=False, widget=forms.Select(choices=choices))
    return forms.CharField(label=label, required=False, help_text=str(entry.help))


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
        label=_("Storeys"),
        min_value=1,
        max_value=200,
        initial=3,
        required=False,
        help_text=_("Slabs, counting the roof."),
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
    span = forms.CharField(label=_("Span, m"), required=False)
    length = forms.CharField(label=_("Length, m"), required=False)
    bay = forms.CharField(label=_("Between frames, m"), required=False, help_text=_("At most. Bays are equal."))
    eaves = forms.CharField(label=_("Height of the eaves, m"), required=False)
    slope = forms.CharField(label=_("Slope, %"), required=False, help_text=_("Or in degrees: 12°."))
    shed_columns = forms.CharField(label=_("Columns"), required=False, initial="W12x26")
    eaves_beams = forms.CharField(label=_("Beams at the eaves"), required=False, initial="tubo 100x100x3")
    trusses = forms.CharField(label=_("Trusses, kgf/m²"), required=False, initial="10")
    purlin_spacing = forms.CharField(label=_("Between purlins and girts, m"), required=False, initial="1.2")
    client = forms.CharField(label=_("Client"), max_length=200, required=False)
    place = forms.CharField(label=_("Location"), max_length=200, required=False)
    number = forms.CharField(label=_("Project number"), max_length=60, required=False)

    def __init__(self, *arguments: Any, **named: Any) -> None:
        super().__init__(*arguments, **named)
        for code in all_codes().values():
            self.fields |= {each.field: _field_for(each, code) for each in shed.questions_under(code.id)}

    @property
    def sites(self) -> list[list[forms.BoundField]]:
        """What a shed is asked under each code, in the order of their list."""
        return [[self[each.field] for each in shed.questions_under(code)] for code, _label in code_choices()]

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
        if self._is_shed:
            for name in ("storeys", "use"):
                self.errors.pop(name, None)
        elif data.get("storeys", 1) is None:
            self.add_error("storeys", _REQUIRED)
        if "code" in data and "start" in data:
            needed = self._needed()
            for name, entry in self._entries():
                if data.get(name):
                    self._read(name, entry)
                elif name in needed and name in data:
                    self.add_error(name, _REQUIRED)
            if self._is_shed and data.get("length") and data.get("bay"):
                try:
                    shed.count_bays(self._code, data["length"], data["bay"])
                except InvalidError as error:
                    self.add_error("bay", str(error.cause))
        return data

    @property
    def _is_shed(self) -> bool:
        return self.cleaned_data.get("start") == "shed"

    def _needed(self) -> tuple[str, ...]:
        if self._is_shed:
            return *shed.SIZES, *self._site, *(x.field for x in shed.questions_under(self._code.id) if x.is_required)
        return ("height", *_SPACINGS) if self.has_plan else ()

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
        if self._is_shed:
            yield from shed.SIZES.items()
            yield from ((each.field, each.entry) for each in shed.questions_under(self._code.id))
            return
        yield "height", entries_of(Floor)["height"]
        for name in _READ[self.cleaned_data["start"]]:
            yield name, entries_of(Plan if self.has_plan else Area)[name]

    def _read(self, name: str, entry: Entry) -> None:
        convention = shed.sizes_convention(self._code) if name in shed.SIZES else self._convention
        try:
            self.cleaned_data[name] = entry.from_form(self.cleaned_data[name], convention)
        except InvalidError as error:
            self.add_error(name, str(error.cause))

    def document(self) -> Document:
        code = self._code
        parts = shed.shed_parts(code, self.cleaned_data) if self._is_shed else self._storeys()
        heading = {"format": FORMAT, **self._given("name", *_PARTICULARS), "code": code.id, "units": code.usual_units}
        return heading | parts | {"options": self._given(*self._site) | parts.get("options", {})}

    def _storeys(self) -> Document:
        """One slab a storey, the top one a roof, on the build-ups most usual in the country."""
        data, code = self.cleaned_data, self._code
        usual = {use: _usual(code, use) for use in ("floor", "roof", *(["wall"] if self.has_plan else []))}

        def floor(name: str, use: str, kind: str) -> dict[str, Any]:
            area = {"name": str(COMMON_USES[use]), "occupancy": use, "buildup": usual[kind]["name"]}
            size = {} if self.has_plan else self._given("area")
            return {"id": new_id(), "name": name, **self._given("height"), "areas": [area | size]}

        numbers = range(data["storeys"] - 1, 0, -1)
        return {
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
