"""The project under every code, side by side."""

from collections.abc import Callable, Sequence
from itertools import groupby

from django.utils.safestring import SafeString
from django.utils.translation import gettext as _

from loads.numbers import Value
from loads.results import Heaviest, Side, compare
from projects.drawings.bars import Bar, bar_chart
from projects.editor.counterpart_choices import uses_to_match
from projects.editor.cycle import Context, editor_page
from projects.editor.workspace import Workspace
from projects.wording import labelled


@editor_page("projects/comparison.html", needs_takedown=True)
def comparison(workspace: Workspace) -> Context:
    compared = compare(workspace.outcome.document, workspace.taken_down, solves=workspace.solves)
    sides, weights, rows = compared.sides, compared.weights, compared.live_rows
    floors = [floor.name for floor in workspace.results.floors]
    longest = max((cell.load or 0 for row in rows for cell in row.cells), default=0)

    def live_chart(title: str, loads: Sequence[Value | None], unmatched: Sequence[bool]) -> SafeString:
        bars = [
            _bar(workspace, side, load, _why_not(unmatched=lacking))
            for side, load, lacking in zip(sides, loads, unmatched, strict=True)
        ]
        return bar_chart(title, bars, longest)

    def total_chart(
        title: str, values: Sequence[Value | None], why_not: Callable[[Side], str] = _why_no_total
    ) -> tuple[str, SafeString] | None:
        bars = [
            _bar(workspace, side, value, why_not(side), is_partial=bool(side.left_out))
            for side, value in zip(sides, values, strict=True)
        ]
        return (title, bar_chart(title, bars)) if any(values) else None

    charts = [
        total_chart(
            _("Total weight") if compared.to_foundation else _("Weight of the areas alone"),
            [weight.total if weight else None for weight in weights],
        ),
        total_chart(_("Heaviest column, service"), [_greatest(side.service) for side in sides]),
        total_chart(_("Heaviest column, factored"), [_greatest(side.factored) for side in sides]),
    ]
    quakes = [(side, dict(enumerate(side.quakes)), _why_no_shear(side)) for side in sides]
    for way, title in enumerate((_("Base shear, earthquake along X"), _("Base shear, earthquake along Y"))):
        shears = [side.quakes[way].base_shear if side.quakes else None for side in sides]
        charts.append(total_chart(title, shears, _why_no_shear))
    uses = list(uses_to_match(workspace.root, [side.code for side in sides[1:]]))
    return {
        "tab": "comparison",
        "compared": compared,
        "sides": sides,
        "others": [(side, labelled(side.problems[:4], side.restated.document)) for side in sides[1:]],
        "totals": [(side, weight, _why_no_total(side)) for side, weight in zip(sides, weights, strict=True)],
        "has_earthquake": any(side.has_earthquake for side in sides),
        "lacks_earthquake": [side.code.short_name for side in sides[1:] if not side.has_earthquake],
        "directions": [
            (way, [(side, own.get(index), why_not) for side, own, why_not in quakes]) for index, way in enumerate("XY")
        ],
        "earthquake_problems": [
            (side, problem)
            for side in sides
            for problem in labelled(side.earthquake_problems[:4], side.restated.document)
        ],
        "has_snow": any(weight and weight.snow for weight in weights),
        "has_column": any(side.service for side in sides),
        "rows": [
            (
                row,
                _ranges(row.floors, floors),
                live_chart(", ".join(row.names), [c.load for c in row.cells], [c.unmatched for c in row.cells]),
            )
            for row in rows
        ],
        "charts": list(filter(None, charts)),
        "uses": uses,
        "open_uses": sum(use.is_open for use in uses),
        "any_left_out": any(side.left_out and side.takedown for side in sides),
    }


def _bar(workspace: Workspace, side: Side, value: Value | None, why_not: str, *, is_partial: bool = False) -> Bar:
    if value is None:
        return Bar(side.code.short_name, None, why_not, side.own is None)
    return Bar(side.code.short_name, value, "", side.own is None, is_partial, workspace.numbering.name(value))


def _greatest(column: Heaviest | None) -> Value | None:
    return column.envelope.greatest if column else None


def _why_not(*, unmatched: bool) -> str:
    return _("no equivalent") if unmatched else _("incomplete")


def _why_no_total(side: Side) -> str:
    if side.takedown:
        return _("the code gives none")
    return _("an occupancy has no equivalent") if side.restated.unmatched else _("incomplete")


def _why_no_shear(side: Side) -> str:
    if not side.has_earthquake:
        return _("no earthquake check")
    return _("incomplete") if side.takedown else _why_no_total(side)


def _ranges(indices: Sequence[int], names: Sequence[str]) -> str:
    """Such as “Piso 5 – Piso 3, Piso 1”."""
    runs = ([index for _place, index in run] for _gap, run in groupby(enumerate(indices), lambda at: at[1] - at[0]))
    return ", ".join(names[run[0]] + (f" – {names[run[-1]]}" if run[1:] else "") for run in runs)
