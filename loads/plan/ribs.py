"""Which way one-way ribs run, when the plan does not say."""

from loads.cache import kept
from loads.plan.layout import Piece
from loads.plan.tributary import Tributaries


@kept
def possible_ways(floor: Tributaries, pieces: tuple[Piece, ...]) -> tuple[str, ...]:
    """The directions in which all of these have something to span to.

    First comes the one with less slab hanging from one side, then that of the shorter spans, then X.
    """
    spanning, slab = floor.spanning, floor.frame.slab
    cells = sorted({cell for piece in pieces for cell in spanning.cells(piece.polygon)})
    sizes = [(x2 - x1) * (y2 - y1) for x1, y1, x2, y2 in map(slab.bounds, cells)]

    def cost(way: str) -> tuple[float, float]:
        spans = [(spanning.span(cell, way), size) for cell, size in zip(cells, sizes, strict=True) if slab.is_bay(cell)]
        hanging = sum(size for span, size in spans if span is None)
        return round(hanging, 6), round(sum(span * size for span, size in spans if span), 6)

    return tuple(sorted((way for way in "xy" if all(spanning.supports(cell, way) for cell in cells)), key=cost))
