"""What every chapter is written from."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from django.utils.html import format_html
from django.utils.translation import gettext as _

from loads.cache import cached_property
from loads.calculation import Results
from loads.checks import Checked
from loads.lateral import Lateral
from loads.numbers import FORCE, LINE_LOAD, PRESSURE, Value
from loads.results import Checklist, as_json
from loads.rules import Combined, UnitLoads
from loads.takedown import Level, Takedown
from projects.columns import Column, load_columns, with_every_end
from projects.stating import earthquakes_in
from projects.templatetags.figures import symbol
from reports.document.grid import Head
from reports.document.notebook import Notebook
from reports.heading import Heading

# Loads are compared rounded, so that of several alike the first is the greatest.
DECIMALS = 6


@dataclass
class Subject:
    results: Results
    heading: Heading

    def __post_init__(self) -> None:
        self.basis = self.results.basis
        self.is_full = self.heading.depth != "summary"
        self.notebook = Notebook(is_full=self.is_full)
        self.force, self.line, self.pressure = (kind.unit(self.basis.units) for kind in (FORCE, LINE_LOAD, PRESSURE))

    @property
    def takedown(self) -> Takedown:
        assert self.results.takedown is not None
        return self.results.takedown

    @property
    def lateral(self) -> Lateral:
        assert self.results.lateral is not None
        return self.results.lateral

    @cached_property
    def earthquakes(self) -> list[Checked]:
        return earthquakes_in(self.results)

    @cached_property
    def checklist(self) -> Checklist:
        return Checklist(self.results)

    @cached_property
    def figures(self) -> dict[str, Any]:
        return as_json(self.results)

    @cached_property
    def cases(self) -> dict[UnitLoads, int]:
        """Each distinct loading of an area, numbered in order of appearance."""
        units = dict.fromkeys(area.unit for floor in self.results.floors for area in floor.areas)
        return {unit: number for number, unit in enumerate(units, 1)}

    @cached_property
    def columns(self) -> list[Column]:
        return load_columns(self.results)

    def columns_of(self, *loads: str) -> list[Column]:
        return [column for column in self.columns if column.load in loads]

    def with_ends(self, columns: Iterable[Column]) -> Iterator[Column]:
        return with_every_end(columns, self.results)

    def combined_heads(self, unit: str) -> list[Head]:
        return [Head(_("Service"), unit), *([Head(_("Factored"), unit)] if self.basis.strength else [])]

    def level_heads(self, columns: Sequence[Column]) -> list[Head]:
        return [*load_heads(columns, self.force), *self.combined_heads(self.force)]


def load_heads(columns: Iterable[Column], unit: str) -> list[Head]:
    return [Head(_label(column), _("unreduced") if column.unreduced else unit) for column in columns]


def _label(column: Column) -> str:
    if column.end is not None:
        return format_html("{} <br>{}", symbol(column.symbol), _("min.") if column.end else _("max."))
    return symbol(column.symbol)


def combined(loads: Combined) -> list[Value]:
    """The greatest service load and, if the code has one, the greatest factored load."""
    return [envelope.greatest for envelope in (loads.service, loads.factored) if envelope]


def severity(loads: Combined) -> float:
    return round((loads.factored or loads.service).max, DECIMALS)


def level_figures(level: Level, columns: Sequence[Column]) -> list[Value]:
    return [*(column.force_on(level) for column in columns), *combined(level)]
