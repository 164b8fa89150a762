"""The first sheet, which says what the workbook is, and the last, with the notices."""

from django.utils.translation import gettext as _

import loads
from loads import Results
from loads.document import LoadType
from loads.lateral import HAND_METHOD, NO_AXIAL
from loads.messages import Joined
from loads.numbers import SYSTEMS
from projects.exporting.workbook.sheets import Heading, Sheet

_MOST_PLACES = 12


def write_cover(sheet: Sheet, results: Results, version: str) -> None:
    code = results.basis.code
    headings = {"topic": Heading(_("Workbook"), width=26), "text": Heading("", width=110)}
    sheet.head(headings, _("This workbook is not signed. The signed memo is the record."))
    facts = {
        _("Project"): results.project.name,
        _("Version"): version,
        _("Code"): f"{code.country}: {code.name}",
        _("Units"): SYSTEMS[results.basis.units],
        _("Calculated by"): f"Cargas {loads.__version__}",
    }
    for topic, text in facts.items():
        sheet.add_row(topic=topic, text=text)
    sheet.add_row()
    sheet.add_row(text=_("Blue on yellow is a constant: typed, from a table, or worked out by Cargas."))
    sheet.text("topic", _("Constant"), "constant")
    limits = _(
        "The code's rules are not checked again when you change a constant. These stay as they were exported: "
        "tributary areas, the clear height of walls, overlaps with the slab, each occupancy's class of reduction, the "
        "reduction of roofs, instantaneous and mean live loads, and loads from checks. To change them, change the "
        "project in Cargas and export again."
    )
    sheet.add_row(topic=_("Formula"), text=_("Black is a formula, which follows the cells that it uses."))
    sheet.add_row(topic=_("What does not follow"), text=limits)
    if results.takedown and results.takedown.plan:
        of_plan = _(
            "On a plan, so do: the amounts that leverage moves, the shares of a column or a wall that stops, the "
            "moments and reactions of beams, the net length of walls, and the masonry that tie columns and ring beams "
            "replace."
        )
        sheet.add_row(text=of_plan)
    if results.takedown and (methods := results.takedown.methods):
        fixed = _(
            "The elastic analysis does not follow any change. Where it sets the design loads, each floor has one more "
            "row for each type of load, with what it adds to the tributary ones, and that is a constant."
        )
        sheet.add_row(topic=_("Elastic analysis"), text=Joined((methods.statement, fixed), " "))
    if results.roofs:
        of_roofs = _(
            "A pressure in Roof cases reaches purlins, girts, trusses, members and footings, and another case of wind "
            "may then govern. Heaped snow follows the even snow. These stay: the roof's geometry, the strips of hail, "
            "the side on which snow is heaped for each member, and the wind's storey forces."
        )
        sheet.add_row(topic=_("Roofs with a ridge"), text=of_roofs)
    if (lateral := results.lateral) and (lateral.storeys or LoadType.QUAKE_X in lateral.pushes):
        sideways = _(
            "The earthquake follows the weights and its own factors, down to each member's shear. These stay: where "
            "loads and members are, columns' sections, walls' piers, moduli, the wind's forces and the spectra. A "
            "factor from a table does not follow another: with a new Z, change the soil's factors too. A storey's "
            "height changes forces and stiffnesses, but not the columns' weight."
        )
        sheet.add_row(topic=_("Wind and earthquake"), text=sideways)
        if lateral.storeys:
            sheet.add_row(text=Joined((HAND_METHOD, NO_AXIAL), " "))


def write_notices(sheet: Sheet, results: Results) -> None:
    headings = {
        "level": Heading(_("Kind"), width=14),
        "clause": Heading(_("Clause"), width=26),
        "text": Heading(_("Notice"), width=90),
        "places": Heading(_("Where"), width=50),
    }
    sheet.head(headings, _("For the project as it was exported."))
    levels = {"warning": _("Warning"), "reading": _("Reading"), "duty": _("Duty")}
    for notice in results.notices:
        more = len(notice.places) - _MOST_PLACES
        places = Joined((*notice.places[:_MOST_PLACES], *([f"… (+{more})"] if more > 0 else [])), "; ")
        sheet.add_row(level=levels[notice.level], clause=notice.clause, text=notice.text, places=places)
    for each in (each for each in results.uncarried if not each.warns):
        sheet.add_row(level=_("Carried by nothing"), text=each.statement, places=each.place)
