"""The memo's chapters, in their order."""

from collections.abc import Callable

from django.utils.translation import gettext as _

from loads.document import CHAPTERS
from reports.document import (
    areas,
    basis,
    buildups,
    changes,
    checks,
    elastic,
    foundation,
    members,
    notices,
    plans,
    roofs,
    seismic,
    sharing,
    summary,
)
from reports.document.blocks import Blocks, Chapter
from reports.document.subject import Subject
from reports.document.writing import prose, subtitle, under


def chapters(subject: Subject) -> list[Chapter]:
    """Each is written after the one before, whose working it does not repeat. One with no blocks is left out."""
    writers: dict[str, Callable[[Subject], Blocks]] = {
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
        "elastic": elastic.elastic,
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
    memo, found = subject.results.project.memo, []
    for key, title in CHAPTERS.items():
        own = [block for x in (memo.texts if memo else ()) if x.chapter == key and x.text for block in prose(x.text)]
        if blocks := [*writers[key](subject), *under(subtitle(_("The author's remarks")), own)]:
            found.append(Chapter(key, str(title), blocks))
    return found
