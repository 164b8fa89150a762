"""Turning away a request that is too large, in words."""

from collections.abc import Callable
from functools import wraps
from http import HTTPStatus

from django.core.exceptions import RequestDataTooBig
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.csrf import csrf_exempt, csrf_protect

from loads.document import LARGEST_DRAWING, LARGEST_FILE

# That of a drawing, the largest kind of file, and the form around it.
LARGEST_REQUEST = LARGEST_DRAWING + 1024 * 1024


def bounded(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """The CSRF check reads the body, so it is put off until the body is known to be welcome."""
    protected = csrf_protect(view)

    @csrf_exempt
    @wraps(view)
    def guarded(request: HttpRequest, **route: int) -> HttpResponse:
        if _length(request) > LARGEST_REQUEST:
            return _too_large(request)
        try:
            return protected(request, **route)
        except RequestDataTooBig:
            return _too_large(request)

    return guarded


def _length(request: HttpRequest) -> int:
    length = request.headers.get("Content-Length", "")
    return int(length) if length.isdecimal() else 0


def _too_large(request: HttpRequest) -> HttpResponse:
    context = {
        "back": request.get_full_path(),
        "largest": LARGEST_DRAWING >> 20 if _length(request) > LARGEST_REQUEST else LARGEST_FILE >> 20,
    }
    return render(request, "projects/importing/too_large.html", context, status=HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
