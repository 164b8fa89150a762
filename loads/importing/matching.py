"""Finding what a sheet's words name: an occupancy, a material, a kind of member or a layer's role."""

import re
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


def _chosen(
    spot: Spot, key: str, question: Words, fitting: list[str], labels: Choices, taken: str | None
) -> str | None:
    """One of those that fit, or of all where none does or the user wants another."""
    answer = spot.journal.answers.get(key)
    offers_all = bool(taken) or not fitting or bool(answer and answer not in fitting)
    choices = {name: labels[name] for name in (labels if offers_all else fitting)}
    if answer == _OTHER:
        del spot.journal.answers[key]
    elif not offers_all and len(fitting) < len(labels):
        choices[_OTHER] = Text("Another one…")
    return spot.ask(key, question, choices, taken)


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


class Occupancies:
    def __init__(self, code: Code, units: System) -> None:
        self.code, self.units = code, units
        self._rows = occupancies_of(code)
        self._common, self._index, self._alike = _indices_of(code)
        self._labels = {key: self._label(row) for key, row in self._rows.items()}
        self._known: dict[str, str | None] = {}

    def _label(self, row: Occupancy) -> Words:
        return Joined((row.title, str(row.load.value(PRESSURE, self.units))), " — ") if row.load else row.title

    def named(self, text: str, spot: Spot) -> str | None:
        if text not in self._known:
            self._known[text] = self._find(text, spot)
        if (found := self._known[text]) is not None:
            spot.show(self._labels[self.code.tables.uses.get(found, found)])
        return self._known[text]

    def is_use(self, text: str) -> bool:
        return any(index.exactly(text) for index in (self._common, self._index, self._alike))

    def loads_like(self, text: str) -> list[float]:
        """The live loads, in kN/m², of the rows that have the text's words, in both systems."""
        uses = (*self._common.exactly(text), *self._alike.exactly(text))
        keys = {*self._index.holding(text), *(self.code.tables.uses.get(use, use) for use in uses)}
        loads = [load for key in keys & self._rows.keys() if (load := self._rows[key].load)]
        in_si = factor(PRESSURE.kgf, PRESSURE.si) or 1
        return [each for load in loads for each in (load.si, (load.kgf or 0) * in_si) if each]

    def _find(self, text: str, spot: Spot) -> str | None:
        for index in (self._common, self._index, self._alike):
            if len(exact := index.exactly(text)) == 1:
                return exact[0]
        fitting = self._index.holding(text)
        rows = [self._rows[key] for key in fitting]
        is_clear = len(rows) == 1 or (len({(row.load, row.flags) for row in rows}) == 1 and rows[0].load is not None)
        is_clear = is_clear and _lists(rows[0], text)
        question = Text("Which occupancy of {code} is “{text}”?", code=self.code.short_name, text=excerpt(text))
        key = key_for("use", text)
        found = _chosen(spot, key, question, fitting, self._labels, fitting[0] if is_clear else None)
        if found and key not in spot.journal.answers:
            spot.note(Text("“{text}” is taken as “{row}”.", text=excerpt(text), row=self._labels[found]))
        return found


class Materials:
    """A mere likeness to a material's name is always asked about."""

    def __init__(self, code: Code, units: System) -> None:
        self._every, self.rows = _every_material(), catalogue_of(code)
        self._index = _materials_index(code)
        self._labels = {key: Joined((listed_name(row), row.shown(units)), " — ") for key, row in self._every.items()}
        self._known: dict[tuple[str, bool], str | None] = {}

    def named(self, text: str, spot: Spot, *, is_guess: bool) -> str | None:
        """`is_guess` for a layer's name, which need not be a material's."""
        if (text, is_guess) not in self._known:
            self._known[text, is_guess] = self._find(text, spot, is_guess)
        if (found := self._known[text, is_guess]) is not None:
            spot.show(self._labels[found])
        return found

    def _find(self, text: str, spot: Spot, is_guess: bool) -> str | None:
        if text.lower() in self._every:
            return text.lower()
        if len(exact := self._index.exactly(text)) == 1:
            return exact[0]
        fitting = exact or self._index.holding(text)
        if is_guess and not fitting:
            return None
        question = Text(
            "Which material is “{text}”? If it is none of these, type its weight in the sheet.", text=excerpt(text)
        )
        labels = {key: self._labels[key] for key in self.rows}
        return _chosen(spot, key_for("material", text), question, fitting, labels, None)


def _every_material() -> Mapping[str, Material]:
    return {key: row for code in all_codes().values() for key, row in code.tables.materials.items()}


def catalogue_of(code: Code) -> Mapping[str, Material]:
    """The code's own table, or every code's where it has none."""
    return code.tables.materials or _every_material()


def listed_name(row: Material) -> Words:
    """With its clause, which tells apart the rows of different codes."""
    return Joined((row.name, f"({row.clause})"), " ")


class Options:
    """The choices of a field of the document."""

    def __init__(self, topic: str, label: Words, labels: Mapping[str, Words]) -> None:
        self.topic, self.label, self.labels = topic, label, labels
        self._index = Index({key: (name, key) for key, name in labels.items()})
        self._known: dict[str, str | None] = {}

    def named(self, text: str, spot: Spot) -> str | None:
        if text not in self._known:
            fitting = self._index.exactly(text) or self._index.holding(text)
            question = Text("{field}: which one is “{text}”?", field=self.label, text=excerpt(text))
            only = fitting[0] if len(fitting) == 1 else None
            self._known[text] = only or _chosen(spot, key_for(self.topic, text), question, fitting, self.labels, None)
        if (found := self._known[text]) is not None:
            spot.show(self.labels[found])
        return found
