"""First start, joining by invitation and signing in."""

from http import HTTPStatus
from typing import Any

from django.conf import settings
from django.contrib import auth
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.core.exceptions import ValidationError
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters
from django.views.decorators.http import require_http_methods

from projects.firms import first_start, invitations, links
from projects.firms.forms import FirstStartForm, JoinForm, LoginForm
from projects.firms.models import User
from projects.firms.views.pages import dead_link, form_page, posted


class LoginView(auth_views.LoginView):
    form_class = LoginForm
    template_name = "firms/login.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(
            first_start_pending=first_start.is_pending(), reset_by_mail=links.anyone_may_ask_by_mail(), **kwargs
        )


@login_not_required
@never_cache
@sensitive_post_parameters("password")
def create_first_user(request: HttpRequest, token: str) -> HttpResponse:
    if not first_start.is_token(token):
        raise Http404
    if not first_start.is_pending():
        return _link_used(request)
    form = FirstStartForm(request.POST if request.method == "POST" else None)
    if not form.is_valid():
        return render(request, "firms/first_start.html", {"form": form})
    user = first_start.create_founder(**form.cleaned_data)
    if user is None:
        return _link_used(request)
    return _enter(request, user)


@login_not_required
@never_cache
@sensitive_post_parameters("password")
@require_http_methods(["GET", "POST"])
def join(request: HttpRequest, token: str) -> HttpResponse:
    invitation, form = invitations.find(token), JoinForm(posted(request))
    if invitation is None:
        return dead_link(request, is_invitation=True)
    if form.is_valid():
        try:
            user = invitations.accept(invitation, **form.cleaned_data)
        except ValidationError as error:
            form.add_error(None, error)
        else:
            return _enter(request, user) if user else dead_link(request, is_invitation=True)
    return form_page(request, "firms/join.html", form, invitation=invitation)


def _enter(request: HttpRequest, user: User) -> HttpResponse:
    auth.login(request, user, backend="django.contrib.auth.backends.ModelBackend")
    return redirect(settings.LOGIN_REDIRECT_URL)


def _link_used(request: HttpRequest) -> HttpResponse:
    return render(request, "firms/link_used.html", status=HTTPStatus.GONE)
