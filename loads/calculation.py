"""A project document in, its results out."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

from loads.areas import Buildups, floor_loads, stacking_notices
from loads.cache import cached_property
from loads.checks import Checked, as_notices, doubts_of, run_checks
from loads.document import (
    FORMAT,
    MISSING,
    MOST_PROBLEMS,
    Choice,
    Convention,
    Findings,
    Plan,
    Project,
    check_counts,
    read_project,
    validated,
)
from loads.effort import check_effort
from loads.messages import InvalidError, Notice, Problem, RefusalError, Text, excerpt, merged
from loads.numbers import SYSTEMS
from loads.reuse import AFRESH, Reuse
from loads.rules import Basis, Building, Code, FloorLoads, Totals, all_codes, read_inputs, with_own_combinations
from loads.takedown import Takedown, Uncarried, Weigher, of_checks, of_takedown

if TYPE_CHECKING:
    from loads.plan import Layout

Document = Mapping[str, Any]


@dataclass(eq=False)
class Results:
    project: Project
    basis: Basis
    buildups: Buildups
    floors: list[FloorLoads]
    layout: "Layout | None"
    findings: Findings
    # The values that are possible but implausible. `notices` has them too, as warnings.
    doubts: list[Problem]
    # Only then do the notices have the readings of reductions on the plan's beams.
    is_final: bool = False

    def __post_init__(self) -> None:
        self._areas_hold = not self.problems

    @cached_property
    def checks(self) -> list[Checked | None]:
        """Run when first asked for, which adds their problems and notices."""
        return run_checks(self.project.checks, self.basis, Building(self.floors), self.findings)

    @cached_property
    def takedown(self) -> Takedown | None:
        """Worked when first asked for, which adds its problems and notices. None while an area has a problem."""
        checks = {checked.name: checked for checked in self.checks if checked}
        if not self._areas_hold:
            return None
        weigher = Weigher(self.basis, self.buildups, [], checks, len(self.floors))
        return Takedown(self.project, weigher, self.floors, self.layout, self.findings)

    @cached_property
    def totals(self) -> Totals:
        return Totals(self.basis, [area for floor in self.floors for area in floor.areas], self.floors)

    @property
    def problems(self) -> list[Problem]:
        return self.findings.problems

    @property
    def has_takedown(self) -> bool:
        """A page that shows none of the takedown does not wait for it."""
        return "takedown" in vars(self)

    @property
    def _takedown_so_far(self) -> Takedown | None:
        return self.takedown if self.has_takedown else None

    @property
    def uncarried(self) -> list[Uncarried]:
        checks, takedown = list(filter(None, self.checks)), self._takedown_so_far
        found = list(of_checks(self.project, checks, self.floors))
        return found + list(of_takedown(takedown, self.basis, checks, self.floors)) if takedown else found

    @property
    def notices(self) -> list[Notice]:
        done = {check.kind for check in self.project.checks if check.code in {None, self.basis.code.id}}
        uncarried = [notice for each in self.uncarried for notice in each.notices]
        found = [*as_notices(self.doubts), *uncarried, *self.findings.notices]
        if takedown := self._takedown_so_far:
            found += takedown.beam_notices + (takedown.reduction_notices if self.is_final else [])
        return merged(notice for notice in found if done.isdisjoint(notice.met_by))


def calculate(document: Document) -> Results:
    """All the results of a project, or `RefusalError` with every problem found."""
    results = calculate_draft(document)
    if results.takedown is None or results.problems:
        raise RefusalError(_first_of(results.problems))
    results.is_final = True
    return results


def _first_of(problems: list[Problem]) -> list[Problem]:
    if len(problems) <= MOST_PROBLEMS + 1:
        return problems
    rest = Text("Further problems, not listed here: {count}.", count=len(problems) - MOST_PROBLEMS)
    return [*problems[:MOST_PROBLEMS], Problem((), "", rest)]


def calculate_draft(document: Document, reuse: Reuse = AFRESH) -> Results:
    """What can be calculated of a project that is still being written; the rest is in `problems`.

    A document whose very form is wrong is refused all the same.
    """
    findings = Findings(document)
    check_counts(document)
    project, basis = _read(document, findings, reuse)
    effort = check_effort(document, project.plan, reuse)
    basis = with_own_combinations(basis, project.combinations, findings, effort)
    findings.note(basis.code.notices(basis))
    buildups, layout = Buildups(project.buildups, basis, findings), _layout(project, findings, reuse)
    floors = floor_loads(project, basis, buildups, layout, findings)
    findings.note(basis.code.building_notices(basis, floors))
    findings.note(stacking_notices(basis, floors))
    doubts = doubts_of(document, project, basis, buildups, floors, reuse)
    return Results(project, basis, buildups, floors, layout, findings, doubts)


def check_limits(document: Document, reuse: Reuse = AFRESH) -> None:
    """Raises `PastLimitError` where `calculate_draft` would, and far sooner. For a document of valid form."""
    check_counts(document)
    plan = document.get("plan")
    check_effort(document, validated(Plan, plan, heading(document)[1]) if plan else None, reuse)


def _layout(project: Project, findings: Findings, reuse: Reuse) -> "Layout | None":
    if project.plan is None or not project.plan.is_drawn:
        return None
    # Imported late, so that a project with no plan does not wait for shapely.
    from loads.plan import layout_of

    return layout_of(project, project.plan, findings, reuse)


def _read(document: Document, findings: Findings, reuse: Reuse) -> tuple[Project, Basis]:
    with findings.at():
        code, convention = heading(document)
        project = read_project(document, convention, reuse)
        with findings.at("options"):
            options = read_inputs(project.options, lambda each: each.options, code, convention, findings.notices)
            return project, Basis(code, project.units, options)
    raise RefusalError(findings.problems)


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
