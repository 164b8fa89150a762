"""Every notice and reading."""

from itertools import groupby

from reports.document.setting import Context, Setting

_MOST_PLACES = 8


def notices(setting: Setting) -> Context:
    groups = [
        (level, [(each, each.places[:_MOST_PLACES], len(each.places[_MOST_PLACES:])) for each in found])
        for level, found in groupby(setting.results.notices, lambda notice: notice.level)
    ]
    return {"groups": groups} if groups else None
