"""How a memo is to be set."""

from django import forms

from reports.models import Memo


class SettingForm(forms.ModelForm):  # type: ignore[type-arg]
    class Meta:
        model = Memo
        fields = ["language", "paper", "depth"]
