"""Duplicating a project, putting one away, and destroying one."""

from django.db import transaction
from django.db.models import ProtectedError
from django.utils.translation import gettext as _

from loads.problems import InvalidError
from projects import store
from projects.firms.models import User
from projects.history import log
from projects.models import Project

_LONGEST_STEM = 185


def duplicate(project: Project, user: User) -> Project:
    """The working copy alone: revisions, memos and the change log stay with the original."""
    document = store.load(project)
    name = _("%(name)s (copy)") % {"name": document["name"][:_LONGEST_STEM]}
    return store.create(user, document | {"name": name}, project.typical_floors)


def set_status(project: Project, user: User, status: str) -> None:
    with transaction.atomic():
        # Saving and signing take the same lock.
        locked = Project.objects.select_for_update().filter(pk=project.pk).first()
        if locked is None or locked.status == status:
            return
        before, locked.status = locked.status, status
        locked.save(update_fields=["status"])
        log.record_status(locked, user, before)


def why_indestructible(project: Project) -> str:
    if project.revisions.filter(issued__isnull=False).exists():
        return _issued()
    return "" if project.status == Project.Status.BINNED else _("Only a project in the bin can be destroyed.")


def destroy(project: Project) -> None:
    with transaction.atomic():
        # Issuing takes the same lock.
        locked = Project.objects.select_for_update().filter(pk=project.pk).first()
        if locked is None:
            return
        if why := why_indestructible(locked):
            raise InvalidError(why)
        try:
            locked.delete()
        except ProtectedError as error:
            raise InvalidError(_issued()) from error


def _issued() -> str:
    return _("This project has an issued memo. The firm must be able to answer for it, so it cannot be destroyed.")
