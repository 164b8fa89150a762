"""The places on the cover that are left empty for the visible signatures, the same on A4 and on Letter."""

from typing import NamedTuple

_POINTS_A_MILLIMETRE = 72 / 25.4


class Box(NamedTuple):
    """In mm from the page's lower left corner."""

    left: float
    bottom: float
    width: float
    height: float

    @property
    def in_points(self) -> tuple[int, int, int, int]:
        """Left, bottom, right and top."""
        edges = (self.left, self.bottom, self.left + self.width, self.bottom + self.height)
        left, bottom, right, top = (round(edge * _POINTS_A_MILLIMETRE) for edge in edges)
        return left, bottom, right, top


# For the first signature and for the countersignature.
SIGNATURE_BOXES = (Box(20, 22, 82, 30), Box(108, 22, 82, 30))
