"""What these views share."""

from http import HTTPStatus
from itertools import chain
from typing import Any

from django.forms import Form
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import render

from projects.firms.limiting import TOO_MANY


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def form_page(request: HttpRequest, template: str, form: Form, **context: Any) -> HttpResponse:
    status = HTTPStatus.UNPROCESSABLE_ENTITY if form.errors or context.get("refusal") else HTTPStatus.OK
    response = render(request, template, {"form": form, **context}, status=status)
    for error in chain.from_iterable(form.errors.as_data().values()):
        if error.code == TOO_MANY and error.params:
            response.status_code, response["Retry-After"] = HTTPStatus.TOO_MANY_REQUESTS, error.params["seconds"]
    return response


def dead_link(request: HttpRequest, *, is_invitation: bool) -> HttpResponse:
    """A used, expired or revoked link answers like one that never was."""
    return render(request, "firms/dead_link.html", {"is_invitation": is_invitation}, status=HTTPStatus.NOT_FOUND)
