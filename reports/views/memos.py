"""One memo: its page, its progress and its file."""

from django.contrib.auth.decorators import login_not_required
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_POST

import loads
from projects.firms import access
from projects.firms.access import Right
from projects.history import rechecking, review
from projects.history.views.sharing import link_for
from projects.jobs import apart, queues
from projects.jobs.views import cancel_reply, progress_of, progress_reply
from projects.models import Revision
from projects.tabs import tabs_of
from reports import credentials, issuing
from reports.models import Memo


def memo_for(request: HttpRequest, pk: int, right: Right = Right.READ) -> Memo:
    return access.get_or_404(request, Memo.objects.select_related("project", "revision"), "project__firm", right, pk=pk)


def memo_of(revision: Revision) -> Memo | None:
    """The issued one, or else the latest draft."""
    issued = revision.memos.filter(state=Memo.State.ISSUED).first()
    return issued or revision.memos.filter(state=Memo.State.READY, is_draft=True).first()


@never_cache
@require_GET
def memo(request: HttpRequest, pk: int) -> HttpResponse:
    found = memo_for(request, pk)
    apart_if_upgraded(request, found)
    return memo_page(request, found)


def apart_if_upgraded(request: HttpRequest, found: Memo) -> None:
    """Another release's revision is calculated again before its memo may be signed."""
    if found.state == Memo.State.READY and found.revision and found.revision.engine_version != loads.__version__:
        apart.for_revision(request, found.revision)


def memo_page(request: HttpRequest, found: Memo, status: int = 200, **more: object) -> HttpResponse:
    context = {
        "project": found.project,
        "memo": found,
        "files": found.files.defer("content"),
        "is_affected": found.revision is not None and rechecking.is_affected(found.revision),
        "obstacle": issuing.obstacle(found, access.member(request)),
        "superseded_by": review.superseded_by(found.revision) if found.revision else None,
        **credentials.wanting(found, access.member(request)),
        **progress_of(request, found, may_retry=_may_retry(request, found)),
        **tabs_of(found.project, "revisions"),
    }
    return render(request, "reports/memo_page.html", context | more, status=status)


def right_to_prepare(found: Memo) -> Right:
    return Right.READ if found.is_draft else Right.EDIT


def _may_retry(request: HttpRequest, found: Memo) -> bool:
    return access.may(access.member(request), right_to_prepare(found)) and found.failure != Memo.Failure.OUTDATED


@never_cache
@require_GET
def progress(request: HttpRequest, pk: int) -> HttpResponse:
    found = memo_for(request, pk)
    return progress_reply(request, found, may_retry=_may_retry(request, found))


@require_POST
def retry(request: HttpRequest, pk: int) -> HttpResponse:
    found = memo_for(request, pk)
    access.member(request, right_to_prepare(found))
    queues.retry(found)
    return redirect(found)


@require_POST
def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    return cancel_reply(request, memo_for(request, pk))


@never_cache
@require_GET
def download(request: HttpRequest, pk: int, number: int | None = None) -> HttpResponse:
    """With a `number`, the file as it was after that many signatures."""
    found = memo_for(request, pk)
    if number is None:
        # Unsigned and with no watermark, it could pass for an issued one. Only who is to sign it gets it.
        if found.state == Memo.State.READY and not found.is_draft:
            access.member(request, Right.EDIT)
        return file_reply(found)
    if (file := found.files.filter(number=number).first()) is None:
        raise Http404
    return file_reply(found, bytes(file.content))


@login_not_required
@never_cache
@require_GET
def shared(request: HttpRequest, token: str) -> HttpResponse:
    if (found := memo_of(link_for(token).revision)) is None:
        raise Http404
    return file_reply(found)


def file_reply(found: Memo, content: bytes | None = None) -> HttpResponse:
    if found.state not in {Memo.State.READY, Memo.State.ISSUED}:
        raise Http404
    revision = found.revision
    project = revision.snapshot.document["name"] if revision else found.project.name
    suffix = "borrador" if found.is_draft else "" if found.state == Memo.State.ISSUED else "sin-firmar"
    parts = ["memoria", slugify(project)[:80], f"rev-{slugify(revision.name)}" if revision else "", suffix]
    disposition = content_disposition_header(True, "-".join(filter(None, parts)) + ".pdf")
    body = content or issuing.current_bytes(found)
    return HttpResponse(body, content_type="application/pdf", headers={"Content-Disposition": disposition})
