"""Who belongs to a firm, and in what role."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from projects.firms.access import Right, may
from projects.firms.models import Firm, Invitation, ResetLink, Role, User


def lock(firm_id: int) -> None:
    """Changes to a firm's people take turns, until the transaction ends."""
    Firm.objects.select_for_update().only("pk").get(pk=firm_id)


@contextmanager
def administering(administrator: User) -> Iterator[None]:
    with transaction.atomic():
        lock(administrator.firm_id)
        # They may have lost the role while they waited for their turn.
        if not may(User.objects.get(pk=administrator.pk), Right.ADMINISTER):
            raise PermissionDenied
        yield


def change_role(administrator: User, person: User, role: str) -> None:
    with administering(administrator):
        if role != Role.ADMINISTRATOR:
            _step_down(person)
        person.role = role
        person.save(update_fields=["role"])


def remove(administrator: User, person: User) -> None:
    """The account stays, closed, so that the history keeps its name."""
    with administering(administrator):
        _step_down(person)
        person.reset_links.all().delete()
        person.refresh_from_db()
        person.is_active = False
        person.times_removed += 1
        person.save(update_fields=["is_active", "times_removed"])


def restore(administrator: User, person: User) -> None:
    with administering(administrator):
        person.is_active = True
        person.save(update_fields=["is_active"])


def _step_down(person: User) -> None:
    others = User.objects.filter(firm=person.firm_id, role=Role.ADMINISTRATOR, is_active=True).exclude(pk=person.pk)
    if not others.exists():
        raise ValidationError(_("A firm needs an administrator. Give that role to somebody else first."))
    # Links that they made, and may have kept, would let them back in.
    Invitation.objects.filter(invited_by=person).delete()
    ResetLink.objects.filter(made_by=person).delete()
