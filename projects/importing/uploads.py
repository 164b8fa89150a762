"""Turning away a request that is too large, in words."""

from collections.abc import Callable
from functools import wraps
from http import HTTPStatus

from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.csrf import csrf_exempt, csrf_protect

from loads.document import LARGEST_FILE

# That of a memo, the largest kind of file, and the form around it.
LARGEST_REQUEST = 41 * 1024 * 1024


def bounded(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """The CSRF check reads the body, so it is put off until the body is known to be welcome."""
    protected = csrf_protect(view)

    @csrf_exempt
    @wraps(view)
    def guarded(request: HttpRequest, **route: int) -> HttpResponse:
        length = request.headers.get("Content-Length", "")
        if length.isdecimal() and int(length) > LARGEST_REQUEST:
            return _too_large(request)
        try:
            return protected(request, **route)
        except RequestDataTooBig:
            return _too_large(request)

    return guarded


def _too_large(request: HttpRequest) -> HttpResponse:
    context = {"back": request.get_full_path(), "largest": LARGEST_FILE >> 20}
    return render(request, "projects/importing/too_large.html", context, status=HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
