"""The memo's chapters, in their order."""

from dataclasses import dataclass

from django.template.loader import render_to_string
from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from reports.document import areas, basis, buildups, changes, checks, foundation, members, notices, plans, summary
from reports.document.setting import Setting


@dataclass(frozen=True)
class Chapter:
    key: str
    title: str
    body: SafeString


def chapters(setting: Setting) -> list[Chapter]:
    """Each is written after the one before, whose working it does not repeat."""
    outline = [
        ("summary", _("Summary"), summary.summary),
        ("basis", _("Code and assumptions"), basis.assumptions),
        ("notes", _("Engineer's notes"), basis.notes),
        ("buildups", _("Dead load: build-ups"), buildups.buildups),
        ("areas", _("Live loads"), areas.live_loads),
        ("floors", _("Loads by floor"), areas.floors),
        ("plans", _("Plans"), plans.plans),
        ("checks", _("Climatic and special loads, and checks"), checks.checks),
        ("combinations", _("Load combinations"), basis.combinations),
        ("takedown", _("Takedowns"), members.takedowns),
        ("foundation", _("Loads on the foundation"), foundation.foundation),
        ("equilibrium", _("Equilibrium"), foundation.equilibrium),
        ("seismic", _("Seismic weight"), foundation.seismic),
        ("uncarried", _("Calculated, and carried by nothing"), notices.uncarried),
        ("changes", _("Changes since the previous issue"), changes.changes),
        ("notices", _("Notices and readings"), notices.notices),
        ("drawings", _("Load table for the drawings"), areas.for_drawings),
    ]
    common = {"setting": setting, "basis": setting.basis, "code": setting.basis.code}
    return [
        Chapter(key, title, render_to_string(f"reports/memo/{key}.html", common | context))
        for key, title, write in outline
        if (context := write(setting)) is not None
    ]
