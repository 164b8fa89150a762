"""A floor's reactions to a load. They are kept, so that a change of the load's size solves nothing."""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from loads.cache import kept
from loads.plan.elastic.model import FloorModel, Reactions


def reactions_to(model: FloorModel, shapes: Sequence[BaseGeometry]) -> Reactions:
    """For a load that is spread evenly over points, lines or polygons. Raises `BadGeometryError`."""
    return _reactions(model, shapely.GeometryCollection(list(shapes)).wkb)


@kept
def _reactions(model: FloorModel, shapes: bytes) -> Reactions:
    from loads.plan.elastic.solving import solved

    return solved(model, shapely.get_parts(shapely.from_wkb(shapes)))
