"""The forms of people and their firm."""

from typing import Any

from django import forms
from django.contrib.auth.forms import AuthenticationForm
from django.utils.translation import gettext_lazy as _

from loads.messages import InvalidError
from projects.firms import limiting, logo, word_template
from projects.firms.fields import EmailField, NewPasswordField, TextField
from projects.firms.models import Role, User


class NamedForm(forms.Form):
    full_name = TextField(
        label=_("Full name"),
        help_text=_("As it should appear on your memos."),
        max_length=200,
        widget=forms.TextInput(attrs={"autocomplete": "name", "autofocus": True}),
    )


class FirstStartForm(NamedForm):
    firm = TextField(
        label=_("Name of the firm"),
        help_text=_("If you work on your own, use your name."),
        max_length=200,
        widget=forms.TextInput(attrs={"autocomplete": "organization"}),
    )
    email = EmailField()
    password = NewPasswordField()


class LoginForm(AuthenticationForm):
    username = forms.CharField(
        label=_("Email"), widget=forms.EmailInput(attrs={"autocomplete": "username", "autofocus": True})
    )

    error_messages = {
        **AuthenticationForm.error_messages,
        "invalid_login": _("The email or the password is not correct."),
    }


class SignatoryForm(NamedForm):
    title = TextField(
        label=_("Professional title"), help_text=_("Such as Civil Engineer."), max_length=100, required=False
    )
    licence = TextField(label=_("Licence number"), help_text=_("Such as CIP 123456."), max_length=60, required=False)


class JoinForm(SignatoryForm):
    password = NewPasswordField()


class ProfileForm(SignatoryForm):
    email = EmailField()
    current_password = forms.CharField(
        label=_("Current password"),
        help_text=_("Needed only to change the email."),
        required=False,
        strip=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "off"}),
    )

    def __init__(self, user: User, data: Any) -> None:
        super().__init__(
            data, initial={name: getattr(user, name) for name in ("full_name", "title", "licence", "email")}
        )
        self.user = user

    def clean_current_password(self) -> None:
        # Whoever sets the email can have the password reset.
        if self.cleaned_data.get("email", self.user.email) != self.user.email:
            _require_password(self.user, self.cleaned_data["current_password"])


class NewPasswordForm(forms.Form):
    password = NewPasswordField(_("New password"))
    again = forms.CharField(
        label=_("New password, again"), strip=False, widget=forms.PasswordInput(attrs={"autocomplete": "new-password"})
    )

    def clean_again(self) -> None:
        if self.cleaned_data.get("password") not in (None, self.cleaned_data["again"]):
            raise forms.ValidationError(_("The two passwords differ."))


class ChangePasswordForm(NewPasswordForm):
    current_password = forms.CharField(
        label=_("Current password"),
        strip=False,
        widget=forms.PasswordInput(attrs={"autocomplete": "current-password", "autofocus": True}),
    )
    field_order = ["current_password"]

    def __init__(self, user: User, data: Any) -> None:
        super().__init__(data)
        self.user = user

    def clean_current_password(self) -> None:
        _require_password(self.user, self.cleaned_data["current_password"])


class ForgottenPasswordForm(forms.Form):
    email = EmailField()


class RoleForm(forms.Form):
    role = forms.ChoiceField(label=_("Role"), choices=Role.choices, initial=Role.ENGINEER)


class InvitationForm(RoleForm):
    email = EmailField(autocomplete="off")
    field_order = ["email"]


class FirmForm(forms.Form):
    name = TextField(label=_("Name of the firm"), max_length=200)
    address = TextField(label=_("Address"), max_length=300, required=False)
    logo = forms.FileField(
        label=_("Logo"),
        required=False,
        error_messages={"empty": _("The file is empty.")},
        widget=forms.FileInput(attrs={"accept": "image/png,image/jpeg,image/webp"}),
    )
    template = forms.FileField(
        label=_("Template for Word"),
        required=False,
        error_messages={"empty": _("The file is empty.")},
        widget=forms.FileInput(attrs={"accept": ".docx,.dotx"}),
    )

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        limits = {"megabytes": logo.MOST_MEGABYTES, "megapixels": logo.MOST_MEGAPIXELS}
        self.fields["logo"].help_text = (
            _("PNG, JPEG or WebP, up to %(megabytes)s MB and %(megapixels)s megapixels.") % limits
        )
        self.fields["template"].help_text = _(
            "A .docx or .dotx of up to %(megabytes)s MB. Memos for Word take its styles, page, headers and footers, "
            "but not its text."
        ) % {"megabytes": word_template.MOST_MEGABYTES}

    def clean_template(self) -> dict[str, str | bytes] | None:
        if not (upload := self.cleaned_data["template"]):
            return None
        try:
            content = word_template.clean_template(upload.read(word_template.LARGEST_FILE + 1))
        except InvalidError as error:
            raise forms.ValidationError(str(error.cause)) from None
        return {"name": upload.name, "content": content}

    def clean_logo(self) -> bytes | None:
        upload = self.cleaned_data["logo"]
        return logo.clean_png(upload) if upload else None


def _require_password(user: User, password: str) -> None:
    try:
        if password:
            limiting.count_password_try(user)
    except limiting.TooManyError as error:
        raise forms.ValidationError(error.cause, limiting.TOO_MANY, {"seconds": error.seconds}) from None
    if not (password and user.check_password(password)):
        raise forms.ValidationError(_("This is not your current password."))
    limiting.forget_password_tries(user)
