"""The steps behind a value: formula, substitution, result and clause."""

import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from loads.messages import Words
from loads.numbers.figures import GROUPING_SPACE, figure
from loads.numbers.formula import Conversion, Formula, Limit, Source, Sum, Value, with_unit
from loads.numbers.typeset import TEXT, PlainText, expression, operand, with_symbols

_MOST_NAMED_TERMS = 12
_MOST_DIGITS = 12


@dataclass(frozen=True, slots=True)
class Step:
    title: Words
    symbol: str
    formula: str
    substitution: str
    result: str
    clause: str
    # Of a sum whose terms have no symbols: the substitution again, each term with its sign and with what it is.
    terms: tuple[tuple[str, str], ...] = ()

    @property
    def sides(self) -> list[str]:
        """The members of the equation, without those that would say the same twice."""
        return list(dict.fromkeys(filter(None, (self.symbol, self.formula, self.substitution, self.result))))

    def __str__(self) -> str:
        return " = ".join(self.sides)


def step(value: Value, style: PlainText = TEXT) -> Step:
    """The last step that led to a value."""
    formula, substitution = _forms(value, style)
    symbol = style.symbol(value.symbol) if value.symbol else ""
    return Step(value.title, symbol, formula, substitution, style.number(value), value.working.clause)


def checkable_step(value: Value, style: PlainText = TEXT) -> Step:
    """The step, with as many more digits in its terms as a calculator needs to give the printed result."""
    plain = step(value, style)
    digits = style.digits
    while digits < _MOST_DIGITS and not _comes_out(value, digits, figure(value, digits=style.digits)):
        digits += 1
    if digits != style.digits:
        style = type(style)(digits)
        plain = replace(plain, substitution=_forms(value, style)[1])
    return plain if plain.formula else replace(plain, terms=_labelled(value, style))


def _labelled(value: Value, style: PlainText) -> tuple[tuple[str, str], ...]:
    working = value.working
    if not isinstance(working, Sum):
        return ()
    titles = [getattr(part, "title", "") for part in value.inputs]
    # The step's own title says what a lone term is.
    labels = working.labels() if working.labels else titles if len(titles) > 1 else []
    if not any(labels):
        return ()
    operands = [operand(part, style)[0] for part in value.inputs]
    terms = _with_signs(list(working.factors or [1.0] * len(operands)), operands, " × ", style)
    return tuple(zip(terms, map(str, labels), strict=True))


def _comes_out(value: Value, digits: int, result: str) -> bool:
    terms = [_read(figure(each, digits=digits)) for each in value.inputs]
    match value.working:
        case Formula() as formula:
            try:
                redone: float = formula("si", **dict(zip(formula.names, terms, strict=True)))
            except (ArithmeticError, ValueError, TypeError):
                # Rounding took a term out of the formula's range.
                return False
        case Sum(factors=factors):
            times = [_read(figure(each, digits=digits)) for each in factors or [1.0] * len(terms)]
            redone = math.fsum(factor * term for factor, term in zip(times, terms, strict=True))
        case Conversion(factor=multiplier):
            redone = terms[0] * multiplier
        case _:
            return True
    # An exact half may be printed either way, and what is left of a difference of equals is noise.
    noise = 1e-9 if abs(value) < 1e-9 else 1e-13
    return figure(redone) == result or math.isclose(redone, value, rel_tol=1e-12, abs_tol=noise)


def _read(printed: str) -> float:
    return float(printed.replace(GROUPING_SPACE, "").replace("−", "-"))


def steps(
    values: Value | Iterable[Value], style: PlainText = TEXT, known: Iterable[Value] = (), *, checkable: bool = False
) -> list[Step]:
    """Every step that led to the values, each once and after those it uses. What is `known` is not worked again."""
    seen = {id(value) for value in known}
    roots = [values] if isinstance(values, Value) else values
    write = checkable_step if checkable else step
    return list(dict.fromkeys(write(value, style) for root in roots for value in ancestry(root, seen)))


def ancestry(root: Value, seen: set[int]) -> Iterator[Value]:
    """The values behind one, and then itself, but for those whose ids are `seen`, to which theirs are added."""
    # Not recursive: a column's load depends on the floor above, for hundreds of floors.
    stack = [(root, False)]
    while stack:
        value, expanded = stack.pop()
        if expanded:
            yield value
        elif id(value) not in seen and (value is root or _says_something(value)):
            seen.add(id(value))
            stack.append((value, True))
            factors = value.working.factors or () if isinstance(value.working, Sum) else ()
            stack.extend((part, False) for part in reversed([*value.inputs, *factors]) if isinstance(part, Value))


def _says_something(value: Value) -> bool:
    return not isinstance(value.working, Source) or bool(value.title)


def _forms(value: Value, style: PlainText) -> tuple[str, str]:
    match value.working:
        case Formula() as formula:
            inputs = dict(zip(formula.names, value.inputs, strict=True))
            substituted = expression(formula.tree, style, lambda name: operand(inputs[name], style))
            return with_symbols(formula.tree, style), substituted
        case Sum(factors=factors):
            return _sum_forms(value, list(factors or [1.0] * len(value.inputs)), style)
        case Conversion(factor=multiplier):
            # Dividing by 9.80665 is exact, where multiplying by its inverse would print a rounded factor.
            change = f"× {multiplier:.9g}" if _is_short(multiplier) else f"/ {1 / multiplier:.9g}"
            return "", f"{operand(value.inputs[0], style)[0]} {change}"
        case Limit(function=function):
            return "", function + style.brackets(", ".join(style.number(part) for part in value.inputs))
    return "", ""


def _is_short(number: float) -> bool:
    return number >= 1e-4 and abs(float(f"{number:.7g}") / number - 1) < 1e-13


def _sum_forms(value: Value, factors: list[float], style: PlainText) -> tuple[str, str]:
    names = [part.symbol if isinstance(part, Value) else "" for part in value.inputs]
    named = all(names) and len(set(names)) == len(names) <= _MOST_NAMED_TERMS
    named = named and not any(isinstance(factor, Value) for factor in factors)
    symbolic = _signed(factors, [style.symbol(name) for name in names], " ", style) if named else ""
    return symbolic, _signed(factors, [operand(part, style)[0] for part in value.inputs], " × ", style)


def _multiplier(factor: float, times: str, style: PlainText) -> str:
    unit = factor.unit if isinstance(factor, Value) else ""
    return "" if abs(factor) == 1 and not unit else with_unit(figure(abs(factor), digits=style.digits), unit) + times


def _signed(factors: list[float], terms: list[str], times: str, style: PlainText) -> str:
    return " ".join(_with_signs(factors, terms, times, style))


def _with_signs(factors: list[float], terms: list[str], times: str, style: PlainText) -> list[str]:
    return [
        (("+ ", "− ") if number else ("", "−"))[factor < 0] + _multiplier(factor, times, style) + term
        for number, (factor, term) in enumerate(zip(factors, terms, strict=True))
    ]
