"""Joining a firm by a link that works once."""

from datetime import timedelta

from django.contrib.auth.hashers import make_password
from django.core.exceptions import ValidationError
from django.db import IntegrityError, transaction
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext as _

from projects.firms import people
from projects.firms.links import Link
from projects.firms.models import Invitation, User
from projects.firms.tokens import hashed, new_token

LIFETIME = timedelta(days=7)


def invite(administrator: User, email: str, role: str) -> tuple[Invitation, Link]:
    """It replaces any earlier invitation to that address."""
    token = new_token()
    with people.administering(administrator):
        if known := User.objects.filter(firm=administrator.firm_id, email=email).first():
            if known.is_active:
                raise ValidationError(_("This person is in the firm already."))
            raise ValidationError(_("This person was removed. Open their name in the list to restore them."))
        Invitation.objects.filter(firm=administrator.firm_id, email=email).delete()
        invitation = Invitation.objects.create(
            firm_id=administrator.firm_id,
            email=email,
            role=role,
            token_hash=hashed(token),
            invited_by=administrator,
            expires=timezone.now() + LIFETIME,
        )
    return invitation, Link(reverse("firms:join", args=[token]), email, invitation.expires)


def find(token: str) -> Invitation | None:
    return Invitation.objects.filter(token_hash=hashed(token), expires__gt=timezone.now()).first()


def accept(invitation: Invitation, *, full_name: str, title: str, licence: str, password: str) -> User | None:
    """The new user, or None if the invitation has just been used or revoked."""
    # Hashing is slow on purpose, so it comes before the lock.
    digest = make_password(password)
    try:
        with transaction.atomic():
            people.lock(invitation.firm_id)
            if not Invitation.objects.filter(pk=invitation.pk).delete()[0]:
                return None
            return User.objects.create(
                email=invitation.email,
                password=digest,
                full_name=full_name,
                title=title,
                licence=licence,
                firm_id=invitation.firm_id,
                role=invitation.role,
            )
    except IntegrityError:
        raise ValidationError(_("This email has an account already. Ask for an invitation to another.")) from None
