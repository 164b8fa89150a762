"""The one shape of every error."""

from collections.abc import Iterable, Iterator
from http import HTTPStatus
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from ninja.errors import ValidationError
from pydantic import BaseModel, Field

import loads
from loads.messages import excerpt
from projects.firms.limiting import TooManyError

# Each status, its name for programs, and what it says unless more is known.
_KINDS = {
    400: ("bad_request", gettext_lazy("The request is not well formed.")),
    401: ("unauthorized", gettext_lazy("Send a valid token, as “Authorization: Bearer TOKEN”.")),
    403: ("forbidden", gettext_lazy("The role of this token's owner does not allow this.")),
    404: ("not_found", gettext_lazy("There is nothing at this address.")),
    405: ("method_not_allowed", gettext_lazy("This address does not take this method.")),
    409: ("read_only", gettext_lazy("The project is archived or in the bin.")),
    412: ("stale_version", gettext_lazy("The project has changed since you read it. Read it again.")),
    413: ("too_large", gettext_lazy("The request is too large.")),
    422: ("refused", gettext_lazy("The request is not well formed.")),
    428: ("version_needed", gettext_lazy('Send the version that you read, as in “If-Match: "3"”.')),
    429: ("too_many_requests", gettext_lazy("Too many requests")),
    500: ("server_error", gettext_lazy("Cargas met an unexpected error. The details are in the server's log.")),
    503: ("unavailable", gettext_lazy("Not saved: the database cannot be used just now. Try again in a moment.")),
}


class Problem(BaseModel):
    path: list[str | int] = Field(description="Keys and indices into the document. Empty if it is not in one.")
    place: str = Field(description="The path in words, or a parameter's name. It may be empty.")
    cause: str


class Error(BaseModel):
    error: str = Field(description="A name that never changes.", examples=["refused"])
    problems: list[Problem] = Field(min_length=1)


class ApiError(Exception):
    def __init__(self, status: int, problems: Iterable[loads.Problem] = ()) -> None:
        super().__init__(status)
        self.status = status
        self.problems = list(problems)


def error_reply(status: int, problems: Iterable[loads.Problem] = ()) -> HttpResponse:
    name, cause = _KINDS.get(status) or _KINDS[status // 100 * 100]
    listed = [
        {"path": list(each.path), "place": str(each.place), "cause": str(each.cause)}
        for each in list(problems) or [loads.Problem((), "", str(cause))]
    ]
    headers = {"WWW-Authenticate": "Bearer"} if status == HTTPStatus.UNAUTHORIZED else {}
    return JsonResponse({"error": name, "problems": listed}, status=status, headers=headers)


def answer(request: HttpRequest, error: Any) -> HttpResponse:
    match error:
        case ApiError():
            return error_reply(error.status, error.problems)
        case loads.RefusalError():
            return error_reply(HTTPStatus.UNPROCESSABLE_ENTITY, error.problems)
        case TooManyError():
            response = error_reply(HTTPStatus.TOO_MANY_REQUESTS, [loads.Problem((), "", error.cause)])
            response["Retry-After"] = error.seconds
            return response
        case ValidationError():
            return error_reply(HTTPStatus.UNPROCESSABLE_ENTITY, _of_parameters(error))
    # Django logs it and picks its status, even in debug mode, and the middleware gives it our shape.
    raise error


def _of_parameters(error: ValidationError) -> Iterator[loads.Problem]:
    for detail in error.errors:
        if detail["type"] == "literal_error":
            cause = _("It must be one of: %s.") % detail["ctx"]["expected"].replace(" or ", ", ").replace("'", "")
        else:
            cause = _("This parameter cannot have this value.")
        yield loads.Problem((), excerpt(detail["loc"][-1]), cause)
