"""The engineer's own combinations, which join the code's in the sets that govern."""

from collections.abc import Collection, Sequence
from dataclasses import replace

from loads.document import Findings, LoadType, OwnCombination, named, needed, repeated_name, within
from loads.messages import InvalidError, Notice, Text, warning
from loads.rules.code import Basis
from loads.rules.combinations import CombinationSet
from loads.rules.notation import Factors
from loads.rules.own_formulas import Vocabulary

MOST_ALTERNATIVES = 2000
# Each alternative is worked at every level of every member.
_MOST_EVALUATIONS = 40_000_000


def most_alternatives(levels: int) -> int:
    return min(MOST_ALTERNATIVES, _MOST_EVALUATIONS // max(levels, 1))


def _model(basis: Basis, limit_state: str) -> CombinationSet | None:
    return basis.strength if limit_state == "strength" else basis.service


def with_own_combinations(basis: Basis, combinations: Sequence[OwnCombination], findings: Findings, most: int) -> Basis:
    count = 0
    findings.refuse_repeats(combinations, "combinations")
    formulas: dict[str, dict[str, tuple[str, list[Factors]]]] = {}
    vocabularies = {
        state: Vocabulary(basis, _model(basis, state)) for state in {own.limit_state for own in combinations}
    }
    for index, own in enumerate(combinations):
        model = _model(basis, own.limit_state)
        with findings.at("combinations", index):
            formula = needed(own.formula, "formula")
            if model and own.name in model.printed:
                raise InvalidError(repeated_name(own.name), "name")
            notices: list[Notice] = []
            with within("formula"):
                alternatives = vocabularies[own.limit_state].read(formula, notices)
            findings.note(notices, named("combinations", own.name))
            count += len(alternatives)
            if count > most:
                cause = Text(
                    "With this one your combinations have {count} alternatives, and the limit for a project of this "
                    "size is {most}.",
                    count=count,
                    most=most,
                )
                findings.refuse(("combinations", index, "formula"), cause)
                break
            formulas.setdefault(own.limit_state, {})[own.name] = formula, alternatives
    if not formulas:
        return basis
    joined = replace(basis, own_sets=tuple(_joined(basis, *each) for each in formulas.items()))
    # Where the code has no strength set, nothing else would catch a forgotten roof load.
    findings.note(left_out(joined, {LoadType.DEAD, LoadType.LIVE, LoadType.ROOF}))
    return joined


def left_out(basis: Basis, loads: Collection[LoadType]) -> list[Notice]:
    """A warning for each load that a set has no combination for."""
    return [
        warning(
            each.clause,
            Text(
                "No combination of “{set}” has this load: {load}. It needs one of the engineer's own.",
                set=each.name,
                load=basis.code.load_name(load),
            ),
        )
        for each in filter(None, (basis.service, basis.strength))
        for load in LoadType
        if load in loads and load.combined_as not in each.loads
    ]


def _joined(basis: Basis, limit_state: str, own: dict[str, tuple[str, list[Factors]]]) -> CombinationSet:
    model, name = _model(basis, limit_state), f"own-{limit_state}"
    formulas = {key: formula for key, (formula, _) in own.items()}
    expanded = {key: alternatives for key, (_, alternatives) in own.items()}
    if model is None:
        title = Text("The engineer's combinations")
        return CombinationSet(name, title, "", limit_state, formulas, {}, basis.code.symbols, expanded=expanded)
    title = Text("{name}, with the engineer's combinations", name=model.name)
    return replace(model, id=name, name=title, printed={**model.printed, **formulas}, expanded=expanded)
