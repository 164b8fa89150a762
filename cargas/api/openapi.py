"""The API's description, and the page that shows it."""

import json
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe
from ninja import NinjaAPI

from cargas.api import ROOT
from cargas.api.document_schema import EXAMPLE, document_schema
from cargas.api.errors import Error
from loads import language

_SCHEMAS = "#/components/schemas/"
_ERROR = {"description": "An error", "content": {"application/json": {"schema": {"$ref": f"{_SCHEMAS}Error"}}}}


@require_safe
def description(request: HttpRequest, api: NinjaAPI) -> HttpResponse:
    described: dict[str, Any] = dict(api.get_openapi_schema(path_prefix=ROOT))
    schemas = described["components"]["schemas"]
    error = Error.model_json_schema(ref_template=_SCHEMAS + "{model}")
    with language("en"):
        schemas |= error.pop("$defs") | {"Error": error, "Document": document_schema()}
    for schema in schemas.values():
        if "document" in schema.get("properties", {}):
            schema["properties"]["document"] = {"$ref": f"{_SCHEMAS}Document"}
    for operations in described["paths"].values():
        for operation in operations.values():
            operation["responses"]["default"] = _ERROR
            if "requestBody" in operation:
                operation["requestBody"]["content"]["application/json"]["example"] = EXAMPLE
    # ninja also lists the classes that only group parameters.
    text = json.dumps(described)
    described["components"]["schemas"] = {
        name: schemas[name] for name in sorted(schemas) if f'{_SCHEMAS}{name}"' in text
    }
    return JsonResponse(described)


@require_safe
def docs(request: HttpRequest) -> HttpResponse:
    return render(request, "api/docs.html")
