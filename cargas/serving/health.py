"""`/health`, for a monitor or a load balancer."""

import logging
from collections.abc import Callable
from datetime import timedelta
from http import HTTPStatus

from django.db import Error, connection
from django.db.models.functions import Now
from django.http import HttpRequest, HttpResponseBase, JsonResponse
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_safe

from reports.models import Memo

logger = logging.getLogger(__name__)

_LATE = timedelta(minutes=2)


class HealthMiddleware:
    """Not a route: a probe comes by IP address and plain http, which the middleware after this one would turn away."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        return _health(request) if request.path_info in {"/health", "/health/"} else self.get_response(request)


@never_cache
@require_safe
def _health(request: HttpRequest) -> JsonResponse:
    # Connecting has a time limit. A query on an open connection to a frozen server has none.
    connection.close()
    pending = Memo.objects.filter(state__in=[Memo.State.WAITING, Memo.State.RENDERING])
    try:
        is_late = pending.filter(heartbeat__lt=Now() - _LATE).exists()
    except Error as error:
        logger.error("The health check cannot use the database: %s", error)
        return JsonResponse({"database": "unreachable", "memos": "unknown"}, status=HTTPStatus.SERVICE_UNAVAILABLE)
    # Late memos are no reason to send visitors to another server.
    return JsonResponse({"database": "ok", "memos": "late" if is_late else "ok"})
