"""The sheets of sharing by stiffness: each storey's stiffness and shears, and each column's and wall's share.

A storey's members have the same formulas, which are made once, from the working of one of them.
"""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from django.utils.translation import gettext as _

from loads.document import LoadType
from loads.lateral import Horizontal, Lateral, Shared, StoreyForces, StoreyShears
from loads.messages import Joined
from loads.numbers import FORCE, MOMENT, Formula, Value
from loads.takedown import section_of
from projects.exporting.workbook.formulas import Cells, added, back_to, input_of, literal, translated
from projects.exporting.workbook.sheets import FINE, Heading, Sheet

# In a formula that is made once: the row under the one that has it, and the wall's moment from the storey above.
_NEXT, _ABOVE = "@", "?"
_PARTS = "V_d", "V_t", "V_a"


class _Column(NamedTuple):
    key: object
    formula: str
    # By spring.
    results: list[float]


class SharingSheets:
    def __init__(self, stiffness: Sheet, shears: Sheet, members: Sheet, lateral: Lateral, cells: Cells) -> None:
        self._stiffness, self._shears, self._members = stiffness, shears, members
        self._lateral, self._cells, units = lateral, cells, lateral.takedown.basis.units
        self._force, self._moment = FORCE.unit(units), MOMENT.unit(units)
        # The row of each member of the storey above.
        self._above: dict[str, int] = {}

    def write(self) -> None:
        self._head_storeys()
        self._head_members()
        for index, forces in enumerate(self._lateral.forces):
            storey = forces.storey
            known = self._write_stiffness(storey)
            loads = {load: known | self._write_shear(storey, shared) for load, shared in storey.shared.items()}
            for load, (_shear, why) in storey.unshared.items():
                self._shears.add_row(floor=storey.name, load=load.label, why=why)
            self._write_members(index, forces, known, loads)
        self._shears.add_filter()
        self._members.add_filter()

    def _head_storeys(self) -> None:
        floor, force, moment = Heading(_("Storey under"), width=16), self._force, self._moment
        of_stiffness = {
            "floor": floor,
            "K_x": Heading(_("Stiffness along X"), "m", symbol="K_x"),
            "K_y": Heading(_("Stiffness along Y"), "m", symbol="K_y"),
            "K_xy": Heading(_("Coupling of X and Y"), "m", symbol="K_xy"),
            "x_R": Heading(_("Centre of rigidity"), "m", symbol="x_R"),
            "y_R": Heading(_("Centre of rigidity"), "m", symbol="y_R"),
            "K_t": Heading(_("Torsional stiffness"), "m³", symbol="K_t"),
        }
        self._stiffness.head(of_stiffness, _("Stiffnesses are over the modulus of elasticity, E."))
        of_shears = {
            "floor": floor,
            "load": Heading(_("Load"), width=22),
            "V": Heading(_("Shear"), force, symbol="V"),
            "c": Heading(_("Line of the floor's force"), "m", symbol="c"),
            "S": Heading(_("Sum of force times coordinate"), moment, 14, "S"),
            "line": Heading(_("Line of the shear"), "m"),
            "e": Heading(_("Eccentricity"), "m", symbol="e"),
            "T": Heading(_("Natural torsion"), moment, symbol="T"),
            "T_a": Heading(_("Accidental torsion"), moment, symbol="T_a"),
            "why": Heading(_("Why it is not shared"), width=50),
        }
        note = _("An earthquake acts at the centres of mass, and wind at the middle of the face, which is a constant.")
        self._shears.head(of_shears, note, 2)

    def _head_members(self) -> None:
        force, storeys = self._force, self._lateral.storeys
        headings: dict[object, Heading] = {
            "member": Heading(_("Member"), width=16),
            "floor": Heading(_("Storey under"), width=16),
            "x": Heading(_("Centre"), "m", 10, "x"),
            "y": Heading(_("Centre"), "m", 10, "y"),
            "c_x": Heading(_("Cosine"), "", 9, "c_x"),
            "c_y": Heading(_("Cosine"), "", 9, "c_y"),
            "k": Heading(_("Stiffness over E"), "m", symbol="k"),
            "r": Heading(_("Arm"), "m", 10, "r"),
        }
        for load, (_check, push) in self._lateral.pushes.items():
            columns = {"V_d": _("direct"), "V_t": _("natural torsion")}
            columns |= {"V_a": _("accidental torsion")} if push.torsions else {}
            columns |= {"axis": _("shear along the axis"), "size": _("shear of the member")}
            for key, name in columns.items():
                headings[load, key] = Heading(Joined((load.label, name), ": "), force, 14, key * (key in _PARTS))
            if any(storey.walls for storey in storeys):
                headings[load, "M"] = Heading(Joined((load.label, _("moment of the wall")), ": "), self._moment, 14)
        note = _("Unfactored. A wall has one axis and a column two. Places, sections, piers and moduli are constants.")
        self._members.head(headings, note, 2)

    def _write_stiffness(self, storey: StoreyShears) -> dict[str, str]:
        """Returns its cells, by symbol. The rows of its members come next on their sheet."""
        sheet, members, own = self._stiffness, self._members, storey.stiffness
        sheet.add_row(floor=storey.name)
        known = {"h": self._cells.of(storey.height, storey.name), "x_R": "0", "y_R": "0"}
        if not own.springs:
            return known
        rows = members.row + 1, members.row + len(own.springs)
        k, x, y, c_x, c_y, r = (members.span(column, rows) for column in ("k", "x", "y", "c_x", "c_y", "r"))
        sums = {"K_x": (own.along[0], c_x, c_x), "K_y": (own.along[1], c_y, c_y), "K_xy": (own.coupling, c_x, c_y)}
        for symbol, (value, one, other) in sums.items():
            known[symbol] = sheet.formula(symbol, f"SUMPRODUCT({k},{one},{other})", value, unit=FINE)
        moments = {symbol: f"SUMPRODUCT({k},{x}*{c_y}-{y}*{c_x},{way})" for symbol, way in (("S_x", c_x), ("S_y", c_y))}
        for symbol, centre in zip(("x_R", "y_R"), own.centre, strict=True):
            if centre is not None:
                known[symbol] = sheet.formula(symbol, back_to(centre, known | moments), centre)
                self._cells.bind(centre, known[symbol])
        known["K_t"] = sheet.formula("K_t", f"SUMPRODUCT({k},{r},{r})", own.turning, unit=FINE)
        return known

    def _write_shear(self, storey: StoreyShears, shared: Shared) -> dict[str, str]:
        sheet, cells = self._shears, self._cells
        sheet.add_row(floor=storey.name, load=shared.load.label)
        known = {"V": sheet.formula("V", cells.of(shared.shear, storey.name), shared.shear)}
        columns = {"line": shared.line, "e": shared.eccentricity, "T": shared.torsion, "T_a": shared.accidental}
        if shared.shear:
            moment = input_of(shared.line, "S")
            columns = {"c": input_of(moment, "c"), "S": moment} | columns
        for column, value in columns.items():
            if value is not None:
                cell = cells.find(value)
                known[column] = (
                    sheet.formula(column, cell, value) if cell else cells.put(sheet, column, value, storey.name)
                )
        return known

    def _write_members(
        self, index: int, forces: StoreyForces, known: Mapping[str, str], loads: Mapping[LoadType, Mapping[str, str]]
    ) -> None:
        sheet, storey, own = self._members, forces.storey, forces.storey.stiffness
        if not own.springs:
            self._above = {}
            return
        beside = {symbol: sheet.beside(symbol) for symbol in ("x", "y", "c_x", "c_y", "k", "r")}
        columns = [_Column("r", back_to(own.arm(0), {**known, **beside}), own.arms.tolist())]
        columns += [
            x for load, cells in loads.items() for x in self._of_springs(storey.shared[load], {**cells, **beside})
        ]
        sizes = {load: (self._size(each), each.of_members.tolist()) for load, each in storey.shared.items()}
        moments, stiffnesses, rows = list(self._moments(forces, known["h"])), dict[tuple[int, str], str](), {}
        for number, (name, indices) in enumerate(own.members.items()):
            rows[name], thickness = sheet.row + 1, self._thickness(index, name) if name in storey.walls else ""
            for spring in indices:
                _name, (x, y), (c_x, c_y), stiffness = own.springs[spring]
                sheet.add_row(member=name, floor=storey.name)
                for column, figure in (("x", x), ("y", y), ("c_x", c_x), ("c_y", c_y)):
                    sheet.constant(column, figure)
                if (key := (id(stiffness), thickness)) not in stiffnesses:
                    stiffnesses[key] = back_to(stiffness, {"h": known["h"], "t": thickness})
                sheet.formula("k", stiffnesses[key], stiffness, unit=FINE)
                for each in columns:
                    sheet.formula(each.key, each.formula, each.results[spring])
                for load, (formula, results) in sizes.items() if spring == indices[0] else ():
                    text = formula.replace(_NEXT, str(sheet.row + 2)) if indices[1:] else sheet.beside((load, "axis"))
                    sheet.formula((load, "size"), text, results[number])
            for each in (each for each in moments if not math.isnan(each.results[indices[0]])):
                standing = storey.standing.get(name, ())
                above = added((share, sheet.cell(each.key, self._above[upper])) for upper, share in standing) or "0"
                sheet.formula(each.key, each.formula.replace(_ABOVE, above), each.results[indices[0]])
        self._above = rows

    def _thickness(self, floor: int, wall: str) -> str:
        element = self._lateral.takedown.planned.totals.floors[floor].elements[wall]
        section = section_of(element)
        assert section is not None
        return self._cells.of(section[0], getattr(element.body, "name", ""))

    def _of_springs(self, shared: Shared, known: Mapping[str, str]) -> Iterator[_Column]:
        load, greatest, parts = shared.load, shared.of_spring(0), {}
        assert isinstance(greatest.working, Formula)
        for symbol, results in zip(_PARTS, shared.parts, strict=True):
            if symbol in greatest.working.names:
                parts[symbol] = self._members.beside((load, symbol))
                yield _Column((load, symbol), back_to(input_of(greatest, symbol), known), results.tolist())
        yield _Column((load, "axis"), back_to(greatest, parts), shared.of_springs().tolist())

    def _size(self, shared: Shared) -> str:
        """Of a column's force, from the rows of its two axes."""

        def written(value: float, *, is_next: bool) -> str:
            if not isinstance(value, Value):
                return literal(value)
            if value.symbol in _PARTS:
                cell = self._members.beside((shared.load, value.symbol))
                return cell[:-1] + _NEXT if is_next else cell
            return f"({translated(value, lambda each, symbol: written(each, is_next=is_next or symbol == 'V_2'))})"

        column = next((name for name, indices in shared.stiffness.members.items() if indices[1:]), None)
        return "" if column is None else written(shared.of_member(column), is_next=False)[1:-1]

    def _moments(self, forces: StoreyForces, height: str) -> Iterator[_Column]:
        storey = forces.storey
        walls = [name for name in storey.stiffness.members if name in storey.walls]
        for load in storey.shared:
            if wall := next((name for name in walls if not math.isnan(forces.moment(name, load, True))), None):
                operands = {"M_a": _ABOVE, "V": self._members.beside((load, "axis")), "h": height}
                formula = back_to(Horizontal(forces, wall).moments[load], operands)
                yield _Column((load, "M"), formula, forces.moments[load, True].tolist())
