"""The weight of one layer of a build-up, per unit of area."""

import re
from collections.abc import Callable

from loads.document import AnyLayer, LoadLayer, MaterialLayer, PartitionsLayer, RibbedLayer, needed
from loads.messages import InvalidError, Notice, Text, excerpt, folded, reading
from loads.numbers import LENGTH, PRESSURE, Formula, System, Value, above, converted, given
from loads.rules import LayerWeight, Material, material

_SOLID = Formula("w = gamma * t", PRESSURE, "")
_BY_CENTIMETRE = Formula("w = w_cm * n_cm", PRESSURE, "")
_PARTITIONS = Formula("w = w_m * l * h / A", PRESSURE, "")
_VOIDS = {
    "ribbed": Formula("t_v = (h - t) * (s - b) / s", LENGTH, Text("Volume between the ribs, per unit of area")),
    "waffle": Formula("t_v = (h - t) * ((s - b) / s) ** 2", LENGTH, Text("Volume between the ribs, per unit of area")),
}
_HOLLOW = Formula("w = gamma * (h - t_v)", PRESSURE, "")
_FILLED = Formula("w = gamma * (h - t_v) + gamma_f * t_v", PRESSURE, "")

_RANGE = Text("Where a table gives a range, its top is used, and its bottom where weight stabilises.")
_UNJUSTIFIED = Text("A weight was typed without its justification. Its source is not stated.")

_NAMED_AS_ALLOWANCE = re.compile(r"\b(?:pr[eo]vision|allowance|movil(?:es)?|movable)\b")
_MAY_BE_ABSENT = reading("", Text("An allowance may be absent, so it is left out where weight stabilises."))

WallWeight = Callable[[str], tuple[Value, Value]]


def weigh(layer: AnyLayer, symbol: str, units: System, wall_weight: WallWeight) -> LayerWeight:
    """`wall_weight` gives the greatest and the least weight of another build-up."""
    top, bottom = _Scale(units, wall_weight, least=False), _Scale(units, wall_weight, least=True)
    weight = top.weigh(layer).named(symbol, layer.name)
    least = bottom.weigh(layer)
    notices = [notice for material in top.materials for notice in material.notes]
    notices += [reading(row.clause, _RANGE) for row in top.materials if row.heaviest != row.lightest]
    role = getattr(layer, "role", None)
    if role == "allowance" or (role is None and _NAMED_AS_ALLOWANCE.search(folded(layer.name))):
        role, least = "allowance", given(0, weight.unit)
        notices.append(_MAY_BE_ABSENT)
    if top.typed and not getattr(layer, "justification", None):
        notices.append(Notice("", _UNJUSTIFIED))
    return LayerWeight(
        layer=layer,
        weight=weight,
        least=weight if least == weight else least.named(f"{symbol}_min", layer.name),
        role=role,
        thickness=top.thickness,
        unit_weight=top.unit_weight,
        material=top.materials[0] if top.materials else None,
        notices=tuple(notices),
    )


class _Scale:
    """Weighs a layer at one end of its materials' ranges, and keeps what it was made of."""

    def __init__(self, units: System, wall_weight: WallWeight, *, least: bool) -> None:
        self.units = units
        self.wall_weight = wall_weight
        self.least = least
        self.materials: list[Material] = []
        self.typed = False
        self.thickness: float | None = None
        self.unit_weight: Value | None = None

    def weigh(self, layer: AnyLayer) -> Value:
        match layer:
            case LoadLayer():
                self.typed = True
                return needed(layer.load, "load")
            case MaterialLayer():
                return self.solid(layer)
            case RibbedLayer():
                return self.ribbed(layer)
            case PartitionsLayer():
                wall = self.wall_weight(needed(layer.wall, "wall"))[self.least].named("w_m")
                length, height = needed(layer.length, "length"), needed(layer.height, "height")
                return _PARTITIONS(self.units, w_m=wall, l=length, h=height, A=needed(layer.over, "over"))

    def solid(self, layer: MaterialLayer) -> Value:
        row = catalogued(layer.material, layer.unit_weight, "material")
        if row is not None and row.per == "area":
            if layer.thickness is not None:
                raise InvalidError(
                    Text(
                        "“{material}” is a load per area, whatever its thickness. Leave this empty.", material=row.name
                    ),
                    "thickness",
                )
            self.thickness = row.depth
            return self.printed(row, "w")
        if row is not None and row.per == "centimetre":
            self.thickness = thickness = needed(layer.thickness, "thickness")
            count = given(converted(thickness, "cm"), "", "n_cm", Text("Thickness in centimetres"))
            return _BY_CENTIMETRE(self.units, w_cm=self.printed(row, "w_cm"), n_cm=count)
        self.unit_weight = self.per_volume(row, layer.unit_weight, "gamma", "material")
        self.thickness = thickness = needed(layer.thickness, "thickness")
        return _SOLID(self.units, gamma=self.unit_weight, t=thickness)

    def ribbed(self, layer: RibbedLayer) -> Value:
        row = catalogued(layer.material, layer.unit_weight, "material")
        self.unit_weight = concrete = self.per_volume(row, layer.unit_weight, "gamma", "material")
        self.thickness = depth = needed(layer.depth, "depth")
        topping = needed(layer.topping, "topping")
        width, spacing = needed(layer.rib_width, "rib_width"), needed(layer.rib_spacing, "rib_spacing")
        if above(topping, depth):
            raise InvalidError(Text("The topping is thicker than the whole slab, {depth}.", depth=depth), "topping")
        if above(width, spacing):
            raise InvalidError(Text("The rib is wider than its spacing, {spacing}.", spacing=spacing), "rib_width")
        voids = _VOIDS[layer.kind](self.units, h=depth, t=topping, s=spacing, b=width)
        filler_row = catalogued(layer.filler_material, layer.filler_unit_weight, "filler_material")
        if filler_row is None and layer.filler_unit_weight is None:
            return _HOLLOW(self.units, gamma=concrete, h=depth, t_v=voids)
        filler = self.per_volume(filler_row, layer.filler_unit_weight, "gamma_f", "filler_material")
        return _FILLED(self.units, gamma=concrete, h=depth, t_v=voids, gamma_f=filler)

    def per_volume(self, row: Material | None, typed: Value | None, symbol: str, field: str) -> Value:
        if row is None:
            if typed is None:
                raise InvalidError(Text("Choose a material, or type a unit weight."), field)
            self.typed = True
            return typed
        if row.per != "volume":
            raise InvalidError(Text("“{material}” is not a weight per volume.", material=row.name), field)
        return self.printed(row, symbol)

    def printed(self, row: Material, symbol: str) -> Value:
        self.materials.append(row)
        return row.weight(self.units, symbol, least=self.least)


def catalogued(row_id: str | None, typed: Value | None, field: str) -> Material | None:
    if row_id is None:
        return None
    if typed is not None:
        raise InvalidError(Text("There is both a catalogue material and a typed unit weight. Keep one."), field)
    row = material(row_id)
    if row is None:
        raise InvalidError(Text("“{name}” is in no table of materials.", name=excerpt(row_id)), field)
    return row
