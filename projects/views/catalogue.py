"""The list that drops from an occupancy or material field."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_GET

from loads.codes import all_codes
from loads.units import SYSTEMS, System
from projects.catalogue import LISTS


@require_GET
def options(request: HttpRequest, kind: str, code: str, units: System) -> HttpResponse:
    if kind not in LISTS or code not in all_codes() or units not in SYSTEMS:
        raise Http404
    return render(request, "projects/_options.html", {"options": LISTS[kind](all_codes()[code], units)})
