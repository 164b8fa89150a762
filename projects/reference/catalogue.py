"""The occupancies and materials that can be chosen, each with its value."""

from collections.abc import Iterator
from dataclasses import dataclass

from django.utils.translation import gettext as _

from loads import rules
from loads.messages import Words
from loads.numbers import PRESSURE, System, tabular, with_unit
from loads.rules import Code, Occupancy


@dataclass(frozen=True)
class Option:
    value: str
    name: Words
    detail: Words
    amount: str


def occupancies(code: Code, units: System) -> Iterator[Option]:
    """The common uses first, for they carry over to another code."""
    for use, name in rules.COMMON_USES.items():
        row = code.tables.occupancies[code.tables.uses[use]]
        yield Option(use, name, f"{_('Common occupancy')} · {row.title}", _amount(row, units))
    for row in code.tables.occupancies.values():
        if "not_an_area" not in row.flags:
            yield Option(row.id, row.title, row.clause, _amount(row, units))


def _amount(row: Occupancy, units: System) -> str:
    if row.load is None:
        return _("as another") if row.refers else _("you enter it")
    load = row.load.value(PRESSURE, units)
    return with_unit(tabular(load), load.unit)


def materials(code: Code, units: System) -> Iterator[Option]:
    """The project's own code first. The others' rows go under their source's name."""
    tables = [each.tables for each in sorted(rules.all_codes().values(), key=lambda each: each is not code)]
    rows = [row for each in tables for row in each.materials.values()]
    # Tab takes the first match, which must be the ordinary one: `concrete.plain` before `concrete.plain_pumice`.
    place = {row.id: index for index, row in enumerate(rows)} | {code.concrete: -1}
    for row in sorted(rows, key=lambda row: (place.get(row.id.partition("_")[0], place[row.id]), "_" in row.id)):
        yield Option(row.id, row.title, row.clause, row.shown(units))


def name_of(kind: str, value: str) -> Words:
    if kind == "material":
        material = rules.material(value)
        return material.title if material else value
    code = rules.code_of_row(value)
    row = code.tables.occupancy(value) if code else None
    return row.title if row else rules.COMMON_USES.get(value, value)


LISTS = {"occupancy": occupancies, "material": materials}
