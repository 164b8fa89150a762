"""The list that drops from an occupancy or material field."""

from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import render
from django.utils.safestring import mark_safe
from django.views.decorators.http import require_GET

from loads import rules
from loads.numbers import SYSTEMS, System
from loads.rules import Code, all_codes
from projects.editor.widgets import attributes
from projects.firms import access
from projects.library import materials
from projects.models import LibraryMaterial
from projects.reference.catalogue import LISTS
from projects.reference.search_terms import material_terms, occupancy_terms


@require_GET
def options(request: HttpRequest, kind: str, code: str, units: System) -> HttpResponse:
    if kind not in LISTS or code not in all_codes() or units not in SYSTEMS:
        raise Http404
    own = materials.options(access.visible(request, LibraryMaterial.objects.all()), units) if kind == "material" else ()
    design_code = all_codes()[code]
    listed = [(option, "") for option in own]
    listed += [(option, _search_data(kind, design_code, option.value)) for option in LISTS[kind](design_code, units)]
    return render(request, "projects/_options.html", {"options": listed})


def _search_data(kind: str, code: Code, value: str) -> str:
    """The attributes by which `static/js/ranking.js` finds and orders an option."""
    data: dict[str, object]
    if kind == "material":
        material, terms = rules.material(value), material_terms(code)[value]
        assert material is not None
        data = {"data-alone": material.name, "data-origin": value not in code.tables.materials and "foreign"}
    else:
        row, terms = code.tables.occupancy(value), occupancy_terms(code)[value]
        assert row is not None
        # One word without its group does not name a row: "Escaleras" are not only those of dwellings.
        data = {"data-row": row.id, "data-alone": value == row.id and " " in str(row.name) and row.name}
    words = {"data-stems": " ".join(sorted(terms.stems)), "data-leads": ",".join(sorted(terms.leads)) or None}
    return mark_safe(attributes(data | words))
