"""The parts of a floor that no floor above covers, as a setback or a courtyard leaves them."""

from collections.abc import Sequence

from shapely.geometry.base import BaseGeometry

from loads.cache import kept
from loads.plan.layout import FloorLayout, Piece
from loads.plan.shapes import polygons_in, union

# In m². Less than this is a rounded corner, not a terrace.
_SMALLEST = 0.01

# By the area's index.
Uncovered = dict[int, tuple[Piece, ...]]


def uncovered_parts(floors: Sequence[FloorLayout]) -> list[Uncovered]:
    """None on the top floor: whether that is a roof, or the last that was entered, is for its occupancy to say."""
    found: list[Uncovered] = []
    above: frozenset[Piece] = frozenset()
    for floor in floors:
        new = {number: [each for each in pieces if each not in above] for number, pieces in floor.pieces.items()}
        parts = {
            number: tuple(part for piece in pieces for part in _less_cover(piece, above))
            for number, pieces in new.items()
            if above
        }
        found.append({number: pieces for number, pieces in parts.items() if pieces})
        if any(new.values()):
            above = above.union(*new.values())
    return found


@kept
def _less_cover(piece: Piece, above: frozenset[Piece]) -> tuple[Piece, ...]:
    parts = polygons_in(piece.polygon.difference(_cover(above)))
    return tuple(Piece(part, part.area) for part in parts if part.area > _SMALLEST)


@kept
def _cover(pieces: frozenset[Piece]) -> BaseGeometry:
    return union([piece.polygon for piece in pieces])
