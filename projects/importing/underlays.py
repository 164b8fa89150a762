"""Keeping what an import leaves to be traced, and serving it to the plan."""

import hashlib
import json
import zlib
from collections.abc import Sequence
from typing import Any

import numpy
from django.http import Http404, HttpRequest, HttpResponse
from django.views.decorators.cache import cache_control
from django.views.decorators.http import require_GET

from loads.importing import PlanView, Tracing
from loads.messages import excerpt
from loads.plan import coordinates
from projects.drawings.imported import traced
from projects.firms import access
from projects.models import Project, UnderlayFile
from projects.store import Document

# Of those that a project no longer shows: undoing, or an older revision, may bring one back.
KEPT_UNUSED = 20


def laid_under(document: Document, plans: Sequence[PlanView], name: str) -> list[UnderlayFile]:
    """Each takes the place of the underlays of its floors. The files are not yet saved."""
    files, floors = [], [floor["name"] for floor in document.get("floors", ())]
    for plan in (each for each in plans if len(each.tracing.segments) or each.tracing.picture):
        files.append(file_of(tracing := plan.tracing))
        own = sorted(plan.floors, key=floors.index)
        ends = {} if own == floors else {"floor": own[0]} | ({"to_floor": own[-1]} if own[1:] else {})
        item = {"name": excerpt(name, 110), "file": files[-1].key, "at": coordinates(tracing.at)} | ends
        item |= {"angle": f"{round(tracing.degrees, 4):f} deg"} if round(tracing.degrees, 4) else {}
        listed = document.setdefault("plan", {}).setdefault("underlays", [])
        replaced = [each for each in listed if set(_floors_of(each, floors)) <= set(own)]
        kept = {"id": replaced[0]["id"]} if replaced and "id" in replaced[0] else {}
        listed[:] = [*(each for each in listed if each not in replaced), kept | item]
    return files


def _floors_of(item: dict[str, Any], floors: list[str]) -> list[str]:
    ends = [floors.index(item[key]) for key in ("floor", "to_floor") if item.get(key) in floors]
    return floors[min(ends) : max(ends) + 1] if ends else floors


def file_of(tracing: Tracing) -> UnderlayFile:
    texts = [(words, *(round(each, 3) for each in rest)) for words, *rest in tracing.texts]
    lines = json.dumps({"segments": tracing.segments.tolist(), "centres": tracing.centres.tolist(), "texts": texts})
    # A stray line far off should not shrink the plan to a dot.
    ends = tracing.segments.reshape(-1, 2)
    bounds = list(tracing.bounds) or numpy.percentile(ends, (1, 99), axis=0).round(3).ravel().tolist()
    key = hashlib.sha256(f"{lines}{bounds}".encode() + tracing.picture).hexdigest()[:32]
    return UnderlayFile(key=key, bounds=bounds, lines=zlib.compress(lines.encode(), 1), picture=tracing.picture)


def keep(files: Sequence[UnderlayFile], project: Project, document: Document) -> None:
    for file in files:
        file.pk, file.project = None, project
    UnderlayFile.objects.bulk_create(files, batch_size=1, ignore_conflicts=True)
    if files:
        unused = project.underlay_files.exclude(key__in=keys_in(document)).order_by("-created")
        UnderlayFile.objects.filter(pk__in=list(unused.values_list("pk", flat=True)[KEPT_UNUSED:])).delete()


def keys_in(document: Document) -> list[str]:
    return [item["file"] for item in (document.get("plan") or {}).get("underlays", ()) if item.get("file")]


def picture_response(picture: bytes) -> HttpResponse:
    return HttpResponse(picture, "image/png" if picture.startswith(b"\x89PNG") else "image/jpeg")


@require_GET
@cache_control(private=True, max_age=3600)
def underlay(request: HttpRequest, pk: int, key: str, part: str) -> HttpResponse:
    """Its lines as JSON to snap to, or as SVG, or its picture."""
    files = UnderlayFile.objects.defer("lines", "picture")
    file = access.get_or_404(request, files, "project__firm", project=pk, key=key)
    if part == "picture" and file.picture:
        return picture_response(bytes(file.picture))
    if part == "lines":
        return HttpResponse(zlib.decompress(file.lines), "application/json")
    if part == "drawn":
        return HttpResponse(traced(**json.loads(zlib.decompress(file.lines))), "image/svg+xml")
    raise Http404
