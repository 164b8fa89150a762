"""What a check of sideways forces sees of a building, and what it hands back to be shared among the members."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

from loads.document import LoadType
from loads.messages import Text, Words
from loads.numbers import FORCE, Formula, Value


class Form(NamedTuple):
    """What the plan shows of a floor, measured along the building's own axes. The shares are from 0 to 1."""

    # Of the columns and walls under it.
    lengths: tuple[float, float]
    # Its largest re-entrant corner: the lesser of its two shares of the floor's lengths.
    corner: float
    openings: float
    # Where openings leave least of the slab's width.
    net_width: float
    # The columns and walls that stop on it.
    stopping: Sequence[str]


class Resting(NamedTuple):
    """What holds some floors down."""

    least_dead: Value
    # From its centre to the nearer edge of the columns and walls, along X and along Y. None with no plan.
    arms: tuple[Value, Value] | None


class Survey(Protocol):
    """Of a building whose takedown is complete. Its floors are from the top down."""

    @property
    def weights(self) -> Sequence[Value]:
        """Seismic weights. Empty while the engineer has not given a fraction that the code leaves to them."""

    @property
    def forms(self) -> Sequence[Form]:
        """Empty with no plan."""

    def resting(self, count: int) -> Resting:
        """Of so many floors."""


class Directions(NamedTuple):
    """A code's rule for an earthquake's two directions."""

    clause: str
    statement: Words
    # Of the effect `E_1` of the direction that leads, and `E_2` of the other. None where each acts on its own.
    formula: Formula | None = None
    # Whether the other direction has its accidental torsion too.
    both_twist: bool = True


_BOTH = Text("Effect of both directions")
THIRTY_PER_CENT = Formula("E = E_1 + 0.3 * E_2", FORCE, _BOTH)
ROOT_OF_SQUARES = Formula("E = sqrt(E_1 ** 2 + E_2 ** 2)", FORCE, _BOTH)


class Push(NamedTuple):
    """Wind or earthquake along X or Y, on the floors above the base, from the top down."""

    load: LoadType
    forces: Sequence[Value]
    shears: Sequence[Value]
    # At the base, with any wind on the lower half of the first storey.
    base_shear: Value
    overturning: Value
    # An earthquake's accidental torsion on each floor, and its rule.
    torsions: Sequence[Value] = ()
    directions: Directions | None = None
