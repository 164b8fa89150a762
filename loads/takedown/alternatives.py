"""Alternative cases, which are never added: some results of checks, and a roof's own wind and drifts."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from loads.document import LoadType
from loads.messages import Notice, Text, Words, reading, warning
from loads.takedown.shortfalls import force_of
from loads.takedown.terms import Record, Term

# Flags of a term that acts only in the case that gives the greatest load, or only in that which gives the least.
GREATEST, LEAST_CASE = "greatest", "least"
HORIZONTAL = "horizontal"
# Names in a term's `others`: the part of it that is fixed equipment, and the same load in the opposite sense.
FIXED, REVERSED = "fixed", "reversed"

_NEVER_ADDED = reading(
    "",
    Text(
        "This member carries results of one check that are alternative cases. They are not added: the worst "
        "governs. If they act at once, on different surfaces, their sum must be entered as a point load."
    ),
)


@dataclass(slots=True, eq=False)
class CheckTerm(Term):
    check: str = ""
    # Empty if it acts whatever the case.
    cases: tuple[str, ...] = ()

    def over(self, amount: float) -> Term:
        return replace(self, amount=self.with_amount(amount))


@dataclass(slots=True, eq=False)
class CaseTerm(Term):
    """A part of one of a roof's own cases. It is no weight, and counts only where that case is the worst."""

    # Cases of one load and one family are alternatives.
    family: object = None
    case: Words = ""

    @property
    def is_weight(self) -> bool:
        return False

    def over(self, amount: float) -> Term:
        return replace(self, amount=self.with_amount(amount))


def _worst_cases(records: Sequence[Record]) -> Sequence[Record]:
    """Wind counts in the case that presses most and in that which lifts most. A drift counts only where it adds."""
    own = [(record, record.load) for record in records if isinstance(record.load, CaseTerm)]
    forces: defaultdict[tuple[LoadType, object, str], dict[Words, float]] = defaultdict(dict)
    cases: defaultdict[tuple[LoadType, object], dict[Words, float]] = defaultdict(dict)
    for _, term in own:
        cases[term.load, term.family][term.case] = 0.0
    for record, term in own:
        for name, amount in record.takers.items():
            of_member = forces[term.load, term.family, name]
            of_member |= {} if of_member else cases[term.load, term.family]
            of_member[term.case] += amount * term.intensity
    found = [record for record in records if not isinstance(record.load, CaseTerm)] if own else records
    for record, term in own:
        for flag, worst in ((GREATEST, max), (LEAST_CASE, min))[: 1 + term.load.is_lateral]:
            of_members = {name: forces[term.load, term.family, name] for name in record.takers}
            takers = {
                name: record.takers[name]
                for name, each in of_members.items()
                if worst(each, key=each.__getitem__) == term.case and (term.load.is_lateral or each[term.case] > 0)
            }
            found = [*found, record._replace(load=term.flagged(flag), takers=takers)] if takers else found
    return found


def governing_cases(records: Sequence[Record], unit: str) -> tuple[Sequence[Record], dict[str, list[Notice]]]:
    """The records with only the cases that govern on each member, and what each member must be told of that."""
    records = _worst_cases(records)
    carried: defaultdict[str, dict[Term, int]] = defaultdict(dict)
    for index, record in enumerate(records):
        for name in record.takers if isinstance(record.load, CheckTerm) else ():
            carried[name][replace(record.term_of(name))] = index
    if not carried:
        return records, {}
    notices: dict[str, list[Notice]] = {}
    # By record, and by the flag that it takes: the members on which it counts.
    counts: defaultdict[int, defaultdict[str, list[str]]] = defaultdict(lambda: defaultdict(list))
    for name, terms in carried.items():
        flags, has_rivals = _flags(list(terms))
        notices[name] = [_NEVER_ADDED] * has_rivals + _cancelling([term.flagged(flags[term]) for term in flags], unit)
        for term, flag in flags.items():
            counts[terms[term]][flag].append(name)
    found = []
    for index, record in enumerate(records):
        if not isinstance(load := record.load, CheckTerm):
            found.append(record)
            continue
        for flag, names in counts[index].items():
            takers = {name: record.takers[name] for name in names}
            found.append(record._replace(load=load.flagged(flag) if flag else load, takers=takers))
    return found, notices


def _flags(terms: Sequence[Term]) -> tuple[dict[Term, str], bool]:
    """Of one member's terms, those that count, and whether any had rivals."""
    rivals: defaultdict[tuple[str, str], list[CheckTerm]] = defaultdict(list)
    for term in terms:
        if isinstance(term, CheckTerm) and term.cases:
            rivals[term.check, term.load].append(term)
    flags, has_rivals = dict.fromkeys(terms, ""), False
    for own in rivals.values():
        if len(cases := _cases(own)) > 1:
            flags, has_rivals = {term: flags[term] for term in flags if term not in own} | _governing(cases), True
    return flags, has_rivals


def _cases(terms: Sequence[CheckTerm]) -> list[set[Term]]:
    """The terms of each case. One that is only a part of another is no case: the rest of it is not carried."""
    names = dict.fromkeys(name for term in terms for name in term.cases)
    each = dict.fromkeys(frozenset(term for term in terms if name in term.cases) for name in names)
    return [set(case) for case in each if not any(case < other for other in each)]


def _governing(cases: Sequence[set[Term]]) -> dict[Term, str]:
    ordered = sorted(cases, key=lambda case: sum(term.force for term in case))
    least, greatest = ordered[0], ordered[-1]
    if not next(iter(greatest)).load.is_lateral:
        return dict.fromkeys(greatest, "")
    return dict.fromkeys(greatest, GREATEST) | dict.fromkeys(least, LEAST_CASE) | dict.fromkeys(greatest & least, "")


def _cancelling(terms: Sequence[Term], unit: str) -> list[Notice]:
    """Pressure and suction may be on two slopes at once, or two cases on one: only the engineer knows."""
    wind = [term for term in terms if term.load is LoadType.WIND_X]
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
    return [warning("", text)]
