"""Putting floors from the top down, which a sheet often lists the other way. Without evidence, it is asked."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from loads.document import rank_of
from loads.importing.journal import Journal, Spot, key_for
from loads.importing.reading import Choice
from loads.messages import Joined, Text, Words, excerpt


def ordered(
    listed: list[str], existing: list[str], elevations: Mapping[str, float], spot: Spot, journal: Journal
) -> list[str]:
    """All the floors. Those that the project has keep their order."""
    if set(listed) <= set(existing):
        return existing
    order = _top_down(listed, existing, elevations, spot, journal) if len(listed) > 1 else listed
    merged = _among(order, existing, spot, journal) if existing else order
    if len(merged) > 1 and not any(
        question.key.startswith(("order", "place.")) for question in journal.reading.questions
    ):
        journal.note(
            Spot(spot.sheet), Text("From the top down, the floors are taken as: {floors}.", floors=_summary(merged))
        )
    return merged


def _summary(names: Sequence[str]) -> Words:
    shown = [*names[:8], "…", *names[-3:]] if len(names) > 12 else names
    return Joined(tuple(excerpt(name, 30) for name in shown))


def _ranks(names: Sequence[str]) -> dict[str, float]:
    """Of those that have one, unless they mix storeys with elevations."""
    ranks = {name: rank for name in names if (rank := rank_of(name))}
    scales = {scale for scale, height in ranks.values() if math.isfinite(height)}
    if len(scales) > 1:
        ranks = {
            name: rank for name, rank in ranks.items() if rank[0] == "storey" and (rank[1] <= 0 or rank[1] == math.inf)
        }
    return {name: height for name, (_, height) in ranks.items()}


def _direction(listed: list[str], heights: Mapping[str, float]) -> str | None:
    """“down” or “up” if the heights run that way, “mixed” if neither, and None if they say nothing."""
    known = [heights[name] for name in listed if name in heights]
    steps = {"down" if first > second else "up" for first, second in pairwise(known) if first != second}
    return "mixed" if len(steps) > 1 else next(iter(steps), None)


def _by_ends(listed: list[str], ranks: Mapping[str, float]) -> str | None:
    """A roof, a ground floor or a basement at one end of the list."""
    ends = {(listed[0], True): "down", (listed[0], False): "up", (listed[-1], True): "up", (listed[-1], False): "down"}
    telling = [(name, rank > 0) for name, rank in ranks.items() if rank <= 0 or rank == math.inf]
    found = {ends.get(end) for end in telling}
    return found.pop() if len(found) == 1 else None


def _top_down(
    listed: list[str], existing: list[str], elevations: Mapping[str, float], spot: Spot, journal: Journal
) -> list[str]:
    ranks = _ranks(listed)
    evidence = (elevations, ranks, {name: -float(at) for at, name in enumerate(existing)})
    orders = {"down": listed, "up": listed[::-1]}
    for heights in (elevations, ranks):
        if len({heights[name] for name in listed if name in heights}) == len(listed):
            by_height = sorted(listed, key=heights.__getitem__, reverse=True)
            if by_height not in orders.values():
                orders.setdefault("sorted", by_height)
    fitting = [
        key for key, order in orders.items() if all(_direction(order, each) in {"down", None} for each in evidence)
    ]
    taken = fitting[0] if len(fitting) == 1 else _by_ends(listed, ranks) if fitting == ["down", "up"] else None
    choices = [Choice(key, _summary(order)) for key, order in orders.items()]
    answer = journal.ask("order", Text("In which order do the floors stand, from the top down?"), choices, spot, taken)
    return orders[answer or "down"]


def _among(order: list[str], existing: list[str], spot: Spot, journal: Journal) -> list[str]:
    """Each new floor goes between its neighbours in the sheet, where its name fits."""
    merged = list(existing)
    for at, name in enumerate(order):
        if name in existing:
            continue
        below = next((each for each in order[at + 1 :] if each in existing), None)
        first = merged.index(order[at - 1]) + 1 if at else 0
        gaps = list(range(first, (merged.index(below) if below else len(merged)) + 1)) or list(range(len(merged) + 1))
        ranks, fitting = _ranks([*merged, name]), gaps
        if name in ranks and len(gaps) > 1:
            higher = [index for index, each in enumerate(merged) if ranks.get(each, -math.inf) > ranks[name]]
            lower = [index for index, each in enumerate(merged) if ranks.get(each, math.inf) < ranks[name]]
            fitting = [gap for gap in gaps if max(higher, default=-1) < gap <= min(lower, default=len(merged))]
        gap = fitting[0] if len(fitting) == 1 else _asked_gap(name, merged, gaps, spot, journal)
        merged.insert(gap, name)
    return merged


def _asked_gap(name: str, merged: list[str], gaps: list[int], spot: Spot, journal: Journal) -> int:
    """One at a time, since each answer narrows the next."""
    if any(question.key.startswith(("order", "place.")) for question in journal.reading.questions):
        return gaps[0]
    choices = [
        Choice(str(gap), Text("Under “{name}”", name=excerpt(merged[gap - 1])) if gap else Text("At the top"))
        for gap in gaps
    ]
    question = Text("Where does the new floor “{name}” stand?", name=excerpt(name))
    return int(journal.ask(key_for("place", name), question, choices, spot) or gaps[0])
