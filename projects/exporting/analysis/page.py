"""What the export page shows of the analysis model."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from loads import Results
from loads.messages import InvalidError
from loads.numbers import FORCE, MOMENT, PRESSURE, figure
from loads.rules import AreaLoads
from projects.exporting.analysis.choosing import AnalysisForm
from projects.exporting.analysis.loaded import Loaded
from projects.exporting.analysis.model import LoadModel


def analysis_context(results: Results, query: QueryDict) -> dict[str, Any]:
    form = AnalysisForm(results, query, is_page=True)
    try:
        model, loaded = form.models()
    except InvalidError as error:
        return {"form": form, "unfit": error.cause}
    return {
        "form": form,
        "model": model,
        "masses": _written(model.masses),
        "combos": [(combo.name, _written(combo.factors)) for combo in model.combos],
        **(_totals(results, loaded) if loaded else _assignments(results, model)),
    }


def _totals(results: Results, loaded: Loaded) -> dict[str, Any]:
    units = results.basis.units
    decimals, tables = 0 if units == "kgf" else 2, []
    for is_vertical in (True, False):
        if own := [each for each in loaded.totals if (each.component == "FZ") == is_vertical]:
            rows = [
                (floor.name, [figure(x.by_floor[index], decimals) if x.by_floor[index] else "" for x in own])
                for index, floor in enumerate(results.floors)
            ]
            heads = [(x.pattern, x.component, (MOMENT if x.component == "MZ" else FORCE).unit(units)) for x in own]
            tables.append({"heads": heads, "rows": rows, "sums": [figure(sum(x.by_floor), decimals) for x in own]})
    return {
        "totals": tables,
        "cautions": [str(each) for each in loaded.notes if each.is_warning],
        "assumptions": [str(each) for each in loaded.notes if not each.is_warning],
    }


def _parts(area: AreaLoads) -> list[AreaLoads]:
    """A terrace has snow that the rest of its area has not."""
    if area.terrace is None:
        return [area]
    terrace = area.terrace
    name = _("%(area)s: instead, on its %(size)s that no floor covers") % {"area": area.name, "size": terrace.size}
    return [area, replace(terrace, name=name)]


def _assignments(results: Results, model: LoadModel) -> dict[str, Any]:
    areas = [(floor.name, part) for floor in results.floors for area in floor.areas for part in _parts(area)]
    columns = [pattern for pattern in model.patterns if any(pattern.on(area) for _floor, area in areas)]
    # What the program should find by itself comes last, apart from what is assigned.
    columns.sort(key=lambda pattern: pattern.self_weight)
    decimals = 1 if model.units == "kgf" else 3
    return {
        "unit": PRESSURE.unit(model.units),
        "columns": columns,
        "rows": [
            (floor, area.name, [figure(load, decimals) if (load := pattern.on(area)) else "" for pattern in columns])
            for floor, area in areas
        ],
    }


def _written(factors: Mapping[str, float]) -> str:
    return " + ".join(f"{figure(factor)} {name}" for name, factor in factors.items()).replace("+ −", "− ")
