"""A sheet's cells, before anything is made of them."""

from dataclasses import dataclass, field


@dataclass(slots=True)
class Sheet:
    name: str
    rows: list[list[str | float]] = field(default_factory=list)
