"""Calculating a document without storing it."""

from django.http import HttpRequest, HttpResponse
from ninja import Query, Router

from cargas.api.common import Parameters
from cargas.api.documents import TAKES_A_DOCUMENT, document_in
from cargas.api.results import Results, results_reply

router = Router(tags=["calculation"])


@router.post("calculate", response=Results, openapi_extra=TAKES_A_DOCUMENT)
def calculate(request: HttpRequest, query: Query[Parameters]) -> HttpResponse:
    """The same results as `cargas calc --json`. Nothing is stored."""
    return results_reply(document_in(request))
