"""What a preview shows of a drawing's plan, and what stays of it to be traced."""

from collections.abc import Sequence

import numpy
from shapely.geometry.base import BaseGeometry

from loads.importing.drawings.entities import Kind
from loads.importing.drawings.existing import Existing
from loads.importing.drawings.lines import lengths_of
from loads.importing.drawings.merging import Change
from loads.importing.drawings.recognising import Found
from loads.importing.reading import PlanView, Tracing
from loads.numbers import Array
from loads.plan import Fault

# As many as a browser draws and snaps to at ease.
MOST_TRACED, _MOST_TEXTS = 30_000, 2000


def longest(segments: Array) -> Array:
    """Each once, to the millimetre."""
    own = numpy.unique(segments.round(3), axis=0)
    lengths = lengths_of(own)
    return numpy.asarray(own[numpy.sort(numpy.argsort(-lengths)[: min(MOST_TRACED, int((lengths > 0.004).sum()))])])


def view_of(
    floors: Sequence[str], found: Found, rest: Array, changes: Sequence[Change], faults: Sequence[Fault], new: Existing
) -> PlanView:
    circles = found.drawing.boxes[found.drawing.kinds == Kind.CIRCLE][:_MOST_TEXTS]
    writings = sorted((x for x in found.drawing.writings if x.words not in found.read), key=lambda each: -each.height)[
        :_MOST_TEXTS
    ]
    texts = [(x.words, *x.middle, x.height, x.degrees) for x in writings]
    centres = ((circles[:, :2] + circles[:, 3:5]) / 2).round(3)
    bodies = {
        is_wall: [x.line.strip(x.width) if x.width else x.line.shape for x in found.members if x.is_wall == is_wall]
        for is_wall in (False, True)
    }
    shapes: dict[str, Sequence[BaseGeometry]] = {
        "slab": list(found.slabs),
        "openings": list(found.openings),
        "beams": bodies[False],
        "walls": bodies[True],
        "columns": [each.outline for each in found.columns],
        "faults": [each.shape for each in faults],
    }
    moves = [(each.was, each.now) for each in changes if each.was or each.now]
    return PlanView(floors, shapes, new.grid, moves, Tracing(longest(rest), centres, texts))
