"""Taking a file or pasted cells, and keeping them until they are imported."""

import json
from datetime import timedelta

from django.utils import timezone
from django.utils.translation import gettext as _

from loads import read_document
from loads.document import refusal
from loads.importing import Sheet, drawing_in, is_drawing, is_picture, page_in, sheets_in, sheets_pasted
from loads.messages import InvalidError, excerpt
from projects.editing.items import stored_form
from projects.firms.models import User
from projects.importing.memos import open_memo
from projects.models import Import, Project

KEPT_FOR = timedelta(days=7)
KEPT_FOR_EACH_USER = 10
_WORKBOOKS = (b"PK", b"\xd0\xcf\x11\xe0")
# Byte-order marks, the padding of UTF-16 and UTF-32, and white space.
_BEFORE_JSON = b"\xef\xbb\xbf\xff\xfe\0 \t\r\n"


def kind_of(data: bytes) -> Import.Kind:
    if data.startswith(_WORKBOOKS):
        return Import.Kind.SHEET
    if data[:4096].lstrip(_BEFORE_JSON).startswith(b"{"):
        return Import.Kind.PROJECT
    if is_picture(data):
        return Import.Kind.MEMO if _is_memo(data) else Import.Kind.PICTURE
    return Import.Kind.DRAWING if is_drawing(data) else Import.Kind.SHEET


def _is_memo(data: bytes) -> bool:
    """A memo has its project attached. Raises `RefusalError`."""
    return any(name.endswith(".json") for name in page_in(data, 1)[1])


def from_file(name: str, data: bytes) -> Import:
    """Not yet saved. Raises `RefusalError`."""
    found = Import(kind=kind_of(data), file_name=excerpt(name, 150), content=data)
    if found.kind == Import.Kind.SHEET:
        sheets_of(found)
    elif found.kind == Import.Kind.DRAWING:
        found.content = drawing_in(data)
    if not found.is_whole_project:
        return found
    try:
        document, found.verdicts = open_memo(data) if found.kind == Import.Kind.MEMO else (read_document(data), [])
    except InvalidError as error:
        raise refusal(error.cause) from None
    found.content = json.dumps(stored_form(document)).encode()
    return found


def from_paste(text: str) -> Import:
    """Not yet saved. Raises `RefusalError`."""
    if not text.strip():
        raise refusal(_("Choose a file, or paste some cells."))
    found = Import(kind=Import.Kind.PASTE, content=text.encode())
    sheets_of(found)
    return found


def sheets_of(pending: Import) -> list[Sheet]:
    content = bytes(pending.content)
    return sheets_pasted(content.decode()) if pending.kind == Import.Kind.PASTE else sheets_in(content)


def keep(pending: Import, user: User, project: Project | None) -> None:
    """A whole project never goes into another."""
    pending.user, pending.project = user, None if pending.is_whole_project else project
    if pending.project is None and not pending.is_whole_project:
        pending.heading = {"name": pending.file_name.rpartition(".")[0] or pending.file_name}
    pending.save()
    surplus = Import.objects.filter(user=user).order_by("is_done", "-changed").values_list("pk", flat=True)
    Import.objects.filter(pk__in=list(surplus[KEPT_FOR_EACH_USER:])).delete()
    prune()


def prune() -> None:
    Import.objects.filter(changed__lt=timezone.now() - KEPT_FOR).delete()
