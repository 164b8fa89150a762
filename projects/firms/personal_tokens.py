"""The tokens with which a person's programs use the API."""

from datetime import timedelta

from django.db.models import F, QuerySet
from django.utils import timezone

from projects.firms.models import PersonalToken, User
from projects.firms.tokens import hashed, new_token

# So that people, and scanners of repositories, can tell what one is.
PREFIX = "cargas_"
# Noting every use would make each read wait for the database's write lock.
_PRECISION = timedelta(minutes=1)


def live() -> QuerySet[PersonalToken]:
    """A removal ends a person's tokens for good."""
    return PersonalToken.objects.filter(user__is_active=True, times_removed=F("user__times_removed"))


def make(user: User, name: str) -> str:
    """The token itself, which cannot be had again."""
    token = PREFIX + new_token()
    PersonalToken.objects.create(user=user, name=name, token_hash=hashed(token), times_removed=user.times_removed)
    return token


def owner_of(token: str) -> User | None:
    """Also notes the use."""
    found = live().select_related("user").filter(token_hash=hashed(token)).first()
    if found is None:
        return None
    now = timezone.now()
    if found.last_used is None or now - found.last_used > _PRECISION:
        PersonalToken.objects.filter(pk=found.pk).update(last_used=now)
    return found.user
