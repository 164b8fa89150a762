"""A code's table of occupancies, with every column that its rows have."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from loads.document import LoadType
from loads.messages import Joined, Label, Text, Words
from loads.numbers import FORCE, PRESSURE, System, Value, figure
from loads.rules import Code, Occupancy, Printed, printed

# The columns of the instantaneous and the mean live load, with their names in `loads.document.load_types`.
INTENSITIES = {"instant": LoadType.INSTANT_LIVE, "mean": LoadType.MEAN_LIVE}


@dataclass(frozen=True)
class Line:
    """A row, or one of its bands."""

    name: Words
    load: Value | None
    # Each a load, or its ratio to `load`.
    intensities: Sequence[Value | str | None]
    concentrated: Value | None
    remarks: Sequence[Words]


def lines_of(row: Occupancy, code: Code, units: System) -> list[Line]:
    """The row's own first. If it has bands, the loads are theirs."""
    bands = row.columns.get("bands", ())
    concentrated = row.concentrated.value(FORCE, units) if row.concentrated else None
    own = _line(row.title, {} if bands else row.columns, units, concentrated, list(_remarks(row, code, units)))
    return [own, *(_line(Label(**band["name"]), band, units, None, list(_methods(band, units))) for band in bands)]


def _line(name: Words, cells: Mapping[str, Any], units: System, point: Value | None, remarks: list[Words]) -> Line:
    load = Printed(kgf=cells["by_area"][0]) if "by_area" in cells else printed(cells.get("load"))
    intensities = [
        figure(cells[f"{key}_ratio"]) if f"{key}_ratio" in cells else _pressure(printed(cells.get(key)), units)
        for key in INTENSITIES
    ]
    return Line(name, _pressure(load, units), intensities, point, remarks)


def _pressure(load: Printed | None, units: System) -> Value | None:
    return load.value(PRESSURE, units) if load else None


def _remarks(row: Occupancy, code: Code, units: System) -> Iterator[Words]:
    if "circulation" in row.columns:
        yield Text("Where the occupancy that it serves has a row for corridors, that row applies if it is heavier.")
    if row.refers:
        others = [other for other in code.tables.occupancies.values() if row.may_refer_to(other)]
        groups = tuple(dict.fromkeys(other.group or other.name for other in others))
        if code.prefix in row.refers:
            yield Text("Takes the load of the occupancy that it serves.")
        else:
            yield Text("Takes the load of: {rows}.", rows=Joined(groups, "; "))
    elif row.load is None and "not_an_area" not in row.flags:
        yield Text("The engineer enters the load.")
    if row.cap:
        yield Text("It need not exceed {load}.", load=_pressure(row.cap, units))
    if row.least:
        yield Text("At least {load}.", load=_pressure(row.least, units))
    if row.suggested:
        yield Text("By inference, {load}.", load=_pressure(row.suggested, units))


def _methods(band: Mapping[str, Any], units: System) -> Iterator[Words]:
    if "by_area" in band:
        small, medium, large = (_pressure(Printed(kgf=load), units) for load in band["by_area"])
        yield Text(
            "Method 1, by tributary area: {small} up to 20 m², {medium} up to 60 m², {large} above.",
            small=small,
            medium=medium,
            large=large,
        )
    if "method_2" in band:
        yield Text("Method 2: {load}.", load=_pressure(Printed(kgf=band["method_2"]), units))
    if "rate" in band:
        yield Text(
            "Rate of reduction r = {rate} %, greatest reduction R = {most} %.",
            rate=figure(band["rate"]),
            most=band["max_reduction"],
        )
