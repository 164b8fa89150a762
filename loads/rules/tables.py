"""A code's printed values, and its tables of occupancies and materials, read from TOML."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from loads.cache import cached_property
from loads.messages import Joined, Label, Notice, Words
from loads.numbers import PRESSURE, UNIT_WEIGHT, Kind, System, Value, converted, figure, given


@dataclass(frozen=True, slots=True)
class Printed:
    """A value as a code prints it. One printed in both systems is never converted, for the two differ by 2 %."""

    kgf: float | None = None
    si: float | None = None

    def value(self, kind: Kind, units: System, symbol: str = "", title: Words = "", clause: str = "") -> Value:
        system: System = units if getattr(self, units) is not None else "si" if units == "kgf" else "kgf"
        return converted(given(getattr(self, system), kind.unit(system), symbol, title, clause), kind.unit(units))


def printed(raw: Mapping[str, float] | None) -> Printed | None:
    return Printed(**raw) if raw else None


@dataclass(frozen=True, eq=False)
class Occupancy:
    id: str
    name: Label
    group: Label | None
    clause: str
    load: Printed | None
    concentrated: Printed | None
    # Where the engineer must enter the load: what we suggest, and the least that is allowed.
    suggested: Printed | None
    least: Printed | None
    refers: tuple[str, ...]
    cap: Printed | None
    flags: frozenset[str]
    notes: tuple[Notice, ...]
    # Columns that only one code has, such as Mexico's Wa and W or a roof's bands.
    columns: Mapping[str, Any]

    @cached_property
    def title(self) -> Words:
        return Joined((self.group, self.name), ": ") if self.group else self.name

    def may_refer_to(self, other: "Occupancy") -> bool:
        named = any(other.id == prefix or other.id.startswith(prefix + ".") for prefix in self.refers)
        return named and not other.refers and not other.flags & {"roof", "not_an_area"}


@dataclass(frozen=True, eq=False)
class Material:
    id: str
    name: Label
    group: Label
    clause: str
    per: str
    heaviest: Printed
    lightest: Printed
    as_printed: Printed
    depth: float | None
    pattern: str
    rib_spacing: float | None
    notes: tuple[Notice, ...]

    @property
    def title(self) -> Words:
        return Joined((self.group, self.name), ": ")

    @property
    def kind(self) -> Kind:
        return UNIT_WEIGHT if self.per == "volume" else PRESSURE

    def weight(self, units: System, symbol: str, *, least: bool = False) -> Value:
        """The top of a printed range, or the bottom for where weight stabilises."""
        return (self.lightest if least else self.heaviest).value(self.kind, units, symbol, self.title, self.clause)

    def shown(self, units: System) -> str:
        low, high = self.weight(units, "", least=True), self.weight(units, "")
        return (f"{figure(low)}–" if low != high else "") + str(high) + ("/cm" if self.per == "centimetre" else "")


class Tables:
    """The TOML files in a code's folder, each read when it is first needed."""

    def __init__(self, folder: Path, short_name: str) -> None:
        self.folder = folder
        self.short_name = short_name

    def read(self, name: str) -> dict[str, Any]:
        file = self.folder / f"{name}.toml"
        return tomllib.loads(file.read_text("utf-8")) if file.exists() else {}

    @cached_property
    def _occupancy_table(self) -> dict[str, Any]:
        return self.read("occupancies")

    @property
    def uses(self) -> Mapping[str, str]:
        """The row that each common use maps to."""
        uses: Mapping[str, str] = self._occupancy_table["uses"]
        return uses

    @cached_property
    def occupancies(self) -> Mapping[str, Occupancy]:
        notes = self._notes(self._occupancy_table)
        return {
            row["id"]: Occupancy(
                id=row["id"],
                name=Label(**row["name"]),
                group=Label(**row["group"]) if "group" in row else None,
                clause=self._cited(row["clause"]),
                load=printed(row.get("load")),
                concentrated=printed(row.get("concentrated")),
                suggested=printed(row.get("suggested")),
                least=printed(row.get("least")),
                refers=tuple(row.get("refers", ())),
                cap=printed(row.get("cap")),
                flags=frozenset(row.get("flags", ())),
                notes=tuple(notes[name] for name in row.get("notes", ())),
                columns=row,
            )
            for row in self._occupancy_table["rows"]
        }

    def occupancy(self, name: str) -> Occupancy | None:
        return self.occupancies.get(self.uses.get(name, name))

    def circulation(self, table: str, name: str) -> Occupancy | None:
        """The row for the "stairs" or the "corridors" of an occupancy: by its common use, or its id's longest start."""
        rows: Mapping[str, str] = self._occupancy_table.get(table, {})
        parts = self.uses.get(name, name).split(".")
        keys = [name, *(".".join(parts[:end]) for end in range(len(parts), 0, -1))]
        return next((self.occupancies[rows[key]] for key in keys if key in rows), None)

    @cached_property
    def materials(self) -> Mapping[str, Material]:
        table = self.read("materials")
        notes = self._notes(table)
        return {
            row["id"]: Material(
                id=row["id"],
                name=Label(row["es"], row["en"]),
                group=Label(**group["name"]),
                clause=self._cited(group["clause"]),
                per=group["per"],
                heaviest=_end_of_range(row, max),
                lightest=_end_of_range(row, min),
                as_printed=_end_of_range({**row, "physical": []}, max),
                depth=row.get("depth"),
                pattern=row.get("pattern", ""),
                rib_spacing=row.get("rib_spacing"),
                notes=_material_notes(row, notes),
            )
            for group in table.get("groups", ())
            for row in group["rows"]
        }

    @cached_property
    def ready_buildups(self) -> list[dict[str, Any]]:
        return list(self.read("buildups")["buildups"])

    @cached_property
    def shed(self) -> dict[str, Any]:
        """A new shed's ready `roof` and `cladding`, and any `occupancy` and `options` for light steel."""
        return dict(self.read("buildups")["shed"])

    def _cited(self, clause: str) -> str:
        return f"{self.short_name} {clause}"

    def _notes(self, table: Mapping[str, Any]) -> dict[str, Notice]:
        return {
            name: Notice(
                self._cited(note["clause"]),
                Label(note["es"], note["en"]),
                "reading" if note.get("reading") else "duty",
                met_by=tuple(note.get("met_by", ())),
            )
            for name, note in table.get("notes", {}).items()
        }


def _material_notes(row: Mapping[str, Any], notes: Mapping[str, Notice]) -> tuple[Notice, ...]:
    if "note" not in row:
        return ()
    note = notes[row["note"]]
    return (replace(note, level="warning") if "physical" in row else note,)


def _end_of_range(row: Mapping[str, Any], end: Any) -> Printed:
    """A density that is printed wrong spans from the printed value to the physical one."""

    def listed(cell: Any) -> list[float]:
        return cell if isinstance(cell, list) else [cell]

    physical = listed(row.get("physical", []))
    return Printed(**{system: end(listed(row[system]) + physical) for system in ("kgf", "si") if system in row})
