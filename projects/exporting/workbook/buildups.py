"""The sheet of build-ups: thickness × unit weight, layer by layer."""

from django.utils.translation import gettext as _

from loads import Results
from loads.document import PartitionsLayer
from loads.messages import Joined, Words
from loads.numbers import PRESSURE, UNIT_WEIGHT, Value
from loads.rules import BuildupWeight, LayerWeight
from projects.exporting.workbook.formulas import Cells
from projects.exporting.workbook.sheets import Heading, Sheet


def write_buildups(sheet: Sheet, results: Results, cells: Cells) -> None:
    units = results.basis.units
    headings = {
        "name": Heading(_("Build-up and layer"), width=44),
        "thickness": Heading(_("Thickness"), "m"),
        "unit_weight": Heading(_("Unit weight"), UNIT_WEIGHT.unit(units)),
        "weight": Heading(_("Weight"), PRESSURE.unit(units)),
        "least": Heading(_("Where it is favourable"), PRESSURE.unit(units)),
        "source": Heading(_("Source"), width=84),
    }
    sheet.head(headings, _("Change a thickness or a weight here, and it flows down to the footings."))
    # Walls first, for the partitions that are made of them.
    for buildup in sorted(results.buildups.all(), key=_has_partitions):
        sheet.add_row("group", name=buildup.name)
        for layer in buildup.layers:
            _write_layer(sheet, layer, buildup, cells)
        _write_sums(sheet, buildup, cells)
        sheet.add_row()


def _has_partitions(buildup: BuildupWeight) -> bool:
    return any(isinstance(layer.layer, PartitionsLayer) for layer in buildup.layers)


def _write_layer(sheet: Sheet, layer: LayerWeight, buildup: BuildupWeight, cells: Cells) -> None:
    place, material = Joined((buildup.name, layer.layer.name), " › "), layer.material
    source = f"{material.title} ({material.clause})" if material else getattr(layer.layer, "justification", "")
    sheet.add_row(name=layer.layer.name, source=source or "")
    for column, value in (("thickness", layer.thickness), ("unit_weight", layer.unit_weight)):
        if isinstance(value, Value):
            cells.bind(value, sheet.constant(column, value))
    if material and material.per == "centimetre":
        # The count of centimetres does not remember that it is the thickness.
        for weight in (layer.weight, layer.least):
            cells.bind(weight.inputs[-1], f"({sheet.cell('thickness')}*100)")
    _write_both(sheet, layer.weight, layer.least, cells, place)


def _write_sums(sheet: Sheet, buildup: BuildupWeight, cells: Cells) -> None:
    if buildup.allowances:
        sheet.add_row(name=_("Layers alone"))
        cells.bind_working(buildup.bare, cells.put(sheet, "weight", buildup.bare, buildup.name))
    for allowance in buildup.allowances:
        sheet.add_row(name=allowance.title, source=allowance.working.clause)
        cells.put(sheet, "weight", allowance, buildup.name)
    sheet.add_row("sum", name=_("Total"))
    _write_both(sheet, buildup.weight, buildup.least, cells, buildup.name, "sum")
    cells.bind_working(buildup.least, sheet.cell("least"))
    cells.bind_working(buildup.weight, sheet.cell("weight"))
    for part in filter(None, (buildup.self_weight, buildup.cast)):
        sheet.add_row("note", name=part.title)
        cells.bind_working(part, cells.put(sheet, "weight", part, buildup.name))


def _write_both(sheet: Sheet, most: Value, least: Value, cells: Cells, place: Words, style: str = "formula") -> None:
    cell = cells.put(sheet, "weight", most, place, style)
    if least is most:
        sheet.formula("least", cell, least, style)
    else:
        cells.put(sheet, "least", least, place, style)
