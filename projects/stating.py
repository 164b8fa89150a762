"""What both the memo and the drawings state: each use's source, its floors, roofs' pressures and the earthquake."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from django.utils.translation import gettext as _

from loads import Results
from loads.checks import Checked
from loads.document import EARTHQUAKE, LoadType
from loads.numbers import Value
from loads.roofs import RoofLoads
from loads.rules import Table, UnitLoads


def use_remarks(unit: UnitLoads) -> str:
    area, row = unit.case.area, unit.case.row
    remarks = [
        row.clause,
        area.slope and _("slope %(slope)s") % {"slope": area.slope},
        area.live is not None and _("load chosen by the engineer"),
        *(_("includes %(load)s: %(what)s") % {"load": each, "what": each.title} for each in unit.added_live),
    ]
    return " · ".join(str(each) for each in remarks if each)


def roof_pressures(own: RoofLoads) -> Iterator[tuple[str, Value, Value | None]]:
    """Each one's title, its greatest value and its least."""
    roof, placed = own.roof, own.placed
    pressures: Mapping[str, Sequence[Value]] = {
        _("Wind on the roof, positive inwards"): [x.pressure for case in placed.wind for x in case.strips[roof]],
        _("Wind on the walls, positive inwards"): [x for wind in placed.winds_on(roof) for x in wind.walls],
        _("Internal pressure, on purlins and girts"): [x for wind in placed.winds_on(roof) for x in wind.internal],
    }
    yield from ((title, max(values), min(values)) for title, values in pressures.items() if values)
    for drift in placed.drifts[roof]:
        values = [each.pressure for each in drift.strips]
        title = _("%(load)s: added to the even load") % {"load": drift.title} if drift.load is LoadType.SNOW else ""
        if values:
            yield title or str(drift.title), max(values), min(values) if min(values) < max(values) else None
    if roof.described.cladding:
        yield _("Cladding of the walls"), own.buildups.named(roof.described.cladding, "cladding").bare, None


def earthquakes_in(results: Results) -> list[Checked]:
    """The checks that give the whole building's."""
    return [x for x in results.checks if x and any(push.load in EARTHQUAKE for push in x.case.pushes)]


def seismic_factors(checked: Checked) -> list[Table]:
    """The site's, and each direction's with its base shear, which has the key "shear"."""
    tables = {table.key: table for table in checked.case.tables}
    directions, rows = tables["directions"], list[tuple[str, Mapping[str, Value]]]()
    for key, (_name, row) in zip("xy", directions.rows, strict=True):
        shear = checked.results[f"base_shear_{key}"].value
        assert isinstance(shear, Value)
        rows.append((key.upper(), {**row, "shear": shear}))
    whole = replace(directions, columns={**directions.columns, "shear": _("Base shear")}, rows=rows)
    return [table for table in (tables.get("site"), whole) if table]


def in_runs(chosen: Iterable[str], floors: Sequence[str]) -> str:
    """Such as “Piso 5 – Piso 3, Piso 1”."""
    wanted = set(chosen)
    runs = (list(run) for is_wanted, run in groupby(floors, wanted.__contains__) if is_wanted)
    return ", ".join(f"{run[0]} – {run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)
