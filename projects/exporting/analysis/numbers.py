"""Numbers as the programs read them, whatever the language."""

from typing import NamedTuple


class Numbers(NamedTuple):
    # That of the regional settings of Windows, where the program runs.
    mark: str = "."

    def exact(self, value: float) -> str:
        """With no exponent."""
        return f"{value:.12f}".rstrip("0").removesuffix(".").replace(".", self.mark)

    def place(self, metres: float) -> str:
        """To the micrometre."""
        return f"{metres:.6f}".rstrip("0").removesuffix(".").replace(".", self.mark)

    def short(self, value: float) -> str:
        return f"{value + 0.0:.8G}".replace(".", self.mark)
