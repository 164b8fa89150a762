"""Form fields for what people type."""

from typing import Any

from django import forms
from django.contrib.auth.password_validation import validate_password
from django.utils.translation import gettext_lazy as _

from loads.document import Convention, Entry, Name, Paragraph
from loads.messages import InvalidError
from loads.numbers import Marks
from projects.firms.models import UserManager


class TextField(forms.CharField):
    """Text under the document's own rules, which keep control characters out of pages and PDFs."""

    def clean(self, value: Any) -> Any:
        text = super().clean(value)
        entry: Entry = (Paragraph if isinstance(self.widget, forms.Textarea) else Name)("", self.max_length or 10_000)
        try:
            return entry.from_form(text, Convention("si", Marks())) if text else text
        except InvalidError as error:
            raise forms.ValidationError(str(error.cause).replace("%", "%%")) from None


class EmailField(forms.EmailField):
    """An address as accounts store it."""

    def __init__(self, autocomplete: str = "username") -> None:
        super().__init__(
            label=_("Email"), max_length=254, widget=forms.EmailInput(attrs={"autocomplete": autocomplete})
        )

    def to_python(self, value: Any) -> str:
        return UserManager.normalize_email(super().to_python(value))

    def validate(self, value: str) -> None:
        super().validate(value)
        # Django allows control characters in the quoted part of an address.
        if not value.isprintable():
            raise forms.ValidationError(_("Enter a valid email address."))


class NewPasswordField(forms.CharField):
    def __init__(self, label: Any = None) -> None:
        super().__init__(
            label=label or _("Password"),
            help_text=_("At least 8 characters."),
            strip=False,
            validators=[validate_password],
            widget=forms.PasswordInput(attrs={"autocomplete": "new-password"}),
        )
