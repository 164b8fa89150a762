"""What the export page shows of the analysis model."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from django.http import QueryDict
from django.utils.translation import gettext as _

from loads import Results
from loads.numbers import PRESSURE, figure
from loads.rules import AreaLoads
from projects.exporting.analysis.choosing import AnalysisForm
from projects.exporting.analysis.model import LoadModel


def analysis_context(results: Results, query: QueryDict) -> dict[str, Any]:
    form = AnalysisForm(results, query)
    return {"form": form} | (_assignments(results, model) if (model := form.model()) else {})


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
        "model": model,
        "unit": PRESSURE.unit(model.units),
        "columns": columns,
        "rows": [
            (floor, area.name, [figure(load, decimals) if (load := pattern.on(area)) else "" for pattern in columns])
            for floor, area in areas
        ],
        "masses": _written(model.masses),
        "combos": [(combo.name, _written(combo.factors)) for combo in model.combos],
    }


def _written(factors: Mapping[str, float]) -> str:
    return " + ".join(f"{figure(factor)} {name}" for name, factor in factors.items()).replace("+ −", "− ")
