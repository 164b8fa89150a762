"""The sheet of each column's and wall's loads by tributary areas and by elastic analysis."""

from django.utils.translation import gettext as _

from loads.document import GRAVITY
from loads.numbers import FORCE
from loads.takedown import Takedown
from projects.exporting.workbook.sheets import Heading, Sheet


def write_methods(sheet: Sheet, takedown: Takedown) -> None:
    methods, code, unit = takedown.methods, takedown.basis.code, FORCE.unit(takedown.basis.units)
    assert methods is not None
    headings: dict[object, Heading] = {"member": Heading(_("Member"), width=16), "floor": Heading(_("Floor"), width=16)}
    for load in GRAVITY:
        titles = {"tributary": _("Tributary areas"), "elastic": _("Elastic analysis")}
        titles |= {"max": _("Elastic, greatest"), "min": _("Elastic, least")} if load in methods.ends else {}
        headings |= {(load, key): Heading(title, unit, 13, code.symbol(load)) for key, title in titles.items()}
    sheet.head(headings, _("The total just below each floor, unreduced. These are constants."), 2)
    for member in (each for each in takedown.members if each.group is takedown.planned):
        for index in member.floors:
            both = methods.of(member.name, index)
            assert both is not None
            sheet.add_row(member=member.name, floor=takedown.floors[index].name)
            for load in GRAVITY:
                forces = both.tributary[load], both.elastic[load], *both.ends.get(load, ())
                for key, force in zip(("tributary", "elastic", "max", "min"), forces, strict=False):
                    sheet.constant((load, key), force)
    sheet.add_filter()
