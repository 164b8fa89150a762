"""Running a project's checks."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any

from loads.document import (
    ACTIONS,
    Check,
    Choice,
    Findings,
    InvalidFieldsError,
    entries_of,
    named,
    unknown_key,
    validated,
    within,
)
from loads.messages import InvalidError, Notice, Text, excerpt
from loads.numbers import Value
from loads.rules import Basis, Building, CheckCase, CheckKind, Code, Combined, Effects, Output, all_codes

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
    def loads(self) -> tuple[str, ...]:
        return ("Wx", "Wy") if self.output.load == "W" else tuple(filter(None, [self.output.load]))

    @property
    def most_severe(self) -> Value | None:
        """Factored, in the load's own sense. None if the set has no combination with this load."""
        if self.factored is None or self.loads[0] not in self.factored.set.loads:
            return None
        return self.factored.least if self.value < 0 else self.factored.greatest

    @property
    def force_unit(self) -> str:
        return getattr(self.value, "unit", "")

    @property
    def effects(self) -> Effects:
        load, value = self.loads[0], self.value
        if ACTIONS[load].nature != "variable":
            return {load: (value, value)}
        ends = (value, 0.0) if value > 0 else (0.0, value)
        # With nothing to say what use a live load is from, it is never lightened.
        return dict.fromkeys([load, *{"L": ("Lh", "La", "Lm"), "Lr": ("Lra", "Lrm")}.get(load, ())], ends)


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


def run_check(name: str, kind: CheckKind, raw: dict[str, Any], basis: Basis, building: Building) -> Checked:
    inputs, case = _read(kind, raw, basis), CheckCase(basis, building)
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
        case.notices.append(Notice(kind.clause, Text("“{check}” does not meet the code.", check=name), "warning"))
    return Checked(name, kind, inputs, results, case)


def _settled(key: str, output: Output, case: CheckCase) -> Output:
    """With what only the inputs or the project's code could say of it."""
    load = "D" if key in case.dead else case.basis.code.contents_load if output.contents else output.load
    if key not in case.horizontal:
        return replace(output, load=load)
    # An upright surface is to windward or to leeward, and never both.
    return replace(output, load=load, horizontal=True, cases=(key,))


def _read(kind: CheckKind, raw: dict[str, Any], basis: Basis) -> Any:
    known = entries_of(kind.inputs)
    if unknown := [InvalidError(unknown_key(key, known), key) for key in raw if key not in known]:
        raise InvalidFieldsError(unknown)
    return validated(kind.inputs, raw, basis.convention)


def run_checks(checks: Sequence[Check], basis: Basis, building: Building, findings: Findings) -> list[Checked | None]:
    """In the document's order. None stands for one that has a problem, or that belongs to another code."""
    findings.refuse_repeats(checks, "checks")
    found: list[Checked | None] = [None] * len(checks)
    for index, check in enumerate(checks):
        place = named("checks", check.name)
        with findings.at("checks", index):
            with within("code"):
                code = all_codes()[
                    str(Choice("code", dict.fromkeys(all_codes(), "")).chosen(check.code or basis.code.id))
                ]
            kind = kind_named(check.kind, code)
            if code is basis.code:
                checked = found[index] = run_check(check.name, kind, check.model_extra or {}, basis, building)
                findings.note(checked.case.notices, place)
            else:
                text = Text(
                    "This check belongs to {other}, and is left out under {code}. Its counterpart, if there is one, "
                    "is a separate check.",
                    other=code.short_name,
                    code=basis.code.short_name,
                )
                findings.note([Notice("", text, "warning")], place)
    return found
