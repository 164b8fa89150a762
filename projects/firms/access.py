"""The one place that decides who may see and do what."""

from collections.abc import Mapping
from enum import Enum, auto
from typing import Any, TypeVar

from django.core.exceptions import PermissionDenied
from django.db.models import Model, QuerySet
from django.http import HttpRequest
from django.shortcuts import get_object_or_404

from projects.firms.models import Role, User

M = TypeVar("M", bound=Model)


class Right(Enum):
    # See and download everything of the firm's.
    READ = auto()
    # Comment, approve, request changes and countersign.
    REVIEW = auto()
    # Change projects and the library; make, submit, issue and share revisions.
    EDIT = auto()
    # Manage people and the firm, and destroy what is in the bin.
    ADMINISTER = auto()


_RIGHTS: Mapping[str, frozenset[Right]] = {
    Role.REVIEWER: frozenset({Right.READ, Right.REVIEW}),
    Role.ENGINEER: frozenset({Right.READ, Right.REVIEW, Right.EDIT}),
    Role.ADMINISTRATOR: frozenset(Right),
}


def may(user: User, right: Right) -> bool:
    return user.is_active and right in _RIGHTS[user.role]


def member(request: HttpRequest, right: Right = Right.READ) -> User:
    """The signed-in user or the token's owner, who must have this right."""
    if not (isinstance(request.user, User) and may(request.user, right)):
        raise PermissionDenied
    return request.user


def visible(request: HttpRequest, queryset: QuerySet[M], firm_path: str = "firm") -> QuerySet[M]:
    """Narrow `queryset` to the user's firm. `firm_path` leads from a row to its firm, as in "project__firm"."""
    return queryset.filter(**{firm_path: member(request).firm_id})


def get_or_404(
    request: HttpRequest, queryset: QuerySet[M], firm_path: str = "firm", right: Right = Right.READ, **lookup: Any
) -> M:
    """One visible row. Another firm's answers like a missing one, so that its existence stays private."""
    found = get_object_or_404(visible(request, queryset, firm_path), **lookup)
    member(request, right)
    return found


def own_or_404(request: HttpRequest, queryset: QuerySet[M], **lookup: Any) -> M:
    """One row whose `user` is this one. Not even an administrator reaches a colleague's."""
    return get_object_or_404(queryset, user=member(request), **lookup)


def rights(request: HttpRequest) -> dict[str, dict[str, bool]]:
    """For templates, as `may.edit`. It only hides what would be refused anyway."""
    # An error page may be drawn before the middleware has looked for a user.
    user = getattr(request, "user", None)
    return {"may": {right.name.lower(): isinstance(user, User) and may(user, right) for right in Right}}
