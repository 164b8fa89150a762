"""Sections of steel and timber: a weight per metre, a rolled shape, or a size whose weight is worked out."""

import csv
import math
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from difflib import get_close_matches
from functools import cache
from pathlib import Path

from loads.messages import InvalidError, Text, excerpt
from loads.numbers import (
    LINE_LOAD,
    UNIT_WEIGHT,
    Formula,
    Marks,
    System,
    Value,
    converted,
    exact,
    factor,
    fixed,
    given,
    read_number,
    read_quantity,
    unit_named,
)

_FIGURES = r"[0-9.,]+(?:\s*[x×*]\s*[0-9.,]+){1,3}"
_WORKED = re.compile(rf"([a-z]+)\s*[dø⌀φ∅]?\s*({_FIGURES})\s*(mm|cm|m|in|pulg|)\.?(?:\s+(\S.*))?")
_ROLLED = re.compile(r"(ipe|ipn|upn|upe|he[abm]?|hp|mc|w|s|c|ipr|ir)[\s-]*([0-9]+)\s*(?:([abm])|[x×]\s*([0-9.,]+))?")
_PER_METRE = re.compile(r"[0-9][0-9., ]*[a-z.\- ]+/\s*(?:ml?|ft|pie)\.?")
_KINDS = {
    **dict.fromkeys(("tubo", "tube", "ptr"), "tubo"),
    **dict.fromkeys(("canal", "channel", "c", "g", "u", "monten", "costanera"), "canal"),
    **dict.fromkeys(("madera", "timber"), "madera"),
}
# In kgf/m³.
_STEEL, _SOFTWOOD, _ANNEX = 7850, 750, "E.020 Anexo 1"
_WEIGHT = Text("Weight per metre of the section")
_BY_AREA = Formula("g = gamma * A", fixed("kgf/m"), _WEIGHT)


@dataclass(frozen=True)
class Profile:
    """In metres. A bare weight has no sides and no stiffness."""

    # As it is stored.
    name: str
    # In kgf/m, or in `unit`.
    weight: float
    width: float = 0.0
    depth: float = 0.0
    # Against a force along its width, and along its depth.
    inertias: tuple[float, float] | None = None
    is_round: bool = False
    unit: str = "kgf/m"
    # Where its weight is worked out: its area, and the unit weight in kgf/m³ with its source.
    area: float = 0.0
    density: tuple[float, str] = (0.0, "")

    @property
    def is_timber(self) -> bool:
        return self.name.startswith("madera")

    def per_metre(self, units: System) -> Value:
        if self.area:
            gamma = given(self.density[0], "kgf/m³", "gamma", Text("Unit weight"), self.density[1])
            weight = _BY_AREA(units, gamma=gamma, A=given(self.area, "m²", "A", Text("Area of {name}", name=self.name)))
        else:
            weight = given(self.weight, self.unit, "g", _WEIGHT, self.name if self.inertias else "")
        return converted(weight, LINE_LOAD.unit(units))


def profile_in(text: str, marks: Marks) -> Profile | None:
    """None for any other section."""
    plain = " ".join(text.lower().split())
    if (parts := _WORKED.fullmatch(plain)) and parts[1] in _KINDS and not _ROLLED.fullmatch(plain):
        figures = [read_number(each.strip(), marks) for each in re.split("[x×*]", parts[2])]
        return _worked(_KINDS[parts[1]], figures, parts[3], parts[4], text, marks)
    if parts := _ROLLED.fullmatch(plain):
        return _rolled(parts, text)
    if _PER_METRE.fullmatch(plain):
        written = read_quantity(text, LINE_LOAD, marks)
        if not 0 < written.value(LINE_LOAD, "kgf") <= 20_000:
            raise InvalidError(Text("“{text}” is no member's weight per metre.", text=excerpt(text)))
        return Profile(str(written), float(written.number), unit=written.unit)
    return None


@cache
def rolled_shapes() -> Mapping[str, Profile]:
    """By their names in capitals, with no spaces. `tools/shapes.py` writes the table."""
    _, *rows = csv.reader(Path(__file__).with_name("shapes.csv").read_text("utf-8").splitlines())
    found = {}
    for key, *figures in rows:
        weight, depth, width, strong, weak = map(float, figures)
        name = key.replace("X", "x") if "X" in key else re.sub("(?<=[A-Z])(?=[0-9])", " ", key)
        found[key] = Profile(name, weight, width / 1000, depth / 1000, (weak / 1e8, strong / 1e8))
    return found


def _rolled(parts: re.Match[str], text: str) -> Profile:
    family, size, series, weight = parts.groups("")
    # Mexico's catalogues call a W shape IPR or IR.
    key = (
        f"{'w' if family in {'ipr', 'ir'} else family}{series}{size}{weight and 'x'}{weight.replace(',', '.')}".upper()
    )
    shapes = rolled_shapes()
    if key not in shapes:
        near = [shapes[each].name for each in get_close_matches(key, shapes, 3, 0.5)]
        cause = Text(
            "“{text}” is not in the table of rolled shapes, whose nearest are {near}. Or give its weight per metre.",
            text=excerpt(text),
            near=", ".join(near),
        )
        raise InvalidError(cause)
    if family == "c" and int(size) >= 10 and weight in {"20", "25", "30", "40", "50"}:
        cause = Text(
            "“{text}” may be a steel channel or a concrete column. Write {weight} for the one, or leave out the C.",
            text=excerpt(text),
            weight=f"{shapes[key].weight:g} kg/m",
        )
        raise InvalidError(cause)
    return shapes[key]


def _worked(kind: str, figures: Sequence[Decimal], unit: str, rest: str | None, text: str, marks: Marks) -> Profile:
    is_timber = kind == "madera"
    if is_timber and not unit and not (4 <= min(figures) < 35 and max(figures) > 8):
        raise InvalidError(Text("The unit of the section “{text}” is not clear. Add cm or in.", text=excerpt(text)))
    unit = unit_named(unit or ("cm" if is_timber else "mm")) or ""
    sides = [float(each) * (factor(unit, "m") or 0) for each in figures]
    name = f"{kind} {' x '.join(map(exact, figures))} {unit}"
    shape = {"tubo": _tube, "canal": _channel, "madera": _timber}[kind](sides) if all(sides) else None
    if shape is None or (rest and not is_timber) or not all(0.01 <= side <= 3 for side in shape[:2]):
        cause = Text(
            "“{text}” is not a possible size. Write tubo 100x50x2, tubo 114x3, canal 150x50x2 or canal 150x50x15x2, in "
            "mm with the thickness last, or madera 5x15, in cm.",
            text=excerpt(text),
        )
        raise InvalidError(cause)
    density: tuple[float, str] = (_SOFTWOOD if is_timber else _STEEL, _ANNEX)
    if rest:
        written = read_quantity(rest, UNIT_WEIGHT, marks)
        name, density = f"{name} {written}", (float(written.value(UNIT_WEIGHT, "kgf")), "")
        if not 100 <= density[0] <= 1500:
            raise InvalidError(Text("“{text}” is no timber's unit weight.", text=excerpt(rest)))
    width, depth, area, *inertias = shape
    is_round = kind == "tubo" and len(sides) == 2
    return Profile(name, area * density[0], width, depth, (inertias[0], inertias[1]), is_round, "kgf/m", area, density)


# Its width, its depth, its area and its two second moments. Corners are square, which weighs a little more.
_Shape = tuple[float, float, float, float, float]


def _timber(sides: Sequence[float]) -> _Shape | None:
    return _rectangle(*sides) if len(sides) == 2 else None


def _rectangle(width: float, depth: float) -> _Shape:
    return width, depth, width * depth, depth * width**3 / 12, width * depth**3 / 12


def _tube(sides: Sequence[float]) -> _Shape | None:
    *outside, wall = sides
    if len(outside) > 2 or not 0.0004 <= wall < min(outside) / 2:
        return None
    if len(outside) == 1:
        # Such as 100x40: a rectangular tube that lacks its thickness.
        if wall >= min(outside[0] / 4, 0.04):
            return None
        outer, inner = outside[0], outside[0] - 2 * wall
        inertia = math.pi * (outer**4 - inner**4) / 64
        return outer, outer, math.pi * (outer**2 - inner**2) / 4, inertia, inertia
    whole, hollow = _rectangle(*outside), _rectangle(*(each - 2 * wall for each in outside))
    return whole[0], whole[1], whole[2] - hollow[2], whole[3] - hollow[3], whole[4] - hollow[4]


def _channel(sides: Sequence[float]) -> _Shape | None:
    """Its depth, its flanges, any lips, and its thickness."""
    if len(sides) < 3:
        return None
    (depth, width), wall = sides[:2], sides[-1]
    lip = sides[2] if len(sides) == 4 else wall
    if not (0.0004 <= wall < min(depth, width) / 2 and wall <= lip < depth / 2):
        return None
    # Each plate's two sides and its centre, from the back of the web and from mid-depth.
    flange = width - wall, wall, (width + wall) / 2, (depth - wall) / 2
    edge = wall, lip - wall, width - wall / 2, (depth - lip - wall) / 2
    plates = [(wall, depth, wall / 2, 0.0), flange, flange, edge, edge]
    area = sum(a * b for a, b, _, _ in plates)
    centre = sum(a * b * x for a, b, x, _ in plates) / area
    weak = sum(a * b * (a**2 / 12 + (x - centre) ** 2) for a, b, x, _ in plates)
    return width, depth, area, weak, sum(a * b * (b**2 / 12 + y**2) for a, b, _, y in plates)
