"""What a roof with a ridge takes: the hail on its eaves (3.2.5), and the concentrated loads of Table 9."""

from collections.abc import Sequence

from loads.codes.ecuador import hail
from loads.codes.ecuador.eaves import strip_of
from loads.codes.ecuador.general import WORK_FLOORS
from loads.document import LoadType
from loads.messages import Notice, Text, reading
from loads.numbers import FORCE, total
from loads.rules import AreaLoads, Concentrated, Drift, Roof, Roofing, Strip

_IN_VALLEYS = reading(hail.CLAUSE, Text("A valley takes the eaves' strip of hail on each of its sides."))


def _eaves(roof: Roof, roofs: Sequence[Roof], notices: list[Notice]) -> list[Drift]:
    basis = roof.area.unit.basis
    if not hail.applies(basis, []):
        return []
    other = roof.other_slope(roofs)
    span = total("l", "m", [roof.span, other.span], roof.span.title) if other else roof.span
    added, width = strip_of(span, basis.units)
    sides = [side for side in (0, 1) if roof.is_low_at(side) or roof.beside(side, roofs) is None]
    notices += [_IN_VALLEYS] if any(roof.has_valley(side, roofs) for side in sides) else []
    # Two strips that would overlap on a single slope are one.
    width_at = min(width, (roof.edges[1] - roof.edges[0]) / len(sides))
    strips = [Strip("", *roof.from_edge(side, width_at), added) for side in sides]
    return [Drift(Text("Hail on the eaves, over {width}", width=width), LoadType.SNOW, strips)]


def _of_row(roof: Roof, name: str) -> Concentrated:
    basis = roof.area.unit.basis
    row = basis.code.tables.occupancies[name]
    assert row.concentrated
    return Concentrated(row.concentrated.value(FORCE, basis.units, "P", Text("Concentrated load"), row.clause))


def _on_truss(roof: Roof, below: Sequence[AreaLoads]) -> Concentrated:
    """With no floor below to tell, it is taken to cover a workshop."""
    is_over_work = not below or any(area.unit.case.row.id.startswith(WORK_FLOORS) for area in below)
    return _of_row(roof, "ec.roof.truss_joints" if is_over_work else "ec.roof.other_members")


ROOFING = Roofing(_eaves, lambda roof: _of_row(roof, "ec.roof.maintenance_surfaces"), _on_truss)
