"""Asking for a draft, or for the memo that will be issued."""

from http import HTTPStatus

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from loads import RefusalError, calculate
from loads.messages import InvalidError
from loads.results import Checklist
from projects import store
from projects.firms import access, links
from projects.firms.access import Right
from projects.firms.models import User
from projects.history import review
from projects.history.forms import RevisionForm
from projects.history.revisions import check_name, next_name
from projects.history.views.revisions import revision_for
from projects.jobs import apart, work
from projects.jobs.views import jobs_from
from projects.models import Project, Revision
from projects.tabs import tabs_of
from projects.wording import labelled
from reports import preparing
from reports.deciding import ChecklistForm
from reports.forms import SettingForm
from reports.jobs import NewRevisionToIssue
from reports.models import Memo


@require_http_methods(["GET", "POST"])
def of_project(request: HttpRequest, pk: int) -> HttpResponse:
    """A draft of the working copy or, in one step, a new revision to issue or to have reviewed."""
    purpose = request.POST.get("purpose", "")
    right = Right.EDIT if purpose in {"issue", "checklist"} else Right.READ
    project, user = access.get_or_404(request, Project.objects.all(), right=right, pk=pk), access.member(request)
    apart.for_project(request, project)
    initial = {"name": next_name(project), "reason": "" if project.revisions.exists() else _("First issue")}
    setting = SettingForm(request.POST or None, initial=last_setting(project))
    form, problems = RevisionForm(request.POST if purpose == "issue" else None, initial=initial), []
    checklist = _checklist(request, project, user)
    try:
        is_ready = _save(request, checklist, user)
        if is_ready and purpose == "checklist":
            messages.success(request, _("The checklist is saved."))
            return redirect(request.path)
        if is_ready and setting.is_valid() and purpose == "draft":
            return redirect(_start(request, project, None, setting, is_draft=True))
        if is_ready and setting.is_valid() and form.is_valid():
            return _issue(request, project, form, setting)
    except RefusalError as refusal:
        problems = labelled(refusal.problems, store.load(project))
    except InvalidError as error:
        if form.is_bound:
            form.add_error(None, str(error.cause))
        else:
            messages.error(request, str(error.cause))
    context = {
        "project": project,
        "setting": setting,
        "form": form,
        "problems": problems,
        "checklist": checklist,
        "alone": review.works_alone(user),
        "issued": project.memos.filter(state=Memo.State.ISSUED).select_related("revision").defer("document")[:10],
        "jobs": jobs_from(request, project),
        "unfinished": _unfinished(project, user),
        **tabs_of(project, ""),
    }
    status = HTTPStatus.UNPROCESSABLE_ENTITY if request.method == "POST" else HTTPStatus.OK
    return render(request, "reports/new.html", context, status=status)


@require_POST
def of_revision(request: HttpRequest, pk: int) -> HttpResponse:
    is_draft = request.POST.get("purpose") != "issue"
    revision, setting = revision_for(request, pk, Right.READ if is_draft else Right.EDIT), SettingForm(request.POST)
    if not setting.is_valid():
        return HttpResponseBadRequest()
    apart.for_revision(request, revision)
    try:
        return redirect(_start(request, revision.project, revision, setting, is_draft=is_draft))
    except InvalidError as error:
        messages.error(request, str(error.cause))
        return redirect(revision)


def _checklist(request: HttpRequest, project: Project, user: User) -> ChecklistForm | None:
    """For whoever may issue, once the project is complete."""
    if not (project.is_active and access.may(user, Right.EDIT)):
        return None
    try:
        return ChecklistForm(project, Checklist(calculate(store.load(project))), request.POST)
    except RefusalError:
        return None


def _save(request: HttpRequest, checklist: ChecklistForm | None, user: User) -> bool:
    """Whether all that was typed in it is saved."""
    if checklist is None or not checklist.is_bound:
        return True
    if not checklist.is_valid():
        return False
    checklist.save(user)
    for answer in checklist.orphans:
        words = _("The project changed meanwhile, and this answer has no point to go with: “%(answer)s”")
        messages.error(request, words % {"answer": answer})
    return not checklist.orphans


def last_setting(project: Project) -> dict[str, str]:
    return dict(project.memos.values(*SettingForm.Meta.fields).first() or {})


def _unfinished(project: Project, user: User) -> Memo | None:
    """The last one that this person asked for, if they may have left its page before they had it."""
    last = project.memos.filter(requested_by=user).defer("document").first()
    return last if last and last.state != Memo.State.ISSUED else None


def _start(
    request: HttpRequest, project: Project, revision: Revision | None, setting: SettingForm, is_draft: bool
) -> Memo:
    user, verify_at = access.member(request), links.absolute(request, "/v/")
    return preparing.request_memo(project, revision, user, verify_at, is_draft=is_draft, **setting.cleaned_data)


def _issue(request: HttpRequest, project: Project, form: RevisionForm, setting: SettingForm) -> HttpResponse:
    check_name(project, form.cleaned_data["name"])
    document = store.load(project)
    new = NewRevisionToIssue(
        document,
        project.version,
        **form.cleaned_data,
        setting=setting.cleaned_data if review.works_alone(access.member(request)) else None,
        verify_at=links.absolute(request, "/v/"),
    )
    return work.answer(request, project, new, is_long=apart.is_large(document))
