"""The memo of a project's results."""

from dataclasses import dataclass
from datetime import date

from django.template.loader import render_to_string
from django.utils import translation
from django.utils.translation import gettext as _

from loads.areas import UnitLoads
from loads.calculation import Results
from loads.entries import entries_of
from projects.columns import load_columns, member_columns
from projects.drawings.section import section
from projects.wording import in_words
from reports.grouping import alike_floors
from reports.pdf import to_pdf
from reports.signing import Identity, sign_pdf


@dataclass(frozen=True)
class Heading:
    """What the cover says besides the project itself."""

    day: date
    author: str = ""
    firm: str = ""


def signed_memo(results: Results, heading: Heading, identity: Identity) -> bytes:
    with translation.override("es"):
        return sign_pdf(to_pdf(memo_html(results, heading, identity)), identity, reason=_("Load memo"))


def memo_html(results: Results, heading: Heading, identity: Identity) -> str:
    basis = results.basis
    options = entries_of(basis.code.options)
    context = {
        "results": results,
        "code": basis.code,
        "heading": heading,
        "identity": identity,
        "columns": load_columns(results),
        "options": [(entry.label, in_words(entry, getattr(basis.options, name))) for name, entry in options.items()],
        "buildups": [(buildup, section(buildup)) for buildup in results.buildups.all()],
        "cases": _cases(results),
        "floor_groups": alike_floors(results.floors),
        "footing_columns": member_columns([footing.level for footing in results.takedown.footings])
        if results.takedown
        else [],
        "checks": [checked for checked in results.checks if checked],
        "printed_steps": set(),
    }
    return render_to_string("reports/memo.html", context)


def _cases(results: Results) -> dict[UnitLoads, int]:
    """Each distinct loading of an area, numbered in order of appearance."""
    units = dict.fromkeys(area.unit for floor in results.floors for area in floor.areas)
    return {unit: number for number, unit in enumerate(units, 1)}
