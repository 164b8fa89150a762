"""Exporting a project or a revision."""
# ruff: noqa: A002 -- `format` is the name that the address gives it.

from http import HTTPStatus
from typing import Literal

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from ninja import Query, Router
from pydantic import Field

from cargas.api.common import Parameters
from cargas.api.errors import ApiError
from cargas.api.projects import project_for, tagged
from cargas.api.revisions import revision_for
from loads import Problem
from loads.messages import InvalidError
from projects.exporting.formats import FORMATS, as_choices, exported, misplaced
from projects.exporting.sources import Source
from projects.jobs import apart

router = Router(tags=["exports"])
Extension = Literal["xlsx", "dxf", "e2k", "s2k", "docx"]
_GIVES_A_FILE = {"responses": {200: {"content": {"*/*": {"schema": {"type": "string", "format": "binary"}}}}}}


class Choices(Parameters):
    without_beams: bool | None = Field(None, description="For xlsx: leave out the plan's beams.")
    geometry: bool | None = Field(
        None, description="For e2k and s2k: the whole loaded model. By default, wherever the project has a plan."
    )
    decimal_comma: bool | None = Field(None, description="For e2k and s2k: write decimals with a comma.")
    self_weight: Literal["program", "ours"] | None = Field(
        None, description="For e2k and s2k: who weighs the structure. By default, the program."
    )
    sets: list[str] = Field(
        [], max_length=50, description="For e2k and s2k: ids of sets of combinations. By default, the project's own."
    )
    further: list[str] = Field(
        [],
        max_length=50,
        description="For e2k and s2k: loads that the project lacks and the model will have. By default, wind and "
        "earthquake.",
    )
    paper: Literal["A4", "letter"] | None = Field(None, description="For docx. By default, A4.")
    depth: Literal["full", "summary"] | None = Field(None, description="For docx. By default, full.")


@router.get("projects/{int:project_id}/exports/{format}", openapi_extra=_GIVES_A_FILE)
def export_project(request: HttpRequest, project_id: int, format: Extension, query: Query[Choices]) -> HttpResponse:
    """The working copy, at the version that the `ETag` names."""
    project = project_for(request, project_id)
    return tagged(_reply(request, Source(project, None), format, query), project)


@router.get("revisions/{int:revision_id}/exports/{format}", openapi_extra=_GIVES_A_FILE)
def export_revision(request: HttpRequest, revision_id: int, format: Extension, query: Query[Choices]) -> HttpResponse:
    """Refused if today's engine does not give the numbers that it stored."""
    revision = revision_for(request, revision_id)
    apart.for_revision(request, revision)
    return _reply(request, Source(revision.project, revision), format, query)


def _reply(request: HttpRequest, source: Source, extension: str, query: Choices) -> HttpResponse:
    chosen = query.model_dump(exclude={"language"})
    if names := misplaced(extension, chosen):
        cause = _("This address takes no such parameter.")
        raise ApiError(HTTPStatus.UNPROCESSABLE_ENTITY, [Problem((), name, cause) for name in names])
    apart.when(request, lambda: apart.is_large(source.document, FORMATS[extension].effort))
    try:
        choices = as_choices(source.results(), extension, query.language, chosen)
        return exported(source, extension, choices).reply(request)
    except InvalidError as error:
        raise ApiError(HTTPStatus.UNPROCESSABLE_ENTITY, [Problem((), "", error.cause)]) from None
