"""A person's own profile and password."""

from django import forms
from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.db import IntegrityError, transaction
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods, require_POST

from projects.firms import access, passwords, personal_tokens
from projects.firms.fields import TextField
from projects.firms.forms import ChangePasswordForm, ProfileForm
from projects.firms.models import User
from projects.firms.views.pages import form_page, posted


@sensitive_post_parameters()
@require_http_methods(["GET", "POST"])
def profile(request: HttpRequest) -> HttpResponse:
    user = access.member(request)
    form = ProfileForm(user, posted(request))
    if form.is_valid():
        try:
            with transaction.atomic():
                if form.cleaned_data["email"] != user.email:
                    user.reset_links.all().delete()
                User.objects.filter(pk=user.pk).update(**{name: form.cleaned_data[name] for name in form.initial})
        except IntegrityError:
            form.add_error("email", _("Another account has this email."))
        else:
            messages.success(request, _("Your profile is saved."))
            return redirect("firms:profile")
    return form_page(request, "firms/profile.html", form)


@sensitive_post_parameters()
@require_http_methods(["GET", "POST"])
def change_password(request: HttpRequest) -> HttpResponse:
    user = access.member(request)
    form = ChangePasswordForm(user, posted(request))
    if not form.is_valid():
        return form_page(request, "firms/change_password.html", form)
    passwords.change(user, form.cleaned_data["password"])
    update_session_auth_hash(request, user)
    messages.success(request, _("Your password is changed, and your other sessions have ended."))
    return redirect("firms:profile")


class TokenForm(forms.Form):
    name = TextField(label=gettext_lazy("Name"), help_text=gettext_lazy("What will use it."), max_length=100)


@never_cache
@require_http_methods(["GET", "POST"])
def tokens(request: HttpRequest) -> HttpResponse:
    user, form, new_token = access.member(request), TokenForm(posted(request)), None
    own = personal_tokens.live().filter(user=user)
    if form.is_valid():
        # This also keeps a reload of the page from making a second one.
        if own.filter(name=form.cleaned_data["name"]).exists():
            form.add_error("name", _("You already have a token with this name."))
        else:
            new_token, form = personal_tokens.make(user, form.cleaned_data["name"]), TokenForm()
    return form_page(request, "firms/tokens.html", form, tokens=own, new_token=new_token)


@require_POST
def revoke(request: HttpRequest, pk: int) -> HttpResponse:
    access.own_or_404(request, personal_tokens.live(), pk=pk).delete()
    messages.success(request, _("The token is revoked."))
    return redirect("firms:tokens")
