"""A project's change log."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from projects.firms import access
from projects.history.log import events_on
from projects.models import Project
from projects.views.tabs import tabs_of

_PER_PAGE = 20


@require_safe
def changes(request: HttpRequest, pk: int) -> HttpResponse:
    project = access.get_or_404(request, Project.objects.all(), pk=pk)
    page = Paginator(project.changes.all(), _PER_PAGE).get_page(request.GET.get("page"))
    context = {"project": project, "page": page, "events": events_on(page, project), **tabs_of(project, "revisions")}
    return render(request, "projects/history/changes.html", context)
