"""The progress of a job or a memo, cancelling it and trying again; and a job's own page and file."""

from http import HTTPStatus

from django.core.exceptions import PermissionDenied
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET, require_POST
from django_htmx.http import HttpResponseClientRefresh

from projects.firms import access
from projects.firms.access import Right
from projects.jobs import queues
from projects.jobs.models import Job, Queued, State
from projects.jobs.work import Outcome, content_of
from projects.models import Project
from projects.tabs import tabs_of

_MOST_LISTED = 5


def progress_of(request: HttpRequest, row: Queued, *, may_retry: bool) -> dict[str, object]:
    step = row.state
    if row.state == State.RUNNING and queues.is_interrupted(row):
        step = "interrupted"
    elif row.state == State.WAITING and queues.lacks_worker(row):
        step = "unattended"
    return {
        "job": row,
        "step": step,
        "shown": f"{row.attempt}-{step}-{row.stage}-{row.page}",
        "may_retry": may_retry,
        "may_cancel": _may_cancel(request, row),
    }


def progress_reply(request: HttpRequest, row: Queued, *, may_retry: bool) -> HttpResponse:
    if not row.is_pending:
        return HttpResponseClientRefresh()
    context = progress_of(request, row, may_retry=may_retry)
    # Drawing the same again would take the focus, and be read aloud again.
    if request.GET.get("shown") == context["shown"]:
        return HttpResponse(status=HTTPStatus.NO_CONTENT)
    return render(request, "jobs/_step.html", context)


def cancel_reply(request: HttpRequest, row: Queued) -> HttpResponse:
    if not _may_cancel(request, row):
        raise PermissionDenied
    queues.cancel(row)
    return redirect(row)


def _may_cancel(request: HttpRequest, row: Queued) -> bool:
    return _is_own(request, row) or access.may(access.member(request), Right.EDIT)


def _is_own(request: HttpRequest, row: Queued) -> bool:
    return row.requested_by_id == access.member(request).pk


def jobs_from(request: HttpRequest, project: Project) -> list[Job]:
    """For the page that they were asked for on, those that this person may have left before they ended."""
    own = Job.unexpired().filter(project=project, requested_by=access.member(request), origin__startswith=request.path)
    return list(own.exclude(state=State.READY, file_name="")[:_MOST_LISTED])


def _job_for(request: HttpRequest, pk: int) -> Job:
    return access.get_or_404(request, Job.unexpired().select_related("project"), "project__firm", pk=pk)


@never_cache
@require_GET
def job(request: HttpRequest, pk: int) -> HttpResponse:
    found = _job_for(request, pk)
    if found.state == State.READY and found.url:
        # A piece of a page is fetched by that page.
        return Outcome(f"{found.url}&job={pk}" if found.content_type else found.url, found.message).reply(request)
    context = {"project": found.project, **tabs_of(found.project, "")}
    return render(request, "jobs/job.html", context | progress_of(request, found, may_retry=_is_own(request, found)))


@never_cache
@require_GET
def progress(request: HttpRequest, pk: int) -> HttpResponse:
    found = _job_for(request, pk)
    return progress_reply(request, found, may_retry=_is_own(request, found))


@require_POST
def cancel(request: HttpRequest, pk: int) -> HttpResponse:
    return cancel_reply(request, _job_for(request, pk))


@require_POST
def retry(request: HttpRequest, pk: int) -> HttpResponse:
    """It is done in the name of whoever asked for it, so nobody else may."""
    found = _job_for(request, pk)
    if not _is_own(request, found):
        raise PermissionDenied
    queues.retry(found)
    return redirect(found)


@never_cache
@require_GET
def download(request: HttpRequest, pk: int) -> HttpResponse:
    found = _job_for(request, pk)
    if not (found.state == State.READY and found.file_name and (content := content_of(found))):
        raise Http404
    return Outcome(content=content, content_type=found.content_type, file_name=found.file_name).reply(request)
