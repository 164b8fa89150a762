"""The results as plain JSON: unrounded numbers in the project's units. docs/format.md describes it."""

import itertools
import math
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy

from loads.calculation import Results
from loads.checks import Checked
from loads.document import GRAVITY, INTENSITIES, LOAD_TYPES, WHOLE_LOADS, DeadPart, LoadType
from loads.lateral import Lateral
from loads.numbers import AREA, FORCE, LINE_LOAD, PRESSURE, Array, given
from loads.results.methods import add_methods, elastic_json
from loads.results.roofs import roofs_json
from loads.results.sideways import add_horizontal, seismic_weights, storey_shears
from loads.rules import AreaLoads, Combined, Totals, outcome_of
from loads.takedown import (
    ROOFS,
    Balance,
    Bent,
    CoreLevel,
    Diagram,
    Element,
    Footing,
    Key,
    Levels,
    MemberLoads,
    RunningTotals,
    Takedown,
    Tally,
    section_of,
)

_INTENSITIES = dict(zip(("Wa", "W"), zip(*INTENSITIES.values(), strict=True), strict=True))


def as_json(results: Results) -> dict[str, Any]:
    units = results.basis.units
    return {
        "name": results.project.name,
        "code": results.basis.code.id,
        "units": {"force": FORCE.unit(units), "line_load": LINE_LOAD.unit(units), "pressure": PRESSURE.unit(units)},
        "buildups": [
            {
                "name": buildup.name,
                "D": float(buildup.weight),
                "layers": [{"name": layer.layer.name, "D": float(layer.weight)} for layer in buildup.layers],
            }
            for buildup in results.buildups.all()
        ],
        "floors": [
            {"name": floor.name, "areas": [_area(area) for area in floor.areas], "totals": _totals(floor.totals)}
            for floor in results.floors
        ],
        "totals": _totals(results.totals),
        **_takedown(results.takedown, results.lateral),
        **roofs_json(results.roofs),
        "checks": [_check(checked) for checked in results.checks if checked],
        "uncarried": [
            {
                "place": str(each.place),
                "what": str(each.what),
                "amount": float(each.amount),
                "unit": each.amount.unit,
                "why": str(each.why),
            }
            for each in results.uncarried
        ],
        "notices": [
            {
                "clause": notice.clause,
                "text": str(notice.text),
                "level": notice.level,
                "places": [str(place) for place in notice.places],
            }
            for notice in results.notices
        ],
    }


def _area(area: AreaLoads) -> dict[str, Any]:
    unit = area.unit
    return {
        "name": area.name,
        "area": float(area.size),
        "row": unit.case.row.id,
        **{load.value: float(unit.loads[load]) for load in GRAVITY},
        **{key: float(unit.loads[load]) for key, loads in _INTENSITIES.items() for load in loads if load in unit.loads},
        "D_min": float(unit.least_dead),
        "self_weight": float(unit.self_weight),
        "other_dead": float(unit.other_dead),
        "concentrated": _plain(unit.concentrated),
        **_combined(unit),
    }


def _totals(totals: Totals) -> dict[str, Any]:
    return {
        "area": float(totals.area),
        **{load.value: float(totals[load]) for load in GRAVITY},
        "self_weight": float(totals[DeadPart.SELF_WEIGHT]),
        "other_dead": float(totals[DeadPart.OTHER]),
        **_combined(totals),
    }


def _check(checked: Checked) -> dict[str, Any]:
    results = checked.results.items()
    return {
        "name": checked.name,
        "kind": checked.kind.id,
        "results": {key: each.value if each.is_verdict else float(each.value) for key, each in results},
        "units": {key: each.force_unit for key, each in results},
        "tables": {
            table.key: [{"name": str(name), **{key: float(row[key]) for key in row}} for name, row in table.rows]
            for table in checked.case.tables
        },
        "curves": {curve.key: [list(point) for point in curve.points] for curve in checked.case.curves},
    }


def _takedown(takedown: Takedown | None, lateral: Lateral | None) -> dict[str, Any]:
    assert takedown is not None
    assert lateral is not None
    balance = takedown.equilibrium
    levels = {group: _levels(group) for group in (takedown.planned, takedown.typed, takedown.of_beams)}
    add_horizontal(levels[takedown.planned], lateral)
    if takedown.methods:
        add_methods(levels[takedown.planned], takedown.methods)
    members = _members(takedown.members, levels)
    bases = {member["name"]: member["levels"][-1] for member in members}
    return {
        "members": members,
        "beams": _members(takedown.beams, levels),
        **_of_plan(takedown),
        **({"elastic": elastic_json(takedown.methods)} if takedown.methods else {}),
        "foundation": [_footing(footing, bases[footing.name]) for footing in takedown.footings],
        "equilibrium": balance
        and {**_balance(balance.building), "floors": [_balance(each) for each in balance.floors]},
        "seismic_weights": seismic_weights(lateral),
        "storey_shears": storey_shears(lateral),
    }


def _balance(balance: Balance) -> dict[str, Any]:
    return {
        "name": balance.name,
        "applied": float(balance.applied),
        "taken": float(balance.taken),
        "holds": balance.holds,
    }


def _members(members: Sequence[MemberLoads], levels: Mapping[Levels, Sequence[dict[str, Any]]]) -> list[dict[str, Any]]:
    return [
        {
            "name": member.name,
            "kind": member.kind,
            "levels": [levels[member.group][member.group.totals.row(member.name, index)] for index in member.floors],
        }
        for member in members
    ]


def _footing(footing: Footing, level: Mapping[str, Any]) -> dict[str, Any]:
    same = {key: level[key] for key in level if key in LOAD_TYPES or key in {"service", "factored", "methods"}}
    envelope = {name: dict(ends) for name, ends in level["envelope"].items()}
    sizes = {"footing_area": _plain(footing.area), "footing_width": _plain(footing.width)}
    lifts = any(ends["min"] < 0 for ends in envelope.values())
    sizes |= {key: _plain(getattr(footing, key)) if lifts else None for key in ("uplift", "holding_weight")}
    return {"name": footing.name, **same, "envelope": envelope, **sizes}


def _levels(group: Levels) -> list[dict[str, Any]]:
    """Of every member at once, from the arrays."""
    totals, basis, forces = group.totals, group.totals.basis, group.forces
    names = [name for name, floor in zip(group.floors, totals.floors, strict=False) for _ in floor.elements]
    tributary = [size for floor in totals.floors for size in floor.added.tributary.tolist()]
    found = [
        {"name": name, "tributary": size, "D": dead, "L": live, "Lr": roof, "S": snow}
        for name, size, dead, live, roof, snow in zip(
            names, tributary, *(forces[x].tolist() for x in GRAVITY), strict=True
        )
    ]
    for load in (load for load in WHOLE_LOADS if load in forces.acts and load not in GRAVITY):
        for level, force in itertools.compress(zip(found, forces[load].tolist(), strict=True), forces.acts[load]):
            level[load.value] = force
    ends = {name: [part.tolist() for part in forces.envelope(each)] for name, each in basis.sets.items()}
    envelopes: list[dict[str, Any]] = [{} for _ in found]
    for name, own in ends.items():
        for envelope, most, least, most_by, least_by in zip(envelopes, *own, strict=True):
            envelope[name] = {"max": most, "min": least, "max_by": most_by, "min_by": least_by}
    columns: dict[str, Iterable[Any]] = {
        "D_min": forces[DeadPart.LEAST].tolist(),
        "self_weight": forces[DeadPart.SELF_WEIGHT].tolist(),
        **{f"{load}_unreduced": forces.unreduced(load).tolist() for load in INTENSITIES},
        "reductions": _reductions(totals),
        "service": ends[basis.service.id][0],
        "factored": ends[basis.strength.id][0] if basis.strength else [None] * totals.count,
        "envelope": envelopes,
    }
    for key, (of_floors, of_roofs) in _INTENSITIES.items() if basis.code.intensities else ():
        columns[key] = (forces[of_floors] + forces[of_roofs]).tolist()
    for key, column in columns.items():
        for level, value in zip(found, column, strict=True):
            level[key] = value
    lengths = numpy.array([each.length or numpy.nan for floor in totals.floors for each in floor.in_order], float)
    rows = numpy.flatnonzero(lengths > 0)
    for row, *means in zip(rows.tolist(), *((forces[x] / lengths)[rows].tolist() for x in GRAVITY), strict=True):
        found[row]["per_metre"] = _gravity(*means)
    for row, element in enumerate(each for floor in totals.floors for each in floor.in_order):
        if element.kind == "wall" and (section := section_of(element)):
            forces_of = {key: found[row][key] for key in (*GRAVITY, "service", "factored")}
            found[row]["stress"] = {str(key): x and x / (section[0] * section[1]) for key, x in forces_of.items()}
    for index, floor in enumerate(totals.floors if group.are_beams else ()):
        if floor.elements:
            rows_of = slice(totals.starts[index], totals.starts[index + 1])
            _add_bending(found[rows_of], floor.in_order, lengths[rows_of], *group.bent(index))
    return found


def _add_bending(
    levels: Sequence[dict[str, Any]], beams: Sequence[Element], lengths: Array, loads: Sequence[LoadType], bent: Bent
) -> None:
    keys = [load.value for load in loads]
    figures = (each.tolist() for each in (bent.peak(lengths), bent.equivalent, bent.start_reaction, bent.end_reaction))
    for level, beam, peak, equivalent, *ends in zip(levels, beams, *figures, strict=True):
        level["peak_per_metre"] = _gravity(*peak[: len(GRAVITY)])
        level["equivalent_per_metre"] = dict(zip(keys, equivalent, strict=True))
        level["reactions"] = [
            dict(zip(keys, forces, strict=True), on=on)
            for on, forces in zip(beam.rests_on, ends, strict=True)
            if on is not None
        ]


def diagram_json(diagram: Diagram) -> dict[str, Any]:
    """Of one beam or rib."""
    loads = diagram.loads
    reactions = zip(diagram.beam.rests_on, *map(diagram.reactions, loads), strict=False)
    return {
        "length": float(diagram.length),
        "trapezoids": [{"load": x.value, **each._asdict()} for x in loads for each in diagram.trapezoids(x)],
        "point_loads": [
            {"load": load.value, "place": place, "force": force, "from": list(map(str, names))}
            for load in loads
            for place, force, names in diagram.point_loads(load)
        ],
        "reactions": [
            {"on": str(on), **{load.value: _plain(force) for load, force in zip(loads, forces, strict=True)}}
            for on, *forces in reactions
            if on is not None
        ],
        "equivalent_per_metre": {
            load.value: float(diagram.equivalent(load)) for load in dict.fromkeys((*GRAVITY, *loads))
        },
    }


def _of_plan(takedown: Takedown) -> dict[str, Any]:
    handings = zip(takedown.planned.floors, takedown.planned.totals.handings, strict=False)
    return {
        "transfers": [
            {
                "member": each.giver,
                "floor": floor,
                "rests_on": list(each.under),
                "on_slab": each.is_on_slab,
                "typed": each.is_typed,
                "shares": each.shares(),
            }
            for floor, own in handings
            for each in own
        ],
        "ribs": [
            {
                "floor": rib.floor,
                "area": rib.area,
                "spacing": float(rib.spacing),
                "per_metre": {load.value: float(rib.per_metre.get(load, 0.0)) for load in GRAVITY},
                **diagram_json(rib.diagram),
            }
            for rib in takedown.ribs
        ],
        "wall_areas": [
            {
                "name": each.name,
                "floor_area": float(each.floor_area),
                **{f"area_{way}": float(size) for way, size in zip("xy", each.areas, strict=True)},
                **{f"ratio_{way}": _plain(ratio) for way, ratio in zip("xy", each.ratios, strict=True)},
                "left_out": list(each.left_out),
            }
            for each in takedown.wall_areas
        ],
        "cores": [
            {"name": core.name, "walls": list(core.walls), "levels": list(map(_core_level, core.levels))}
            for core in takedown.cores
        ],
    }


def _core_level(level: CoreLevel) -> dict[str, Any]:
    loads = {load.value: float(level[load]) for load in GRAVITY}
    return {"name": level.name, **loads, "service": float(level.service), "factored": _plain(level.factored)}


def _gravity(dead: float, live: float, roof: float, snow: float) -> dict[str, float]:
    return {"D": dead, "L": live, "Lr": roof, "S": snow}


def _reductions(totals: RunningTotals) -> list[list[dict[str, Any]]]:
    found: list[list[dict[str, Any]]] = [[] for _ in range(totals.count)]
    for index, floor in enumerate(totals.floors):
        for name, roofs in floor.roofs.items():
            found[totals.row(name, index)] += [
                _reduced(str(ROOFS.title), float(each.area), 1, "load", _plain(each.applied), str(each.outcome))
                for each in roofs.reductions
            ]
    of_floors, rows_of, places = [], list[int](), list[float]()
    for live_class, pool in totals.pools.items():
        title, rows, why_not = str(live_class.title), numpy.flatnonzero(pool.floors), dict[tuple[int, float], str]()
        rows_of += rows.tolist()
        places += totals.order[rows, totals.columns[Key(Tally.AREA, live_class)]].tolist()
        parts = (each[rows].tolist() for each in (pool.areas, pool.floors, pool.factors, pool.rule_at))
        for area, floors, factor, rule in zip(*parts, strict=True):
            if math.isnan(factor):
                if (rule, area) not in why_not:
                    why_not[rule, area] = str(outcome_of(pool.rules[rule], given(area, AREA.si), totals.basis.units))
                of_floors.append(_reduced(title, area, floors.bit_count(), "factor", None, why_not[rule, area]))
            else:
                of_floors.append(_reduced(title, area, floors.bit_count(), "factor", factor, ""))
    for index in numpy.argsort(places, kind="stable").tolist():
        found[rows_of[index]].append(of_floors[index])
    return found


def _reduced(name: str, area: float, floors: int, key: str, applied: float | None, why_not: str) -> dict[str, Any]:
    return {"name": name, "area": area, "floors": floors, key: applied, "why_not": why_not if applied is None else None}


def _plain(number: float | None) -> float | None:
    return None if number is None else float(number)


def _combined(loads: Combined) -> dict[str, Any]:
    service, factored, envelopes = loads.service, loads.factored, loads.envelopes
    return {
        "service": service.max,
        "factored": factored.max if factored else None,
        "envelope": {
            name: {"max": each.max, "min": each.min, "max_by": each.governs_max.name, "min_by": each.governs_min.name}
            for name, each in envelopes.items()
        },
    }
