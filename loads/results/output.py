"""The results as plain JSON: unrounded numbers in the project's units. docs/format.md describes it."""

from typing import Any

from loads.calculation import Results
from loads.checks import Checked
from loads.document import ACTIONS
from loads.numbers import FORCE, LINE_LOAD, PRESSURE
from loads.rules import LEAST_DEAD, OTHER_DEAD, SELF_WEIGHT, AreaLoads, Combined, Totals
from loads.takedown import ROOFS, Balance, Level, MemberLoads, Reduced, Takedown

MAIN_LOADS = ("D", "L", "Lr", "S")
_INTENSITIES = {"Wa": ("La", "Lra"), "W": ("Lm", "Lrm")}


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
        **_takedown(results.takedown),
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
        **{load: float(unit.loads[load]) for load in MAIN_LOADS},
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
        **{load: float(totals[load]) for load in MAIN_LOADS},
        "self_weight": float(totals[SELF_WEIGHT]),
        "other_dead": float(totals[OTHER_DEAD]),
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
    }


def _takedown(takedown: Takedown | None) -> dict[str, Any]:
    assert takedown is not None
    balance = takedown.equilibrium
    return {
        "members": [_member(member) for member in takedown.members],
        "beams": [_member(beam) for beam in takedown.beams],
        "foundation": [
            {
                "name": footing.name,
                **{load: float(footing.level[load]) for load in _loads_on(footing.level)},
                **_combined(footing.level),
                "footing_area": _plain(footing.area),
                "footing_width": _plain(footing.width),
            }
            for footing in takedown.footings
        ],
        "equilibrium": balance
        and {**_balance(balance.building), "floors": [_balance(each) for each in balance.floors]},
        "seismic_weights": [
            {"name": each.name, "dead": float(each.dead), "live": float(each.live), "weight": float(each.weight)}
            for each in takedown.seismic
        ],
    }


def _balance(balance: Balance) -> dict[str, Any]:
    return {
        "name": balance.name,
        "applied": float(balance.applied),
        "taken": float(balance.taken),
        "holds": balance.holds,
    }


def _member(member: MemberLoads) -> dict[str, Any]:
    return {"name": member.name, "kind": member.kind, "levels": [_level(level) for level in member.levels]}


def _loads_on(level: Level) -> list[str]:
    return [*MAIN_LOADS, *(load for load in level.effects if load not in MAIN_LOADS and not ACTIONS[load].part_of)]


def _level(level: Level) -> dict[str, Any]:
    found: dict[str, Any] = {
        "name": level.name,
        "tributary": float(level.tributary),
        **{load: float(level[load]) for load in _loads_on(level)},
        "D_min": float(level[LEAST_DEAD]),
        "self_weight": float(level[SELF_WEIGHT]),
        "L_unreduced": float(level.unreduced("L")),
        "Lr_unreduced": float(level.unreduced("Lr")),
        "reductions": [_reduced(each) for each in level.reductions],
        **_combined(level),
    }
    if level.basis.code.intensities:
        found |= {key: sum(level[load] for load in loads) for key, loads in _INTENSITIES.items()}
    if level.storey.length:
        found["per_metre"] = {load: _plain(level.per_metre(level[load])) for load in MAIN_LOADS}
    peaks = {load: _plain(level.peak_per_metre(load)) for load in MAIN_LOADS}
    if None not in peaks.values():
        found["peak_per_metre"] = peaks
    return found


def _reduced(reduced: Reduced) -> dict[str, Any]:
    return {
        "name": str(reduced.live_class.title),
        "area": float(reduced.area),
        "floors": reduced.floors,
        "load" if reduced.live_class is ROOFS else "factor": _plain(reduced.applied),
        "why_not": str(reduced.outcome) if reduced.applied is None else None,
    }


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
