"""Duplicating a project, putting one away, and destroying one."""

import hashlib
import json

from django.contrib.sessions.backends.db import SessionStore
from django.db import transaction
from django.db.models import ProtectedError
from django.http import HttpRequest
from django.utils.translation import gettext as _

from loads.messages import InvalidError
from projects import store
from projects.editing.items import stored_form
from projects.editing.typical import Links
from projects.firms.models import User
from projects.history import log
from projects.importing import underlays
from projects.models import Project

_LONGEST_STEM = 185


def duplicate(project: Project, user: User) -> Project:
    """The working copy alone: revisions, memos and the change log stay with the original."""
    document = store.load(project)
    name = _("%(name)s (copy)") % {"name": document["name"][:_LONGEST_STEM]}
    copy = store.create(user, document | {"name": name}, project.typical_floors)
    underlays.keep(list(project.underlay_files.filter(key__in=underlays.keys_in(document))), copy, document)
    return copy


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


_LAST = "last-created"


def create_once(request: HttpRequest, user: User, document: store.Document, links: Links | None = None) -> Project:
    """Each drawing of a form has its own CSRF token, so only the same form with the same values is a repeat."""
    if "csrfmiddlewaretoken" not in request.POST:
        return store.create(user, document, links)
    # The mark is new at each sending.
    values = {name: value for name, value in request.POST.items() if name != "sending_mark"}
    sent = hashlib.sha256(json.dumps(values).encode()).hexdigest()
    stored = stored_form(document)
    with transaction.atomic():
        User.objects.select_for_update(no_key=True).get(pk=user.pk)
        # The request's own session was read before the lock, perhaps while its twin was at work.
        session = SessionStore(request.session.session_key)
        last_sent, last_made = session.get(_LAST, ("", None))
        untouched = Project.objects.filter(pk=last_made, created_by=user, version=1, status=Project.Status.ACTIVE)
        if last_sent == sent and (project := untouched.first()):
            return project
        project = store.insert(user, stored, links)
        session[_LAST] = (sent, project.pk)
        session.save()
    return project
