"""Making and revoking one's own tokens for the API."""

from django import forms
from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST

from projects.firms import access, personal_tokens
from projects.firms.fields import TextField
from projects.firms.views.pages import form_page, posted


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
