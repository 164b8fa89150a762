"""The export page and its downloads. Each takes `?revision=`, and without it exports the working copy."""

from collections.abc import Mapping
from dataclasses import replace
from http import HTTPStatus
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404, render
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from loads import Results
from loads.messages import InvalidError
from loads.numbers import PRESSURE, figure
from loads.rules import AreaLoads
from projects.exporting.analysis import files
from projects.exporting.analysis.model import LoadModel
from projects.exporting.forms import AnalysisForm
from projects.exporting.sources import Source, project_file
from projects.exporting.workbook.book import workbook
from projects.firms import access
from projects.models import Project
from projects.tabs import tabs_of

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_WRITERS = {"e2k": files.e2k, "s2k": files.s2k}


def _source(request: HttpRequest, pk: int) -> Source:
    project = access.get_or_404(request, Project.objects.all(), pk=pk)
    if not (revision := request.GET.get("revision")):
        return Source(project, None)
    if not (revision.isdecimal() and len(revision) < 19):
        raise Http404
    return Source(project, get_object_or_404(project.revisions, pk=int(revision)))


@require_GET
@never_cache
def export(request: HttpRequest, pk: int) -> HttpResponse:
    return _page(request, _source(request, pk), HTTPStatus.OK)


@require_GET
@never_cache
def export_json(request: HttpRequest, pk: int) -> HttpResponse:
    source = _source(request, pk)
    return _download(project_file(source.document), "application/json", source.file_name("json"))


@require_GET
@never_cache
def export_workbook(request: HttpRequest, pk: int) -> HttpResponse:
    source = _source(request, pk)
    if (results := source.outcome.results) is None:
        return _page(request, source)
    try:
        body = workbook(results, source.title, with_beams="without_beams" not in request.GET)
    except InvalidError as error:
        return _page(request, source, too_large=error.cause)
    return _download(body, _XLSX, source.file_name("xlsx"))


@require_GET
@never_cache
def export_analysis(request: HttpRequest, pk: int, extension: str) -> HttpResponse:
    source = _source(request, pk)
    results = source.outcome.results
    if results is None or (model := AnalysisForm(results, request.GET).model()) is None:
        return _page(request, source)
    return _download(_WRITERS[extension](model), "text/plain; charset=windows-1252", source.file_name(extension))


def _download(body: bytes, content_type: str, name: str) -> HttpResponse:
    disposition = content_disposition_header(True, name) or ""
    return HttpResponse(body, content_type=content_type, headers={"Content-Disposition": disposition})


def _page(
    request: HttpRequest, source: Source, status: int = HTTPStatus.UNPROCESSABLE_ENTITY, **more: Any
) -> HttpResponse:
    project, results = source.project, source.outcome.results
    context = {"project": project, "source": source, "revisions": project.revisions.all(), **more}
    if results:
        form = AnalysisForm(results, request.GET)
        context |= {"form": form, "has_plan": results.layout is not None}
        if model := form.model():
            context |= _assignments(results, model)
    return render(request, "projects/exporting/export.html", context | tabs_of(project, "export"), status=status)


def _parts(area: AreaLoads) -> list[AreaLoads]:
    """A terrace has snow that the rest of its area has not."""
    if area.terrace is None:
        return [area]
    terrace = area.terrace
    name = _("%(area)s: instead, on its %(size)s that no floor covers") % {"area": area.name, "size": terrace.size}
    return [area, replace(terrace, name=name)]


def _assignments(results: Results, model: LoadModel) -> dict[str, Any]:
    areas = [(floor.name, part) for floor in results.floors for area in floor.areas for part in _parts(area)]
    columns = [pattern for pattern in model.patterns if any(pattern.on(area) for _floor, area in areas)]
    # What the program should find by itself comes last, apart from what is assigned.
    columns.sort(key=lambda pattern: pattern.self_weight)
    decimals = 1 if model.units == "kgf" else 3
    return {
        "model": model,
        "unit": PRESSURE.unit(model.units),
        "columns": columns,
        "rows": [
            (floor, area.name, [figure(load, decimals) if (load := pattern.on(area)) else "" for pattern in columns])
            for floor, area in areas
        ],
        "masses": _written(model.masses),
        "combos": [(combo.name, _written(combo.factors)) for combo in model.combos],
    }


def _written(factors: Mapping[str, float]) -> str:
    return " + ".join(f"{figure(factor)} {name}" for name, factor in factors.items()).replace("+ −", "− ")
