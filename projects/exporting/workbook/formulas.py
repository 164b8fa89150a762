"""The working that a value remembers, as a spreadsheet's formula over the cells that hold its inputs."""

import ast
from collections.abc import Callable, Iterable, Mapping

from django.utils.translation import gettext as _

from loads.messages import Words
from loads.numbers import TEXT, Conversion, Formula, Held, Limit, Ranged, Source, Sum, Value
from projects.exporting.workbook.sheets import Heading, Sheet

_OPERATORS = {ast.Add: ("+", 0), ast.Sub: ("-", 0), ast.Mult: ("*", 1), ast.Div: ("/", 1), ast.Pow: ("^", 2)}
_FUNCTIONS = {name: f"{name.upper()}({{}})" for name in ("sqrt", "min", "max", "abs")}
_FUNCTIONS |= {name: f"{name.upper()}(RADIANS({{}}))" for name in ("sin", "cos", "tan")}
_FUNCTIONS |= {"cbrt": "POWER({},1/3)", "atan": "DEGREES(ATAN({}))"}


def literal(number: float) -> str:
    return f"({number:.15G})" if number < 0 else f"{number:.15G}"


def added(terms: Iterable[tuple[float | str, str]]) -> str:
    """Factors times cells."""
    return "".join(_times(factor) + cell for factor, cell in terms).removeprefix("+")


def _times(factor: float | str) -> str:
    if isinstance(factor, str):
        return f"+{factor}*"
    return {1.0: "+", -1.0: "-"}.get(factor) or f"+{literal(factor)}*"


def is_constant(value: Value) -> bool:
    """Typed or printed, perhaps in another unit."""
    working = value.working
    if isinstance(value, Ranged | Held):
        return False
    if isinstance(working, Conversion):
        return not isinstance(value.inputs[0], Value) or is_constant(value.inputs[0])
    return isinstance(working, Source)


def translated(value: Value, operand: Callable[[float, str], str]) -> str:
    """The last step of a value. `operand` gives the text of an input, from it and its symbol."""
    if isinstance(value, Ranged):
        return _by_range(value, operand)
    if isinstance(value, Held):
        free, limit = value.limited.inputs
        assert isinstance(free, Value)
        own = operand(free, "") if is_constant(free) else translated(free, operand)
        bound = operand(limit, "") if getattr(limit, "title", "") else literal(limit)
        return translated(value.limited, lambda each, _symbol: own if each is free else bound)
    match value.working:
        case Formula() as formula:
            inputs = zip(formula.names, value.inputs, strict=True)
            return written(formula, {name: operand(each, name) for name, each in inputs})
        case Sum(factors=factors):
            times = [operand(each, "") if isinstance(each, Value) else each for each in factors or ()]
            parts = [operand(each, "") for each in value.inputs]
            return added(zip(times or [1.0] * len(parts), parts, strict=True))
        case Conversion(factor=factor):
            return f"{operand(value.inputs[0], '')}*{literal(factor)}"
        case Limit(function=function):
            return _FUNCTIONS[function].format(",".join(operand(each, "") for each in value.inputs))
    return literal(value)


def _by_range(value: Ranged, operand: Callable[[float, str], str]) -> str:
    measure, (*earlier, (_no_end, last)) = operand(value.measure, ""), value.ranges
    tests = [f"IF({measure}<={operand(end, '')},{translated(work(), operand)}," for end, work in earlier]
    return "".join(tests) + translated(last(), operand) + ")" * len(tests)


def back_to(value: Value, operands: Mapping[str, str]) -> str:
    """Its working, as far back as the inputs that have these symbols. Any other constant is written out."""

    def operand(each: float, symbol: str) -> str:
        if symbol in operands:
            return operands[symbol]
        return f"({back_to(each, operands)})" if isinstance(each, Value) and each.inputs else literal(each)

    return translated(value, operand)


def input_of(value: Value, symbol: str) -> Value:
    """Of one that a formula gave."""
    assert isinstance(value.working, Formula)
    found = value.inputs[value.working.names.index(symbol)]
    assert isinstance(found, Value)
    return found


def written(formula: Formula, inputs: Mapping[str, str]) -> str:
    return _expression(formula.tree, inputs)


def _expression(node: ast.expr, names: Mapping[str, str], tightness: int = 0) -> str:
    match node:
        case ast.Name(id=name):
            return "PI()" if name == "pi" else names[name]
        case ast.Constant(value=int() | float() as number):
            return literal(number)
        case ast.UnaryOp(op=ast.USub(), operand=inner):
            # A spreadsheet's minus binds tighter than a power, unlike Python's.
            return f"(-{_expression(inner, names, 3)})"
        case ast.Call(func=ast.Name(id=function), args=arguments):
            return _FUNCTIONS[function].format(",".join(_expression(each, names) for each in arguments))
        case ast.BinOp(left=left, op=operator, right=right):
            sign, binds = _OPERATORS[type(operator)]
            text = _expression(left, names, binds) + sign + _expression(right, names, binds + 1)
            return text if binds >= tightness else f"({text})"
    raise ValueError(f"A formula cannot hold {ast.unparse(node)}")


class Cells:
    """Where each value is. One that has no place in the other sheets gets a row of the sheet of data."""

    def __init__(self, data: Sheet, note: str = "", earlier: "Cells | None" = None) -> None:
        """With `earlier`, it goes on from those on a sheet of its own."""
        self._data = data
        # By id, with the object, so that the id is not reused.
        self._cells: dict[int, tuple[object, str]] = earlier._cells if earlier else {}
        self._rows: dict[tuple[object, ...], str] = {}
        headings = {
            "place": Heading(_("Used in"), width=36),
            "title": Heading(_("Quantity"), width=54),
            "symbol": Heading(_("Symbol"), width=10),
            "value": Heading(_("Value")),
            "unit": Heading(_("Unit"), width=10),
            "clause": Heading(_("Clause"), width=28),
        }
        data.head(headings, note or _("Dimensions, table values and steps that the other sheets refer to."))

    def bind(self, value: float, cell: str) -> None:
        self._cells[id(value)] = value, cell

    def bind_working(self, value: Value, cell: str) -> None:
        """Also for its copies under other names, which share its inputs."""
        self.bind(value, cell)
        if value.inputs:
            self._cells[id(value.inputs)] = value.inputs, cell

    def find(self, value: float) -> str | None:
        found = self._cells.get(id(value))
        return found[1] if found else None

    def _original(self, value: Value) -> str | None:
        found = self._cells.get(id(value.inputs))
        return found[1] if found else None

    def worked(self, value: Value, place: Words) -> str:
        return self._original(value) or translated(value, lambda each, symbol: self.of(each, place, symbol))

    def inline(self, value: float, symbol: str = "") -> str:
        """Its cell or, if it has none, all of its working in one piece."""
        if cell := self.find(value):
            return cell
        if not isinstance(value, Value) or is_constant(value) or not value.inputs:
            return literal(value)
        text = translated(value, self.inline)
        return text if isinstance(value.working, Limit) else f"({text})"

    def of(self, value: float, place: Words, symbol: str = "", *, fixed: bool = False) -> str:
        """Its cell. A `fixed` value is a constant, since its working has only the limits that govern today."""
        if not isinstance(value, Value):
            return literal(value)
        if cell := self.find(value) or self._original(value):
            return cell
        formula = None if fixed or is_constant(value) else self.worked(value, place)
        symbol = symbol or value.symbol
        likeness = place, value.title, symbol, value.unit, formula, float(value)
        if likeness not in self._rows:
            data = self._data
            texts = {"title": value.title, "symbol": TEXT.symbol(symbol), "unit": value.unit}
            data.add_row("text", place=place, clause=value.working.clause, **texts)
            self._rows[likeness] = (
                data.constant("value", value, value.unit)
                if formula is None
                else data.formula("value", formula, value, unit=value.unit)
            )
        self.bind(value, self._rows[likeness])
        return self._rows[likeness]

    def put(self, sheet: Sheet, column: object, value: Value, place: Words, style: str = "formula") -> str:
        """Writes the value in the sheet's current row, and has later formulas refer to it there."""
        if is_constant(value):
            cell = sheet.constant(column, value)
        else:
            cell = sheet.formula(column, self.worked(value, place), value, style)
        self.bind(value, cell)
        return cell
