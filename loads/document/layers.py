"""Build-ups and their layers. A field that is still empty is reported when the layer is weighed."""

from typing import Annotated, Any, Literal

from loads.document.entries import Choice, Name, OneOf, Part, Quantity, Reference
from loads.messages import Text, excerpt
from loads.numbers import AREA, LENGTH, PRESSURE, UNIT_WEIGHT, Value

_ROLE = Choice(
    Text("Role"),
    {
        "cast_slab": Text("Slab cast in place"),
        "structure": Text("Other structure"),
        "mortar": Text("Mortar over the slab"),
        "allowance": Text("Allowance, which may be absent"),
    },
    help=Text("Slabs and other structure count as self-weight. An allowance never resists uplift."),
)
MATERIAL = Reference(Text("Material"), to="material")
UNIT_WEIGHT_ENTRY = Quantity(Text("Unit weight"), UNIT_WEIGHT, help=Text("Instead of a catalogue material."))
_JUSTIFICATION = Name(Text("Justification"), 500, help=Text("Where the value comes from. The memo prints it."))
_NORMAL_WEIGHT = Quantity(
    Text("Unit weight of the normal material"),
    UNIT_WEIGHT,
    help=Text("Only for a light or heavy slab or mortar, where the code scales an allowance by it."),
)


class Layer(Part):
    role: Annotated[str | None, _ROLE] = None


class MaterialLayer(Layer):
    """A catalogue material or a typed unit weight, times a thickness; or a catalogue load per area."""

    kind: Literal["material"] = "material"
    material: Annotated[str | None, MATERIAL] = None
    thickness: Annotated[Value | None, Quantity(Text("Thickness"), LENGTH)] = None
    unit_weight: Annotated[Value | None, UNIT_WEIGHT_ENTRY] = None
    normal_weight: Annotated[Value | None, _NORMAL_WEIGHT] = None
    justification: Annotated[str | None, _JUSTIFICATION] = None


class LoadLayer(Layer):
    kind: Literal["load"] = "load"
    load: Annotated[Value | None, Quantity(Text("Load"), PRESSURE, least=0)] = None
    justification: Annotated[str | None, _JUSTIFICATION] = None


class RibbedLayer(Layer):
    """A topping on ribs that run one way (ribbed) or both ways (waffle)."""

    kind: Literal["ribbed", "waffle"]
    role: Annotated[str | None, _ROLE] = "cast_slab"
    material: Annotated[str | None, MATERIAL] = None
    depth: Annotated[Value | None, Quantity(Text("Total depth"), LENGTH)] = None
    topping: Annotated[Value | None, Quantity(Text("Topping"), LENGTH)] = None
    rib_width: Annotated[Value | None, Quantity(Text("Rib width"), LENGTH)] = None
    rib_spacing: Annotated[Value | None, Quantity(Text("Rib spacing, between axes"), LENGTH)] = None
    filler_material: Annotated[str | None, Reference(Text("Filler material"), to="material")] = None
    filler_unit_weight: Annotated[Value | None, Quantity(Text("Filler unit weight"), UNIT_WEIGHT, least=0)] = None
    unit_weight: Annotated[Value | None, UNIT_WEIGHT_ENTRY] = None
    normal_weight: Annotated[Value | None, _NORMAL_WEIGHT] = None
    justification: Annotated[str | None, _JUSTIFICATION] = None


class PartitionsLayer(Part):
    """Walls of another build-up, spread over the floor that they stand on."""

    kind: Literal["partitions"]
    wall: Annotated[str | None, Reference(Text("Wall build-up"), to="buildup")] = None
    length: Annotated[Value | None, Quantity(Text("Length of walls"), LENGTH)] = None
    height: Annotated[Value | None, Quantity(Text("Height of walls"), LENGTH)] = None
    over: Annotated[Value | None, Quantity(Text("Floor area that they stand on"), AREA)] = None


AnyLayer = MaterialLayer | LoadLayer | RibbedLayer | PartitionsLayer
LAYER_KINDS: dict[str, tuple[Text, type[AnyLayer]]] = {
    "material": (Text("Material"), MaterialLayer),
    "load": (Text("Typed load"), LoadLayer),
    "ribbed": (Text("Ribbed slab"), RibbedLayer),
    "waffle": (Text("Waffle slab"), RibbedLayer),
    "partitions": (Text("Partitions"), PartitionsLayer),
}


def layer_kind(raw: Any) -> str:
    if not isinstance(raw, dict):
        return "material"
    return excerpt(raw.get("kind", "load" if "load" in raw else "material"))


class Buildup(Part):
    layers: tuple[Annotated[AnyLayer, OneOf(LAYER_KINDS, layer_kind)], ...] = ()
