"""The forms of revisions and their review."""

from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from projects.firms.fields import TextField
from projects.history.subjects import subjects_of
from projects.models import Revision


class RevisionForm(forms.Form):
    name = TextField(label=_("Name of the revision"), max_length=20, help_text=_("Such as A, B, 0 or 1."))
    reason = TextField(label=_("Reason"), max_length=2000, widget=forms.Textarea(attrs={"rows": 3}))

    def clean_name(self) -> str:
        name: str = self.cleaned_data["name"]
        if name.startswith("~"):
            raise forms.ValidationError(_("Names that start with ~ are kept for working copies that are put aside."))
        return name


class RemarkForm(forms.Form):
    subject = forms.ChoiceField(label=_("About"), required=False)
    text = TextField(label=_("Comment"), max_length=5000, required=False, widget=forms.Textarea(attrs={"rows": 3}))

    def __init__(self, revision: Revision, *args: Any) -> None:
        super().__init__(*args)
        groups = subjects_of(revision.snapshot.content)
        self._names = {key: name for group in groups.values() for key, name in group.items()}
        listed = [(heading, list(group.items())) for heading, group in groups.items() if group]
        self.fields["subject"].choices = [("", _("The whole revision")), *listed]  # type: ignore[attr-defined]

    @property
    def chosen_subject(self) -> tuple[str, str]:
        key = self.cleaned_data["subject"]
        return key, self._names.get(key, "")


class ShareForm(forms.Form):
    recipient = TextField(label=_("For whom"), max_length=200)
    days = forms.IntegerField(label=_("Days until it expires"), min_value=1, max_value=365, initial=30)
