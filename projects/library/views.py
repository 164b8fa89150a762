"""The library's pages."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.utils.translation import gettext as _
from django.views.decorators.http import require_GET, require_http_methods

from projects.firms import access
from projects.firms.access import Right
from projects.library.buildups import weigh
from projects.library.forms import MaterialForm, NameForm
from projects.models import LibraryBuildup, LibraryMaterial
from projects.models.library import LibraryItem

_MATERIALS_A_PAGE, _BUILDUPS_A_PAGE = 100, 20


@require_http_methods(["GET", "POST"])
def materials(request: HttpRequest) -> HttpResponse:
    user = access.member(request, Right.EDIT if request.method == "POST" else Right.READ)
    form = MaterialForm(request.POST if request.method == "POST" else None)
    if form.save(material := LibraryMaterial(firm_id=user.firm_id)):
        return _saved(request, material, "materials")
    rows = access.visible(request, LibraryMaterial.objects.all())
    page = Paginator(rows, _MATERIALS_A_PAGE).get_page(request.GET.get("page"))
    listed = [(each, [each.written.value(each.entry.kind, units) for units in ("kgf", "si")]) for each in page]
    return render(request, "projects/library/materials.html", {"form": form, "page": page, "materials": listed})


@require_http_methods(["GET", "POST"])
def material(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.get_or_404(request, LibraryMaterial.objects.all(), right=Right.EDIT, pk=pk)
    form = MaterialForm(request.POST if request.method == "POST" else None, initial=MaterialForm.initial_of(found))
    return _edit(request, found, form, "materials")


@require_GET
def buildups(request: HttpRequest) -> HttpResponse:
    rows = access.visible(request, LibraryBuildup.objects.all())
    page = Paginator(rows, _BUILDUPS_A_PAGE).get_page(request.GET.get("page"))
    return render(request, "projects/library/buildups.html", {"page": page, "buildups": [_weighed(b) for b in page]})


@require_http_methods(["GET", "POST"])
def buildup(request: HttpRequest, pk: int) -> HttpResponse:
    found = access.get_or_404(request, LibraryBuildup.objects.all(), right=Right.EDIT, pk=pk)
    form = NameForm(request.POST if request.method == "POST" else None, initial={"name": found.name})
    return _edit(request, found, form, "buildups")


def _weighed(saved: LibraryBuildup) -> dict[str, Any]:
    kgf, si = weigh(saved, "kgf"), weigh(saved, "si")
    layers = list(zip(kgf.layers, si.layers, strict=True)) if kgf and si else []
    return {"saved": saved, "kgf": kgf, "si": si, "layers": layers}


def _edit(request: HttpRequest, item: LibraryItem, form: NameForm, listing: str) -> HttpResponse:
    name = item.name
    if "delete" in request.POST:
        item.delete()
        messages.success(request, _("“%(name)s” was deleted.") % {"name": name})
        return redirect(f"projects:library:{listing}")
    if form.save(item):
        return _saved(request, item, listing)
    context = {"name": name, "form": form, "listing": f"projects:library:{listing}"}
    return render(request, "projects/library/item.html", context)


def _saved(request: HttpRequest, item: LibraryItem, listing: str) -> HttpResponse:
    messages.success(request, _("“%(name)s” was saved.") % {"name": item.name})
    return redirect(f"projects:library:{listing}")
