"""The export page and its downloads. Each takes `?revision=`, and without it exports the working copy."""

from collections.abc import Callable
from dataclasses import dataclass
from http import HTTPStatus
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, render
from django.urls import reverse
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

from loads import RefusalError
from loads.calculation import Document
from loads.messages import InvalidError
from projects.exporting.analysis.page import analysis_context
from projects.exporting.formats import FORMATS, exported
from projects.exporting.sources import Source, project_file
from projects.firms import access
from projects.firms.models import User
from projects.jobs import apart, work
from projects.jobs.views import jobs_from
from projects.jobs.work import Outcome, Work
from projects.models import Project
from projects.tabs import tabs_of

_JSON = "application/json"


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
    is_long = apart.is_large(source.document, FORMATS[extension].effort)
    try:
        return work.answer(request, source.project, exporting, is_long=is_long)
    except RefusalError:
        return _page(request, source)
    except InvalidError as error:
        return _page(request, source, refused={extension: error.cause})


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
        outcome = exported(self._source(project), self.extension, QueryDict(self.query))
        return lambda: outcome

    def _source(self, project: Project) -> Source:
        return Source(project, project.revisions.get(pk=self.revision) if self.revision else None, self.document)


def _page(
    request: HttpRequest, source: Source, status: int = HTTPStatus.UNPROCESSABLE_ENTITY, **more: Any
) -> HttpResponse:
    project, results = source.project, source.outcome.results
    context = {"project": project, "source": source, "revisions": project.revisions.all(), **more}
    context["jobs"] = jobs_from(request, project)
    if results:
        context |= analysis_context(results, request.GET) | {"has_plan": results.layout is not None}
    return render(request, "projects/exporting/export.html", context | tabs_of(project, "export"), status=status)
