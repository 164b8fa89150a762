"""The words that find an occupancy or a material. `static/js/ranking.js` reads a search in the same way."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache

from loads.messages import Words, folded, spellings
from loads.rules import COMMON_USES, Code, Synonyms, all_codes, all_synonyms

_FILLERS = frozenset({"de", "del", "la", "el", "los", "las", "para", "of", "the"})
# Fewer letters than these begin too many synonyms to tell which is meant.
_FEWEST_TO_LEAD = 4


@dataclass(frozen=True)
class Terms:
    # The stems of its name in both languages, and of their synonyms.
    stems: frozenset[str]
    # The searches, as `phrase` gives them, to which it is the first answer.
    leads: frozenset[str]

    def has(self, word: str) -> bool:
        """A word that is still being typed counts."""
        stems = stems_of(word)
        return bool(stems) and all(
            stem in self.stems or any(each.startswith(word) for each in self.stems) for stem in stems
        )

    def rank(self, typed: str) -> int:
        """0 as the first answer to what was typed, 1 as that to something that begins so, and otherwise 2."""
        stems = phrase(typed)
        if stems in self.leads:
            return 0
        return (
            1 if stems and len(typed) >= _FEWEST_TO_LEAD and any(lead.startswith(stems) for lead in self.leads) else 2
        )


def significant(words: Iterable[str]) -> list[str]:
    words = list(words)
    return [word for word in words if word not in _FILLERS] or words


def stems_of(text: str) -> list[str]:
    """Alike for a singular and its plural."""
    words = significant(re.findall(r"[a-z0-9]+(?:\.[0-9]+)*", folded(text)))
    return [re.sub(r"(?<=...)(es|e|s)$", "", re.sub(r"(?<=...)ies$", "y", word)) for word in words]


def phrase(text: str) -> str:
    return " ".join(stems_of(text))


@cache
def occupancy_terms(code: Code) -> Mapping[str, Terms]:
    """By a row's id, and by a common use."""
    rows, uses = code.tables.occupancies, code.tables.uses
    groups = [
        (group, {group.use, uses[group.use]} if group.use else set(group.first))
        for group in all_synonyms()["occupancy"]
    ]
    names = {key: row.title for key, row in rows.items()} | dict(COMMON_USES)
    return _terms(names, groups)


@cache
def material_terms(code: Code) -> Mapping[str, Terms]:
    """Of every code's rows, since a project may use any. The first answer is the code's own if it has one."""
    own = code.tables.materials
    groups = [
        (group, set([key for key in group.first if key in own] or group.first[:1]))
        for group in all_synonyms()["material"]
    ]
    names = {key: row.title for each in all_codes().values() for key, row in each.tables.materials.items()}
    return _terms(names, groups)


def _terms(names: Mapping[str, Words], groups: list[tuple[Synonyms, set[str]]]) -> dict[str, Terms]:
    phrased = [(group, leaders, [phrase(word) for word in group.words]) for group, leaders in groups]
    terms = {}
    for key, name in names.items():
        spelled = f" {' | '.join(map(phrase, spellings(name)))} "
        stems, leads = set(spelled.split()) - {"|"}, set()
        for group, leaders, phrases in phrased:
            is_listed = key in (*leaders, *group.first) or any(f"{key}.".startswith(f"{each}.") for each in group.also)
            if is_listed or any(f" {each} " in spelled for each in phrases):
                stems.update(" ".join(phrases).split())
            if key in leaders:
                leads.update(phrases)
        terms[key] = Terms(frozenset(stems), frozenset(leads))
    return terms
