"""A code's occupancies and materials, as the API gives them."""

from collections.abc import Iterable
from typing import Any

from pydantic import BaseModel, Field

from loads import Notice, rules
from loads.numbers import System, Value
from loads.rules import Code
from projects.reference.occupancies import Line, lines_of


class Quantity(BaseModel):
    value: float
    unit: str = Field(examples=["kgf/m²"])


class Note(BaseModel):
    clause: str
    text: str


class Band(BaseModel):
    name: str
    live: Quantity | None = Field(description="Null where `bands` or `remarks` say how it is found.")
    instantaneous: Quantity | None = Field(description="Mexico's Wa.")
    mean: Quantity | None = Field(description="Mexico's W.")
    remarks: list[str]


class Occupancy(Band):
    id: str = Field(description="For an area's `occupancy`.")
    group: str | None
    clause: str
    uses: list[str] = Field(description="The common uses that mean this row.")
    instantaneous_ratio: float | None = Field(description="Where the code gives it as a fraction of the live load.")
    mean_ratio: float | None
    concentrated: Quantity | None
    bands: list[Band] = Field(description="For a roof whose load goes by its slope.")
    notes: list[Note]


class Material(BaseModel):
    id: str = Field(description="For a layer's `material`.")
    name: str
    group: str
    clause: str
    weight: Quantity = Field(description="Per volume, per area, or per area and cm of thickness. The top of a range.")
    least_weight: Quantity
    notes: list[Note]


def occupancy(row: rules.Occupancy, code: Code, units: System) -> Occupancy:
    own, *bands = lines_of(row, code, units)
    return Occupancy(
        **_cells(own) | {"name": str(row.name)},
        id=row.id,
        group=str(row.group) if row.group else None,
        clause=row.clause,
        uses=[use for use, row_id in code.tables.uses.items() if row_id == row.id],
        instantaneous_ratio=row.columns.get("instant_ratio"),
        mean_ratio=row.columns.get("mean_ratio"),
        concentrated=_quantity(own.concentrated),
        bands=[Band(**_cells(band)) for band in bands],
        notes=_notes(row.notes),
    )


def material(row: rules.Material, units: System) -> Material:
    unit = row.kind.unit(units) + ("/cm" if row.per == "centimetre" else "")
    return Material(
        id=row.id,
        name=str(row.name),
        group=str(row.group),
        clause=row.clause,
        weight=Quantity(value=float(row.weight(units, "")), unit=unit),
        least_weight=Quantity(value=float(row.weight(units, "", least=True)), unit=unit),
        notes=_notes(row.notes),
    )


def _cells(line: Line) -> dict[str, Any]:
    instantaneous, mean = map(_quantity, line.intensities)
    return {
        "name": str(line.name),
        "live": _quantity(line.load),
        "instantaneous": instantaneous,
        "mean": mean,
        "remarks": [str(remark) for remark in line.remarks],
    }


def _quantity(cell: Value | str | None) -> Quantity | None:
    return Quantity(value=float(cell), unit=cell.unit) if isinstance(cell, Value) else None


def _notes(notices: Iterable[Notice]) -> list[Note]:
    return [Note(clause=each.clause, text=str(each.text)) for each in notices]
