"""The whole workbook."""

from io import BytesIO

from django.utils.translation import gettext as _
from xlsxwriter import Workbook  # type: ignore[import-untyped]

from loads import Results
from loads.document import LoadType
from loads.messages import InvalidError
from loads.takedown import MemberLoads
from projects.exporting.workbook.areas import write_areas
from projects.exporting.workbook.buildups import write_buildups
from projects.exporting.workbook.combinations import Factors
from projects.exporting.workbook.contributions import Contributions
from projects.exporting.workbook.formulas import Cells
from projects.exporting.workbook.foundation import FoundationSheets
from projects.exporting.workbook.notes import write_cover, write_notices
from projects.exporting.workbook.sheets import FONT, Book, Sheet
from projects.exporting.workbook.takedown import TakedownSheet, running_sums

# Bounds memory and time, and stays under the million rows past which XlsxWriter silently drops cells.
MOST_ROWS = 250_000


def workbook(results: Results, version: str = "", *, with_beams: bool = True) -> bytes:
    """In the active language. `with_beams` is about the plan's. Raises `InvalidError` if it would be too large."""
    takedown, basis = results.takedown, results.basis
    assert takedown is not None
    members = [*takedown.members, *(takedown.beams if with_beams else ())]
    levels = [level for member in members for level in member.levels]
    units = {area.unit for floor in results.floors for area in floor.areas}
    acting = frozenset({LoadType.DEAD}.union(*(each.effects for each in (*units, *levels))))
    _check_size(members, len(takedown.footings) * sum(len(each.among(acting)) for each in basis.sets.values()))
    output = BytesIO()
    with Workbook(output, {"in_memory": True, "default_format_properties": FONT}) as file:
        book = Book(file, " · ".join(filter(None, (results.project.name, version))))
        cover, buildups, areas = (Sheet(book, name) for name in (_("Project"), _("Build-ups"), _("Areas")))
        of_members = [Sheet(book, name) for name in (_("Loads by floor"), _("Takedown")) if members]
        of_base = [Sheet(book, name) for name in (_("Foundation"), _("Combined at the base")) if takedown.footings]
        combinations, cells = Sheet(book, _("Combinations")), Cells(Sheet(book, _("Data")))
        write_cover(cover, results, version)
        write_buildups(buildups, results, cells)
        factors = Factors(combinations, basis, acting, cells)
        area_cells = write_areas(areas, results, cells, factors)
        if of_members:
            sums = running_sums(basis, levels)
            lines = Contributions(of_members[0], sums, cells, area_cells)
            TakedownSheet(of_members[1], basis, cells, factors, lines).write(members, sums)
        if of_base:
            FoundationSheets(of_base[0], of_base[1], basis, cells, factors).write(takedown.footings)
        write_notices(Sheet(book, _("Notices")), results)
    return output.getvalue()


def _check_size(members: list[MemberLoads], combined: int) -> None:
    storeys = (level.storey for member in members for level in member.levels)
    rows = combined + sum(1 + len(storey.shares) + len(storey.terms) for storey in storeys)
    if rows > MOST_ROWS:
        cause = _(
            "The workbook would have %(rows)s rows, and the limit is %(most)s. Leave out the plan's beams, or export "
            "the building in parts."
        )
        raise InvalidError(cause % {"rows": rows, "most": MOST_ROWS})
