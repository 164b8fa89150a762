"""Taking a stranger's upload: in memory only, up to a size, and a few at a time."""

import threading
from collections.abc import Callable
from functools import wraps
from http import HTTPStatus
from typing import Any

from django.core.files.uploadhandler import MemoryFileUploadHandler
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.csrf import csrf_exempt, csrf_protect

from reports.verifying.screening import LARGEST_PDF, too_large

# In each process. The other threads stay free for the engineers.
AT_ONCE = 2
_FORM_AROUND_THE_FILE = 64 * 1024
slots = threading.BoundedSemaphore(AT_ONCE)


class _InMemory(MemoryFileUploadHandler):
    def handle_raw_input(self, *args: Any, **kwargs: Any) -> None:
        self.activated = True


def bounded_upload(view: Callable[..., HttpResponse]) -> Callable[..., HttpResponse]:
    """The CSRF check reads the body, so it is put off until the body is known to be welcome."""
    protected = csrf_protect(view)

    @csrf_exempt
    @wraps(view)
    def guarded(request: HttpRequest, **route: str) -> HttpResponse:
        if request.method != "POST":
            return protected(request, **route)
        length = request.headers.get("Content-Length", "")
        if length.isdecimal() and int(length) > LARGEST_PDF + _FORM_AROUND_THE_FILE:
            return _turned_away(request, too_large(), HTTPStatus.REQUEST_ENTITY_TOO_LARGE)
        if not slots.acquire(blocking=False):
            busy = _("Other files are being verified. Try again in a moment.")
            response = _turned_away(request, busy, HTTPStatus.SERVICE_UNAVAILABLE)
            response["Retry-After"] = "10"
            return response
        try:
            request.upload_handlers = [_InMemory(request)]
            return protected(request, **route)
        finally:
            slots.release()

    return guarded


def _turned_away(request: HttpRequest, why: str, status: HTTPStatus) -> HttpResponse:
    return render(request, "reports/verifying/page.html", {"file_error": why, "largest": LARGEST_PDF}, status=status)
