"""5.1.2: the increase for slabs cast in place and for mortar."""

from collections.abc import Sequence

from loads.messages import InvalidError, Notice, Text, reading, warning
from loads.numbers import PRESSURE, UNIT_WEIGHT, Formula, System, Value, above
from loads.rules import AreaCase, BuildupWeight, LayerWeight, Printed

_CLAUSE = "NTC 2023 5.1.2"
_INCREASE = Printed(20, 0.2)
_ROLES = {
    "cast_slab": ("w_lc", Text("Increase for a slab cast in place")),
    "mortar": ("w_mo", Text("Increase for a layer of mortar")),
}
_IN_PROPORTION = Formula("w = w_n * gamma / gamma_n", PRESSURE, "", _CLAUSE)
# The text does not say what normal weight is. No concrete or mortar in the other codes' tables is heavier than this.
_HEAVIEST_NORMAL = Printed(si=25)

_ONCE_EACH = reading(
    _CLAUSE,
    Text(
        "The increase is added once for the slab and once for mortar, and not where dead load is favourable. The "
        "material is taken as of normal weight unless the unit weight of the normal one is given."
    ),
)


_NO_SLAB = warning(
    _CLAUSE,
    Text(
        "No layer is marked as a slab, so no increase for one is added. It needs the slab and any mortar to "
        "have their role."
    ),
)


def check_buildup(case: AreaCase, buildup: BuildupWeight) -> None:
    if not any(layer.is_structure for layer in buildup.layers):
        case.notices.append(_NO_SLAB)


def allowances(layers: Sequence[LayerWeight], units: System, notices: list[Notice]) -> list[Value]:
    found = []
    for role, (symbol, title) in _ROLES.items():
        increases = [_increase(layer, index, units) for index, layer in enumerate(layers) if layer.role == role]
        if increases:
            found.append(max(increases).named(symbol, title))
    if found:
        notices.append(_ONCE_EACH)
    return found


def _increase(layer: LayerWeight, index: int, units: System) -> Value:
    normal = _INCREASE.value(PRESSURE, units, "w_n", "", _CLAUSE)
    reference = getattr(layer.layer, "normal_weight", None)
    place = ("layers", index, "normal_weight")
    if reference is not None:
        if layer.unit_weight is None:
            raise InvalidError(Text("This layer has no unit weight to compare with. Leave this empty."), *place)
        return _IN_PROPORTION(units, w_n=normal, gamma=layer.unit_weight, gamma_n=reference)
    if layer.unit_weight is not None and above(layer.unit_weight, _HEAVIEST_NORMAL.value(UNIT_WEIGHT, units)):
        cause = Text(
            "At {weight} this is heavier than normal, so 5.1.2 raises its increase in proportion. That needs the "
            "unit weight of the normal material.",
            weight=layer.unit_weight,
        )
        raise InvalidError(cause, *place)
    return normal
