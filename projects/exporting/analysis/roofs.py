"""The cases of roofs with a ridge, each a pattern of its own, and what no pattern can express."""

import itertools
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from django.utils.translation import gettext as _

from loads import Results
from loads.document import ROOF_WIND, LoadType
from loads.messages import Joined, Words
from loads.numbers import Value
from loads.roofs import Roofs
from loads.rules import Combination, Drift, Roof
from loads.takedown import Case
from projects.exporting.analysis.patterns import Pattern, name_of


class Surface(NamedTuple):
    floor: Words
    # From the lowest up.
    number: int
    roof: Words
    # It has no text of the user's.
    where: str
    pressure: Value


@dataclass(frozen=True)
class RoofPattern(Pattern):
    surfaces: tuple[Surface, ...] = ()
    # A combination takes no two of one load's alternatives.
    is_alternative: bool = False
    # Of wind, along its axis.
    sense: int = 0
    # What is in it: each case by its floor's index, its roof (none for wind) and its title; or the load of strips.
    cases: frozenset[tuple[object, ...]] = frozenset()

    def on(self, area: object) -> float:
        return 0.0


def plain(value: Value) -> str:
    """As the files' encoding can hold it."""
    return f"{round(value, 5) + 0.0:g} {value.unit}"


def roof_patterns(results: Results) -> list[RoofPattern]:
    floors = {floor: len(results.floors) - floor.floor.index for floor in results.roofs}
    return [*_of_drifts(floors), *_of_wind(floors)]


def _surface(floor: Roofs, number: int, roof: Roof, what: str, across: Sequence[float], pressure: Value) -> Surface:
    ranges = (roof.ends, across) if roof.across else (across, roof.ends)
    places = [
        _("%(axis)s from %(start)s to %(end)s m")
        % {"axis": axis, "start": f"{round(a, 3):g}", "end": f"{round(b, 3):g}"}
        for axis, (a, b) in zip("XY", ranges, strict=True)
    ]
    return Surface(floor.floor.loads.name, number, roof.area.name, f"{what}: {', '.join(places)}", pressure)


def _of_drifts(floors: Mapping[Roofs, int]) -> Iterator[RoofPattern]:
    """Each is added to its even load, so that whatever else has that load keeps it."""
    found: dict[tuple[LoadType, bool, Words], list[Surface]] = {}
    cases: defaultdict[tuple[LoadType, bool, Words], set[tuple[object, ...]]] = defaultdict(set)
    for floor, number in floors.items():
        for title, roof, drift in _drifts(floor):
            own = [_surface(floor, number, roof, _("Roof"), (x.start, x.end), x.pressure) for x in drift.strips]
            found.setdefault(key := (LoadType(drift.load), drift.is_alternative, title), []).extend(own)
            cases[key].add((floor.floor.index, roof, drift.title) if drift.is_alternative else key[:1])
    counts = itertools.count(1)
    for (load, is_alternative, title), surfaces in found.items():
        name = name_of(load) + (f"Heap{next(counts)}" if is_alternative else "Strips")
        meaning = Joined((title, _("It is added to %(pattern)s.") % {"pattern": name_of(load)}), ". ")
        kind = "Snow" if load is LoadType.SNOW and not is_alternative else "Other"
        parts = frozenset(cases[load, is_alternative, title])
        yield RoofPattern(
            load, name, kind, meaning, surfaces=tuple(surfaces), is_alternative=is_alternative, cases=parts
        )


def _drifts(floor: Roofs) -> Iterator[tuple[Words, Roof, Drift]]:
    drifts = floor.placed.drifts
    for roof, own in drifts.items():
        yield from ((x.title if x.is_alternative else _("Strips of hail"), roof, x) for x in own)
    heaps = {roof: either for roof, own in drifts.items() if (either := [x for x in own if x.is_alternative])}
    # A member takes each roof's worst side, which at a valley is the opposite one on each of its two roofs.
    for across in (0, 1):
        row = [roof for roof in heaps if roof.across == across]
        tops = {roof: round(roof.faces[0].end if roof.faces[0].sense > 0 else roof.faces[0].start, 2) for roof in row}
        ridges = sorted(set(tops.values()))
        for first, roof in itertools.product((0, 1) if ridges[1:] else (), row):
            title = _("Snow heaped on opposite sides of successive roofs along %(axis)s, case %(number)d")
            drift = heaps[roof][(first + ridges.index(tops[roof])) % 2]
            yield title % {"axis": "XY"[across], "number": first + 1}, roof, drift


def _of_wind(floors: Mapping[Roofs, int]) -> Iterator[RoofPattern]:
    """One wind blows on every floor's roofs. A floor with fewer alternatives repeats its last."""
    sides = [
        [list(own) for _winds, own in itertools.groupby(x.placed.wind, lambda case: id(case.winds))] for x in floors
    ]
    counts: dict[str, int] = {}
    for side in zip(*sides, strict=True):
        for index, case in enumerate(max(side, key=len)):
            own = list(zip(floors.items(), (cases[min(index, len(cases) - 1)] for cases in side), strict=True))
            surfaces = tuple(each for (floor, number), one in own for each in _blown(floor, number, one))
            name = f"RoofWind{'XY'[case.way]}{'Pos' if case.sense > 0 else 'Neg'}"
            counts[name] = counts.get(name, 0) + 1
            yield RoofPattern(
                case.load,
                f"{name}{counts[name]}",
                "Wind",
                case.title,
                surfaces=surfaces,
                is_alternative=True,
                sense=case.sense,
                cases=frozenset((floor.floor.index, None, one.title) for (floor, _number), one in own),
            )


def _blown(floor: Roofs, number: int, case: Case) -> Iterator[Surface]:
    walls = _("Wall to windward"), _("Wall to leeward"), _("Side wall")
    for roof, wind in (case.winds or {}).items():
        yield from (_surface(floor, number, roof, _("Roof"), (x.start, x.end), x.pressure) for x in case.strips[roof])
        yield from (_surface(floor, number, roof, a, roof.supports, b) for a, b in zip(walls, wind.walls, strict=False))


def one_case_at_a_time(
    combination: Combination, others: Collection[Combination], patterns: Sequence[Pattern]
) -> Iterator[list[Pattern]]:
    """The patterns that it takes, once for each choice of cases. `others` are those of its set."""
    cases = [each for each in patterns if isinstance(each, RoofPattern) and each.is_alternative]
    factors, choices = dict(combination.factors), list[Sequence[Pattern | None]]()
    for load in (load for load in factors if any(load in each.counts_as for each in cases)):
        own = [each for each in cases if load in each.counts_as]
        # The rest of the wind blows the same way as the roof's, where the set has it both ways.
        if load in ROOF_WIND and (wind := factors.get(load.combined_as)):
            opposite = replace(combination, factors=tuple((factors | {load.combined_as: -wind}).items()))
            own = [each for each in own if each.sense * wind > 0] if opposite in others else own
        choices.append(own if load in ROOF_WIND else [None, *own])
    for chosen in itertools.product(*choices):
        left = {each.name for each in cases} - {each.name for each in chosen if each}
        yield [each for each in patterns if each.name not in left]


def roof_notes(results: Results, patterns: Sequence[Pattern]) -> list[str]:
    """They have no text of the user's."""
    found = []
    if any(each.load in ROOF_WIND for each in patterns):
        found.append(
            _(
                "Each RoofWind pattern is one case of wind, and no combination reverses it. Give it its pressures, at "
                "right angles and positive inwards, on the roof and on the outer walls and gables of the storey under "
                "it. WindX and WindY are then only the wind on the other storeys, towards +X and +Y: the storey forces "
                "of Cargas include the roof's, which would count twice."
            )
        )
    if any(isinstance(each, RoofPattern) and each.load not in ROOF_WIND for each in patterns):
        found.append(_("Strips and heaps are per unit of area in plan, and positive downwards."))
    return found + lacking_in_patterns(results)


def lacking_in_patterns(results: Results) -> list[str]:
    roofs = [own for floor in results.roofs for own in floor.roofs]
    roofing = results.basis.code.roofing
    on_purlins = (x.force for own in roofs if (x := roofing.on_purlin(own.roof)))
    trusses = (alike[0].concentrated for floor in results.roofs for alike in floor.trusses)
    inside = (x for own in roofs for wind in own.placed.winds_on(own.roof) for x in wind.internal)
    lacking = {
        _("No pattern has the internal pressure, which acts on purlins, girts and cladding: %(values)s."): inside,
        _("No pattern has the concentrated load that any one purlin must take: %(values)s."): on_purlins,
        _("No pattern has the concentrated load that any one joint of a truss must take: %(values)s."): (
            each.force for each in trusses if each
        ),
    }
    found = [text % {"values": values} for text, own in lacking.items() if (values := _listed(own))]
    if any(own.patterns for own in roofs):
        found.append(_("No pattern has the live load on alternate spans of a continuous purlin. The memo gives it."))
    return found


def _listed(values: Iterable[Value]) -> str:
    return "; ".join(dict.fromkeys(map(plain, values)))


def weight_notes(results: Results, *, program_weighs: bool) -> list[str]:
    """So that steel, timber and light roofs count once. They have no text of the user's."""
    roofs, found = [own for floor in results.roofs for own in floor.roofs], []
    if program_weighs and (profiles := list(_profiles(results))):
        found.append(
            _(
                "Steel and timber members are not in SuperDead. Give them sections and materials that weigh the same, "
                "or assign the difference to SuperDead: %(values)s."
            )
            % {"values": _listed(profiles)}
        )
    if program_weighs and (weights := _listed(x for own in roofs if (x := own.roof.area.unit.self_weight))):
        found.append(
            _(
                "The structure of a roof with a ridge, %(values)s in plan, is not in SuperDead. Add to SuperDead any "
                "of its purlins, bracing and trusses that you do not model."
            )
            % {"values": weights}
        )
    names = (name for own in roofs if (name := own.roof.described.cladding))
    if cladding := _listed(results.buildups.named(name, "cladding").bare for name in names):
        text = _(
            "Assign the cladding of the walls, %(values)s, to %(pattern)s, less any girts that the program weighs."
        )
        found.append(text % {"values": cladding, "pattern": "SuperDead" if program_weighs else "Dead"})
    return found


def _profiles(results: Results) -> Iterator[Value]:
    """The weight per metre of each."""
    plan = results.takedown.plan if results.takedown else None
    frames = dict.fromkeys(floor.frame for floor in (plan.floors if plan else ()))
    sections = [each.section for frame in frames for each in frame.columns]
    sections += [each.section for frame in frames for each in frame.beams]
    sections += [getattr(x, "section", None) for each in results.project.members for x in (each, *each.carries)]
    return (each.profile.per_metre(results.basis.units) for each in dict.fromkeys(sections) if each and each.profile)
