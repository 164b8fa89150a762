"""The signs on which a code wants an area's live load shown."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from loads.code import Code
from loads.figures import figure
from loads.floors import FloorLoads
from loads.formula import Value
from loads.text import Words


@dataclass(frozen=True)
class Placard:
    floor: str
    area: str
    use: Words
    load: Value
    clause: str

    @property
    def number(self) -> str:
        """Rounded down, so that a sign never allows more than the design load."""
        scale = 100 if self.load < 100 else 1
        return figure(math.floor(round(self.load * scale, 6)) / scale)


def placards(code: Code, floors: Sequence[FloorLoads]) -> list[Placard]:
    return [
        Placard(floor.name, area.name, area.unit.case.row.title, area.unit.loads["L"], clause)
        for floor in floors
        for area in floor.areas
        if (clause := code.placard(area, floor))
    ]
