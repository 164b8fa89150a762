"""The export page and its downloads."""

from django.http import HttpRequest, HttpResponse
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_GET

from projects import store
from projects.exporting.project_file import project_file
from projects.firms import access
from projects.models import Project


@require_GET
def export_json(request: HttpRequest, pk: int) -> HttpResponse:
    project = access.get_or_404(request, Project.objects.all(), pk=pk)
    disposition = content_disposition_header(True, f"{slugify(project.name)[:80] or project.pk}.json")
    body = project_file(store.load(project))
    return HttpResponse(body, content_type="application/json", headers={"Content-Disposition": disposition})
