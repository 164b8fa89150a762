"""What each of the plan's loads adds to each pattern, and the totals of that. It needs no mesh."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from django.utils.translation import gettext as _

from loads import Results
from loads.cache import cached_property
from loads.document import INTENSITIES, DeadPart, LoadType
from loads.lateral import way_of_load
from loads.messages import InvalidError
from loads.rules import AreaLoads
from loads.takedown import LEVERAGE, STRUCTURE, CaseTerm, CheckTerm, PlannedFloor, Record, Term
from projects.exporting.analysis.mass import pattern_among
from projects.exporting.analysis.patterns import RELIEF, Pattern, Torsion, name_of
from projects.exporting.analysis.roofs import RoofPattern

# By a check and its load, and then by the cases of one of its results: the numbers of the alternatives that it is in.
_Rivals = Mapping[tuple[str, LoadType], Mapping[tuple[str, ...], Sequence[int]]]


class StoreyForce(NamedTuple):
    pattern: str
    # 0 along X, 1 along Y, and 2 about Z.
    way: int
    amount: float


class Total(NamedTuple):
    """Of one pattern in one direction."""

    pattern: str
    # FZ is downward.
    component: str
    # From the top down.
    by_floor: Sequence[float]


def loads_on(floor: PlannedFloor) -> Iterator[Record]:
    return (each for each in floor.records if isinstance(each.load, AreaLoads) or LEVERAGE not in each.load.flags)


def amount_of(record: Record) -> float:
    return record.load.size if isinstance(record.load, AreaLoads) else record.load.amount


def floors_of(results: Results) -> Sequence[PlannedFloor]:
    return results.takedown.plan.floors if results.takedown and results.takedown.plan else []


def further_patterns(results: Results, patterns: Sequence[Pattern]) -> list[Pattern]:
    """Those that only a loaded model has: the accidental torsion, and the alternative results of checks."""
    pushes = results.lateral.pushes if results.lateral else {}
    twisting = _("Accidental torsion of %(pattern)s. Combinations take it in both senses.")
    found: list[Pattern] = [
        Torsion(load, f"{name_of(load)}Torsion", "Seismic", twisting % {"pattern": name_of(load)})
        for load, (_check, push) in pushes.items()
        if any(push.torsions)
    ]
    rivals, cases = _rivals(results), dict[str, Pattern]()
    meaning = _("Results of checks that are one alternative case. Combinations add one such case to %(pattern)s.")
    for term in _of_checks(results):
        for number in rivals.get((term.check, term.load), {}).get(term.cases, ()):
            for base, _intensity in _of_term(results, patterns, term):
                name, text = f"{base.name}Case{number}", meaning % {"pattern": base.name}
                cases[name] = RoofPattern(base.load, name, "Other", text, base.mass, is_alternative=True)
    return [*found, *(cases[name] for name in sorted(cases))]


def _of_checks(results: Results) -> Iterator[CheckTerm]:
    return (each.load for floor in floors_of(results) for each in floor.standing if isinstance(each.load, CheckTerm))


def _rivals(results: Results) -> _Rivals:
    carried: defaultdict[tuple[str, LoadType], dict[tuple[str, ...], None]] = defaultdict(dict)
    for term in (each for each in _of_checks(results) if each.cases):
        carried[term.check, term.load][term.cases] = None
    found = {}
    for key, kinds in carried.items():
        every = dict.fromkeys(frozenset(x for x in kinds if name in x) for kind in kinds for name in kind)
        # One that is only a part of another is no case, as in the takedown.
        cases = [case for case in every if not any(case < other for other in every)]
        found[key] = {
            kind: own for kind in kinds if len(own := [n for n, x in enumerate(cases, 1) if kind in x]) < len(cases)
        }
    return found


def _of_term(results: Results, patterns: Sequence[Pattern], term: Term) -> list[tuple[Pattern, float]]:
    whole = float(term.intensity)
    parts: dict[object, float] = {term.load: whole}
    if term.load is LoadType.DEAD:
        structure = whole if STRUCTURE in term.flags else term.others.get(DeadPart.SELF_WEIGHT, 0.0)
        parts |= {DeadPart.SELF_WEIGHT: structure, DeadPart.OTHER: whole - structure}
        parts[RELIEF] = whole - term.others.get(DeadPart.LEAST, whole)
    parts |= {term.live_part: whole} if term.load is LoadType.LIVE else {}
    parts |= {each: term.others.get(each, whole) for each in INTENSITIES.get(term.load, ())}
    found = []
    for load, intensity in parts.items():
        if intensity and (own := [each for each in patterns if each.load == load and type(each) is Pattern]):
            found.append((pattern_among(own, term, results.basis), intensity))
    return found


class Acting:
    def __init__(self, results: Results, patterns: Sequence[Pattern]) -> None:
        self._results, self._patterns, self._rivals = results, patterns, _rivals(results)
        self._known: dict[object, Mapping[str, float]] = {}

    def intensities(self, record: Record, floor: PlannedFloor) -> Mapping[str, float]:
        """By pattern, on each unit of its amount."""
        load = record.load
        if isinstance(load, Term) and (isinstance(load, CaseTerm) or record.source[-1] == "ridge"):
            case = (floor.index, load.family, load.case) if isinstance(load, CaseTerm) else (load.load,)
            own = (each for each in self._patterns if isinstance(each, RoofPattern) and case in each.cases)
            return {each.name: float(load.intensity) for each in own}
        if (key := load.unit if isinstance(load, AreaLoads) else load) not in self._known:
            self._known[key] = self._of_area(load) if isinstance(load, AreaLoads) else self._of_term(load)
        return self._known[key]

    def _of_area(self, area: AreaLoads) -> dict[str, float]:
        return {each.name: float(intensity) for each in self._patterns if (intensity := each.on(area))}

    def _of_term(self, term: Term) -> dict[str, float]:
        found = {pattern.name: intensity for pattern, intensity in _of_term(self._results, self._patterns, term)}
        if term.force and not found:
            raise InvalidError(_("No load pattern can take “%(name)s”.") % {"name": term.title})
        if isinstance(term, CheckTerm) and (numbers := self._rivals.get((term.check, term.load), {}).get(term.cases)):
            return {f"{name}Case{number}": intensity for name, intensity in found.items() for number in numbers}
        return found

    def storey_forces(self, floor: PlannedFloor) -> Iterator[StoreyForce]:
        for load, (_check, push) in self._results.lateral.pushes.items() if self._results.lateral else ():
            if floor.index < len(push.forces):
                yield StoreyForce(name_of(load), way_of_load(load), float(push.forces[floor.index]))
                if any(push.torsions):
                    yield StoreyForce(f"{name_of(load)}Torsion", 2, float(push.torsions[floor.index]))

    @cached_property
    def totals(self) -> list[Total]:
        floors = floors_of(self._results)
        sums: defaultdict[tuple[str, str], list[float]] = defaultdict(lambda: [0.0] * len(floors))
        for floor in floors:
            for record in loads_on(floor):
                for name, intensity in self.intensities(record, floor).items():
                    sums[name, "FZ"][floor.index] += intensity * amount_of(record)
            for name, way, amount in self.storey_forces(floor):
                sums[name, ("FX", "FY", "MZ")[way]][floor.index] += amount
        keys = ((each.name, component) for each in self._patterns for component in ("FZ", "FX", "FY", "MZ"))
        return [Total(*key, sums[key]) for key in keys if key in sums]
