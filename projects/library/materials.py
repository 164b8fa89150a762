"""The firm's materials in the picker, and copying the chosen one into a project."""

from collections.abc import Iterator

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from loads.document import Reference
from loads.messages import InvalidError
from loads.numbers import UNIT_WEIGHT, Marks, System, Written, read_quantity, unambiguous, with_unit
from loads.rules import Node
from projects.editing.edits import Edit, Rejection, fingerprint
from projects.editing.layers import name_after
from projects.library.rows import by_id
from projects.models import LibraryMaterial
from projects.reference.catalogue import Option, name_of

# What a picker's value starts with when it is the firm's, and not a row of a code's table.
PREFIX = "library:"
_TYPED_INSTEAD = {"material": "unit_weight", "filler_material": "filler_unit_weight"}


def options(materials: QuerySet[LibraryMaterial], units: System) -> Iterator[Option]:
    for each in materials:
        amount = str(each.written.value(each.entry.kind, units))
        yield Option(f"{PREFIX}{each.pk}", each.name, f"{_('Library')} · {each.source}", amount)


def is_choice(root: Node, edit: Edit) -> bool:
    if not edit.text.startswith(PREFIX):
        return False
    address, _slash, name = edit.at.rpartition("/")
    field = node.field(name) if (node := root.find(address)) else None
    return field is not None and isinstance(field.entry, Reference) and field.entry.to == "material"


def choose(root: Node, edit: Edit, materials: QuerySet[LibraryMaterial]) -> Rejection | None:
    """For an edit that `is_choice`. The project gets the weight as if it had been typed, and its source."""
    address, _slash, name = edit.at.rpartition("/")
    node, material = root.find(address), by_id(materials, edit.text.removeprefix(PREFIX))
    assert node is not None
    if material is None:
        return Rejection(edit.model_copy(update={"text": ""}), _("That is no longer in the library."))
    shown = edit.model_copy(update={"text": f"{material.name}, {_spelled(material.written)}"})
    typed = _TYPED_INSTEAD.get(name, "")
    if typed not in node.fields:
        return Rejection(shown, _("Only a material of a code's table can be used here."))
    if material.per == "area" and node.variant != "material":
        return Rejection(shown, _("This material is a load per area, and a unit weight is needed here."))
    # The picker's base says nothing of a typed weight, which may be somebody else's, so replacing one always asks.
    if (weight := node.raw.get(typed)) not in (None, material.weight) and edit.base != fingerprint(weight):
        theirs = _spelled(read_quantity(weight, UNIT_WEIGHT, Marks()))
        return Rejection(shown, _("This would replace the unit weight that it has."), theirs, fingerprint(weight))
    if (row := node.raw.get(name)) and edit.base not in (fingerprint(row), fingerprint(weight or row)):
        theirs = str(name_of("material", row))
        return Rejection(shown, _("Somebody else changed this meanwhile."), theirs, fingerprint(row))
    try:
        _copy(material, node, name)
    except InvalidError as error:
        return Rejection(shown, error.cause)
    return None


def _copy(material: LibraryMaterial, node: Node, name: str) -> None:
    raw, typed = node.raw, _TYPED_INSTEAD[name]
    earlier = raw.get("justification") or ""
    if node.variant == "material":
        name_after(node, material.name)
    if field := node.fields.get("justification"):
        source = f"{material.name}, {_spelled(material.written)}: {material.source}"
        # A slab's one justification serves both its concrete and its filler.
        if earlier and any(raw.get(other) for other in _TYPED_INSTEAD.values() if other != typed):
            source = earlier if source in earlier else f"{earlier}; {source}"
        raw["justification"] = field.entry.read(source, node.code.convention("si"))
    raw.pop(name, None)
    if material.per == "volume":
        raw[typed] = material.weight
        return
    for key in ("thickness", "unit_weight", "normal_weight"):
        raw.pop(key, None)
    raw |= {"kind": "load", "load": material.weight}


def _spelled(weight: Written) -> str:
    return with_unit(unambiguous(weight.number), weight.unit).replace("\xa0", " ")
