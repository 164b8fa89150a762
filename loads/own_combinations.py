"""The engineer's own combinations, which join the code's in the sets that govern."""

from collections.abc import Sequence
from dataclasses import replace

from loads.actions import ACTIONS, BOTH_DIRECTIONS
from loads.code import Basis
from loads.combinations import CombinationSet
from loads.document.members import OwnCombination
from loads.document.validation import needed
from loads.findings import Findings, repeated_name, within
from loads.notation import expand
from loads.problems import InvalidError, Notice
from loads.text import Text

MOST_ALTERNATIVES = 2000
# Each alternative is worked at every level of every member.
_MOST_EVALUATIONS = 40_000_000


def usable_loads(basis: Basis) -> list[str]:
    """A part of a load that this code never works out would silently be zero."""
    known = {load for each in basis.sets.values() for load in each.loads}
    return [load for load, action in ACTIONS.items() if not action.part_of or load in known]


def _model(basis: Basis, limit_state: str) -> CombinationSet | None:
    return basis.strength if limit_state == "strength" else basis.service


def with_own_combinations(
    basis: Basis, combinations: Sequence[OwnCombination], findings: Findings, effort: float
) -> Basis:
    """`effort` is the project's, as `loads.effort` counts it."""
    count, most = 0, min(MOST_ALTERNATIVES, int(_MOST_EVALUATIONS / max(effort, 1)))
    findings.refuse_repeats(combinations, "combinations")
    formulas: dict[str, dict[str, str]] = {}
    for index, own in enumerate(combinations):
        model = _model(basis, own.limit_state)
        with findings.at("combinations", index):
            formula = needed(own.formula, "formula")
            if model and own.name in model.printed:
                raise InvalidError(repeated_name(own.name), "name")
            with within("formula"):
                definitions = {**BOTH_DIRECTIONS, **(model.definitions if model else {})}
                count += len(expand(formula, usable_loads(basis), definitions))
            if count > most:
                cause = Text(
                    "With this one your combinations have {count} alternatives, and the limit for a project of this "
                    "size is {most}.",
                    count=count,
                    most=most,
                )
                findings.refuse(("combinations", index, "formula"), cause)
                break
            formulas.setdefault(own.limit_state, {})[own.name] = formula
    if not formulas:
        return basis
    joined = replace(basis, own_sets=tuple(_joined(basis, *each) for each in formulas.items()))
    # Where the code has no strength set, nothing else would catch a forgotten roof load.
    findings.note(left_out(joined, {"D", "L", "Lr"}))
    return joined


def left_out(basis: Basis, loads: set[str]) -> list[Notice]:
    """A warning for each load that a set has no combination for."""
    return [
        Notice(
            each.clause,
            Text(
                "No combination of “{set}” has this load: {load}. Add one of your own.",
                set=each.name,
                load=basis.code.load_name(load),
            ),
            "warning",
        )
        for each in filter(None, (basis.service, basis.strength))
        for load in ACTIONS
        if load in loads and load not in each.loads
    ]


def _joined(basis: Basis, limit_state: str, formulas: dict[str, str]) -> CombinationSet:
    model, name = _model(basis, limit_state), f"own-{limit_state}"
    if model is None:
        return CombinationSet(
            name, Text("The engineer's combinations"), "", limit_state, formulas, {}, basis.code.symbols
        )
    title = Text("{name}, with the engineer's combinations", name=model.name)
    return CombinationSet(
        name, title, model.clause, limit_state, {**model.printed, **formulas}, model.definitions, model.symbols
    )
