"""The cycle that every editor page shares: take the edits, calculate, and draw the page again."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, HttpResponseBadRequest
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_http_methods
from pydantic import ValidationError

from loads.messages import language
from loads.numbers import HTML, steps
from loads.rules import Node
from projects.editor import regions, undoing
from projects.editor.showing import Showing
from projects.editor.submission import Submission, submit
from projects.editor.workspace import Workspace
from projects.firms import access
from projects.firms.access import Right
from projects.firms.models import User
from projects.jobs import apart
from projects.models import Project
from projects.tabs import tabs_of

Context = dict[str, Any]
View = Callable[..., HttpResponse]
_MOST_STEPS = 150


def editor_page(template: str, *, needs_takedown: bool = False) -> Callable[[Callable[..., Context]], View]:
    """Makes a view of a function that gives `template` its context from a `Workspace`."""

    def decorate(context_of: Callable[..., Context]) -> View:
        @never_cache
        @require_http_methods(["GET", "POST"])
        @wraps(context_of)
        def view(request: HttpRequest, pk: int, **arguments: str) -> HttpResponse:
            project, user = access.get_or_404(request, Project.objects.all(), pk=pk), access.member(request)
            try:
                again = Showing.model_validate_json(request.POST["showing"]) if "showing" in request.POST else None
                submission = Submission.model_validate_json(request.POST.get("submission", "{}"))
            except ValidationError:
                return HttpResponseBadRequest(_("The request is not one that the editor sends."))
            solves = again is not None and "solves" in request.POST
            if again:
                apart.when(request, lambda: solves, is_solving=True)
                submission, outcome = again.submission, again.outcome(project)
            else:
                access.member(request, Right.EDIT if submission.changes_something else Right.READ)
                outcome = submit(project, user, submission)
            is_editable = project.is_active and access.may(user, Right.EDIT)
            workspace = Workspace(project, submission, outcome, is_editable, needs_takedown, solves)
            workspace.numbering.is_searching = "figure" in request.GET
            # Or each of the engine's words would ask Django which language it is, which is slow.
            with language(request.LANGUAGE_CODE):
                _weigh(workspace)
                context = context_of(workspace, **arguments)
                context |= _shared(workspace, user, context["tab"])
                context["frame"] = "projects/_bare_frame.html" if request.method == "POST" else "projects/_frame.html"
                page = render_to_string(template, context, request)
            if workspace.numbering.is_searching:
                return _working(request, workspace)
            return HttpResponse(regions.without(page, set(request.POST.get("held", "").split())))

        return view

    return decorate


def _shared(workspace: Workspace, user: User, tab: str) -> Context:
    return {
        "workspace": workspace,
        "numbering": workspace.numbering,
        "project": workspace.project,
        "results": workspace.results,
        **tabs_of(workspace.project, tab, has_shears=bool(workspace.lateral_checks), has_roofs=workspace.has_ridge),
        "offer": undoing.Offer(workspace.project, user),
    }


def _weigh(workspace: Workspace) -> None:
    if workspace.outcome.to_weigh:
        step, before = workspace.outcome.to_weigh
        undoing.weigh(step, before, lambda: workspace.taken_down)


def _working(request: HttpRequest, workspace: Workspace) -> HttpResponse:
    """Any number that a page shows opens, because drawing the page is what finds it."""
    if request.GET.get("version") != str(workspace.project.version):
        return render(request, "projects/_working.html", {"changed": True})
    figure = workspace.numbering.found.get(request.GET["figure"])
    if figure is None:
        raise Http404
    *earlier, last = steps(figure, HTML, checkable=True)
    context = {"last": last, "earlier": earlier[-_MOST_STEPS:], "left_out": len(earlier[:-_MOST_STEPS])}
    return render(request, "projects/_working.html", context | {"is_provisional": workspace.is_provisional})


def selected(items: list[Node], key: str) -> Node | None:
    """The item asked for, or the first if that one is gone."""
    return next((item for item in items if item.raw["id"] == key), items[0] if items else None)
