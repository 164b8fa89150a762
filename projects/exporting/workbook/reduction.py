"""A code's rule of reduction as a formula of the tributary area, with its threshold and all of its limits."""

from loads.rules import Bound, Rule, Worked
from projects.exporting.workbook.formulas import Cells, literal, written

# The threshold ignores the noise of a sum, as the engine's does.
_DECIMALS = 7


def factor_formula(rule: Rule, area: str, cells: Cells) -> str:
    """For a class of floors that is reduced at this level."""
    assert isinstance(rule, tuple)
    figure, tests = area, []
    for step in rule:
        if isinstance(step, Worked):
            inputs = {name: cells.inline(value) for name, value in step.inputs.items()}
            figure = f"({written(step.formula, inputs | {step.of: figure})})"
        elif isinstance(step, Bound):
            figure = f"{'MIN' if step.is_cap else 'MAX'}({figure},{cells.inline(step.limit)})"
        else:
            measure = figure if step.times == 1 else f"{literal(step.times)}*{figure}"
            tests.append(f"ROUND({measure},{_DECIMALS}){'>=' if step.is_enough else '>'}{literal(step.limit)}")
    for test in reversed(tests):
        figure = f"IF({test},{figure},1)"
    return figure
