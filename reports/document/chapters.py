"""The memo's chapters, in their order."""

from dataclasses import dataclass

from django.template.loader import render_to_string
from django.utils.safestring import SafeString

from loads.document import CHAPTERS
from reports.document import (
    areas,
    basis,
    buildups,
    changes,
    checks,
    foundation,
    members,
    notices,
    plans,
    roofs,
    seismic,
    sharing,
    summary,
)
from reports.document.subject import Subject


@dataclass(frozen=True)
class Chapter:
    key: str
    title: str
    body: SafeString
    # The engineer's own.
    texts: list[str]


def chapters(subject: Subject) -> list[Chapter]:
    """Each is written after the one before, whose working it does not repeat."""
    writers = {
        "summary": summary.summary,
        "basis": basis.assumptions,
        "notes": basis.notes,
        "buildups": buildups.buildups,
        "areas": areas.live_loads,
        "floors": areas.floors,
        "plans": plans.plans,
        "checks": checks.checks,
        "combinations": basis.combinations,
        "roofs": roofs.roofs,
        "takedown": members.takedowns,
        "foundation": foundation.foundation,
        "equilibrium": foundation.equilibrium,
        "seismic": seismic.weights,
        "earthquake": seismic.earthquakes,
        "sharing": sharing.sharing,
        "stability": checks.stability,
        "uncarried": notices.uncarried,
        "changes": changes.changes,
        "notices": notices.notices,
        "drawings": areas.for_drawings,
    }
    common = {"subject": subject, "basis": subject.basis, "code": subject.basis.code}
    memo, found = subject.results.project.memo, []
    for key, title in CHAPTERS.items():
        context = writers[key](subject)
        own = [each.text for each in (memo.texts if memo else ()) if each.chapter == key and each.text]
        if context is not None or own:
            body = SafeString() if context is None else render_to_string(f"reports/memo/{key}.html", common | context)
            found.append(Chapter(key, str(title), body, own))
    return found
