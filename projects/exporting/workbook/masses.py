"""The sheets of the seismic weights, load by load, and of each floor's centre of mass and inertia."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from django.utils.translation import gettext as _

from loads.lateral import Lateral, Lump, Mass, gathered, title_of
from loads.messages import Joined, Words
from loads.numbers import FORCE, MASS, ROTATIONAL_INERTIA, Value, given
from loads.rules import AreaLoads
from loads.takedown import UPRIGHT, Term, mass_of, mass_parts
from projects.exporting.workbook.areas import AreaCells
from projects.exporting.workbook.formulas import Cells, back_to, input_of
from projects.exporting.workbook.sheets import Heading, Sheet

_PLACED = "placed"


@dataclass
class _Row:
    """Loads of a floor that follow the same cell."""

    title: Words
    fraction: float
    unit: str
    intensity: Value
    cell: str
    amount: float = 0.0
    # Weighed by their amounts. Empty for what has no place on the plan.
    lumps: list[Lump] = field(default_factory=list)


class MassSheets:
    def __init__(self, loads: Sheet, floors: Sheet, lateral: Lateral, cells: Cells, areas: AreaCells) -> None:
        self._loads, self._floors, self._lateral, self._cells, self._areas = loads, floors, lateral, cells, areas
        self._takedown, self._basis = lateral.takedown, lateral.takedown.basis
        self._head()

    def _head(self) -> None:
        units, has_plan = self._basis.units, bool(self._lateral.masses)
        force = FORCE.unit(units)
        of_loads = {
            "floor": Heading(_("Floor"), width=16),
            "title": Heading(_("Area or load"), width=44),
            "amount": Heading(_("Amount")),
            "unit": Heading(_("Unit"), width=8),
            "intensity": Heading(_("Load per unit")),
            "fraction": Heading(_("Fraction that is mass")),
            "weight": Heading(_("Seismic weight"), force),
        }
        of_floors = {
            "floor": Heading(_("Floor"), width=16),
            "base": Heading(_("Above the base"), width=10),
            "P": Heading(_("Seismic weight"), force, symbol="P"),
        }
        if has_plan:
            of_loads |= {
                _PLACED: Heading(_("Of that, on the plan"), force),
                "x": Heading(_("Centre"), "m", symbol="x"),
                "y": Heading(_("Centre"), "m", symbol="y"),
                "square": Heading(_("Own radius of gyration, squared"), "m²"),
            }
            of_floors |= {
                "P_p": Heading(_("Of that, on the plan"), force, symbol="P_p"),
                "x": Heading(_("Centre of mass"), "m", symbol="x_M"),
                "y": Heading(_("Centre of mass"), "m", symbol="y_M"),
                "r": Heading(_("Radius of gyration"), "m", symbol="r"),
                "m": Heading(_("Mass"), MASS.unit(units), 14, "m"),
                "J": Heading(_("Rotational inertia"), ROTATIONAL_INERTIA.unit(units), 16, "J"),
            }
        note = _("Amounts and places are constants. A floor has half of the columns and walls below it and above it.")
        self._loads.head(of_loads, note, 2)
        self._floors.head(of_floors, _("Weight that has no place on the plan is taken as spread like the rest."))

    def write(self) -> None:
        lateral, loads, sheet = self._lateral, self._loads, self._floors
        for index, floor in enumerate(self._takedown.seismic):
            mass, first = lateral.masses[index] if lateral.masses else None, loads.row + 1
            for row in self._rows(index, mass):
                self._write_row(floor.name, row)
            rows = first, loads.row
            sheet.add_row(floor=floor.name, base=_("yes") if index < lateral.above_base else _("no"))
            whole = f"SUM({loads.span('weight', rows)})" if loads.row >= first else "0"
            self._cells.bind_working(floor.weight, sheet.formula("P", whole, floor.weight))
            if mass:
                self._write_mass(mass, rows)
        loads.add_filter()

    def _shares(self, index: int, mass: Mass | None) -> Iterator[tuple[AreaLoads | Term, float, Lump | None]]:
        """Each load that moves with the floor, how much of it does, and where."""
        takedown, left = self._takedown, defaultdict[AreaLoads | Term, float](float)
        for area in takedown.floors[index].areas:
            left[area] += 1
        for term in takedown.weighing[index]:
            left[term] += 0.5 if UPRIGHT in term.flags else 1
        for term in (term for term in (takedown.weighing[index - 1] if index else ()) if UPRIGHT in term.flags):
            left[term] += 0.5
        for lump in mass.lumps if mass else ():
            share = lump.weight / mass_of(self._basis, lump.load)
            left[lump.load] -= share
            yield lump.load, share, lump
        yield from ((load, share, None) for load, share in left.items() if share)

    def _rows(self, index: int, mass: Mass | None) -> list[_Row]:
        rows: dict[tuple[object, ...], _Row] = {}
        for load, share, lump in self._shares(index, mass):
            for fraction, amount, intensity in mass_parts(self._basis, load):
                if fraction and amount and (intensity or fraction == 1):
                    title, cell = self._source(load, intensity)
                    key = title, fraction, cell, amount > 0, lump is None
                    row = rows.get(key) or rows.setdefault(key, _Row(title, fraction, _unit(load), intensity, cell))
                    row.amount += share * amount
                    row.lumps += [lump._replace(weight=share * amount)] if lump else []
        return list(rows.values())

    def _source(self, load: AreaLoads | Term, intensity: Value) -> tuple[Words, str]:
        if isinstance(load, Term):
            return title_of(load), self._cells.of(intensity, load.title, fixed=load.load.is_variable)
        kind = next(key for key, each in load.unit.loads.items() if each is intensity)
        cell = self._areas[load].get(id(intensity)) or self._cells.of(intensity, load.name, fixed=True)
        return Joined((load.name, self._basis.code.load_name(kind)), ": "), cell

    def _write_row(self, floor: str, row: _Row) -> None:
        sheet, weight = self._loads, row.fraction * row.amount * row.intensity
        sheet.add_row(floor=floor, title=row.title, unit=row.unit)
        factors = [sheet.constant("amount", row.amount), sheet.formula("intensity", row.cell, row.intensity)]
        if row.fraction != 1:
            fraction = given(row.fraction, "", "", _("Fraction that is mass"), self._basis.code.seismic.clause)
            factors.append(sheet.formula("fraction", self._cells.of(fraction, _("Seismic weight")), fraction))
        cell = sheet.formula("weight", "*".join(factors), weight)
        if row.lumps:
            (x, y), square = gathered(row.lumps)
            sheet.formula(_PLACED, cell, weight)
            for column, number in (("x", x), ("y", y), ("square", square)):
                sheet.constant(column, number)

    def _write_mass(self, mass: Mass, rows: tuple[int, int]) -> None:
        sheet = self._floors
        weights, x, y, squares = (self._loads.span(column, rows) for column in (_PLACED, "x", "y", "square"))
        known = {"P": sheet.cell("P"), "P_p": sheet.formula("P_p", f"SUM({weights})", input_of(mass.radius, "P_p"))}
        for column, places, centre in zip("xy", (x, y), mass.centre, strict=True):
            formula = back_to(centre, known | {"S": f"SUMPRODUCT({weights},{places})"})
            self._cells.bind(centre, sheet.formula(column, formula, centre))
        known["J_p"] = f"SUMPRODUCT({weights},{squares}+({x}-{sheet.cell('x')})^2+({y}-{sheet.cell('y')})^2)"
        for column, value in (("r", mass.radius), ("m", mass.mass), ("J", mass.inertia)):
            known[column] = sheet.formula(column, back_to(value, known), value)


def _unit(load: AreaLoads | Term) -> str:
    return getattr(load.amount if isinstance(load, Term) else load.size, "unit", "")
