"""Telling the browser that a form arrived. Until then `static/js/keeping.js` holds what was typed in it."""

import re
from collections.abc import Callable
from http import HTTPStatus

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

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
