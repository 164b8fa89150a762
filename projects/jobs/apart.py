"""Telling long work from short, and having a slow request answered apart: by a helper process, while it waits.

That is for pages, and for the API. A view says so before it has done anything, and the helper is sent the same request.
Only `cargas serve` has helpers. Anywhere else, as in a helper itself, the view goes on.
"""

from collections.abc import Callable
from functools import wraps

from django.db.models.functions import Length
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from loads.calculation import Document, read
from loads.messages import RefusalError
from projects import store
from projects.firms import access
from projects.firms.limiting import TooManyError
from projects.models import Project, Revision, Snapshot

# In a request's environment: the server's count of the requests that each person has waiting, a helper's mark,
# or the mark that its helper died.
WAITING, IN_HELPER, HAS_FAILED = "cargas.waiting", "cargas.in_helper", "cargas.helper_has_failed"
# In areas, and members times levels. A revision of so many takes under a second.
LARGE_PROJECT = 2000
# In bytes: about what such a project's results are packed into, and a file that takes as long to read.
LARGE_SNAPSHOT, LARGE_BODY = 160_000, 200_000
MOST_WAITING = 32


class HandOver(BaseException):
    """Not an `Exception`, so that it passes through Django, to the server."""

    def __init__(self, firm: int | None, person: int | None, *, is_solving: bool = False) -> None:
        self.firm, self.person, self.is_solving = firm, person, is_solving


def is_elastic(document: Document) -> bool:
    """Of a stored project."""
    return (document.get("plan") or {}).get("method") not in (None, "tributary")


def is_large(document: Document, effort: float = 1, *, solves: bool = True) -> bool:
    """For work that takes `effort` times as long as a revision. What cannot be read is refused quickly.

    Any elastic analysis is long: it takes most of a second for a house, and only meshing it would tell how much more.
    """
    try:
        stage = read(document)
    except RefusalError:
        return False
    if solves and stage.project.plan and stage.project.plan.method != "tributary":
        return True
    return effort * (stage.levels + sum(len(floor.areas) for floor in stage.project.floors)) > LARGE_PROJECT


def is_large_revision(revision: Revision) -> bool:
    small = Snapshot.objects.alias(size=Length("packed")).filter(revision=revision, size__lte=LARGE_SNAPSHOT)
    snapshot = small.only("packed").first()
    return snapshot is None or is_elastic(snapshot.document)


def when(request: HttpRequest, is_slow: Callable[[], bool], *, is_solving: bool = False) -> None:
    """Does not return if a helper is to answer. Visitors with no account share one turn."""
    if HAS_FAILED in request.META and is_slow():
        # So that the reply has the shape of any other fault's.
        raise ChildProcessError("The helper that was answering this request has ended")
    if (waiting := request.META.get(WAITING)) is None or not is_slow():
        return
    if waiting[request.user.pk] >= MOST_WAITING:
        raise TooManyError(10, _("Too many of your requests are being calculated. Wait for them to finish."))
    raise HandOver(getattr(request.user, "firm_id", None), request.user.pk, is_solving=is_solving)


def for_project(request: HttpRequest, project: Project) -> None:
    when(request, lambda: is_large(store.load(project)))


def for_revision(request: HttpRequest, revision: Revision) -> None:
    when(request, lambda: is_large_revision(revision))


def for_body(request: HttpRequest) -> None:
    length = request.headers.get("Content-Length", "")
    when(request, lambda: length.isdecimal() and int(length) > LARGE_BODY)


def if_large(view: Callable[..., HttpResponse], effort: float) -> Callable[..., HttpResponse]:
    """For the view of a page of the editor, which leaves an elastic analysis to a request of its own."""

    @wraps(view)
    def guarded(request: HttpRequest, pk: int) -> HttpResponse:
        projects = Project.objects.all()
        when(request, lambda: is_large(store.load(access.get_or_404(request, projects, pk=pk)), effort, solves=False))
        return view(request, pk)

    return guarded
