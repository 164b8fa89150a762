"""Answering a request during which the database was away, full or locked."""

import logging
import math
import threading
import time
from collections.abc import Callable
from http import HTTPStatus
from typing import Any

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, Error, connections
from django.db.utils import DatabaseErrorWrapper
from django.http import HttpRequest, HttpResponse, HttpResponseBase
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.cache import add_never_cache_headers

from cargas.api import is_api
from cargas.api.errors import error_reply
from projects.outages import is_outage

logger = logging.getLogger(__name__)

_SECONDS_BETWEEN_LINES = 60


class OutageMiddleware:
    """Replaces the whole reply, cookies included, whatever the code within made of the failure."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response
        self._lock, self._last_line, self._refused = threading.Lock(), -math.inf, 0
        logging.getLogger("django.request").addFilter(_is_not_of_an_outage)

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        database = connections[DEFAULT_DB_ALIAS]
        usual = database.wrap_database_errors
        database.wrap_database_errors = _Witness(database, request)
        try:
            response = self.get_response(request)
        finally:
            database.wrap_database_errors = usual
        if not (cause := _outage_of(request)):
            return response
        self._log(cause)
        return _unavailable(request)

    def _log(self, cause: str) -> None:
        """Every open editor tries again each two seconds."""
        with self._lock:
            self._refused += 1
            if time.monotonic() - self._last_line >= _SECONDS_BETWEEN_LINES:
                logger.error("The database cannot be used (requests refused: %s): %s", self._refused, cause)
                self._last_line, self._refused = time.monotonic(), 0


class _Witness(DatabaseErrorWrapper):
    """
    Every error of the driver passes through here. Catching them later would miss some: a template's `if` takes one
    for false, the session calls it a bad request, and signing hides it along with the key.
    """

    def __init__(self, database: Any, request: HttpRequest) -> None:
        super().__init__(database)
        self._request = request

    def __exit__(self, *raised: Any) -> None:
        try:
            super().__exit__(*raised)
        except Error as error:
            if is_outage(error):
                vars(self._request).setdefault("_outage", str(error).partition("\n")[0] or type(error).__name__)
            raise


def _outage_of(request: object) -> str:
    return getattr(request, "_outage", "")


def _is_not_of_an_outage(record: logging.LogRecord) -> bool:
    return not _outage_of(getattr(record, "request", None))


def _unavailable(request: HttpRequest) -> HttpResponse:
    language = getattr(request, "LANGUAGE_CODE", settings.LANGUAGE_CODE)
    with translation.override(language):
        if is_api(request.path_info):
            response = error_reply(HTTPStatus.SERVICE_UNAVAILABLE)
        else:
            # Without the request, whose user is in the database.
            page = render_to_string("503.html", {"was_sent": request.method == "POST"})
            response = HttpResponse(page, status=HTTPStatus.SERVICE_UNAVAILABLE)
    response["Content-Language"], response["Retry-After"] = language, "2"
    add_never_cache_headers(response)
    return response
