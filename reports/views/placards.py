"""Downloading a project's placards."""

from collections.abc import Sequence
from http import HTTPStatus

from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.template.loader import render_to_string
from django.utils import translation
from django.utils.http import content_disposition_header
from django.utils.text import slugify
from django.views.decorators.http import require_GET

from loads import RefusalError, calculate
from loads.areas import Placard
from loads.areas import placards as placards_of
from projects import store
from projects.firms import access
from projects.jobs import apart
from projects.models import Project
from projects.wording import labelled
from reports.pdf import to_pdf


@require_GET
def placards(request: HttpRequest, pk: int) -> HttpResponse:
    project = access.get_or_404(request, Project.objects.all(), pk=pk)
    document = store.load(project)
    apart.when(request, lambda: apart.is_large(document))
    try:
        results = calculate(document)
    except RefusalError as refusal:
        context = {"project": project, "problems": labelled(refusal.problems, document)}
        return render(request, "reports/no_placards.html", context, status=HTTPStatus.UNPROCESSABLE_ENTITY)
    if not (needed := placards_of(results.basis.code, results.floors)):
        return render(request, "reports/no_placards.html", {"project": project}, status=HTTPStatus.NOT_FOUND)
    disposition = content_disposition_header(True, f"rotulos-{slugify(project.name)[:80] or project.pk}.pdf")
    pdf = placards_pdf(results.project.name, needed)
    return HttpResponse(pdf, content_type="application/pdf", headers={"Content-Disposition": disposition})


# Beyond this many letters in all, the names are set smaller, to stay on one page.
_ROOMY = 150


def placards_pdf(project: str, placards: Sequence[Placard]) -> bytes:
    with translation.override("es"):
        pages = [(each, len(f"{project}{each.floor}{each.area}{each.use}") > _ROOMY) for each in placards]
        return to_pdf(render_to_string("reports/placards.html", {"project": project, "pages": pages}))
