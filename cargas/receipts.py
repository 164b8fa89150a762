"""Telling the browser that a form arrived. Until then `static/js/keeping.js` holds what was typed in it."""

import re
from collections.abc import Callable
from http import HTTPStatus

from django.conf import settings
from django.http import HttpRequest, HttpResponseBase

SENDING, RECEIVED = "cargas_sending", "cargas_received"
_RECEIPT = "cargas.receipt"


class FormReceiptMiddleware:
    """The form's mark comes in a cookie, so that no upload has to be read for it."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        # A form that is drawn again with its errors has its text.
        is_taken = (
            response.status_code < HTTPStatus.BAD_REQUEST or response.status_code == HTTPStatus.UNPROCESSABLE_ENTITY
        )
        if is_taken and (mark := request.META.get(_RECEIPT)):
            response.set_cookie(RECEIVED, mark, secure=settings.SESSION_COOKIE_SECURE, samesite="Lax")
        return response

    def process_view(self, request: HttpRequest, *_view: object) -> None:
        """Not reached if the login or the form has expired."""
        path, _bar, mark = request.COOKIES.get(SENDING, "").rpartition("|")
        if request.method == "POST" and path == request.path and re.fullmatch(r"[a-z0-9]{1,32}", mark):
            request.META[_RECEIPT] = mark
