"""The links for outside reviewers that are still open."""

from django.db.models import QuerySet
from django.utils import timezone

from projects.firms.models import User
from projects.models import ShareLink


def live() -> QuerySet[ShareLink]:
    return ShareLink.objects.filter(revoked=False, expires__gt=timezone.now())


def made_by(person: User) -> QuerySet[ShareLink]:
    """With those of projects in the bin, which work again if the project is restored."""
    return live().filter(created_by=person).select_related("revision__project").order_by("-pk")
