"""Searching, filtering and paging a firm's projects, at a cost that does not grow with their number."""

from dataclasses import dataclass
from typing import Any

from django import forms
from django.db.models import Max, Q, QuerySet

from loads.messages import folded
from projects.listing.starting import code_choices
from projects.models import Project, Revision

PAGE_SIZE = 25


@dataclass(frozen=True)
class Listed:
    project: Project
    latest: Revision | None
    has_issued: bool


@dataclass(frozen=True)
class Found:
    """One page. How many there are is not known, since counting reads every row."""

    rows: list[Listed]
    number: int
    has_next: bool


class FilterForm(forms.Form):
    """It comes from the address, so a field that is not valid counts as empty."""

    q = forms.CharField(required=False, max_length=200)
    under = forms.ChoiceField(required=False, choices=code_choices)
    status = forms.ChoiceField(required=False, choices=Project.Status.choices)
    page = forms.IntegerField(required=False, min_value=1, max_value=1_000_000)

    def chosen(self) -> dict[str, Any]:
        self.is_valid()
        given = {name: value for name, value in self.cleaned_data.items() if value}
        return {"q": "", "under": "", "status": Project.Status.ACTIVE, "page": 1} | given


def find(projects: QuerySet[Project], *, q: str, under: str, status: str, page: int) -> Found:
    projects = projects.filter(status=status, **({"code": under} if under else {}))
    for word in folded(q).split():
        projects = projects.filter(search__contains=word)
    start = (page - 1) * PAGE_SIZE
    # The index alone answers this, without reading the rows that are passed over.
    keys = list(projects.order_by("-changed", "-id").values_list("pk", flat=True)[start : start + PAGE_SIZE + 1])
    shown = keys[:PAGE_SIZE]
    rows = Project.objects.defer("data", "search").in_bulk(shown)
    named = Revision.objects.filter(project__in=shown).exclude(state=Revision.State.KEPT).order_by()
    ends = list(named.values("project").annotate(last=Max("id"), last_issued=Max("id", filter=Q(issued__isnull=False))))
    revisions = Revision.objects.filter(pk__in=[end["last"] for end in ends]).only("project", "name", "state")
    latest: dict[int, Revision] = {
        revision.project_id: revision for revision in revisions.annotate(is_superseded=Revision.has_later_issue())
    }
    issued = {end["project"] for end in ends if end["last_issued"]}
    listed = [Listed(rows[key], latest.get(key), key in issued) for key in shown if key in rows]
    return Found(listed, page, len(keys) > PAGE_SIZE)
