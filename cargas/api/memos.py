"""Listing and downloading memos."""

from datetime import datetime
from typing import Any

from django.db.models import Prefetch, Q, QuerySet
from django.http import HttpRequest, HttpResponse
from ninja import Query, Router
from pydantic import BaseModel, Field

from cargas.api.common import Paged, Parameters, listing, page_of
from cargas.api.projects import project_for
from cargas.api.revisions import revision_for
from projects.firms import access
from reports import models
from reports.views.memos import file_reply

router = Router(tags=["memos"])
_GIVES_A_PDF = {
    "responses": {200: {"content": {"application/pdf": {"schema": {"type": "string", "format": "binary"}}}}}
}


class Signature(BaseModel):
    name: str
    signed: datetime
    sha256: str = Field(description="Of the file as this signature left it. The last one's is the download's.")


class Memo(BaseModel):
    id: int
    project_id: int
    revision_id: int | None = Field(description="Null for a draft of the working copy.")
    state: str = Field(examples=["issued", "draft"])
    standing: str | None = Field(examples=["current", "superseded", "withdrawn"], description="Null for a draft.")
    language: str
    paper: str = Field(examples=models.Memo.Paper.values)
    depth: str = Field(examples=models.Memo.Depth.values)
    created: datetime
    signatures: list[Signature] = Field(description="Empty for a draft.")


@router.get("projects/{int:project_id}/memos", response=listing(Memo))
def list_project_memos(request: HttpRequest, project_id: int, query: Query[Paged]) -> dict[str, Any]:
    """Its issued memos and finished drafts, with those of its revisions. The newest first."""
    return _listed(_finished().filter(project=project_for(request, project_id)), query.page)


@router.get("revisions/{int:revision_id}/memos", response=listing(Memo))
def list_revision_memos(request: HttpRequest, revision_id: int, query: Query[Paged]) -> dict[str, Any]:
    """Its issued memo and finished drafts. The newest first."""
    return _listed(_finished().filter(revision=revision_for(request, revision_id)), query.page)


@router.get("memos/{int:memo_id}/pdf", openapi_extra=_GIVES_A_PDF)
def download_memo(request: HttpRequest, memo_id: int, query: Query[Parameters]) -> HttpResponse:
    """Byte for byte as stored, with every signature so far."""
    return file_reply(access.get_or_404(request, _finished(), "project__firm", pk=memo_id))


def _finished() -> QuerySet[models.Memo]:
    """Never one that waits for its signature: with no watermark, it could pass for an issued one."""
    state = models.Memo.State
    return models.Memo.objects.filter(Q(state=state.ISSUED) | Q(state=state.READY, is_draft=True)).defer("document")


def _listed(memos: QuerySet[models.Memo], page: int) -> dict[str, Any]:
    files = Prefetch("files", models.SignedFile.objects.defer("content"))
    return page_of(memos.select_related("revision").prefetch_related(files), page, _described)


def _standing(memo: models.Memo) -> str | None:
    if memo.is_draft or memo.revision is None:
        return None
    standing = memo.revision.standing
    return "current" if standing == "issued" else standing


def _described(memo: models.Memo) -> Memo:
    return Memo(
        id=memo.pk,
        project_id=memo.project_id,
        revision_id=memo.revision_id,
        state="draft" if memo.is_draft else "issued",
        standing=_standing(memo),
        language=memo.language,
        paper=memo.paper,
        depth=memo.depth,
        created=memo.requested,
        signatures=[
            Signature(name=each.user_name, signed=each.signed, sha256=each.sha256) for each in memo.files.all()
        ],
    )
