"""The list that drops from an occupancy or material field."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from loads.codes import all_codes
from loads.units import SYSTEMS, System
from projects.catalogue import LISTS
from projects.firms import access
from projects.library import materials
from projects.models import LibraryMaterial


@require_GET
def options(request: HttpRequest, kind: str, code: str, units: System) -> HttpResponse:
    if kind not in LISTS or code not in all_codes() or units not in SYSTEMS:
        raise Http404
    own = materials.options(access.visible(request, LibraryMaterial.objects.all()), units) if kind == "material" else ()
    return render(request, "projects/_options.html", {"options": [*own, *LISTS[kind](all_codes()[code], units)]})
