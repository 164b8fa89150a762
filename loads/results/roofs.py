"""The roofs with a ridge, their purlins, girts and trusses, as plain JSON."""

from collections.abc import Sequence
from typing import Any

from loads.document import LoadType
from loads.roofs import PurlinLoads, RoofLoads, Roofs, Truss, is_shown
from loads.rules import Combined


def roofs_json(floors: Sequence[Roofs]) -> dict[str, Any]:
    roofs = [own for floor in floors for own in floor.roofs]
    return {
        "roofs": [_roof(each) for each in roofs],
        "purlins": [
            {**_named(each), **_line(each.purlins[0]), "others": [_line(other) for other in each.purlins[1:]]}
            for each in roofs
            if each.purlins
        ],
        "girts": [{**_named(each), **_line(each.girt)} for each in roofs if each.girt],
        "trusses": [_truss(each) for floor in floors for each in _in_order(floor)],
    }


def _in_order(floor: Roofs) -> list[Truss]:
    """That of the beams, since which are alike may turn on a rounding."""
    return sorted((each for alike in floor.trusses for each in alike), key=lambda each: each.span.index)


def _named(own: RoofLoads) -> dict[str, Any]:
    return {"name": own.roof.area.name, "floor": own.floor.loads.name}


def _roof(own: RoofLoads) -> dict[str, Any]:
    roof = own.roof
    return {
        **_named(own),
        "shape": roof.shape,
        "edges": list(roof.edges),
        "supports": list(roof.supports),
        "rise": float(roof.rise),
        "cases": [
            {
                "title": str(case.title),
                "load": case.load.value,
                "strips": [{"start": x.start, "end": x.end, "pressure": float(x.pressure)} for x in case.strips[roof]],
            }
            for case in own.cases
            if is_shown(case.load) and case.strips.get(roof)
        ],
        "patterns": own.patterns and {key: float(each.value) for key, each in own.patterns.results.items()},
    }


def _envelope(loads: Combined) -> dict[str, Any]:
    return {
        name: {"max": each.max, "min": each.min, "max_by": each.governs_max.name, "min_by": each.governs_min.name}
        for name, each in loads.envelopes.items()
    }


def _line(own: PurlinLoads) -> dict[str, Any]:
    vertical = {load.value: float(own.vertical(load) or 0) for load in (LoadType.DEAD, LoadType.ROOF, LoadType.SNOW)}
    most, least = own.wind or (0, 0)
    return {
        "kind": own.kind,
        "place": own.place,
        "angle": float(own.angle),
        "span": float(own.span),
        "per_metre": {**vertical, "W_max": float(most), "W_min": float(least)},
        "cases": [
            {"title": str(x.title), "load": x.load.value, "normal": float(x.normal), "along": float(x.along or 0)}
            for x in own.cases
            if is_shown(x.load)
        ],
        "normal": _envelope(own.normal),
        "along": _envelope(own.along),
    }


def _truss(truss: Truss) -> dict[str, Any]:
    return {
        "name": truss.name,
        "floor": truss.floor.loads.name,
        "joints": [list(each) for each in zip(truss.places, truss.heights, strict=True)],
        "cases": [
            {
                "title": str(case.title),
                "load": case.load.value,
                "vertical": [float(each.vertical) for each in case.joints],
                "horizontal": [float(each.horizontal) for each in case.joints],
                "reactions": list(map(float, case.reactions)),
            }
            for case in truss.cases
            if is_shown(case.load)
        ],
        "reactions": [{"on": str(x.on), "place": x.place, "envelope": _envelope(x.loads)} for x in truss.reactions],
    }
