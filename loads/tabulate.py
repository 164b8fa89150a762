"""The results as plain-text tables, for a terminal."""

from collections.abc import Sequence

from loads.calculation import Results
from loads.combinations import Envelope
from loads.floors import Totals
from loads.formula import Value, tabular
from loads.output import MAIN_LOADS
from loads.problems import Notice
from loads.takedown.levels import Level
from loads.text import Text, Words
from loads.typeset import TEXT
from loads.units import FORCE, PRESSURE


def as_text(results: Results) -> str:
    code, units = results.basis.code, results.basis.units
    loads: list[Words] = [*(TEXT.symbol(code.symbol(load)) for load in MAIN_LOADS), Text("Service"), Text("Factored")]
    areas: list[list[Words]] = [
        [
            f"{floor.name} › {area.name}",
            tabular(area.size),
            *(tabular(area.unit.loads[load]) for load in MAIN_LOADS),
            *_combined(area.unit.service, area.unit.factored),
        ]
        for floor in results.floors
        for area in floor.areas
    ]
    totals = [_forces(floor.name, floor.totals.area, floor.totals) for floor in results.floors]
    totals += [_forces(Text("Building"), results.totals.area, results.totals)] if totals else []
    takedown = results.takedown
    members = [*takedown.members, *takedown.beams] if takedown else []
    levels = [
        _forces(f"{member.name} › {level.name}", level.tributary, level)
        for member in members
        for level in member.levels
    ]
    blocks = [
        f"{results.project.name} ({code.short_name})",
        _table([Text("Loads by area, {unit}", unit=PRESSURE.unit(units)), "m²", *loads, ""], areas),
        _table([Text("Totals, {unit}", unit=FORCE.unit(units)), "m²", *loads, ""], totals),
        _table([Text("Members, {unit}", unit=FORCE.unit(units)), "m²", *loads, ""], levels),
        "\n".join(_notice(notice) for notice in results.notices),
    ]
    return "\n\n".join(filter(None, blocks))


def _notice(notice: Notice) -> str:
    """A warning is about the input, so it says where."""
    places = notice.places if notice.level == "warning" else ()
    return "\n    ".join([f"- {notice.clause + ': ' if notice.clause else ''}{notice.text}", *map(str, places)])


def _forces(name: Words, area: Value, totals: Totals | Level) -> list[Words]:
    forces = (tabular(totals[load]) for load in MAIN_LOADS)
    return [name, tabular(area), *forces, *_combined(totals.service, totals.factored)]


def _combined(service: Envelope, factored: Envelope | None) -> list[str]:
    governing = factored or service
    combination = governing.acting(governing.governs_max)
    return [
        tabular(service.greatest),
        tabular(factored.greatest) if factored else "—",
        f"{combination.name}: {governing.set.written(combination)}" if combination.factors else "",
    ]


def _table(header: Sequence[Words], rows: Sequence[Sequence[Words]]) -> str:
    """The first and the last column are text; those between are figures."""
    if not rows:
        return ""
    cells = [[str(cell) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    return "\n".join(
        "  ".join([row[0].ljust(widths[0]), *map(str.rjust, row[1:-1], widths[1:-1]), row[-1]]).rstrip()
        for row in cells
    )
