"""What the user chooses for the analysis program."""

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from loads import Results
from loads.document import ENTERED_LOADS
from loads.messages import InvalidError
from projects.exporting.analysis import files
from projects.exporting.analysis.loaded import Loaded
from projects.exporting.analysis.model import LoadModel, load_model
from projects.exporting.analysis.patterns import loads_of

_WRITERS = {"e2k": files.e2k, "s2k": files.s2k}


class AnalysisForm(forms.Form):
    """A choice that the query lacks is the usual one. The page sends `chosen`, and what it lacks is then unticked."""

    geometry = forms.ChoiceField(
        label=_("What the file has"),
        widget=forms.RadioSelect,
        choices=[
            ("1", _("The whole model, with its loads assigned")),
            ("0", _("Only patterns and combinations, for a model of mine")),
        ],
    )
    sets = forms.MultipleChoiceField(
        label=_("Sets of combinations"),
        widget=forms.CheckboxSelectMultiple,
        error_messages={"required": _("Choose at least one set of combinations.")},
    )
    further = forms.MultipleChoiceField(
        label=_("Further loads that the model will have"), widget=forms.CheckboxSelectMultiple, required=False
    )
    self_weight = forms.ChoiceField(
        label=_("Self-weight"),
        widget=forms.RadioSelect,
        choices=[
            ("program", _("The program weighs the structure (multiplier 1)")),
            ("ours", _("The whole dead load is assigned (multiplier 0)")),
        ],
    )
    decimal_comma = forms.BooleanField(label=_("Decimal comma, if Windows is set to it"), required=False)

    def __init__(self, results: Results, query: QueryDict, *, is_page: bool = False) -> None:
        self.results, basis = results, results.basis
        absent = {load for each in basis.sets.values() for load in each.loads} - loads_of(results)
        further = [load for load in ENTERED_LOADS if load in absent]
        self.plan = results.takedown.plan if results.takedown else None
        # The page's addresses from before it sent `chosen` have both of these, and no `geometry`.
        is_whole = "chosen" in query or ("self_weight" in query and "sets" in query and "geometry" not in query)
        usual_sets = [] if is_whole else [each.id for each in (basis.strength, basis.service) if each]
        usual_further = [] if is_whole else [load.value for load in further if load.is_lateral]
        super().__init__(
            {
                "geometry": query.get("geometry") or ("1" if is_page and self.plan and not is_whole else "0"),
                "sets": query.getlist("sets") or usual_sets,
                "further": query.getlist("further") or usual_further,
                "self_weight": query.get("self_weight", "program"),
                "decimal_comma": query.get("decimal_comma", "").lower() not in {"", "0", "false"},
            }
        )
        choices = {
            "sets": [(name, f"{each.name} {each.clause and f'({each.clause})'}") for name, each in basis.sets.items()],
            "further": [(load.value, str(basis.code.load_name(load))) for load in further],
        }
        for name, options in choices.items():
            field = self.fields[name]
            assert isinstance(field, forms.ChoiceField)
            field.choices = options

    def clean_geometry(self) -> bool:
        if (is_loaded := self.cleaned_data["geometry"] == "1") and self.plan is None:
            raise forms.ValidationError(_("The project has no plan, so there is no geometry to export."))
        return bool(is_loaded)

    def models(self) -> tuple[LoadModel, Loaded | None]:
        """Raises `InvalidError`."""
        if not self.is_valid():
            raise InvalidError(" ".join(str(error) for errors in self.errors.values() for error in errors))
        chosen, results = self.cleaned_data, self.results
        sets = [each for name, each in results.basis.sets.items() if name in chosen["sets"]]
        weighs, is_loaded = chosen["self_weight"] == "program", chosen["geometry"]
        model = load_model(results, sets, chosen["further"], program_weighs=weighs, is_loaded=is_loaded)
        return model, Loaded(results, self.plan, model) if is_loaded and self.plan else None


def analysis_file(results: Results, extension: str, query: QueryDict) -> bytes:
    form = AnalysisForm(results, query)
    model, loaded = form.models()
    return _WRITERS[extension](model, loaded, "," if form.cleaned_data["decimal_comma"] else ".")
