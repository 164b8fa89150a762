"""Reading and writing projects."""

import re
from datetime import datetime
from http import HTTPStatus
from typing import Any, Literal

from django.http import HttpRequest, HttpResponse
from ninja import Query, Router
from pydantic import BaseModel, Field

from cargas.api import ROOT
from cargas.api.common import Paged, Parameters, listing
from cargas.api.documents import TAKES_A_DOCUMENT, document_in
from cargas.api.errors import ApiError
from cargas.api.results import Calculation, Results, results_reply
from loads.messages import InvalidError
from projects import models, store
from projects.editing.items import stored_form
from projects.firms import access
from projects.firms.access import Right
from projects.firms.models import User
from projects.jobs import apart
from projects.listing import finding
from projects.locking import replayed

router = Router(tags=["projects"])
# A proxy that compresses replies marks their tags as weak.
_VERSION = re.compile(r'(?:W/)?"([0-9]{1,12})"|([0-9]{1,12})')
_IF_MATCH = {
    "in": "header",
    "name": "If-Match",
    "required": True,
    "description": "The `ETag`, or the `version`, of the project as you read it.",
    "schema": {"type": "string"},
}


class ProjectSummary(BaseModel):
    id: int
    name: str
    number: str | None
    client: str | None
    place: str | None
    code: str
    units: str
    status: str = Field(examples=["active", "archived", "binned"])
    version: int = Field(description="It goes up with every change of the document.")
    created: datetime
    changed: datetime


class Project(ProjectSummary):
    document: dict[str, Any]


class Search(Paged):
    search: str = Field("", max_length=200, pattern=r"^[^\x00]*$", description="In the name, number, client or place.")
    status: Literal["active", "archived", "binned"] = "active"


def project_for(request: HttpRequest, project_id: int, right: Right = Right.READ) -> models.Project:
    return access.get_or_404(request, models.Project.objects.all(), right=right, pk=project_id)


@router.get("projects", response=listing(ProjectSummary))
def list_projects(request: HttpRequest, query: Query[Search]) -> dict[str, Any]:
    """The firm's projects, the last changed first."""
    visible = access.visible(request, models.Project.objects.all())
    found = finding.find(visible, q=query.search, under="", status=query.status, page=query.page)
    items = [_summary(row.project) for row in found.rows]
    return {"items": items, "next_page": query.page + 1 if found.has_next else None}


@router.post("projects", response={201: Project}, openapi_extra=TAKES_A_DOCUMENT)
def create_project(request: HttpRequest, response: HttpResponse, query: Query[Parameters]) -> Project:
    """The document may be incomplete: the project's results then say what it lacks."""
    project = store.create(access.member(request, Right.EDIT), document_in(request))
    response["Location"] = f"{ROOT}projects/{project.pk}"
    return _whole(project, store.load(project), response)


@router.get("projects/{int:project_id}", response=Project)
def read_project(request: HttpRequest, response: HttpResponse, project_id: int, query: Query[Parameters]) -> Project:
    project = project_for(request, project_id)
    return _whole(project, store.load(project), response)


@router.put("projects/{int:project_id}", response=Project, openapi_extra=TAKES_A_DOCUMENT | {"parameters": [_IF_MATCH]})
def replace_project(request: HttpRequest, response: HttpResponse, project_id: int, query: Query[Parameters]) -> Project:
    """Replaces the whole document, unless somebody has changed it since you read it."""
    project = project_for(request, project_id, Right.EDIT)
    if (named := _VERSION.fullmatch(request.headers.get("If-Match", "").strip())) is None:
        raise ApiError(HTTPStatus.PRECONDITION_REQUIRED)
    # What is absent is empty, as the store gives it back.
    wanted: store.Document = {"options": {}, "buildups": [], "floors": [], "members": []}
    wanted |= stored_form(document_in(request))
    apart.for_project(request, project)
    try:
        _replace(project, access.member(request), int(named[1] or named[2]), wanted)
    except InvalidError:
        if project.is_active:
            raise
        raise ApiError(HTTPStatus.CONFLICT) from None
    return _whole(project, store.load(project), response)


@router.get("projects/{int:project_id}/results", response=Results)
def read_results(request: HttpRequest, project_id: int, query: Query[Calculation]) -> HttpResponse:
    """Calculated now, from the version that the `ETag` names."""
    project = project_for(request, project_id)
    document = store.load(project)
    apart.when(request, lambda: apart.is_large(document))
    return tagged(results_reply(document, query), project)


@replayed
def _replace(project: models.Project, user: User, version: int, wanted: store.Document) -> None:
    with store.changing(project, user, is_whole=True) as document:
        if project.version != version:
            raise ApiError(HTTPStatus.PRECONDITION_FAILED)
        document.clear()
        document.update(wanted)


def _summary(project: models.Project) -> ProjectSummary:
    # A column that is blank is a key that the document lacks.
    return ProjectSummary(**{name: getattr(project, name) or None for name in ProjectSummary.model_fields})


def _whole(project: models.Project, document: store.Document, response: HttpResponse) -> Project:
    tagged(response, project)
    return Project(**dict(_summary(project)), document=document)


def tagged(response: HttpResponse, project: models.Project) -> HttpResponse:
    response["ETag"] = f'"{project.version}"'
    return response
