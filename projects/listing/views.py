"""The firm's projects, and starting, putting away and destroying them."""

from django.contrib import messages
from django.core.exceptions import BadRequest
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.http import require_http_methods, require_POST

from loads.messages import InvalidError, RefusalError
from loads.rules import all_codes
from projects.firms import access
from projects.firms.access import Right
from projects.history import rechecking
from projects.jobs import apart
from projects.listing import finding, lifecycle, starting
from projects.listing.lifecycle import create_once
from projects.models import Project


@require_http_methods(["GET", "POST"])
def project_list(request: HttpRequest) -> HttpResponse:
    user = access.member(request, Right.EDIT if request.method == "POST" else Right.READ)
    form = starting.NewProjectForm(request.POST if request.method == "POST" else None)
    if form.is_valid():
        document = form.document()
        try:
            project = create_once(request, user, document, form.links(document))
        except RefusalError as refusal:
            form.add_error(None, [str(problem) for problem in refusal.problems])
        else:
            return redirect("projects:plan" if form.has_plan else "projects:floors", project.pk)
    chosen = finding.FilterForm(request.GET).chosen()
    context = {
        "form": form,
        "chosen": chosen,
        "found": finding.find(access.visible(request, Project.objects.all()), **chosen),
        "standing": rechecking.standing(access.visible(request, rechecking.earlier_issues(), "project__firm")),
        "codes": starting.code_choices(),
        "kinds": starting.KINDS_OF_BUILDING.items(),
        "statuses": [
            (Project.Status.ACTIVE, _("Active projects")),
            (Project.Status.ARCHIVED, _("Archived projects")),
            (Project.Status.BINNED, _("Bin")),
        ],
    }
    return render(request, "projects/list.html", context)


@require_POST
def open_sample(request: HttpRequest) -> HttpResponse:
    user = access.member(request, Right.EDIT)
    if (kind := request.POST.get("kind")) in starting.KINDS_OF_BUILDING:
        return redirect(create_once(request, user, starting.sample_of(str(kind))))
    code = all_codes().get(request.POST.get("code", ""))
    if code is None:
        raise Http404
    return redirect(create_once(request, user, starting.sample(code)))


@require_POST
def duplicate(request: HttpRequest, pk: int) -> HttpResponse:
    project = access.get_or_404(request, Project.objects.all(), right=Right.EDIT, pk=pk)
    apart.for_project(request, project)
    return redirect("projects:settings", lifecycle.duplicate(project, access.member(request)).pk)


@require_POST
def set_status(request: HttpRequest, pk: int) -> HttpResponse:
    """Leads back to the list, with the filters in this request's address."""
    project = access.get_or_404(request, Project.objects.all(), right=Right.EDIT, pk=pk)
    outcomes: dict[str, str] = {
        Project.Status.ACTIVE: _("“%(name)s” is active again."),
        Project.Status.ARCHIVED: _("“%(name)s” was archived."),
        Project.Status.BINNED: _("“%(name)s” is in the bin, from where it can be restored."),
    }
    status = request.POST.get("status", "")
    if status not in outcomes:
        raise BadRequest
    lifecycle.set_status(project, access.member(request), status)
    messages.success(request, outcomes[status] % {"name": project.name})
    return redirect(reverse("projects:list", query=request.GET))


@require_http_methods(["GET", "POST"])
def destroy(request: HttpRequest, pk: int) -> HttpResponse:
    project = access.get_or_404(request, Project.objects.all(), right=Right.ADMINISTER, pk=pk)
    why_not = lifecycle.why_indestructible(project)
    if request.POST.get("confirmed"):
        try:
            lifecycle.destroy(project)
        except InvalidError as error:
            why_not = str(error.cause)
        else:
            messages.success(request, _("“%(name)s” was destroyed.") % {"name": project.name})
            return redirect(reverse("projects:list", query={"status": Project.Status.BINNED}))
    return render(request, "projects/destroy.html", {"project": project, "why_not": why_not})
