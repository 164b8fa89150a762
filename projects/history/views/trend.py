"""A member's load over the revisions."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_safe

from loads.document import GRAVITY
from loads.numbers import FORCE
from projects.drawings.lines import line_chart
from projects.firms import access
from projects.history.shifts import Shift, shift
from projects.models import Project, Revision, Snapshot
from projects.tabs import tabs_of

_LATEST = 30
_DRAWN = ("factored", "service", "D", "L")


@require_safe
def trend(request: HttpRequest, pk: int) -> HttpResponse:
    project = access.get_or_404(request, Project.objects.all(), pk=pk)
    named = Snapshot.objects.filter(revision__project=project).exclude(revision__state=Revision.State.KEPT)
    latest = list(named.select_related("revision").defer("packed").order_by("-pk")[:_LATEST])
    # Sorted, because PostgreSQL does not keep the order of a JSON object's keys.
    members = sorted({name for each in latest for name in each.summary["members"]})
    current = (name for name in members if name in latest[0].summary["members"])
    member = request.GET.get("member") or next(current, members[0] if members else "")
    context = {"project": project, "members": members, "member": member, **tabs_of(project, "trend")}
    if member in members:
        context |= _history(latest[::-1], member, FORCE.unit("kgf" if project.units == "kgf" else "si"))
    return render(request, "projects/history/trend.html", context)


def _history(snapshots: list[Snapshot], member: str, unit: str) -> dict[str, Any]:
    labels = {key: str(key.label) for key in GRAVITY} | {"service": _("Service"), "factored": _("Factored")}
    found = [(each.summary["members"].get(member, {}), each.summary["unit"]) for each in snapshots]
    values = {
        key: [shift("", loads.get(key), own, None, unit).before for loads, own in found]
        for key in labels
        if key == "service" or any(loads.get(key) for loads, _own in found)
    }
    rows = [
        (
            snapshot.revision,
            [Shift("", unit, each[index - 1] if index else None, each[index]) for each in values.values()]
            if found[index][0]
            else None,
        )
        for index, snapshot in enumerate(snapshots)
    ]
    title = _("Load on %(member)s over the revisions") % {"member": member}
    series = [(labels[key], values[key]) for key in _DRAWN if key in values]
    chart = line_chart(title, unit, [each.revision.name for each in snapshots], series)
    return {"title": title, "chart": chart, "unit": unit, "heads": [labels[key] for key in values], "rows": rows}
