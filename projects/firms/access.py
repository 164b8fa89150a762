"""The one place that decides who may see what."""

from typing import Any, TypeVar

from django.core.exceptions import PermissionDenied
from django.db.models import Model, QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from projects.firms.models import User

M = TypeVar("M", bound=Model)


def member(request: HttpRequest) -> User:
    """Return the signed-in user."""
    if not isinstance(request.user, User):
        raise PermissionDenied
    return request.user


def visible(request: HttpRequest, queryset: QuerySet[M], firm_path: str = "firm") -> QuerySet[M]:
    """Narrow `queryset` to the user's firm. `firm_path` leads from a row to its firm, as in "project__firm"."""
    return queryset.filter(**{firm_path: member(request).firm_id})


def get_or_404(request: HttpRequest, queryset: QuerySet[M], firm_path: str = "firm", **lookup: Any) -> M:
    """Return one visible row. Another firm's row answers like a missing one, so that its existence stays private."""
    return get_object_or_404(visible(request, queryset, firm_path), **lookup)
