"""Running a project's checks."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any

from loads.cache import cached_property, reused
from loads.document import (
    INTENSITIES,
    Check,
    Choice,
    Findings,
    InvalidFieldsError,
    LoadType,
    entries_of,
    named,
    unknown_key,
    validated,
    within,
)
from loads.messages import InvalidError, Text, excerpt, warning
from loads.numbers import Value
from loads.rules import (
    Basis,
    Building,
    CheckCase,
    CheckKind,
    Code,
    Combined,
    Effects,
    FloorLoads,
    Output,
    Roof,
    Survey,
    all_codes,
)

_OUT_OF_RANGE = Text("These inputs are outside the range of the formula. Check their sizes and units.")


@dataclass(eq=False)
class Result(Combined):
    """One output of a check. As a load, it is combined alone here, and with the rest on the members that carry it."""

    basis: Basis
    key: str
    output: Output
    value: Value | bool

    @property
    def is_verdict(self) -> bool:
        return isinstance(self.value, bool)

    @property
    def loads(self) -> tuple[LoadType, ...]:
        return (self.output.load,) if isinstance(self.output.load, LoadType) else self.output.load

    @property
    def most_severe(self) -> Value | None:
        """Factored, in the load's own sense. None if the set has no combination with this load."""
        if self.factored is None or self.loads[0] not in self.factored.set.loads:
            return None
        return self.factored.least if self.value < 0 else self.factored.greatest

    @property
    def force_unit(self) -> str:
        return getattr(self.value, "unit", "")

    @cached_property
    def effects(self) -> Effects:
        load, value = self.loads[0], self.value
        if not load.is_variable:
            return {load: (value, value)}
        ends = (value, 0.0) if value > 0 else (0.0, value)
        # With nothing to say what use a live load is from, it is never lightened.
        part = [LoadType.HEAVY_LIVE] if load is LoadType.LIVE else []
        return dict.fromkeys([load, *part, *INTENSITIES.get(load, ())], ends)


@dataclass(eq=False)
class Checked:
    name: str
    kind: CheckKind
    inputs: Any
    results: dict[str, Result]
    case: CheckCase


def kind_named(name: str, code: Code) -> CheckKind:
    if name not in code.check_kinds:
        cause = Text(
            "{code} has no check “{name}”. It has: {kinds}.",
            code=code.short_name,
            name=excerpt(name),
            kinds=", ".join(code.check_kinds),
        )
        raise InvalidError(cause, "kind")
    return code.check_kinds[name]


@reused
def _run(
    check: Check, kind: CheckKind, basis: Basis, floors: tuple[FloorLoads, ...], roofs: tuple[Roof, ...]
) -> Checked:
    return _checked(check, kind, basis, Building(floors, roofs))


def derived_check(name: str, inputs: Mapping[str, Any], basis: Basis) -> Checked:
    """One that the engineer did not add, from its kind and its inputs as a file would have them."""
    check = validated(Check, {"name": name, **inputs}, basis.convention)
    return _checked(check, kind_named(check.kind, basis.code), basis, Building(()))


def _checked(check: Check, kind: CheckKind, basis: Basis, building: Building) -> Checked:
    name, inputs = check.name, _read(kind, check.model_extra or {}, basis)
    case = CheckCase(basis, building)
    try:
        found = kind.function(inputs, case)
    except (ZeroDivisionError, OverflowError):
        raise InvalidError(_OUT_OF_RANGE) from None
    assert found.keys() <= kind.outputs.keys()
    results = {
        key: Result(basis, key, _settled(key, output, case), value)
        for key, output in kind.outputs.items()
        if (value := found.get(key)) is not None
    }
    if not all(math.isfinite(result.value) for result in results.values()):
        raise InvalidError(_OUT_OF_RANGE)
    if found.get("ok") is False:
        case.notices.append(warning(kind.clause, Text("“{check}” does not meet the code.", check=name)))
    return Checked(name, kind, inputs, results, case)


def _settled(key: str, output: Output, case: CheckCase) -> Output:
    """With what only the inputs or the project's code could say of it."""
    load = LoadType.DEAD if key in case.dead else case.basis.code.contents_load if output.contents else output.load
    if key not in case.horizontal:
        return replace(output, load=load)
    # An upright surface is to windward or to leeward, and never both.
    return replace(output, load=load, horizontal=True, cases=(key,))


def _read(kind: CheckKind, raw: dict[str, Any], basis: Basis) -> Any:
    known = entries_of(kind.inputs)
    if unknown := [InvalidError(unknown_key(key, known), key) for key in raw if key not in known]:
        raise InvalidFieldsError(unknown)
    return validated(kind.inputs, raw, basis.convention)


def run_checks(
    checks: Sequence[Check], basis: Basis, floors: tuple[FloorLoads, ...], roofs: tuple[Roof, ...], findings: Findings
) -> tuple[Checked | None, ...]:
    """In the document's order. None stands for one that has a problem, belongs to another code or needs weights."""
    findings.refuse_repeats(checks, "checks")
    found: list[Checked | None] = [None] * len(checks)
    for index, check in enumerate(checks):
        place = named("checks", check.name)
        with findings.at("checks", index):
            with within("code"):
                code_id = Choice("code", dict.fromkeys(all_codes(), "")).chosen(check.code or basis.code.id)
            code = all_codes()[str(code_id)]
            kind = kind_named(check.kind, code)
            if code is not basis.code:
                text = Text(
                    "This check belongs to {other}, and is left out under {code}. Its counterpart, if there is one, "
                    "is a separate check.",
                    other=code.short_name,
                    code=basis.code.short_name,
                )
                findings.note([warning("", text)], place)
            elif not _is_late(check, kind):
                checked = found[index] = _run(check, kind, basis, floors if kind.needs_building else (), roofs)
                findings.note(checked.case.notices, place)
    return tuple(found)


def _is_late(check: Check, kind: CheckKind) -> bool:
    return kind.needs_weights or (check.model_extra or {}).get(kind.source) is not None


def run_late_checks(
    checks: Sequence[Check],
    done: Sequence[Checked | None],
    basis: Basis,
    floors: tuple[FloorLoads, ...],
    survey: Survey | None,
    findings: Findings,
) -> tuple[Checked | None, ...]:
    """`done`, with those that `run_checks` left for after the takedown."""
    found, late = list(done), []
    for index, check in enumerate(checks):
        kind = basis.code.check_kinds.get(check.kind) if check.code in {None, basis.code.id} else None
        late += [(index, check, kind)] if kind and _is_late(check, kind) else []
    for index, check, kind in sorted(late, key=lambda each: bool(each[2].source)):
        pushes = {each.name: each.case.pushes for each in found if each and each.case.pushes}
        with findings.at("checks", index):
            checked = found[index] = _checked(check, kind, basis, Building(floors, (), survey, pushes))
            findings.note(checked.case.notices, named("checks", check.name))
    return tuple(found)
