"""The results as plain JSON: unrounded numbers in the project's units. docs/format.md describes it."""

from collections.abc import Mapping
from typing import Any

from loads.calculation import Results
from loads.combinations import Envelope
from loads.floors import OTHER_DEAD, SELF_WEIGHT, AreaLoads, Totals
from loads.units import FORCE, LINE_LOAD, PRESSURE

MAIN_LOADS = ("D", "L", "Lr", "S")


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
        "members": [],
        "checks": [],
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
    intensities = {"Wa": ("La", "Lra"), "W": ("Lm", "Lrm")}
    return {
        "name": area.name,
        "area": float(area.size),
        "row": unit.case.row.id,
        **{load: float(unit.loads[load]) for load in MAIN_LOADS},
        **{key: float(unit.loads[load]) for key, loads in intensities.items() for load in loads if load in unit.loads},
        "D_min": float(unit.least_dead),
        "self_weight": float(unit.self_weight),
        "other_dead": float(unit.other_dead),
        "concentrated": None if unit.concentrated is None else float(unit.concentrated),
        **_combined(unit.service, unit.factored, unit.envelopes),
    }


def _totals(totals: Totals) -> dict[str, Any]:
    return {
        "area": float(totals.area),
        **{load: float(totals[load]) for load in MAIN_LOADS},
        "self_weight": float(totals[SELF_WEIGHT]),
        "other_dead": float(totals[OTHER_DEAD]),
        **_combined(totals.service, totals.factored, totals.envelopes),
    }


def _combined(service: Envelope, factored: Envelope | None, envelopes: Mapping[str, Envelope]) -> dict[str, Any]:
    return {
        "service": service.max,
        "factored": factored.max if factored else None,
        "envelope": {
            name: {"max": each.max, "min": each.min, "max_by": each.governs_max.name, "min_by": each.governs_min.name}
            for name, each in envelopes.items()
        },
    }
