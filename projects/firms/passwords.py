"""Changing a password, and the links that replace a forgotten one."""

from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.firms import limiting, people
from projects.firms.links import Link
from projects.firms.models import PersonalToken, ResetLink, User
from projects.firms.tokens import hashed, new_token

LIFETIME = timedelta(hours=24)
# The least time between two mails to one address, so that a stranger cannot flood it.
PAUSE = timedelta(minutes=5)


def change(user: User, password: str) -> None:
    """It ends the user's sessions, which hold a hash of the old password."""
    user.set_password(password)
    _store(user)


def _store(user: User) -> None:
    with transaction.atomic():
        user.reset_links.all().delete()
        user.save(update_fields=["password"])
        limiting.forget_password_tries(user)
    from axes.utils import reset as lift_lockout

    lift_lockout(username=user.email)


def new_link(user: User, made_by: User | None = None) -> Link:
    token, now = new_token(), timezone.now()
    user.reset_links.filter(expires__lte=now).delete()
    stored = user.reset_links.create(token_hash=hashed(token), made_by=made_by, expires=now + LIFETIME)
    return Link(reverse("firms:reset_password", args=[token]), user.email, stored.expires)


def link_for_colleague(administrator: User, person: User) -> Link:
    """It replaces their earlier links, which is how one that went astray is revoked."""
    with people.administering(administrator):
        person.refresh_from_db()
        if person == administrator:
            # Otherwise a session left open would do instead of the current password.
            raise ValidationError(_("Change your own password in your profile."))
        if not person.is_active:
            raise ValidationError(_("Restore this person first."))
        person.reset_links.all().delete()
        return new_link(person, administrator)


def link_on_request(user: User) -> Link | None:
    """None if they were given one a moment ago."""
    with transaction.atomic():
        people.lock(user.firm_id)
        if user.reset_links.filter(made_by=None, expires__gt=timezone.now() + LIFETIME - PAUSE).exists():
            return None
        return new_link(user)


def find(token: str) -> ResetLink | None:
    live = ResetLink.objects.filter(expires__gt=timezone.now(), user__is_active=True)
    return live.filter(token_hash=hashed(token)).first()


def reset(link: ResetLink, password: str) -> bool:
    """False if the link has just been used or revoked."""
    # Hashing is slow on purpose, so it comes before the lock.
    link.user.set_password(password)
    with transaction.atomic():
        people.lock(link.user.firm_id)
        if not ResetLink.objects.filter(pk=link.pk).exists():
            return False
        _store(link.user)
        # Whoever had the old password could have made one.
        PersonalToken.objects.filter(user=link.user).delete()
    return True
