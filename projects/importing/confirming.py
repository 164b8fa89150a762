"""Saving an import: all or nothing, and once."""

from collections.abc import Sequence

from django.db import transaction
from django.utils.translation import gettext as _

from loads.messages import InvalidError
from projects import store
from projects.editing.items import stored_form
from projects.editor.undoing import Steps
from projects.importing import underlays
from projects.importing.preview import Preview
from projects.locking import replayed
from projects.models import Import, Project, UnderlayFile


class AlreadyDoneError(Exception):
    """Another request imported or discarded it meanwhile."""


def create_project(pending: Import, document: store.Document, files: Sequence[UnderlayFile] = ()) -> Project:
    stored = stored_form(document)
    with transaction.atomic():
        _claim(pending)
        project = store.insert(pending.user, stored)
        underlays.keep(files, project, stored)
        Import.objects.filter(pk=pending.pk).update(project=project)
    return project


@replayed
def confirm(preview: Preview, seen: str) -> Project:
    """Raises `InvalidError` unless what would be saved is what the user saw."""
    pending = preview.pending
    if seen.partition(":")[0] != str(preview.version):
        raise _project_changed()
    if not preview.is_ready or preview.after is None:
        raise InvalidError(_("Nothing was imported. First settle what is marked below."))
    if seen != preview.digest:
        raise InvalidError(_("Nothing was imported yet. The preview now has your changes: check it, and import again."))
    if pending.project is None:
        return create_project(pending, preview.after, preview.files)
    with store.changing(pending.project, pending.user, is_import=True, is_whole=True) as document:
        if pending.project.version != preview.version:
            raise _project_changed()
        _claim(pending)
        steps = Steps(pending.project, pending.user, document)
        before = steps.state()
        document.clear()
        document.update(preview.after)
        underlays.keep(preview.files, pending.project, document)
        steps.record(before, lambda: _("Imported a file."))
    return pending.project


def _claim(pending: Import) -> None:
    if not Import.objects.filter(pk=pending.pk, is_done=False).update(is_done=True, content=b"", answers={}):
        raise AlreadyDoneError


def _project_changed() -> InvalidError:
    return InvalidError(
        _("Nothing was imported: the project changed after that preview. Check this one, and import again.")
    )
