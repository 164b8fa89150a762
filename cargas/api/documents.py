"""The project document that a request carries."""

from http import HTTPStatus
from typing import Any

from django.http import HttpRequest, HttpResponse
from ninja import Query, Router

from cargas.api.errors import ApiError
from cargas.api.results import Calculation, Results, results_reply
from loads import RefusalError, read_document
from loads.document import LARGEST_FILE, check_size
from projects.jobs import apart

# ninja's own parser would keep the last of two equal keys, so the body is declared by hand.
TAKES_A_DOCUMENT = {
    "requestBody": {
        "required": True,
        "content": {"application/json": {"schema": {"$ref": "#/components/schemas/Document"}}},
    }
}


def document_in(request: HttpRequest) -> dict[str, Any]:
    apart.for_body(request)
    # Not `request.body`, whose limit is that of forms.
    body = request.read(LARGEST_FILE + 1)
    try:
        check_size(len(body))
    except RefusalError as refusal:
        raise ApiError(HTTPStatus.REQUEST_ENTITY_TOO_LARGE, refusal.problems) from None
    document = read_document(body)
    apart.when(request, lambda: apart.is_large(document))
    return document


router = Router(tags=["calculation"])


@router.post("calculate", response=Results, openapi_extra=TAKES_A_DOCUMENT)
def calculate(request: HttpRequest, query: Query[Calculation]) -> HttpResponse:
    """The same results as `cargas calc --json`. Nothing is stored."""
    return results_reply(document_in(request), query)
