"""An occupancy's live load on a member, from the takedown of a building that has nothing else."""

from dataclasses import dataclass, replace
from typing import Any

from loads.calculation import Results
from loads.document import MEMBER_KINDS, VERTICAL, Area, Choice, LoadType, Number, Options, Quantity, entries_of
from loads.messages import Notice, Text, Words, merged
from loads.numbers import AREA, HTML, LENGTH, PRESSURE, Formula, Step, Value, steps
from loads.rules import Code, Field, Occupancy, UnitLoads
from loads.takedown import Level, Reduced, seismic_notices
from projects.reference.forms import Answer, Form

TITLE = Text("Live load on a member")
SUMMARY = Text("An occupancy's load, unreduced and reduced by tributary area.")

_AREA = entries_of(Area)
_KIND = Field(Choice(Text("Kind of member"), MEMBER_KINDS), False, "interior_column")
_TRIBUTARY = Field(Quantity(Text("Tributary area on each floor"), AREA), True, None)
_FLOORS = Field(Number(Text("Floors that it carries"), least=1, most=200, whole=True), False, 1)
_SPAN = Field(Quantity(Text("Clear span"), LENGTH), False, None)
_MEAN = Formula("q = F / A_t", PRESSURE, Text("Live load per square metre on the member"))


@dataclass(frozen=True)
class Compared:
    label: Words
    key: str
    unreduced: Value
    reduced: Value


@dataclass(frozen=True)
class LiveAnswer(Answer):
    loads: list[Compared]
    reductions: list[Reduced]
    # What else acts on the area, by key.
    others: list[tuple[Words, str, Value]]

    @property
    def steps(self) -> list[Step]:
        compared = [value for each in self.loads for value in (each.unreduced, each.reduced)]
        return steps([*compared, *(value for _label, _key, value in self.others)], HTML)


def answer_live_load(form: Form) -> LiveAnswer | None:
    _ask(form)
    results = form.calculated(_building(form), reduce_live=True) if form.is_ready else None
    if results is None or results.takedown is None:
        return None
    unit, level = results.floors[0].areas[0].unit, results.takedown.members[0].levels[-1]
    return LiveAnswer(results.basis, _notices(results, unit), _loads(unit, level), level.reductions, _others(unit))


def _ask(form: Form) -> None:
    """Only the fields that matter to the chosen occupancy and member."""
    code = form.code
    rows = [row for row in code.tables.occupancies.values() if "not_an_area" not in row.flags]
    row = code.tables.occupancy(form.ask("occupancy", Field(_AREA["occupancy"], True, None), _titled(rows)) or "")
    flags = row.flags if row else frozenset()
    if row and row.refers:
        form.ask("serves", Field(_AREA["serves"], False, None), _titled([e for e in rows if row.may_refer_to(e)]))
    is_open = bool(flags & {"roof", "exposed"})
    if is_open:
        form.ask("slope", Field(_AREA["slope"], False, None))
        form.ask_options(_site_options(code))
    kind = form.ask("kind", _KIND) or _KIND.default
    form.ask("tributary", _TRIBUTARY)
    if kind in VERTICAL and "roof" not in flags:
        form.ask("floors", _FLOORS)
    if kind == "one_way_slab":
        form.ask("length", _SPAN)
    form.ask("live", Field(_AREA["live"], False, None))
    for name, entry in entries_of(code.area_inputs).items():
        form.ask(name, Field(entry, False, code.area_inputs.model_fields[name].default))


def _titled(rows: list[Occupancy]) -> list[tuple[str, Words]]:
    return [(row.id, row.title) for row in rows]


def _site_options(code: Code) -> list[str]:
    """The code's own measures of the site, and what its checks of the weather read."""
    read = {name for kind in code.checks if kind.topic == "climate" for name in kind.options}
    return [
        name
        for name, entry in entries_of(code.options).items()
        if name in read or (isinstance(entry, Quantity) and name not in Options.model_fields)
    ]


def _building(form: Form) -> dict[str, Any]:
    """Equal floors, each wholly carried by the one member."""
    name, size = str(TITLE), form.inputs["tributary"].raw
    count = form.given(["floors"]).get("floors", _FLOORS.default)
    floors = [str(Text("Floor {number}", number=number)) for number in range(count, 0, -1)]
    own = form.given(["occupancy", "serves", "slope", "live", *entries_of(form.code.area_inputs)])
    area = {"name": name, "area": size, "buildup": name, "along_slope": "slope" in own, **own}
    carry = {"floor": floors[0], "to_floor": floors[-1], "area": name, "tributary": size}
    return {
        # An area needs a build-up. Its weight is never shown.
        "buildups": [{"name": name, "layers": [{"name": name, "load": "1 kN/m^2", "justification": name}]}],
        "floors": [{"name": floor, "areas": [area]} for floor in floors],
        "members": [{"name": name, "kind": _KIND.default, **form.given(["kind", "length"]), "carries": [carry]}],
    }


def _loads(unit: UnitLoads, level: Level) -> list[Compared]:
    basis, found = unit.basis, []
    area = level.reductions[0].area
    for load in (load for load in (LoadType.ROOF, LoadType.LIVE) if unit.loads[load]):
        name, force = basis.code.load_name(load), level[load]
        found += [
            Compared(name, load, unit.loads[load], _MEAN(basis.units, F=force, A_t=area)),
            Compared(Text("{load}, in all", load=name), f"{load}-force", level.unreduced(load), force),
        ]
    return found


def _others(unit: UnitLoads) -> list[tuple[Words, str, Value]]:
    code = unit.basis.code
    found: list[tuple[Words, str, Value]] = [
        (code.load_name(key), key, load)
        for key, load in unit.loads.items()
        if key not in {LoadType.DEAD, LoadType.LIVE, LoadType.ROOF}
    ]
    if unit.concentrated:
        found.append((Text("Concentrated load"), "P", unit.concentrated))
    return [each for each in found if each[2]]


def _notices(results: Results, unit: UnitLoads) -> list[Notice]:
    """Those of the area and of the reduction. The rest are about a building that nobody described."""
    basis, case = results.basis, replace(unit.case, notices=[])
    basis.code.check_buildup(case, unit.buildup)
    unrelated = {
        *case.notices,
        *basis.code.notices(basis),
        *basis.code.building_notices(basis, results.floors),
        *seismic_notices(basis, has_plan=False),
    }
    general = [notice for notice in results.notices if not notice.places]
    return merged(notice for notice in (*unit.case.notices, *general) if notice not in unrelated)
