"""What a Bolivian project is always told."""

from loads.code import Basis
from loads.problems import Notice
from loads.text import Text


def notices(basis: Basis) -> list[Notice]:
    return [
        Notice(
            "NBDS-2006",
            Text(
                "A later edition exists (NBDS-2023), and NB 1225002 covers gravity actions. "
                "Check which of them the authority requires."
            ),
            "warning",
        ),
        Notice(
            "NBDS-2006 2.2",
            Text(
                "Combinations are numbered as in the general list, where DCON4 is wind. "
                "The roof's live load counts as a variable load."
            ),
            "reading",
        ),
    ]
