"""Loads that come from checks, some of whose results are alternative cases that are never added."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from loads.document import ACTIONS
from loads.messages import Notice, Text
from loads.takedown.shortfalls import force_of
from loads.takedown.terms import Storey, Term

# Flags of a term that acts only in the case that gives the greatest load, or only in that which gives the least.
GREATEST, LEAST_CASE = "greatest", "least"
HORIZONTAL = "horizontal"
# Names in a term's `others`: the part of it that is fixed equipment, and the same load in the opposite sense.
FIXED, REVERSED = "fixed", "reversed"

_NEVER_ADDED = Notice(
    "",
    Text(
        "This member carries results of one check that are alternative cases. They are not added: the worst "
        "governs. If they act at once, on different surfaces, their sum must be entered as a point load."
    ),
    "reading",
)


@dataclass(frozen=True, slots=True, eq=False)
class CheckTerm(Term):
    check: str = ""
    # Empty if it acts whatever the case.
    cases: tuple[str, ...] = ()

    def times(self, share: float) -> Term:
        return replace(self, amount=self.amount if share == 1 else self.with_amount(self.amount * share))


def keep_governing_cases(storey: Storey, unit: str) -> None:
    rivals: defaultdict[tuple[str, str], list[CheckTerm]] = defaultdict(list)
    for term in storey.terms:
        if isinstance(term, CheckTerm) and term.cases:
            rivals[term.check, term.load].append(term)
    for terms in rivals.values():
        if len(cases := _cases(terms)) > 1:
            governing = _governing(cases)
            storey.terms = [
                governing.get(term, term) for term in storey.terms if term in governing or term not in terms
            ]
            storey.notices.append(_NEVER_ADDED)
    storey.notices += _cancelling(storey.terms, unit)


def _cases(terms: Sequence[CheckTerm]) -> list[set[Term]]:
    """The terms of each case. One that is only a part of another is no case: the rest of it is not carried."""
    names = dict.fromkeys(name for term in terms for name in term.cases)
    each = dict.fromkeys(frozenset(term for term in terms if name in term.cases) for name in names)
    return [set(case) for case in each if not any(case < other for other in each)]


def _governing(cases: Sequence[set[Term]]) -> dict[Term, Term]:
    """What stands for each term that counts."""
    ordered = sorted(cases, key=lambda case: sum(term.force for term in case))
    least, greatest = ordered[0], ordered[-1]
    if ACTIONS[next(iter(greatest)).load].nature != "lateral":
        return {term: term for term in greatest}
    return (
        {term: term for term in greatest & least}
        | {term: term.flagged(GREATEST) for term in greatest - least}
        | {term: term.flagged(LEAST_CASE) for term in least - greatest}
    )


def _cancelling(terms: Sequence[Term], unit: str) -> list[Notice]:
    """Pressure and suction may be on two slopes at once, or two cases on one: only the engineer knows."""
    wind = [term for term in terms if isinstance(term, CheckTerm) and term.load == "Wx"]
    ends = [[term.force for term in wind if other not in term.flags] for other in (GREATEST, LEAST_CASE)]
    net = max(abs(sum(forces)) for forces in ends)
    apart = max(sum(max(sign * force, 0) for force in forces) for forces in ends for sign in (1, -1))
    if apart <= 1.001 * net:
        return []
    text = Text(
        "Wind pressure and suction are taken as acting at once here, and leave {net}. If they are separate cases, "
        "the wind on this member is up to {apart}, and each needs a member of its own.",
        net=force_of(net, unit),
        apart=force_of(apart, unit),
    )
    return [Notice("", text, "warning")]
