"""A form that is sent twice makes one project."""

import hashlib
import json

from django.contrib.sessions.backends.db import SessionStore
from django.db import transaction
from django.http import HttpRequest

from projects import store
from projects.firms.models import User
from projects.models import Project

_LAST = "last-created"


def create_once(request: HttpRequest, user: User, document: store.Document) -> Project:
    """Each drawing of a form has its own CSRF token, so only the same form with the same values is a repeat."""
    if "csrfmiddlewaretoken" not in request.POST:
        return store.create(user, document)
    # The mark is new at each sending.
    values = {name: value for name, value in request.POST.items() if name != "sending_mark"}
    sent = hashlib.sha256(json.dumps(values).encode()).hexdigest()
    with transaction.atomic():
        User.objects.select_for_update(no_key=True).get(pk=user.pk)
        # The request's own session was read before the lock, perhaps while its twin was at work.
        session = SessionStore(request.session.session_key)
        last_sent, last_made = session.get(_LAST, ("", None))
        untouched = Project.objects.filter(pk=last_made, created_by=user, version=1, status=Project.Status.ACTIVE)
        if last_sent == sent and (project := untouched.first()):
            return project
        project = store.create(user, document)
        session[_LAST] = (sent, project.pk)
        session.save()
    return project
