"""Finding a code's rows, notes, combinations and checks by some words, in either language."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any, TypeVar

from loads.cache import cached_property
from loads.document import Choice, LoadType, entries_of
from loads.messages import Joined, Label, Notice, Text, Words, folded, spellings
from loads.numbers import PRESSURE, System
from loads.rules import COMMON_USES, TOPICS, CheckKind, Code, CombinationSet, Material, Occupancy, sets_in
from projects.reference import live_load
from projects.reference.occupancies import INTENSITIES, Line, lines_of
from projects.reference.search_terms import Terms, material_terms, occupancy_terms, significant


@dataclass(frozen=True)
class Listed:
    # Under the default options.
    set: CombinationSet
    # The options under which some names stand for something else, and what.
    variants: list[tuple[Words, Mapping[str, str]]]
    # Each load's name in the notation, its symbol in the country, and what it is.
    legend: list[tuple[str, str, Words]]


@cache
def sets_of(code: Code) -> list[Listed]:
    table = code.tables.read("combinations")
    sets = sets_in(table, code.options.model_construct(), code.symbols)
    return [
        Listed(
            each,
            [(_condition(code, variant["when"]), variant["where"]) for variant in entry.get("variants", ())],
            [(load, each.symbol(load), code.load_name(load)) for load in LoadType if load in each.loads],
        )
        for entry in table["sets"]
        if (each := sets[entry["id"]])
    ]


def _condition(code: Code, when: Mapping[str, Any]) -> Words:
    entries = ((entries_of(code.options)[name], value) for name, value in when.items())
    return Joined(tuple(entry.choices[value] if isinstance(entry, Choice) else entry.label for entry, value in entries))


_Row = TypeVar("_Row", Occupancy, Material)
PARTS = {
    "occupancies": Text("Occupancies"),
    "materials": Text("Materials"),
    "combinations": Text("Combinations"),
    "checks": Text("Calculators and checks"),
}


@cache
def _searched(*words: Words) -> str:
    """Given only the codes' own words, never a user's, so the cache is bounded."""
    return folded(" ".join(spellings(*words)))


@dataclass(frozen=True)
class FoundOccupancy:
    row: Occupancy
    lines: list[Line]
    notes: list[int]


@dataclass(frozen=True)
class FoundMaterial:
    row: Material
    weight: str


@dataclass
class Matches:
    """What one code has with every one of the words."""

    code: Code
    units: System
    words: Sequence[str]
    # One of `PARTS`, or empty for all.
    part: str

    def _has(self, part: str, *words: Words, terms: Terms | None = None) -> bool:
        text = _searched(self.code.country, self.code.short_name, *words)
        found = (word in text or (terms and terms.has(word)) for word in significant(self.words))
        return self.part in ("", part) and all(found)

    def _leader_first(self, rows: Iterable[_Row], terms: Mapping[str, Terms]) -> list[_Row]:
        typed = " ".join(self.words)
        return sorted(rows, key=lambda row: terms[row.id].rank(typed))

    @property
    def count(self) -> int:
        notes = filter(self._has_note, self._lone_notes)
        return len([*self.occupancies, *notes, *self.materials, *self.combinations, *self.checks]) + self.has_live_load

    @cached_property
    def occupancies(self) -> list[FoundOccupancy]:
        terms = occupancy_terms(self.code)
        return [
            FoundOccupancy(row, lines_of(row, self.code, self.units), sorted(self._numbers[each] for each in row.notes))
            for row in self._leader_first(self.code.tables.occupancies.values(), terms)
            if self._has("occupancies", row.id, row.title, row.clause, *self._other_names(row), terms=terms[row.id])
        ]

    def _other_names(self, row: Occupancy) -> Iterable[Words]:
        yield from (COMMON_USES[use] for use, mapped in self.code.tables.uses.items() if mapped == row.id)
        yield from (Label(**band["name"]) for band in row.columns.get("bands", ()))

    @property
    def intensities(self) -> list[tuple[str, Words]]:
        loads = INTENSITIES.values() if self.code.intensities else ()
        return [(self.code.symbol(load), self.code.load_name(load)) for load in loads]

    @property
    def live_symbol(self) -> str:
        return self.code.symbol(LoadType.LIVE)

    @property
    def pressure_unit(self) -> str:
        return PRESSURE.unit(self.units)

    @property
    def has_concentrated(self) -> bool:
        return any(each.row.concentrated for each in self.occupancies)

    @cached_property
    def _numbers(self) -> dict[Notice, int]:
        """A footnote keeps its number whatever is searched for."""
        notes = dict.fromkeys(note for row in self.code.tables.occupancies.values() for note in row.notes)
        return {note: number for number, note in enumerate(notes, 1)}

    @cached_property
    def _lone_notes(self) -> set[Notice]:
        return self._numbers.keys() - {note for each in self.occupancies for note in each.row.notes}

    def _has_note(self, note: Notice) -> bool:
        return self._has("occupancies", note.clause, note.text)

    @cached_property
    def notes(self) -> list[tuple[int, Notice]]:
        """Those of the rows found, and those that have the words themselves."""
        numbered = self._numbers.items()
        return [(number, note) for note, number in numbered if note not in self._lone_notes or self._has_note(note)]

    @cached_property
    def materials(self) -> list[FoundMaterial]:
        terms = material_terms(self.code)
        return [
            FoundMaterial(row, row.shown(self.units))
            for row in self._leader_first(self.code.tables.materials.values(), terms)
            if self._has("materials", row.id, row.title, row.clause, terms=terms[row.id])
        ]

    @cached_property
    def combinations(self) -> list[Listed]:
        return [
            each
            for each in sets_of(self.code)
            if self._has("combinations", PARTS["combinations"], each.set.name, each.set.clause, *each.set.printed)
        ]

    @cached_property
    def checks(self) -> list[CheckKind]:
        kinds = sorted(self.code.checks, key=lambda kind: list(TOPICS).index(kind.topic))
        return [kind for kind in kinds if self._has("checks", kind.title, kind.clause, kind.summary, *_inside(kind))]

    @property
    def has_live_load(self) -> bool:
        return self._has("checks", live_load.TITLE, live_load.SUMMARY)


def _inside(kind: CheckKind) -> Iterable[Words]:
    """The rows of a check's own tables are the choices of its form."""
    for entry in entries_of(kind.inputs).values():
        yield from entry.choices.values() if isinstance(entry, Choice) else ()
