"""The whole workbook."""

from django.utils.translation import get_language
from django.utils.translation import gettext as _

from loads import Results
from loads.document import LoadType
from loads.messages import InvalidError, language
from loads.takedown import Levels, Takedown
from projects.exporting.workbook.areas import AreaCells, write_areas
from projects.exporting.workbook.buildups import write_buildups
from projects.exporting.workbook.combinations import Factors
from projects.exporting.workbook.contributions import Contributions, RoofWinds
from projects.exporting.workbook.forces import Steps, write_forces, write_spectra
from projects.exporting.workbook.formulas import Cells
from projects.exporting.workbook.foundation import FoundationSheets
from projects.exporting.workbook.masses import MassSheets
from projects.exporting.workbook.methods import write_methods
from projects.exporting.workbook.notes import write_cover, write_notices
from projects.exporting.workbook.roofs import RoofSheets, roof_loads, roof_rows
from projects.exporting.workbook.sharing import SharingSheets
from projects.exporting.workbook.sheets import Book, Sheet
from projects.exporting.workbook.spans import write_beams, write_ribs, write_transfers
from projects.exporting.workbook.takedown import TakedownSheet
from projects.exporting.workbook.walls import WallSheets, wall_levels

# Bounds memory and time, and stays under the million rows that a sheet can have.
MOST_ROWS = 250_000


def workbook(results: Results, version: str = "", *, with_beams: bool = True) -> bytes:
    """In the active language. `with_beams` is about the plan's. Raises `InvalidError` if it would be too large."""
    takedown, basis = results.takedown, results.basis
    assert takedown is not None
    members = [*takedown.members, *(takedown.beams if with_beams else ())]
    groups = {member.group for member in members}
    acting = frozenset({LoadType.DEAD, *roof_loads(results)}).union(
        *(area.unit.effects for floor in results.floors for area in floor.areas), *(each.acting for each in groups)
    )
    combined = len(takedown.footings) * sum(len(each.among(acting)) for each in basis.sets.values())
    springs = sum(len(each.springs) for each in results.lateral.stiffnesses) if results.lateral else 0
    _check_size(groups, combined + springs + roof_rows(results))
    subject = " · ".join(filter(None, (results.project.name, version)))
    # Asking Django for the language on every row is slow.
    with language(get_language() or "es"), Book(subject) as book:
        cover, buildups, areas = (Sheet(book, name) for name in (_("Project"), _("Build-ups"), _("Areas")))
        of_members = [Sheet(book, name) for name in (_("Loads by floor"), _("Takedown")) if members]
        of_base = [Sheet(book, name) for name in (_("Foundation"), _("Combined at the base")) if takedown.footings]
        further = _FurtherSheets(book, takedown, with_beams=with_beams)
        roofs, lateral = RoofSheets(book, results), _LateralSheets(book, results)
        combinations, cells = Sheet(book, _("Combinations")), Cells(Sheet(book, _("Data")))
        write_cover(cover, results, version)
        write_buildups(buildups, results, cells)
        factors = Factors(combinations, basis, acting, cells)
        area_cells = write_areas(areas, results, cells, factors)
        roofs.write_pressures(cells, area_cells)
        if of_members:
            of_takedown = TakedownSheet(of_members[1], basis, members, cells, factors)
            winds = RoofWinds(roofs.of_members, takedown, cells) if roofs.of_members else None
            of_takedown.write(Contributions(of_members[0], of_takedown.sums, cells, results.floors, area_cells, winds))
            further.write(cells, area_cells, of_takedown)
        if of_base:
            FoundationSheets(of_base[0], of_base[1], basis, cells, factors, has_roofs=bool(results.roofs)).write(
                takedown.footings
            )
        roofs.write_members(cells, area_cells, factors)
        lateral.write(cells, area_cells)
        write_notices(Sheet(book, _("Notices")), results)
        return book.packed()


class _FurtherSheets:
    """Each is there only if the project has what it lists."""

    def __init__(self, book: Book, takedown: Takedown, *, with_beams: bool) -> None:
        def sheet(name: str, content: object) -> Sheet | None:
            return Sheet(book, name) if content else None

        self._takedown, self._wall_levels = takedown, list(wall_levels(takedown))
        self._methods = sheet(_("Both methods"), takedown.methods)
        self._transfers = sheet(_("Transfers"), any(takedown.planned.totals.handings))
        self._beams = sheet(_("Beams"), with_beams and takedown.beams)
        self._ribs = sheet(_("Ribs"), takedown.members and takedown.ribs)
        self._walls = sheet(_("Walls"), self._wall_levels)
        self._wall_areas = sheet(_("Area of walls"), any(each.group is takedown.planned for each in self._wall_levels))
        self._cores = sheet(_("Cores"), takedown.cores)

    def write(self, cells: Cells, areas: AreaCells, of_takedown: TakedownSheet) -> None:
        takedown = self._takedown
        of_walls = WallSheets(takedown, cells, of_takedown)
        if self._methods:
            write_methods(self._methods, takedown)
        if self._transfers:
            write_transfers(self._transfers, takedown.planned, of_takedown)
        if self._beams:
            write_beams(self._beams, takedown.of_beams)
        if self._ribs:
            write_ribs(self._ribs, takedown, cells, areas, of_takedown)
        if self._walls:
            of_walls.write_stresses(self._walls, self._wall_areas, self._wall_levels)
        if self._cores:
            of_walls.write_cores(self._cores)


class _LateralSheets:
    """Only with a check of the earthquake, or of wind on a plan."""

    def __init__(self, book: Book, results: Results) -> None:
        def sheets(content: object, *names: str) -> list[Sheet]:
            return [Sheet(book, name) for name in names if content]

        lateral = results.lateral
        assert lateral is not None
        self._lateral, self._checks = lateral, [each for each in results.checks if each and each.case.pushes]
        has_earthquake = LoadType.QUAKE_X in lateral.pushes
        self._weights = sheets(has_earthquake, _("Seismic weight"), _("Masses"))
        self._forces = sheets(has_earthquake or lateral.storeys, _("Horizontal loads"), _("Storey forces"))
        self._sharing = sheets(lateral.storeys, _("Storey stiffness"), _("Storey shears"), _("Shear by member"))
        self._spectra = sheets(any(each.case.curves for each in self._checks), _("Spectra"))

    def write(self, cells: Cells, areas: AreaCells) -> None:
        lateral = self._lateral
        if self._weights:
            MassSheets(self._weights[0], self._weights[1], lateral, cells, areas).write()
        if self._forces:
            steps = Steps(self._forces[0], cells)
            write_forces(self._forces[1], self._checks, steps, lateral.takedown)
            if self._sharing:
                SharingSheets(self._sharing[0], self._sharing[1], self._sharing[2], lateral, steps).write()
        if self._spectra:
            write_spectra(self._spectra[0], self._checks)


def _check_size(groups: set[Levels], further: int) -> None:
    records = (record for group in groups for floor in group.totals.floors for record in floor.records)
    rows = further + sum(group.totals.count for group in groups) + sum(len(record.takers) for record in records)
    if rows > MOST_ROWS:
        cause = _(
            "The workbook would have %(rows)s rows, and the limit is %(most)s. Leave out the plan's beams, or export "
            "the building in parts."
        )
        raise InvalidError(cause % {"rows": rows, "most": MOST_ROWS})
