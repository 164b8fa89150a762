"""The log's lines about requests and sign-ins. People appear by their id."""

import logging
import time
from collections.abc import Callable
from typing import Any
from urllib.parse import quote

from axes.helpers import get_client_username
from axes.signals import user_locked_out
from django.contrib.auth.signals import user_logged_in, user_login_failed
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponseBase
from django.utils.functional import empty

from cargas.installation.logs import masked
from projects.firms.models import User

logger = logging.getLogger(__name__)


class RequestLogMiddleware:
    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        if not logger.isEnabledFor(logging.DEBUG):
            return self.get_response(request)
        started = time.perf_counter()
        response = self.get_response(request)
        taken = 1000 * (time.perf_counter() - started)
        # Never the query, which may hold a code or a link to return to.
        path = masked(quote(request.path, errors="replace"))
        logger.debug("%s %s %s %.0f ms user=%s", request.method, path, response.status_code, taken, _known(request))
        return response


@receiver(user_logged_in)
def _signed_in(request: HttpRequest, user: User, **_more: Any) -> None:
    logger.info("User %s signed in from %s", user.pk, _address(request))


@receiver(user_login_failed)
def _failed(request: HttpRequest | None, credentials: dict[str, Any], **_more: Any) -> None:
    if request:
        logger.info(
            "Sign-in failed for %s from %s", _whom(get_client_username(request, credentials)), _address(request)
        )


@receiver(user_locked_out)
def _locked_out(request: HttpRequest, username: str, **_more: Any) -> None:
    logger.warning("Sign-in is paused for %s from %s after too many failures", _whom(username), _address(request))


def _whom(email: str) -> str:
    """Never what was typed, which is sometimes a password in the wrong box."""
    pk = User.objects.filter(email=email).values_list("pk", flat=True).first()
    return f"user {pk}" if pk else "an unknown email"


def _address(request: HttpRequest) -> str:
    return str(request.META.get("REMOTE_ADDR", "-"))


def _known(request: HttpRequest) -> int | str:
    """Only if the request has looked for its user already: the database may be what failed."""
    user = getattr(request, "user", None)
    return user.pk if getattr(user, "_wrapped", None) is not empty and isinstance(user, User) else "-"
