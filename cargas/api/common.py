"""The parameters and the lists that the operations share."""

from collections.abc import Callable
from functools import cache
from http import HTTPStatus
from types import GenericAlias
from typing import Any, Literal, Self, TypeVar

from django.db.models import Model, QuerySet
from django.utils.translation import gettext as _
from ninja import Schema
from pydantic import BaseModel, Field, ValidationInfo, create_model, model_validator

from cargas.api.errors import ApiError
from loads import Problem
from loads.messages import excerpt
from projects.listing.finding import PAGE_SIZE

M = TypeVar("M", bound=Model)
T = TypeVar("T")


class Parameters(Schema):
    # The middleware acts on it, so that it holds for errors too.
    language: Literal["es", "en"] = Field("es", description="The language of names, notices and errors.")

    @model_validator(mode="after")
    def _refuse_unknown(self, info: ValidationInfo) -> Self:
        """ninja drops them, and a typing error would pass for the default."""
        assert info.context is not None
        if unknown := [name for name in info.context["request"].GET if name not in type(self).model_fields]:
            cause = _("This address takes no such parameter.")
            raise ApiError(HTTPStatus.UNPROCESSABLE_ENTITY, [Problem((), excerpt(name), cause) for name in unknown])
        return self


class Paged(Parameters):
    page: int = Field(1, ge=1, le=1_000_000)


@cache
def listing(item: type[BaseModel]) -> type[BaseModel]:
    next_page = Field(description="The `page` to ask for next, or null at the end.")
    items: Any = GenericAlias(list, item)
    return create_model(f"{item.__name__}List", items=(items, ...), next_page=(int | None, next_page))


def whole(items: list[T]) -> dict[str, Any]:
    return {"items": items, "next_page": None}


def page_of(rows: QuerySet[M], page: int, described: Callable[[M], BaseModel]) -> dict[str, Any]:
    found = list(rows[(page - 1) * PAGE_SIZE : page * PAGE_SIZE + 1])
    items = [described(row) for row in found[:PAGE_SIZE]]
    return {"items": items, "next_page": page + 1 if len(found) > PAGE_SIZE else None}
