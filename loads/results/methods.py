"""The results of an elastic analysis beside those of tributary areas, as JSON."""

from collections.abc import Sequence
from typing import Any

from loads.takedown import ElasticFloor, Methods


def add_methods(levels: Sequence[dict[str, Any]], methods: Methods) -> None:
    """To the levels of the plan's columns and walls, in the order of their rows."""
    both = {name: {load.value: each.tolist() for load, each in own.items()} for name, own in methods.unreduced.items()}
    both["elastic"] |= {f"{load}_{end}": x.tolist() for load, own in methods.ends.items() for end, x in own.items()}
    for row, level in enumerate(levels):
        level["methods"] = {name: {key: forces[row] for key, forces in own.items()} for name, own in both.items()}


def elastic_json(methods: Methods) -> dict[str, Any]:
    return {
        "method": methods.method,
        "alternate_spans": methods.with_alternate_spans,
        "floors": [_floor(each) for each in methods.floors if each and each.meshed],
    }


def _floor(floor: ElasticFloor) -> dict[str, Any]:
    assert floor.meshed
    return {
        "name": floor.floor.loads.name,
        "mesh_size": floor.meshed.size,
        "applied": float(floor.applied),
        "taken": float(floor.reactions.sum()),
        "change_on_halving": max(floor.changes.values()),
    }
