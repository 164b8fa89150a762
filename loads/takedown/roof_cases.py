"""The cases of wind, snow and hail that a code places on one floor's roofs."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from loads.cache import cached_property
from loads.checks import Checked
from loads.document import ROOF_WIND, AnyLoad
from loads.messages import Joined, Notice, Text, Words
from loads.numbers import Value
from loads.rules import Drift, Roof, Strip, WindOnRoof

_WINDWARD, _LEEWARD, _PARALLEL = Text("windward slope"), Text("leeward slope"), Text("wind along the ridge")


@dataclass(frozen=True, eq=False)
class Case:
    """One of a load's alternatives. Two cases of one load are never added."""

    title: Words
    load: AnyLoad
    strips: Mapping[Roof, Sequence[Strip]]
    # Of wind: its axis, its sense along that, and its pressures.
    way: int = 0
    sense: int = 0
    winds: Mapping[Roof, WindOnRoof] | None = None


class RoofCases:
    """Of the roofs of one floor."""

    def __init__(self, roofs: Sequence[Roof], checks: Sequence[Checked]) -> None:
        self.roofs, self.notices = roofs, {roof: list[Notice]() for roof in roofs}
        self._checks = [each for each in checks if roofs[0] in each.case.winds]
        hook = roofs[0].area.unit.basis.code.roofing.drifts
        self.drifts: Mapping[Roof, Sequence[Drift]] = {roof: hook(roof, roofs, self.notices[roof]) for roof in roofs}

    def winds_on(self, roof: Roof) -> list[WindOnRoof]:
        return [each.case.winds[roof] for each in self._checks]

    @cached_property
    def wind(self) -> list[Case]:
        """From each of four sides, with each alternative factor."""
        return [
            case
            for checked in self._checks
            for way in (0, 1)
            for sense in (1, -1)
            for case in self._from_one_side(checked, way, sense)
        ]

    def _from_one_side(self, checked: Checked, way: int, sense: int) -> Iterator[Case]:
        winds = {roof: checked.case.winds[roof] for roof in self.roofs}
        facing = [roof for roof in self.roofs if roof.across == way and any(x.sense == sense for x in roof.faces)]
        count = max((len(winds[roof].windward) for roof in facing), default=1)
        for number in range(count):
            parts: list[Words] = [checked.name] if self._checks[1:] else []
            parts.append(Text("Wind towards {side}", side=f"{'+' if sense > 0 else '−'}{'XY'[way]}"))
            parts += [Text("case {number}", number=number + 1)] if count > 1 else []
            strips = {roof: list(_strips(roof, wind, way, sense, number)) for roof, wind in winds.items()}
            yield Case(Joined(tuple(parts)), ROOF_WIND[way], strips, way, sense, winds)


def _strips(roof: Roof, wind: WindOnRoof, way: int, sense: int, number: int) -> Iterator[Strip]:
    for face in roof.faces:
        part: tuple[Words, Value] = _PARALLEL, wind.parallel
        if roof.across == way:
            windward = wind.windward[min(number, len(wind.windward) - 1)]
            part = (_WINDWARD, windward) if face.sense == sense else (_LEEWARD, wind.leeward)
        yield Strip(part[0], face.start, face.end, part[1])
