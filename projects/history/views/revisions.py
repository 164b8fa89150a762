"""A project's revisions: the list, one revision with its review, and restoring."""

from http import HTTPStatus
from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import redirect, render
from django.utils.translation import get_language
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods, require_POST, require_safe

from loads import RefusalError
from loads.messages import InvalidError
from projects import store
from projects.firms import access
from projects.firms.access import Right
from projects.history import rechecking, review
from projects.history.findings import findings
from projects.history.forms import RemarkForm, RevisionForm, ShareForm
from projects.history.jobs import NewRevision, Restoring
from projects.history.log import events_on
from projects.history.revisions import check_name, drift_to_show, next_name
from projects.jobs import apart, work
from projects.jobs.views import jobs_from
from projects.models import Project, Remark, Revision
from projects.tabs import tabs_of

_PER_PAGE = 15
# Issuing is signing the memo, which `reports` does.
_TAKEN_HERE = frozenset(review.STEPS) - {Remark.Kind.ISSUE}


def revision_for(request: HttpRequest, pk: int, right: Right = Right.READ) -> Revision:
    return access.get_or_404(request, Revision.objects.select_related("project"), "project__firm", right, pk=pk)


@require_http_methods(["GET", "POST"])
def revisions(request: HttpRequest, pk: int) -> HttpResponse:
    posted = request.method == "POST"
    project = access.get_or_404(request, Project.objects.all(), right=Right.EDIT if posted else Right.READ, pk=pk)
    form, problems = RevisionForm(request.POST if posted else None, initial={"name": next_name(project)}), []
    if form.is_valid():
        try:
            check_name(project, form.cleaned_data["name"])
            document = store.load(project)
            new = NewRevision(document, project.version, **form.cleaned_data)
            return work.answer(request, project, new, is_long=apart.is_large(document))
        except RefusalError as refusal:
            problems = refusal.problems
        except InvalidError as error:
            form.add_error("name", str(error.cause))
    page = Paginator(project.revisions.all(), _PER_PAGE).get_page(request.GET.get("page"))
    context = {"project": project, "form": form, "problems": problems, "page": page, **tabs_of(project, "revisions")}
    context["jobs"] = jobs_from(request, project)
    context["standing"] = rechecking.standing(rechecking.earlier_issues().filter(project=project))
    return render(request, "projects/history/revisions.html", context)


def new_link_key(found: Revision) -> str:
    """Where the session holds an outside reviewer's link, until the revision's page has shown it."""
    return f"new-link-{found.pk}"


@never_cache
@require_http_methods(["GET", "POST"])
def revision(request: HttpRequest, pk: int) -> HttpResponse:
    if request.method == "GET":
        found = revision_for(request, pk)
        apart.for_revision(request, found)
        return revision_page(request, found, new_link=request.session.pop(new_link_key(found), None))
    kind = request.POST.get("step", "")
    found = revision_for(request, pk, review.STEPS[kind].right if kind in _TAKEN_HERE else Right.READ)
    if kind not in _TAKEN_HERE:
        return HttpResponseBadRequest()
    apart.for_revision(request, found)
    form = RemarkForm(found, request.POST)
    if form.is_valid():
        try:
            review.take_step(found, access.member(request), kind, form.cleaned_data["text"], form.chosen_subject)
            return redirect(found)
        except InvalidError as error:
            form.add_error(None, str(error.cause))
    return revision_page(request, found, HTTPStatus.UNPROCESSABLE_ENTITY, form=form)


def revision_page(request: HttpRequest, found: Revision, status: int = HTTPStatus.OK, **more: Any) -> HttpResponse:
    user, project = access.member(request), found.project
    earlier = project.revisions.filter(pk__lt=found.pk).exclude(state=Revision.State.KEPT).first()
    context = stored_context(found) | {
        "project": project,
        "form": RemarkForm(found),
        "share_form": ShareForm(),
        "can": {kind: not review.obstacle(found, user, kind) for kind in review.STEPS},
        "remarks": found.remarks.all(),
        "earlier": earlier,
        "earlier_remarks": () if found.state == Revision.State.KEPT else review.open_before(found),
        "has_own_edits": review.has_edits_by(found, user.pk),
        "why_not_to_issue": review.why_not_to_issue(found, user),
        "jobs": jobs_from(request, project),
        "links": found.links.order_by("-pk"),
        **tabs_of(project, "revisions"),
    }
    return render(request, "projects/history/revision.html", context | more, status=status)


def stored_context(found: Revision) -> dict[str, Any]:
    content = found.snapshot.content
    differences, summary = drift_to_show(found)
    return {
        "revision": found,
        "document": content["document"],
        "stored": content["results"],
        "words": content["words"].get(get_language()) or content["words"]["es"],
        "differences": differences,
        "findings": findings(summary, get_language()),
        "superseded_by": review.superseded_by(found),
        "checker_edited": review.has_edits_by(found, found.checker_id),
    }


@require_POST
def restore(request: HttpRequest, pk: int) -> HttpResponse:
    found = revision_for(request, pk, Right.EDIT)
    is_long = apart.is_large_revision(found) or apart.is_large(store.load(found.project))
    try:
        return work.answer(request, found.project, Restoring(found.pk), is_long=is_long)
    except (RefusalError, InvalidError) as error:
        messages.error(request, str(error))
        return redirect(found)


_CHANGES_PER_PAGE = 20


@require_safe
def changes(request: HttpRequest, pk: int) -> HttpResponse:
    project = access.get_or_404(request, Project.objects.all(), pk=pk)
    page = Paginator(project.changes.all(), _CHANGES_PER_PAGE).get_page(request.GET.get("page"))
    context = {"project": project, "page": page, "events": events_on(page, project), **tabs_of(project, "changes")}
    return render(request, "projects/history/changes.html", context)
