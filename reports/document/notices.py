"""Every notice and reading, and the loads that nothing carries."""

from itertools import groupby

from django.utils.translation import gettext as _

from loads.formula import tabular, with_unit
from reports.document.grid import Grid, Head
from reports.document.setting import Context, Setting

_MOST_PLACES = 8


def notices(setting: Setting) -> Context:
    groups = [
        (level, [(each, each.places[:_MOST_PLACES], len(each.places[_MOST_PLACES:])) for each in found])
        for level, found in groupby(setting.results.notices, lambda notice: notice.level)
    ]
    return {"groups": groups} if groups else None


def uncarried(setting: Setting) -> Context:
    found = setting.results.uncarried
    grid = Grid([Head(_("Load"), width=48), Head(_("Value"), "", 26), Head(_("Where"), width=36), Head(_("Why"))])
    for each in found:
        grid.row(each.what, with_unit(tabular(each.amount), each.amount.unit), each.place, each.why)
    return {"grid": grid} if found else None
