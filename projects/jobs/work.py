"""Work that is done within its request if it takes a moment, and is otherwise queued as a job."""

import hashlib
import json
import zlib
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

from django.contrib import messages
from django.db import transaction
from django.db.models import Count, Min
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils import translation
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _

import loads
from loads.messages import InvalidError, RefusalError
from projects import store
from projects.firms import access
from projects.firms.access import Right
from projects.firms.limiting import TooManyError
from projects.firms.models import User
from projects.jobs.attempts import FailedError, Finishing
from projects.jobs.models import PENDING, Failure, Job, Payload, State
from projects.jobs.queues import Queue
from projects.locking import replayed
from projects.models import Project

# For each person.
MOST_PENDING, MOST_KEPT = 20, 20
_MOST_CAUSES = 30
_KINDS: dict[str, type["Work"]] = {}


@dataclass(frozen=True)
class Outcome:
    """A file, or the page to go on to, with a message or with a piece of that page as its `content`."""

    url: str = ""
    message: str = ""
    content: bytes = b""
    content_type: str = ""
    file_name: str = ""

    def reply(self, request: HttpRequest) -> HttpResponse:
        if self.file_name:
            headers = {"Content-Disposition": content_disposition_header(True, self.file_name) or ""}
            return HttpResponse(self.content, content_type=self.content_type, headers=headers)
        if self.message:
            messages.success(request, self.message)
        return redirect(self.url)


class Work(ABC):
    """A kind of job is a dataclass under this one. Its fields are JSON, and hold what must not change as it waits."""

    kind: ClassVar[str]
    right: ClassVar[Right] = Right.READ

    def __init_subclass__(cls) -> None:
        _KINDS[cls.kind] = cls

    @abstractmethod
    def describe(self, project: Project) -> tuple[str, str]:
        """Its title, and the address of the page to go back to."""

    @property
    def note(self) -> str:
        return ""

    @abstractmethod
    def prepare(self, project: Project, user: User) -> Callable[[], Outcome]:
        """Does all that is slow, and writes nothing. What it gives is `replayed`, and may be run in a transaction.

        Either may raise `RefusalError` or `InvalidError`.
        """

    def do_now(self, project: Project, user: User) -> Outcome:
        return replayed(self.prepare(project, user))()


def answer(request: HttpRequest, project: Project, work: Work, *, is_long: bool) -> HttpResponse:
    """Leads to the job's page if it is long. Only short work raises its refusals here."""
    user = access.member(request, work.right)
    return redirect(enqueue(project, user, work)) if is_long else work.do_now(project, user).reply(request)


def enqueue(project: Project, user: User, work: Work) -> Job:
    """Or finds the same one, if it is under way, or only reads and is ready."""
    language, arguments = translation.get_language() or "", json.dumps(vars(work)).encode()
    digest = hashlib.sha256(f"{loads.__version__} {work.kind} {language}".encode() + arguments).hexdigest()
    own = Job.unexpired().filter(requested_by=user)
    same = own.filter(project=project, digest=digest, state__in=PENDING)
    if work.right == Right.READ:
        same |= own.filter(project=project, digest=digest, state=State.READY)
    if job := same.first():
        return job
    (title, origin), packed = work.describe(project), zlib.compress(arguments, 1)
    with transaction.atomic():
        # So that a double click makes one.
        store.lock(project.pk)
        if job := same.first():
            return job
        if own.filter(state__in=PENDING).count() >= MOST_PENDING:
            raise TooManyError(30, _("You have too much work waiting. Let some of it finish, or cancel it."))
        job = Job.objects.create(
            project=project,
            project_version=project.version,
            requested_by=user,
            kind=work.kind,
            digest=digest,
            language=language,
            title=title,
            note=work.note,
            origin=origin,
        )
        Payload.objects.create(job=job, arguments=packed)
    return job


def content_of(job: Job) -> bytes:
    return bytes(Payload.objects.filter(job=job).values_list("content", flat=True).first() or b"")


def discard_next() -> bool:
    """Whether a job was old, or one too many. One at a time, since deleting a file holds the write lock."""
    finished = Job.objects.exclude(state__in=PENDING)
    doomed = finished.exclude(pk__in=Job.unexpired()).values_list("pk", flat=True).first()
    hoards = finished.order_by().values("requested_by").annotate(count=Count("pk"), oldest=Min("pk"))
    doomed = doomed or min(hoards.filter(count__gt=MOST_KEPT).values_list("oldest", flat=True), default=None)
    return doomed is not None and bool(finished.filter(pk=doomed).only("pk").delete()[0])


def _perform(job: Job, finishing: Finishing) -> None:
    work = _KINDS[job.kind](**json.loads(zlib.decompress(job.payload.arguments)))

    @replayed
    def finish(write: Callable[[], Outcome]) -> None:
        with finishing():
            _check_right(job, work)
            fields = vars(write()).copy()
            Payload.objects.filter(job=job).update(arguments=b"", content=fields.pop("content"))
            job.as_read().update(**fields)

    with translation.override(job.language):
        try:
            _check_right(job, work)
            finish(work.prepare(job.project, job.requested_by))
        except RefusalError as refusal:
            raise FailedError(Failure.REFUSED, causes=list(map(str, refusal.problems[:_MOST_CAUSES]))) from None
        except InvalidError as error:
            raise FailedError(Failure.REFUSED, causes=[str(error.cause)]) from None


def _check_right(job: Job, work: Work) -> None:
    """Their role may have changed since they asked."""
    if not access.may(User.objects.get(pk=job.requested_by_id), work.right):
        raise InvalidError(_("Your role does not allow this."))


JOBS = Queue(Job, _perform)
