"""The lists from which the engineer chooses what a use is under each other code."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from loads.messages import Text, Words
from loads.rules import COMMON_USES, Code, Node, Occupancy, alike, by_common_use, candidates, remembered_under
from projects.reference import catalogue

_MOST_SIMILAR = 6
# The codes' rows for getting about a building go by these words.
_PASSAGES = {"corridors", "stairs", "exits", "lobbies"}
_TOO_COMMON = {"room", "rooms", "with", "than", "other", "area", "areas", "floor", "floors", "general"}


@dataclass(frozen=True)
class Choice:
    code: Code
    chosen: str
    # What holds while nothing is chosen.
    implied: Occupancy | None
    similar: list[catalogue.Option]
    others: list[catalogue.Option]


@dataclass(frozen=True)
class Use:
    address: str
    row: Occupancy
    names: list[Words]
    choices: list[Choice]

    @property
    def is_open(self) -> bool:
        return any(not (choice.chosen or choice.implied) for choice in self.choices)


def uses_to_match(root: Node, codes: Sequence[Code]) -> Iterator[Use]:
    """All but the areas of a common use, which need no choice unless one was made."""
    own = root.code
    for nodes in sorted(alike(root), key=lambda nodes: nodes[0].kind != "areas"):
        first, name = nodes[0], nodes[0].raw.get("occupancy") or ""
        row = own.tables.occupancy(name)
        is_plain = name in COMMON_USES and not first.variant
        if row and not (is_plain and not any(remembered_under(first.raw, own, code) for code in codes)):
            names = dict.fromkeys(node.raw.get("name") or Text("Stair") for node in nodes)
            yield Use(first.address, row, list(names), [_choice(nodes, row, code) for code in codes])


def _choice(nodes: list[Node], row: Occupancy, code: Code) -> Choice:
    first = nodes[0]
    chosen = code.tables.occupancy(remembered_under(first.raw, first.code, code).get("occupancy", ""))
    rows = list(dict.fromkeys([*candidates(nodes, code), *filter(None, [chosen])]))
    words = _words(row) | ({"stairs"} if first.variant else set())
    # A school's corridor is more like any corridor than like a classroom.
    shared = {
        other: len(words & _words(other)) + 3 * bool(words & _PASSAGES and _words(other) & _PASSAGES) for other in rows
    }
    similar = sorted(filter(shared.__getitem__, rows), key=lambda other: -shared[other])[:_MOST_SIMILAR]
    options = {option.value: option for option in catalogue.occupancies(code, first.root.raw["units"])}
    return Choice(
        code,
        chosen.id if chosen else "",
        by_common_use(first, first.code, code),
        [options[other.id] for other in similar],
        [options[other.id] for other in rows if other not in similar and other.id in options],
    )


def _words(row: Occupancy) -> set[str]:
    """Only to put likely rows at the top of a list: nothing is chosen by its name."""
    names = " ".join([row.id, row.name.en, row.group.en if row.group else ""]).lower()
    return set(re.findall(r"[a-z]{4,}", names)) - _TOO_COMMON
