"""Two revisions side by side, or one and the working copy."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any
from urllib.parse import urlencode

from django.http import Http404, HttpRequest, HttpResponse, QueryDict
from django.shortcuts import redirect, render
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils.safestring import SafeString
from django.utils.translation import get_language
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from loads import Problem, RefusalError, as_json, calculate
from loads import __version__ as engine_version
from projects import store
from projects.firms import access
from projects.firms.models import User
from projects.history.differences import differences
from projects.history.effects import Effect, Section, effects
from projects.jobs import apart, work
from projects.jobs.attempts import report
from projects.jobs.models import Job, Stage, State
from projects.jobs.work import Outcome, Work
from projects.models import Project, Revision
from projects.tabs import tabs_of
from projects.wording import labelled

_WORKING = "working"


@dataclass(frozen=True)
class _Side:
    key: str
    title: str
    document: store.Document
    results: dict[str, Any] | None
    engine: str
    problems: Sequence[Problem] = ()


@require_safe
def compare(request: HttpRequest, pk: int) -> HttpResponse:
    """`to` is the working copy unless given, and `from` the revision before it."""
    project = access.get_or_404(request, Project.objects.all(), pk=pk)
    revisions = {str(each.pk): each for each in project.revisions.all()}
    to = request.GET.get("to") or _WORKING
    start = request.GET.get("from") or _previous(revisions, to)
    if not {start or _WORKING, to} <= {*revisions, _WORKING}:
        raise Http404
    context = {"project": project, "revisions": revisions, "start": start, "to": to, **tabs_of(project, "compare")}
    if start:
        document = store.load(project) if _WORKING in {start, to} else None
        comparing = Comparing(start, to, request.GET.get("member"), document)
        large = (apart.is_large_revision(revisions[key]) for key in (start, to) if key in revisions)
        if not (any(large) or (document and apart.is_large(document))):
            compared = comparing.do_now(project, access.member(request)).content
        else:
            job = _asked(request, project) or work.enqueue(project, access.member(request), comparing)
            if job.state != State.READY:
                return redirect(job)
            compared = work.content_of(job)
            context["again"] = document and job.project_version != project.version and job.url
        context["compared"] = SafeString(compared.decode())
    return render(request, "projects/history/compare.html", context)


def _asked(request: HttpRequest, project: Project) -> Job | None:
    """The job whose page led here. To ask anew would never end while a colleague types."""
    pk = request.GET.get("job", "")
    if not (pk.isdecimal() and len(pk) < 19):
        return None
    ready = Job.unexpired().filter(project=project, kind=Comparing.kind, state=State.READY, language=get_language())
    job = ready.filter(pk=int(pk)).first()
    return job if job and f"{job.url}&job={pk}" == request.get_full_path() else None


@dataclass(frozen=True)
class Comparing(Work):
    kind = "compare"
    start: str
    to: str
    # The one whose every level is shown.
    member: str | None
    # The working copy, if it is one of the two.
    document: store.Document | None

    def describe(self, project: Project) -> tuple[str, str]:
        titles = {"old": _title(_revision(project, self.start)), "new": _title(_revision(project, self.to))}
        return _("Comparing: %(old)s → %(new)s") % titles, reverse("projects:revisions", args=[project.pk])

    def prepare(self, project: Project, user: User) -> Callable[[], Outcome]:
        old, new = (_side(_revision(project, key), self.document or {}) for key in (self.start, self.to))
        report(Stage.COMPARING)
        query = {"from": self.start, "to": self.to} | ({"member": self.member} if self.member else {})
        context = {"old": old, "new": new, "sides": (old, new), "differences": differences(old.document, new.document)}
        if old.results and new.results:
            sections = effects(old.document, old.results, new.document, new.results)
            context["tables"] = [_table(section, self.member) for section in sections]
        html = render_to_string("projects/history/_compared.html", context | {"query": QueryDict(urlencode(query))})
        url = reverse("projects:compare", args=[project.pk], query=query)
        return lambda: Outcome(url, content=html.encode(), content_type="text/html")


def _previous(revisions: dict[str, Revision], to: str) -> str | None:
    keys = list(revisions)
    earlier = keys[keys.index(to) + 1 :] if to in revisions else keys
    return next((key for key in earlier if revisions[key].state != Revision.State.KEPT), None)


def _revision(project: Project, key: str) -> Revision | None:
    return None if key == _WORKING else project.revisions.get(pk=int(key))


def _title(revision: Revision | None) -> str:
    return f"{_('Revision')} {revision.name}" if revision else _("Working copy")


def _side(revision: Revision | None, document: store.Document) -> _Side:
    title = _title(revision)
    if revision:
        content = revision.snapshot.content
        return _Side(str(revision.pk), title, content["document"], content["results"], revision.engine_version)
    try:
        return _Side(_WORKING, title, document, as_json(calculate(document)), engine_version)
    except RefusalError as refusal:
        # Part of a building's loads would read as a decrease.
        return _Side(_WORKING, title, document, None, engine_version, labelled(refusal.problems, document))


def _table(section: Section, unfolded: str | None) -> dict[str, Any]:
    """Each row comes with its cells and the number of levels that it stands for."""
    has_levels, columns = section.has_levels, section.columns
    groups = [[row] for row in section.rows]
    if has_levels:
        groups = [list(levels) for _name, levels in groupby(section.rows, lambda row: row.name)]
    rows: list[tuple[Effect, int]] = []
    for group in groups:
        rows += [(row, 1) for row in group] if group[0].name == unfolded else [(_telling(group), len(group))]
    return {
        "section": section,
        "columns": columns.values(),
        "rows": [(row, [row.shifts[key] for key in columns], count) for row, count in rows],
        "has_floors": any(row.floor for row in section.rows),
        "unfolded": unfolded if has_levels else None,
        "anchor": "horizontal" if section.key == "horizontal" else "member",
        "count": len(groups),
        "increases": sum(any(row.increased for row in group) for group in groups),
    }


def _telling(levels: list[Effect]) -> Effect:
    """The lowest level with an increase, so that folding hides none; otherwise the lowest that changed."""
    return max(reversed(levels), key=lambda row: (row.increased, row.state == "changed"))
