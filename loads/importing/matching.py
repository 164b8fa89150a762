"""Finding what a sheet's words name: an occupancy, a material, a kind of member or a layer's role."""

import re
from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from functools import cache

from loads.cache import kept
from loads.importing.reading import Choices, Spot, key_for
from loads.importing.vocabulary import plain
from loads.messages import Joined, Text, Words, excerpt, spellings
from loads.numbers import PRESSURE, System, factor
from loads.rules import COMMON_USES, Code, Material, Occupancy, all_codes, all_synonyms

# Words that count as another.
_SYNONYMS = {
    "corredor": ("pasillo", "pasadizo"),
    "corridor": ("hallway",),
    "concreto": ("hormigon",),
    "armado": ("reforzado",),
    "almacen": ("deposito", "bodega", "almacenaje", "almacenamiento"),
    "estacionamiento": ("garaje",),
    "techo": ("azotea", "cubierta"),
    "esquina": ("esquinera",),
    "borde": ("perimetral",),
    "interior": ("central",),
    "viga": ("trabe",),
    "voladizo": ("volado",),
    "aligerada": ("aligerado",),
}
_OTHER = "other"


def _singular(word: str) -> str:
    return word.removesuffix("s").removesuffix("e") if len(word) > 3 else word


_SAME = {_singular(word): _singular(other) for other, words in _SYNONYMS.items() for word in words}


@kept
def _stems(text: str) -> tuple[str, ...]:
    return tuple(_SAME.get(stem, stem) for stem in map(_singular, plain(text).split()))


class Index:
    """Keys by the words of their names, in both languages."""

    def __init__(self, names: Mapping[str, Iterable[Words]]) -> None:
        self._keys = names.keys()
        self._spelled = [(key, name, _stems(name)) for key, words in names.items() for name in spellings(*words)]

    def exactly(self, text: str) -> list[str]:
        """But for plurals and synonyms, unless those are what tells two names apart."""
        if text.lower() in self._keys:
            return [text.lower()]
        stems = _stems(text)
        alike = [(key, name) for key, name, spelled in self._spelled if spelled == stems]
        return list(dict.fromkeys([key for key, name in alike if plain(name) == plain(text)] or dict(alike)))

    def holding(self, text: str) -> list[str]:
        """Those whose name has all of the text's words."""
        stems = set(_stems(text))
        return list(dict.fromkeys(key for key, _, spelled in self._spelled if stems and stems.issubset(spelled)))


def _lists(row: Occupancy, text: str) -> bool:
    """A lone word must be an item of the row's title: “Sala” is not “salas de juego”."""
    items = (item for name in spellings(row.title) for item in re.split(r"[,:;()/]| (?:y|o|and|or) ", name))
    return len(_stems(text)) > 1 or _stems(text) in map(_stems, items)


def occupancies_of(code: Code) -> dict[str, Occupancy]:
    return {key: row for key, row in code.tables.occupancies.items() if "not_an_area" not in row.flags}


@cache
def _indices_of(code: Code) -> tuple[Index, Index, Index]:
    """The common uses, the code's rows, and other words for the common uses: each counts before the next."""
    return (
        Index({use: (name,) for use, name in COMMON_USES.items()}),
        Index({key: (row.title,) for key, row in occupancies_of(code).items()}),
        Index({each.use: each.imported for each in all_synonyms()["occupancy"] if each.imported}),
    )


@cache
def _materials_index(code: Code) -> Index:
    return Index({key: (row.name, row.title, listed_name(row)) for key, row in catalogue_of(code).items()})


class _Finder(ABC):
    """Finds each text once, and shows on its cell what it is taken as."""

    def __init__(self, offered: Choices, others: Choices) -> None:
        """`others` may be found by their key, but are not offered."""
        self._offered, self._labels = offered, {**others, **offered}
        self._known: dict[tuple[str, bool], str | None] = {}

    def named(self, text: str, spot: Spot, *, is_guess: bool = False) -> str | None:
        """`is_guess` for a text that need not name any, as a layer's name need not be a material's."""
        if (text, is_guess) not in self._known:
            self._known[text, is_guess] = self._find(text, spot, is_guess)
        if (found := self._known[text, is_guess]) is not None:
            spot.show(self._labels[found])
        return found

    @abstractmethod
    def _find(self, text: str, spot: Spot, is_guess: bool) -> str | None: ...

    def _ask(self, spot: Spot, key: str, question: Words, fitting: list[str], taken: str | None = None) -> str | None:
        """For one of those that fit, or of all where none does or the user wants another."""
        answer = spot.journal.answers.get(key)
        offers_all = bool(taken) or not fitting or bool(answer and answer not in fitting)
        choices = {name: self._offered[name] for name in (self._offered if offers_all else fitting)}
        if answer == _OTHER:
            del spot.journal.answers[key]
        elif not offers_all and len(fitting) < len(self._offered):
            choices[_OTHER] = Text("Another one…")
        return spot.ask(key, question, choices, taken)


class Occupancies(_Finder):
    def __init__(self, code: Code, units: System) -> None:
        self.code, self._rows = code, occupancies_of(code)
        self._common, self._index, self._alike = _indices_of(code)
        labels = {
            key: Joined((row.title, str(row.load.value(PRESSURE, units))), " — ") if row.load else row.title
            for key, row in self._rows.items()
        }
        super().__init__(labels, {use: labels[key] for use, key in code.tables.uses.items()})

    def is_use(self, text: str) -> bool:
        return any(index.exactly(text) for index in (self._common, self._index, self._alike))

    def loads_like(self, text: str) -> list[float]:
        """The live loads, in kN/m², of the rows that have the text's words, in both systems."""
        uses = (*self._common.exactly(text), *self._alike.exactly(text))
        keys = {*self._index.holding(text), *(self.code.tables.uses.get(use, use) for use in uses)}
        loads = [load for key in keys & self._rows.keys() if (load := self._rows[key].load)]
        in_si = factor(PRESSURE.kgf, PRESSURE.si) or 1
        return [each for load in loads for each in (load.si, (load.kgf or 0) * in_si) if each]

    def _find(self, text: str, spot: Spot, is_guess: bool) -> str | None:
        for index in (self._common, self._index, self._alike):
            if len(exact := index.exactly(text)) == 1:
                return exact[0]
        fitting = self._index.holding(text)
        rows = [self._rows[key] for key in fitting]
        is_clear = len(rows) == 1 or (len({(row.load, row.flags) for row in rows}) == 1 and rows[0].load is not None)
        is_clear = is_clear and _lists(rows[0], text)
        question = Text("Which occupancy of {code} is “{text}”?", code=self.code.short_name, text=excerpt(text))
        key = key_for("use", text)
        found = self._ask(spot, key, question, fitting, fitting[0] if is_clear else None)
        if found and key not in spot.journal.answers:
            spot.note(Text("“{text}” is taken as “{row}”.", text=excerpt(text), row=self._labels[found]))
        return found


class Materials(_Finder):
    """A mere likeness to a material's name is always asked about."""

    def __init__(self, code: Code, units: System) -> None:
        self._index = _materials_index(code)
        labels = {key: Joined((listed_name(row), row.shown(units)), " — ") for key, row in _every_material().items()}
        super().__init__({key: labels[key] for key in catalogue_of(code)}, labels)

    def _find(self, text: str, spot: Spot, is_guess: bool) -> str | None:
        if text.lower() in self._labels:
            return text.lower()
        if len(exact := self._index.exactly(text)) == 1:
            return exact[0]
        fitting = exact or self._index.holding(text)
        if is_guess and not fitting:
            return None
        question = Text(
            "Which material is “{text}”? If it is none of these, type its weight in the sheet.", text=excerpt(text)
        )
        return self._ask(spot, key_for("material", text), question, fitting)


def _every_material() -> Mapping[str, Material]:
    return {key: row for code in all_codes().values() for key, row in code.tables.materials.items()}


def catalogue_of(code: Code) -> Mapping[str, Material]:
    """The code's own table, or every code's where it has none."""
    return code.tables.materials or _every_material()


def listed_name(row: Material) -> Words:
    """With its clause, which tells apart the rows of different codes."""
    return Joined((row.name, f"({row.clause})"), " ")


class Options(_Finder):
    """The choices of a field of the document."""

    def __init__(self, topic: str, label: Words, labels: Choices) -> None:
        super().__init__(labels, {})
        self.topic, self.label = topic, label
        self._index = Index({key: (name, key) for key, name in labels.items()})

    def _find(self, text: str, spot: Spot, is_guess: bool) -> str | None:
        fitting = self._index.exactly(text) or self._index.holding(text)
        question = Text("{field}: which one is “{text}”?", field=self.label, text=excerpt(text))
        return fitting[0] if len(fitting) == 1 else self._ask(spot, key_for(self.topic, text), question, fitting)
