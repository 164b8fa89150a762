"""Reading revisions."""

from datetime import datetime
from typing import Any

from django.http import HttpRequest, HttpResponse, JsonResponse
from ninja import Query, Router
from pydantic import BaseModel, Field

from cargas.api.common import Paged, Parameters, listing, page_of
from cargas.api.projects import project_for
from cargas.api.results import Results
from projects import models
from projects.firms import access
from projects.history.rechecking import is_affected
from projects.history.review import has_edits_by, superseded_by
from projects.jobs import apart

router = Router(tags=["revisions"])


class Person(BaseModel):
    """As they were named then. In an issued revision, the title and licence are those on its memo's cover."""

    name: str
    title: str
    licence: str


class RevisionSummary(BaseModel):
    id: int
    project_id: int
    project_version: int
    name: str
    reason: str
    state: str = Field(examples=models.Revision.State.values)
    made_by: Person
    checked_by: Person | None
    created: datetime
    issued: datetime | None
    engine_version: str
    affected: bool | None = Field(
        default=None,
        description="Whether today's engine makes it heavier, has new warnings on it or cannot calculate it. Null for "
        "one of another release that has not been calculated again.",
    )
    superseded_by: int | None = Field(
        default=None, description="The id of the project's latest issue, withdrawn or not, if it came after this one."
    )
    checker_edited: bool = Field(default=False, description="Whether it holds edits by the person who approved it.")


class Revision(RevisionSummary):
    document: dict[str, Any]
    results: Results | None = Field(description="As stored, in Spanish. Null for an incomplete copy that was kept.")


def revision_for(request: HttpRequest, revision_id: int) -> models.Revision:
    return access.get_or_404(request, models.Revision.objects.all(), "project__firm", pk=revision_id)


@router.get("projects/{int:project_id}/revisions", response=listing(RevisionSummary))
def list_revisions(request: HttpRequest, project_id: int, query: Query[Paged]) -> dict[str, Any]:
    """The newest first."""
    return page_of(project_for(request, project_id).revisions.all(), query.page, _summary)


@router.get("revisions/{int:revision_id}", response=Revision)
def read_revision(request: HttpRequest, revision_id: int, query: Query[Parameters]) -> HttpResponse:
    """With the document and the results that it stored. Nothing is calculated again."""
    revision = revision_for(request, revision_id)
    apart.for_revision(request, revision)
    stored = {key: revision.snapshot.content[key] for key in ("document", "results")}
    return JsonResponse(_summary(revision).model_dump() | stored)


def _summary(revision: models.Revision) -> RevisionSummary:
    summary = RevisionSummary.model_validate(revision, from_attributes=True)
    later = superseded_by(revision)
    summary.affected, summary.superseded_by = is_affected(revision), later.pk if later else None
    summary.checker_edited = has_edits_by(revision, revision.checker_id)
    return summary
