"""The pages of importing: choose or paste, then check and confirm."""

import json
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import cache_control, never_cache
from django.views.decorators.http import require_GET, require_http_methods

from loads import importing
from loads.document import LARGEST_DRAWING, LARGEST_FILE, refusal
from loads.messages import InvalidError, RefusalError
from loads.numbers import SYSTEMS
from loads.rules import all_codes
from projects.firms import access
from projects.firms.access import Right
from projects.importing import answering, confirming, receiving, showing
from projects.importing.forms import HeadingForm, unit_choices
from projects.importing.preview import preview_of
from projects.importing.underlays import picture_response
from projects.importing.uploads import bounded
from projects.jobs import apart
from projects.listing.starting import code_choices
from projects.models import Import, Project

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_USUAL_DRAWING = 4_000_000
_TABS = {
    "plan": "projects:plan",
    "areas": "projects:floors",
    "buildups": "projects:buildups",
    "members": "projects:members",
}


@never_cache
@require_http_methods(["GET", "POST"])
@bounded
def start(request: HttpRequest, pk: int | None = None) -> HttpResponse:
    project = None if pk is None else access.get_or_404(request, Project.objects.all(), right=Right.EDIT, pk=pk)
    user, refusals = access.member(request, Right.EDIT), []
    if request.method == "POST":
        _apart_if_large(request)
        try:
            pending = _received(request)
        except RefusalError as error:
            refusals = error.problems
        else:
            receiving.keep(pending, user, project)
            return redirect(pending)
    receiving.prune()
    unfinished = Import.objects.filter(user=user, project=project, is_done=False)
    context = {
        "project": project,
        "refusals": refusals,
        "file_name": getattr(request.FILES.get("file"), "name", ""),
        "pasted": request.POST.get("pasted", ""),
        "unfinished": unfinished.defer("content").order_by("-changed"),
        "codes": code_choices(),
        "unit_choices": unit_choices(),
        "largest": LARGEST_FILE >> 20,
        "largest_drawing": LARGEST_DRAWING >> 20,
    }
    return render(request, "projects/importing/start.html", context)


def _apart_if_large(request: HttpRequest) -> None:
    """A drawing is read in a process of its own anyway, and one of the usual size need not wait for a helper."""
    upload = request.FILES.get("file")
    if not (upload and (upload.name or "").lower().endswith(".dxf") and (upload.size or 0) < _USUAL_DRAWING):
        apart.for_body(request)


def _received(request: HttpRequest) -> Import:
    if upload := request.FILES.get("file"):
        return receiving.from_file(upload.name or "", upload.read())
    return receiving.from_paste(request.POST.get("pasted", ""))


@never_cache
@require_http_methods(["GET", "POST"])
@bounded
def preview(request: HttpRequest, pk: int) -> HttpResponse:
    own = Import.objects.filter(user=access.member(request))
    pending = access.get_or_404(request, own, "user__firm", Right.EDIT, pk=pk)
    if pending.is_done and pending.project:
        return redirect(pending.project)
    if request.POST.get("do") == "discard":
        Import.objects.filter(pk=pk, is_done=False).delete()
        return redirect(pending.project or reverse("projects:list"))
    apart.for_body(request)
    most = _USUAL_DRAWING if pending.kind == Import.Kind.DRAWING else apart.LARGE_BODY
    apart.when(request, lambda: len(pending.content) > most)
    if pending.project:
        apart.for_project(request, pending.project)
    try:
        return (_whole_project if pending.is_whole_project else _previewed)(request, pending)
    except confirming.AlreadyDoneError:
        return redirect(pending)


def _whole_project(request: HttpRequest, pending: Import) -> HttpResponse:
    document = json.loads(bytes(pending.content))
    if request.POST.get("do") == "confirm":
        return _done(request, confirming.create_project(pending, document))
    context = {
        "pending": pending,
        "document": document,
        "code": all_codes()[document["code"]],
        "units": SYSTEMS[document["units"]],
        "is_doubtful": not all(each["passes"] for each in pending.verdicts),
        "has_failed": any(not (each["passes"] or each.get("postponed")) for each in pending.verdicts),
    }
    return render(request, "projects/importing/project.html", context)


def _previewed(request: HttpRequest, pending: Import) -> HttpResponse:
    context: dict[str, Any] = {"pending": pending, "project": pending.project}
    if request.POST.get("do") == "replace":
        try:
            _replace(request, pending)
        except RefusalError as error:
            context |= {"refusals": error.problems, "pasted": request.POST.get("pasted", "")}
        else:
            return redirect(pending)
    elif request.method == "POST":
        answering.note_answers(pending, request.POST)
        if request.POST.get("do") != "confirm":
            return redirect(request.get_full_path())
        found = preview_of(pending)
        try:
            project = confirming.confirm(found, request.POST.get("seen", ""))
            return _done(request, project, next((table.kind for table in found.reading.tables), "plan"))
        except InvalidError as error:
            context["failure"] = error.cause
    if pending.kind == Import.Kind.PASTE:
        context.setdefault("pasted", bytes(pending.content).decode())
    if pending.project is None:
        # Nothing is marked as missing before the user has tried to import.
        context["form"] = HeadingForm(pending.heading) if "failure" in context else HeadingForm(initial=pending.heading)
    context |= showing.shown(preview_of(pending), request.GET.get("page"), all_rows=request.GET.get("rows") == "all")
    return render(request, "projects/importing/preview.html", context)


def _replace(request: HttpRequest, pending: Import) -> None:
    new = _received(request)
    if new.is_whole_project:
        raise refusal(_("That file is a whole project. Import it from the list of projects."))
    answering.replace_content(pending, new)


def _done(request: HttpRequest, project: Project, kind: str = "areas") -> HttpResponse:
    messages.success(request, _("The import is done."))
    return redirect(_TABS[kind], project.pk)


@require_GET
@cache_control(private=True, max_age=3600)
def picture(request: HttpRequest, pk: int, number: int) -> HttpResponse:
    own = Import.objects.filter(user=access.member(request), kind=Import.Kind.PICTURE, is_done=False)
    pending = access.get_or_404(request, own, "user__firm", Right.EDIT, pk=pk)
    apart.when(request, lambda: len(pending.content) > apart.LARGE_BODY)
    try:
        return picture_response(importing.page_in(bytes(pending.content), max(number, 1))[0])
    except RefusalError:
        raise Http404 from None


@require_GET
def template(request: HttpRequest) -> HttpResponse:
    access.member(request)
    if (code := all_codes().get(request.GET.get("code", ""))) is None:
        raise Http404
    units = next((each for each in SYSTEMS if each == request.GET.get("units")), code.usual_units)
    disposition = content_disposition_header(True, f"{_('template')}-{code.id}.xlsx")
    return HttpResponse(importing.template(code.id, units), _XLSX, headers={"Content-Disposition": disposition})
