"""What holds for every reply under the API's address, whoever made it."""

from collections.abc import Callable
from http import HTTPStatus

from django.http import HttpRequest, HttpResponseBase
from django.utils.cache import add_never_cache_headers

from cargas.api import is_api
from cargas.api.errors import error_reply


class ApiRepliesMiddleware:
    """An unknown address, a wrong method or a fault answers in the API's shape instead of with a page."""

    def __init__(self, get_response: Callable[[HttpRequest], HttpResponseBase]) -> None:
        self.get_response = get_response

    def __call__(self, request: HttpRequest) -> HttpResponseBase:
        response = self.get_response(request)
        if not is_api(request.path_info):
            return response
        if response.status_code >= HTTPStatus.BAD_REQUEST and response.get("Content-Type") != "application/json":
            allowed = response.get("Allow")
            response = error_reply(response.status_code)
            if allowed:
                response["Allow"] = ", ".join(sorted(allowed.split(", ")))
        add_never_cache_headers(response)
        return response
