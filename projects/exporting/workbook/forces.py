"""The sheets of wind and earthquake on the building: the static method's steps, the storeys' forces and the spectra."""

from collections.abc import Iterator, Mapping, Sequence

from django.utils.translation import gettext as _

from loads.checks import Checked
from loads.document import EARTHQUAKE, entries_of
from loads.messages import Joined, Words
from loads.numbers import FORCE, MOMENT, ONE, Value, given
from loads.rules import Table
from loads.takedown import Takedown
from projects.exporting.workbook.formulas import Cells, input_of, is_constant, translated
from projects.exporting.workbook.sheets import Heading, Sheet


class Steps(Cells):
    """The factors and steps of the checks, on a sheet of their own."""

    def __init__(self, sheet: Sheet, earlier: Cells) -> None:
        note = _("Change a factor here, and the forces follow. Each formula has all of the code's branches and limits.")
        super().__init__(sheet, note, earlier)
        self._check, self._labels = "", dict[int, Words]()

    def begin(self, checked: Checked) -> None:
        entries = entries_of(checked.kind.inputs).items()
        self._check, self._labels = checked.name, {id(getattr(checked.inputs, x)): entry.label for x, entry in entries}

    def of(self, value: float, place: Words, symbol: str = "", *, fixed: bool = False) -> str:
        if value is ONE:
            # Every factor that was left empty is this one object, and each needs a cell of its own.
            return super().of(given(1, "", symbol, _("Factor that was left empty")), self._check)
        if isinstance(value, Value) and not value.title and is_constant(value) and not self.find(value):
            if not value:
                return "0"
            label = self._labels.get(id(value), "")
            self.bind(value, super().of(value.named(value.symbol, label), self._check if label else place, symbol))
        return super().of(value, place, symbol, fixed=fixed)


def write_forces(sheet: Sheet, checks: Sequence[Checked], steps: Steps, takedown: Takedown) -> None:
    force, moment = FORCE.unit(takedown.basis.units), MOMENT.unit(takedown.basis.units)
    headings = {
        "check": Heading(_("Check"), width=18),
        "load": Heading(_("Load"), width=22),
        "floor": Heading(_("Floor"), width=16),
        "h": Heading(_("Height of the storey"), "m"),
        "z": Heading(_("Height above the base"), "m"),
        "weight": Heading(_("Seismic weight"), force, symbol="P"),
        "w": Heading(_("Weight times height"), "", 16, "w"),
        "force": Heading(_("Force"), force, symbol="F"),
        "shear": Heading(_("Shear"), force, symbol="V"),
        "moment": Heading(_("Overturning"), moment, symbol="M"),
        "b": Heading(_("Length across the force"), "m", symbol="b"),
        "e": Heading(_("Accidental eccentricity"), "m", symbol="e"),
        "torsion": Heading(_("Accidental torsion"), moment, symbol="M_t"),
    }
    if not any(checked.case.pushes[0].load in EARTHQUAKE for checked in checks):
        headings = {key: headings[key] for key in ("check", "load", "floor", "h", "force", "shear", "moment")}
    sheet.head(headings, _("Unfactored, and each direction on its own. The wind's forces are constants."), 3)
    for checked in checks:
        steps.begin(checked)
        tables = {table.key: table for table in checked.case.tables}
        for way, push in zip("xy", checked.case.pushes, strict=True):
            table = tables[f"storeys_{way}"]
            rows = [_columns(row, is_wind=push.load not in EARTHQUAKE) for _name, row in table.rows]
            _foresee(sheet, rows, steps)
            place = Joined((checked.name, table.title), " › ")
            if push.load in EARTHQUAKE:
                for value, own in _factors(checked, tables, way):
                    steps.bind_working(value, steps.of(value, place if own else checked.name))
            for (name, _row), row in zip(table.rows, rows, strict=True):
                sheet.add_row(check=checked.name, load=table.title, floor=name)
                _write_row(sheet, row, steps, place)


def _columns(row: Mapping[str, Value], *, is_wind: bool) -> dict[str, Value]:
    found = {"h": input_of(row["moment"], "h"), "shear": row["shear"], "moment": row["moment"]}
    if is_wind:
        return found | {"wind": row["force"]}
    arm = input_of(row["torsion"], "e")
    return {**found, **row, "w": input_of(row["force"], "w"), "b": input_of(arm, "b"), "e": arm}


def _foresee(sheet: Sheet, rows: Sequence[Mapping[str, Value]], steps: Steps) -> None:
    """A floor's height and force need the rows below it, which are not written yet."""
    for number, row in enumerate(rows, sheet.row + 1):
        for column, value in row.items():
            if column != "weight" and not steps.find(value):
                steps.bind_working(value, sheet.cell("force" if column == "wind" else column, number))


def _factors(checked: Checked, tables: Mapping[str, Table], way: str) -> Iterator[tuple[Value, bool]]:
    """In the order of the method, each with whether it is of this direction alone."""
    results = {key: each.value for key, each in checked.results.items() if isinstance(each.value, Value)}
    site = tables["site"].rows[0][1].values() if "site" in tables else ()
    yield from ((value, False) for value in (*site, results["weight"]))
    yield from ((value, True) for value in tables["directions"].rows["xy".index(way)][1].values())
    yield results[f"base_shear_{way}"], True


def _write_row(sheet: Sheet, row: Mapping[str, Value], steps: Steps, place: Words) -> None:
    for key, value in row.items():
        column = "force" if key == "wind" else key
        if (cell := steps.of(value, place)) != sheet.cell(column):
            sheet.formula(column, cell, value)
        elif key in {"wind", "h", "b"}:
            sheet.constant(column, value)
        else:
            # Of a parapet's moment, too, the wind's pressure is not worked again.
            sheet.formula(
                column, translated(value, lambda x, name: steps.of(x, place, name, fixed="wind" in row)), value
            )


def write_spectra(sheet: Sheet, checks: Sequence[Checked]) -> None:
    headings = {
        "check": Heading(_("Check"), width=18),
        "title": Heading(_("Spectrum"), width=30),
        "period": Heading(_("Period"), "s", symbol="T"),
        "ordinate": Heading(_("Acceleration"), "g", symbol="S_a"),
    }
    sheet.head(headings, _("With each direction's reduction. These are constants: they follow no other cell."), 2)
    for checked, curve in ((each, curve) for each in checks for curve in each.case.curves):
        for period, ordinate in curve.points:
            sheet.add_row(check=checked.name, title=curve.title)
            sheet.constant("period", period)
            sheet.constant("ordinate", ordinate)
    sheet.add_filter()
