"""What the user chooses for the analysis program."""

from django import forms
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from loads import Results
from loads.document import ENTERED_LOADS
from loads.messages import InvalidError
from projects.exporting.analysis import files
from projects.exporting.analysis.model import LoadModel, load_model
from projects.exporting.analysis.patterns import loads_of

_WRITERS = {"e2k": files.e2k, "s2k": files.s2k}


class AnalysisForm(forms.Form):
    """Without `self_weight`, which the page always sends, it is bound to the usual choices."""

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
            ("ours", _("I assign the whole dead load (multiplier 0)")),
        ],
    )

    def __init__(self, results: Results, query: QueryDict) -> None:
        self.results, basis = results, results.basis
        absent = {load for each in basis.sets.values() for load in each.loads} - loads_of(results)
        further = [load for load in ENTERED_LOADS if load in absent]
        usual = {
            "sets": query.getlist("sets") or [each.id for each in (basis.strength, basis.service) if each],
            "further": query.getlist("further") or [load.value for load in further if load.is_lateral],
            "self_weight": "program",
        }
        super().__init__(query if "self_weight" in query else usual)
        choices = {
            "sets": [(name, f"{each.name} {each.clause and f'({each.clause})'}") for name, each in basis.sets.items()],
            "further": [(load.value, str(basis.code.load_name(load))) for load in further],
        }
        for name, options in choices.items():
            field = self.fields[name]
            assert isinstance(field, forms.ChoiceField)
            field.choices = options

    def model(self) -> LoadModel | None:
        if not self.is_valid():
            return None
        chosen = self.cleaned_data
        sets = [each for name, each in self.results.basis.sets.items() if name in chosen["sets"]]
        return load_model(self.results, sets, chosen["further"], program_weighs=chosen["self_weight"] == "program")


def analysis_file(results: Results, extension: str, query: QueryDict) -> bytes:
    if model := (form := AnalysisForm(results, query)).model():
        return _WRITERS[extension](model)
    raise InvalidError(" ".join(str(error) for errors in form.errors.values() for error in errors))
