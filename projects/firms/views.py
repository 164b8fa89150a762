"""First start and signing in."""

from http import HTTPStatus
from typing import Any

from django.conf import settings
from django.contrib import auth
from django.contrib.auth import views as auth_views
from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.debug import sensitive_post_parameters

from projects.firms import first_start
from projects.firms.forms import FirstStartForm, LoginForm


class LoginView(auth_views.LoginView):
    form_class = LoginForm
    template_name = "firms/login.html"

    def get_context_data(self, **kwargs: Any) -> dict[str, Any]:
        return super().get_context_data(first_start_pending=first_start.is_pending(), **kwargs)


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
    auth.login(request, user, backend="django.contrib.auth.backends.ModelBackend")
    return redirect(settings.LOGIN_REDIRECT_URL)


def _link_used(request: HttpRequest) -> HttpResponse:
    return render(request, "firms/link_used.html", status=HTTPStatus.GONE)
