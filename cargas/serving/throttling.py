"""What to say after too many requests, and what django-axes asks of us: whose attempt a login is."""

import math
import unicodedata
from collections.abc import Mapping
from http import HTTPStatus
from typing import Any

from axes.helpers import get_client_ip_address, get_client_username
from axes.models import AccessAttempt
from django.conf import settings
from django.db.models import Max
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils import timezone
from django.utils.deprecation import MiddlewareMixin

from projects.firms.limiting import TooManyError
from projects.firms.models import UserManager

# All that django-axes has room for, and more than any account has.
_LONGEST_EMAIL = 255


class TooManyMiddleware(MiddlewareMixin):
    """For pages. The API answers in its own shape."""

    def process_exception(self, request: HttpRequest, error: Exception) -> HttpResponse | None:
        if not isinstance(error, TooManyError):
            return None
        response = render(request, "429.html", {"cause": error.cause}, status=HTTPStatus.TOO_MANY_REQUESTS)
        response["Retry-After"] = error.seconds
        return response


def email_of(request: HttpRequest, credentials: Mapping[str, Any] | None) -> str:
    """Every spelling that reaches one account shares one count."""
    given = credentials or request.POST
    typed = given.get("username") or given.get("email") or ""
    return UserManager.normalize_email(unicodedata.normalize("NFKC", typed))[:_LONGEST_EMAIL]


def locked_out(request: HttpRequest, _response: HttpResponse, credentials: dict[str, Any] | None) -> HttpResponse:
    attempts = AccessAttempt.objects.filter(
        username=get_client_username(request, credentials), ip_address=get_client_ip_address(request)
    )
    now = timezone.now()
    last = attempts.aggregate(last=Max("attempt_time"))["last"] or now
    seconds = max(1, math.ceil((last + settings.AXES_COOLOFF_TIME - now).total_seconds()))
    context = {"minutes": math.ceil(seconds / 60), "next": request.POST.get("next", "")}
    response = render(request, "firms/locked_out.html", context, status=HTTPStatus.TOO_MANY_REQUESTS)
    response["Retry-After"] = seconds
    return response
