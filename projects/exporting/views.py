"""The export page and its downloads. Each takes `?revision=`, and without it exports the working copy."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from http import HTTPStatus
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from loads import RefusalError, Results
from loads.calculation import Document
from loads.messages import InvalidError
from loads.numbers import PRESSURE, figure
from loads.rules import AreaLoads
from projects.exporting.analysis import files
from projects.exporting.analysis.model import LoadModel
from projects.exporting.forms import AnalysisForm
from projects.exporting.sources import Source, project_file
from projects.exporting.workbook.book import workbook
from projects.firms import access
from projects.firms.models import User
from projects.jobs import apart, work
from projects.jobs.attempts import report
from projects.jobs.models import Stage
from projects.jobs.views import jobs_from
from projects.jobs.work import Outcome, Work
from projects.models import Project
from projects.tabs import tabs_of

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_JSON, _TEXT = "application/json", "text/plain; charset=windows-1252"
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
    source = _source(request, pk)
    apart.when(request, lambda: apart.is_large(source.document))
    return _page(request, source, HTTPStatus.OK)


@require_GET
@never_cache
def export_json(request: HttpRequest, pk: int) -> HttpResponse:
    source = _source(request, pk)
    file = Outcome(content=project_file(source.document), content_type=_JSON, file_name=source.file_name("json"))
    return file.reply(request)


@require_GET
@never_cache
def export_file(request: HttpRequest, pk: int, extension: str) -> HttpResponse:
    source = _source(request, pk)
    revision, document = (source.revision.pk, None) if source.revision else (None, source.document)
    exporting = Exporting(extension, request.GET.urlencode(), revision, document)
    is_long = apart.is_large(source.document, effort=3 if extension == "xlsx" else 1)
    try:
        return work.answer(request, source.project, exporting, is_long=is_long)
    except RefusalError:
        return _page(request, source)
    except InvalidError as error:
        return _page(request, source, too_large=error.cause if extension == "xlsx" else "")


@dataclass(frozen=True)
class Exporting(Work):
    kind = "export"
    extension: str
    query: str
    # One of the two.
    revision: int | None
    document: Document | None

    def describe(self, project: Project) -> tuple[str, str]:
        title = _("Exporting %(file)s") % {"file": self._source(project).file_name(self.extension)}
        return title, reverse("projects:export", args=[project.pk], query=QueryDict(self.query))

    def prepare(self, project: Project, user: User) -> Callable[[], Outcome]:
        source, query = self._source(project), QueryDict(self.query)
        if source.outcome.has_drifted:
            raise InvalidError(
                _("Today's engine does not give this revision's numbers, so only its project file can be exported.")
            )
        if (results := source.outcome.results) is None:
            raise RefusalError(list(source.outcome.problems))
        report(Stage.EXPORTING)
        if self.extension == "xlsx":
            body, content_type = workbook(results, source.title, with_beams="without_beams" not in query), _XLSX
        elif model := (form := AnalysisForm(results, query)).model():
            body, content_type = _WRITERS[self.extension](model), _TEXT
        else:
            raise InvalidError(" ".join(str(error) for errors in form.errors.values() for error in errors))
        return lambda: Outcome(content=body, content_type=content_type, file_name=source.file_name(self.extension))

    def _source(self, project: Project) -> Source:
        return Source(project, project.revisions.get(pk=self.revision) if self.revision else None, self.document)


def _page(
    request: HttpRequest, source: Source, status: int = HTTPStatus.UNPROCESSABLE_ENTITY, **more: Any
) -> HttpResponse:
    project, results = source.project, source.outcome.results
    context = {"project": project, "source": source, "revisions": project.revisions.all(), **more}
    context["jobs"] = jobs_from(request, project)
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
