"""The firm's issued revisions that today's engine makes heavier, and all the figures of one."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import get_language
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_GET

import loads
from projects.firms import access
from projects.history import rechecking
from projects.history.findings import findings
from projects.history.views.revisions import revision_for
from projects.jobs import apart
from projects.tabs import tabs_of

_REVISIONS_A_PAGE, _FIGURES_A_PAGE, _MOST_WAITING = 10, 200, 30


@never_cache
@require_GET
def affected(request: HttpRequest) -> HttpResponse:
    """It only reads what the worker has found."""
    issues = access.visible(request, rechecking.earlier_issues(), "project__firm").select_related("project")
    told = issues.filter(outcome__in=rechecking.TO_TELL).order_by("is_superseded", "-issued", "-pk")
    page = Paginator(told, _REVISIONS_A_PAGE).get_page(request.GET.get("page"))
    kept = {each.revision_id: each for each in rechecking.todays().filter(revision__in=[each.pk for each in page])}
    context = {
        "version": loads.__version__,
        "page": page,
        "listed": [(each, kept[each.pk].outcome, findings(kept[each.pk].summary, get_language())) for each in page],
        "waiting": Paginator(issues.filter(outcome=None), _MOST_WAITING).get_page(1),
    }
    return render(request, "projects/history/affected.html", context)


@never_cache
@require_GET
def recheck(request: HttpRequest, pk: int) -> HttpResponse:
    revision = revision_for(request, pk)
    apart.for_revision(request, revision)
    kept = rechecking.recheck_of(revision)
    found = findings(kept.summary, get_language())
    page = Paginator(kept.figures, _FIGURES_A_PAGE).get_page(request.GET.get("page"))
    context = {
        "version": loads.__version__,
        "project": revision.project,
        "revision": revision,
        "outcome": kept.outcome,
        "findings": found,
        "page": page,
        "rows": found.rows_of(page),
        **tabs_of(revision.project, "revisions"),
    }
    return render(request, "projects/history/recheck.html", context)
