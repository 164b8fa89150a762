"""Two revisions side by side, or one and the working copy."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from loads import Problem, RefusalError, as_json, calculate
from loads import __version__ as engine_version
from projects import store
from projects.firms import access
from projects.history.differences import differences
from projects.history.effects import Effect, Section, effects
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
    context = {"project": project, "revisions": revisions, "start": start, "to": to, **tabs_of(project, "revisions")}
    if start:
        old, new = (_side(project, revisions.get(key)) for key in (start, to))
        context |= {"old": old, "new": new, "sides": (old, new), "differences": differences(old.document, new.document)}
        if old.results and new.results:
            sections = effects(old.document, old.results, new.document, new.results)
            context["tables"] = [_table(section, request.GET.get("member")) for section in sections]
    return render(request, "projects/history/compare.html", context)


def _previous(revisions: dict[str, Revision], to: str) -> str | None:
    keys = list(revisions)
    earlier = keys[keys.index(to) + 1 :] if to in revisions else keys
    return next((key for key in earlier if revisions[key].state != Revision.State.KEPT), None)


def _side(project: Project, revision: Revision | None) -> _Side:
    if revision:
        content, title = revision.snapshot.content, f"{_('Revision')} {revision.name}"
        return _Side(str(revision.pk), title, content["document"], content["results"], revision.engine_version)
    document = store.load(project)
    try:
        return _Side(_WORKING, _("Working copy"), document, as_json(calculate(document)), engine_version)
    except RefusalError as refusal:
        # Part of a building's loads would read as a decrease.
        return _Side(_WORKING, _("Working copy"), document, None, engine_version, labelled(refusal.problems, document))


def _table(section: Section, unfolded: str | None) -> dict[str, Any]:
    """Each row comes with its cells and the number of levels that it stands for."""
    has_levels, columns = section.key in {"members", "beams"}, section.columns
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
        "count": len(groups),
        "increases": sum(any(row.increased for row in group) for group in groups),
    }


def _telling(levels: list[Effect]) -> Effect:
    """The lowest level with an increase, so that folding hides none; otherwise the lowest that changed."""
    return max(reversed(levels), key=lambda row: (row.increased, row.state == "changed"))
