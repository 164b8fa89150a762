"""The one route from a project's document to its results. Each stage gives a value that reading does not change."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from loads.areas import Buildups, Footprint, floor_loads, stacking_notices, weigh_buildups
from loads.cache import afresh, by_content, cached_property
from loads.checks import Checked, as_notices, doubts_of, run_checks, run_late_checks
from loads.document import (
    FORMAT,
    MISSING,
    MOST_PROBLEMS,
    Choice,
    Convention,
    Findings,
    OwnCombination,
    PastLimitError,
    Project,
    check_counts,
    named,
    read_project,
)
from loads.lateral import BuildingSurvey, Lateral, cautions, lateral_of, uncarried
from loads.messages import InvalidError, Notice, Problem, RefusalError, Text, excerpt, in_english, merged
from loads.numbers import SYSTEMS, System
from loads.plan import Layout, Places, Structure, check_budget, layout_of, places_of, roofs_of, structure_of
from loads.roofs import Roofs, roofs_in
from loads.rules import (
    Basis,
    Code,
    FloorLoads,
    Roof,
    Totals,
    all_codes,
    most_alternatives,
    read_inputs,
    with_own_combinations,
)
from loads.takedown import Takedown, Uncarried, of_checks, of_takedown, takedown_of, takeoff_for

Document = Mapping[str, Any]


@dataclass(frozen=True, eq=False)
class Read:
    """The document with its quantities in floats and its places resolved, if it is within the limits."""

    document: Document
    project: Project
    code: Code
    # None if it has no plan, or if its grid is among the `problems`.
    places: Places | None
    levels: int
    problems: tuple[Problem, ...]


@dataclass(frozen=True, eq=False)
class Weighed:
    """Its build-ups, areas and checks, as far as they can be calculated. The rest is in `problems`."""

    document: Document
    project: Project
    basis: Basis
    buildups: Buildups
    floors: tuple[FloorLoads, ...]
    layout: Layout | None
    # The areas that have a ridge.
    ridged: tuple[Roof, ...]
    checks: tuple[Checked | None, ...]
    # The values that are possible but implausible. `notices` has them too, as warnings.
    doubts: tuple[Problem, ...]
    problems: tuple[Problem, ...]
    noted: tuple[Notice, ...]

    @cached_property
    def structure(self) -> Structure | None:
        return structure_of(self.layout, self.project) if self.layout else None

    @cached_property
    def totals(self) -> Totals:
        return Totals(self.basis, [area for floor in self.floors for area in floor.areas], self.floors)

    @property
    def uncarried(self) -> list[Uncarried]:
        return list(of_checks(self.project, list(filter(None, self.checks)), self.floors))

    @property
    def notices(self) -> list[Notice]:
        return list(self._notices)

    @cached_property
    def _notices(self) -> list[Notice]:
        done = {check.kind for check in self.project.checks if check.code in {None, self.basis.code.id}}
        uncarried = [notice for each in self.uncarried for notice in each.notices]
        found = [*as_notices(self.doubts), *uncarried, *self.noted, *self._later_notices()]
        return merged(notice for notice in found if done.isdisjoint(notice.met_by))

    def _later_notices(self) -> list[Notice]:
        return []


@dataclass(frozen=True, eq=False)
class Results(Weighed):
    # None while an area has a problem.
    takedown: Takedown | None
    lateral: Lateral | None
    # Of each floor that has some with a ridge.
    roofs: Sequence[Roofs]
    # Only then do the notices have the readings of reductions on the plan's beams, which takes adding up all of those.
    is_final: bool = False

    @property
    def uncarried(self) -> list[Uncarried]:
        if self.takedown is None or self.lateral is None:
            return super().uncarried
        sideways = uncarried(self.lateral, list(filter(None, self.checks)))
        return [*super().uncarried, *sideways, *of_takedown(self.takedown)]

    def _later_notices(self) -> list[Notice]:
        if self.takedown is None:
            return []
        found = [each.at(named("members", name)) for name, own in self.takedown.beam_notices.items() for each in own]
        groups = (self.takedown.planned, self.takedown.typed, self.takedown.of_beams) if self.is_final else ()
        return found + [notice for group in groups for notice in group.totals.reduction_notices]


def calculate(document: Document) -> Results:
    """All the results of a project, or `RefusalError` with every problem found."""
    with afresh():
        results = calculate_draft(document)
    if results.takedown is None or results.problems:
        raise RefusalError(_first_of(results.problems))
    return replace(results, is_final=True)


def _first_of(problems: Sequence[Problem]) -> Sequence[Problem]:
    if len(problems) <= MOST_PROBLEMS + 1:
        return problems
    rest = Text("Further problems, not listed here: {count}.", count=len(problems) - MOST_PROBLEMS)
    return [*problems[:MOST_PROBLEMS], Problem((), "", rest)]


def calculate_draft(document: Document, *, solves: bool = True) -> Results:
    """What can be calculated of a project that is still being written, reusing what an edit left as it was."""
    return take_down(weigh(document), solves=solves)


def read(document: Document) -> Read:
    """A document whose very form is wrong is refused."""
    findings, places = Findings(document), None
    check_counts(document)
    with findings.at():
        code, convention = heading(document)
        project = read_project(document, convention)
    if findings.problems:
        raise RefusalError(findings.problems)
    if project.plan and (project.plan.is_drawn or _has_bare_slab(project)):
        with findings.at("plan"):
            places = places_of(project.plan, project.floors)
    return Read(document, project, code, places, check_budget(project, places), tuple(findings.problems))


def _has_bare_slab(project: Project) -> bool:
    """A slab may be drawn before any member. Beside a typed size, a polygon alone makes no plan."""
    return any(area.polygon and area.area is None for floor in project.floors for area in floor.areas)


def check_limits(document: Document) -> Read | None:
    """Raises `PastLimitError` where `weigh` would, and far sooner. None if it is refused for something else."""
    try:
        return read(document)
    except PastLimitError:
        raise
    except RefusalError:
        return None


def weigh(source: Document | Read) -> Weighed:
    stage = source if isinstance(source, Read) else read(source)
    document, project, findings = stage.document, stage.project, Findings(stage.document)
    basis = _basis_of(stage, findings)
    buildups = weigh_buildups(project.buildups, basis)
    findings.include(buildups.findings)
    findings.problems += stage.problems
    layout = layout_of(project.floors, stage.places, findings) if stage.places else None
    # With a grid that cannot be read, no area has a size.
    nowhere = [Footprint(failed=range(len(floor.areas))) if stage.problems else None for floor in project.floors]
    floors = floor_loads(
        project.floors, buildups, [x.footprint for x in layout.floors] if layout else nowhere, findings
    )
    findings.note(basis.code.building_notices(basis, floors))
    findings.note(stacking_notices(basis, floors, has_plan=layout is not None))
    doubts = tuple(doubts_of(document, project, basis, buildups, floors))
    roofs: tuple[Roof, ...] = ()
    if any(area.ridge for floor in project.floors for area in floor.areas):
        roofs = roofs_of(project, floors, (layout, structure_of(layout, project)) if layout else None, findings)
    checks = run_checks(project.checks, basis, floors, roofs, findings)
    problems, noted = tuple(findings.problems), tuple(findings.notices)
    return Weighed(document, project, basis, buildups, floors, layout, roofs, checks, doubts, problems, noted)


def take_down(weighed: Weighed, *, solves: bool = True) -> Results:
    """Unless it `solves`, an elastic analysis is left pending, and the loads are the tributary ones."""
    project, findings, takedown = weighed.project, Findings(weighed.document), None
    # A check's problem counts only through the loads that are fed from it.
    if all(problem.path[:1] == ("checks",) for problem in weighed.problems):
        takeoff = takeoff_for(project, weighed.buildups, weighed.checks, weighed.ridged)
        plan = weighed.layout, weighed.structure
        takedown = takedown_of(project, *plan, weighed.floors, takeoff, findings, solves=solves)
    checks, survey = weighed.checks, BuildingSurvey(takedown) if takedown and takedown.is_complete else None
    if not all(checks):
        checks = run_late_checks(project.checks, checks, weighed.basis, weighed.floors, survey, findings)
    lateral = lateral_of(takedown, checks, findings) if takedown else None
    if lateral:
        findings.note(cautions(lateral, list(filter(None, checks))))
    roofs = roofs_in(takedown, weighed.buildups, findings) if takedown else []
    problems, noted = (*weighed.problems, *findings.problems), (*weighed.noted, *findings.notices)
    whole = replace(weighed, checks=checks, problems=problems, noted=noted)
    known = {each.name: getattr(whole, each.name) for each in fields(Weighed)}
    return Results(**known, takedown=takedown, lateral=lateral, roofs=roofs)


def _basis_of(stage: Read, findings: Findings) -> Basis:
    project = stage.project
    most = most_alternatives(stage.levels) if project.combinations else 0
    with findings.at("options"):
        # A clause may word something at once, so no load is reused in another language.
        basis, found = by_content(
            _basis, project.options, stage.code, project.units, project.combinations, most, in_english()
        )
        findings.include(found)
        return basis
    raise RefusalError(findings.problems)


def _basis(
    raw: Mapping[str, Any], code: Code, units: System, own: Sequence[OwnCombination], most: int, _: bool
) -> tuple[Basis, Findings]:
    findings = Findings()
    options = read_inputs(raw, lambda each: each.options, code, code.convention(units), findings.notices)
    basis = with_own_combinations(Basis(code, units, options), own, findings, most)
    findings.note(code.notices(basis))
    return basis, findings


def heading(document: Document) -> tuple[Code, Convention]:
    """The code and the units, which say how everything else in the document is read."""
    if not isinstance(document, Mapping):
        raise InvalidError(Text("A project file is one JSON object, in curly brackets."))
    version = document.get("format")
    if isinstance(version, int) and version > FORMAT:
        cause = Text("This file is of format {version}, from a newer Cargas.", version=excerpt(version))
        raise InvalidError(cause, "format")
    code = all_codes()[_chosen(document, "code", all_codes())]
    return code, code.convention(_chosen(document, "units", SYSTEMS))


def _chosen(document: Document, key: str, choices: Mapping[Any, Any]) -> Any:
    if key not in document:
        raise InvalidError(MISSING, key)
    try:
        return Choice(key, choices).chosen(document[key])
    except InvalidError as error:
        raise InvalidError(error.cause, key) from None
