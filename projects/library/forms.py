"""Entering a material, and naming a build-up."""

from typing import Any

from django import forms
from django.db import IntegrityError, transaction
from django.utils.translation import gettext_lazy as _

from loads.document import Convention, Entry, Name
from loads.messages import InvalidError
from loads.numbers import SYSTEMS, Marks, System
from projects.models import LibraryMaterial
from projects.models.library import WEIGHTS, LibraryItem

# The library serves every code, so it refuses any number that one of their countries would read another way.
_STRICTEST = Marks(point_is_ambiguous=True)
_SYSTEMS: tuple[System, ...] = tuple(SYSTEMS)
_UNITS = {f"{per}-{units}": (per, Convention(units, _STRICTEST)) for per in WEIGHTS for units in _SYSTEMS}
_PER = {"volume": _("Unit weight"), "area": _("Load per area")}


class NameForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=120)

    def clean_name(self) -> object:
        return self._read(Name("name"), self.cleaned_data["name"])

    def save(self, item: LibraryItem) -> bool:
        """Whether it was saved. If not, the form says why."""
        if not self.is_valid():
            return False
        try:
            with transaction.atomic():
                self._fill(item)
                item.save()
        except IntegrityError:
            self.add_error("name", _("The library already has one of that name."))
        except forms.ValidationError as error:
            self.add_error(None, error)
        return not self.errors

    def _fill(self, item: Any) -> None:
        self._lock(item)
        item.name = self.cleaned_data["name"]

    @staticmethod
    def _lock(item: Any) -> None:
        try:
            if item.pk:
                item.refresh_from_db(from_queryset=type(item).objects.select_for_update())
        except item.DoesNotExist:
            raise forms.ValidationError(_("That is no longer in the library.")) from None

    @staticmethod
    def _read(entry: Entry, text: str) -> object:
        try:
            return entry.from_form(text, Convention("si", _STRICTEST))
        except InvalidError as error:
            raise forms.ValidationError(str(error.cause)) from error


class MaterialForm(NameForm):
    unit = forms.ChoiceField(
        label=_("Given as"),
        choices=lambda: [(key, f"{_PER[per]}, {WEIGHTS[per].unit(each)}") for key, (per, each) in _UNITS.items()],
    )
    weight = forms.CharField(
        label=_("Weight"), help_text=_("A number, or a number and another unit, such as 1,8 t/m3.")
    )
    source = forms.CharField(
        label=_("Source"), max_length=300, help_text=_("A data sheet, a test or a standard. The memo prints it.")
    )
    version = forms.IntegerField(widget=forms.HiddenInput, required=False)

    @staticmethod
    def initial_of(material: LibraryMaterial) -> dict[str, object]:
        is_si = material.written.unit == material.entry.kind.si
        unit = f"{material.per}-{'si' if is_si else 'kgf'}"
        weight = material.entry.to_form(material.weight, _UNITS[unit][1])
        return {
            "name": material.name,
            "unit": unit,
            "weight": weight,
            "source": material.source,
            "version": material.version,
        }

    def clean_source(self) -> object:
        return self._read(Name("source", 300), self.cleaned_data["source"])

    def clean(self) -> dict[str, Any]:
        data = self.cleaned_data
        if "unit" in data and "weight" in data:
            data["per"], convention = _UNITS[data["unit"]]
            try:
                data["weight"] = WEIGHTS[data["per"]].from_form(data["weight"], convention)
            except InvalidError as error:
                self.add_error("weight", str(error.cause))
        return data

    def _fill(self, item: Any) -> None:
        self._lock(item)
        if item.pk and item.version != self.cleaned_data["version"]:
            self.data = dict(self.data.items()) | {"version": item.version}
            raise forms.ValidationError(
                _("Somebody else changed this meanwhile to “%(theirs)s”. Save again to replace it with yours."),
                params={"theirs": f"{item.name}, {item.written.value(item.entry.kind, 'kgf')}: {item.source}"},
            )
        for name in ("name", "per", "weight", "source"):
            setattr(item, name, self.cleaned_data[name])
        item.version += 1
