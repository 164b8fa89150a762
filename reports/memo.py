"""The memo of a project's results."""

from django.template.loader import render_to_string
from django.utils import translation

from loads.areas import UnitLoads
from loads.calculation import Results
from loads.entries import entries_of
from projects.columns import load_columns, member_columns
from projects.drawings.section import section
from projects.wording import in_words
from reports.document.attachments import attachments
from reports.grouping import alike_floors
from reports.heading import Heading
from reports.pdf import to_archival_pdf


def memo_pdf(results: Results, heading: Heading) -> bytes:
    """Unsigned."""
    with translation.override(heading.language):
        return to_archival_pdf(memo_html(results, heading), {}, attachments(results))


def memo_html(results: Results, heading: Heading) -> str:
    basis = results.basis
    options = entries_of(basis.code.options)
    context = {
        "results": results,
        "code": basis.code,
        "heading": heading,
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
