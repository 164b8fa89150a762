"""Our departures from Django's stock middleware."""

import re
from collections.abc import Callable
from http import HTTPStatus
from typing import Any
from urllib.parse import parse_qsl, urlsplit

from django.conf import settings
from django.contrib.auth.middleware import LoginRequiredMiddleware
from django.contrib.auth.views import redirect_to_login
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.middleware.gzip import GZipMiddleware
from django.utils import translation
from django.utils.cache import patch_vary_headers
from django.utils.http import url_has_allowed_host_and_scheme
from django.utils.translation import gettext as _
from django.views import csrf

from cargas.api import is_api


class ChosenLanguageMiddleware:
    """Speak Spanish until the user chooses otherwise. Many Spanish speakers' browsers ask for English."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        if is_api(request.path_info):
            # Not `request.GET`, which raises on too many fields, before the error could take the API's shape.
            chosen = dict(parse_qsl(request.META.get("QUERY_STRING", ""))).get("language", "")
        else:
            chosen = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME, "")
        language = chosen if chosen in dict(settings.LANGUAGES) else settings.LANGUAGE_CODE
        request.LANGUAGE_CODE = language
        with translation.override(language):
            response = self.get_response(request)
        response.headers.setdefault("Content-Language", language)
        patch_vary_headers(response, ["Cookie"])
        return response


class CompressedPagesMiddleware(GZipMiddleware):
    """Only pages. Most downloads are compressed already, and it would weaken the API's ETags."""

    def process_response(self, request: HttpRequest, response: HttpResponseBase) -> HttpResponseBase:
        is_page = response.get("Content-Type", "").startswith("text/html")
        return super().process_response(request, response) if is_page else response


class HtmxLoginRequiredMiddleware(LoginRequiredMiddleware):
    """Answer htmx with 401. It would follow a redirect and swap the login page over what the user has typed."""

    def process_view(
        self,
        request: HttpRequest,
        view_func: Callable[..., HttpResponseBase],
        view_args: tuple[Any, ...],
        view_kwargs: dict[Any, Any],
    ) -> HttpResponseBase | None:
        redirect = super().process_view(request, view_func, view_args, view_kwargs)
        if not getattr(request, "htmx", False):
            return redirect and (_sign_in_and_return_to_form(request) or redirect)
        # If another person has signed in from another tab, this page's edits must not go down as theirs.
        typist = request.headers.get("X-Cargas-User")
        return _sign_in_again() if redirect or (typist and typist != str(request.user.pk)) else None


def csrf_failure(request: HttpRequest, reason: str = "") -> HttpResponse:
    """Signing in mends a lost token too. To the editor, 403 must only mean that the user lacks the right."""
    return _sign_in_again() if getattr(request, "htmx", False) else csrf.csrf_failure(request, reason)


def _sign_in_and_return_to_form(request: HttpRequest) -> HttpResponse | None:
    """The address that a form is sent to may have no page. What was typed comes back on the page that it was on."""
    page = request.headers.get("Referer", "")
    if request.method != "POST" or not url_has_allowed_host_and_scheme(page, request.get_host()):
        return None
    return redirect_to_login(urlsplit(page)._replace(scheme="", netloc="").geturl())


def _sign_in_again() -> HttpResponse:
    return HttpResponse(
        _("Your session has expired. Sign in again."),
        status=HTTPStatus.UNAUTHORIZED,
        content_type="text/plain; charset=utf-8",
    )


_MARK_FIELD, _COOKIE = "sending_mark", "cargas_received"
_REACHED_VIEW = "cargas.reached_view"


class FormReceiptMiddleware:
    """Answers the mark that a form was sent with, in a cookie."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        # A form that is drawn again with its errors has its text.
        is_taken = (
            response.status_code < HTTPStatus.BAD_REQUEST or response.status_code == HTTPStatus.UNPROCESSABLE_ENTITY
        )
        # Not `request.POST`, which would read an upload that the view refused to.
        mark = getattr(request, "_post", {}).get(_MARK_FIELD, "")
        if is_taken and _REACHED_VIEW in request.META and re.fullmatch(r"[a-z0-9]{1,32}", mark):
            response.set_cookie(_COOKIE, mark, secure=settings.SESSION_COOKIE_SECURE, samesite="Lax")
        return response

    def process_view(self, request: HttpRequest, *_view: object) -> None:
        """Not reached if the login or the form has expired."""
        request.META[_REACHED_VIEW] = True
