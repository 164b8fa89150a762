"""Setting a formula as plain text, as HTML (WeasyPrint lays out no MathML), or tagged for the memo."""

import ast
from collections.abc import Callable
from html import escape

from loads.cache import kept
from loads.numbers.figures import SIGNIFICANT_DIGITS, figure
from loads.numbers.formula import Value, with_unit

_GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon eta theta lamda mu nu pi rho sigma phi Delta Sigma".split(),  # noqa: SIM905
        "αβγδεηθλμνπρσφΔΣ",
        strict=True,
    )
)
_SUM, _PRODUCT, _POWER, _ATOM = range(4)


class PlainText:
    stacks_fractions = False

    def __init__(self, digits: int = SIGNIFICANT_DIGITS) -> None:
        self.digits = digits

    def literal(self, text: str) -> str:
        return text

    def symbol(self, name: str) -> str:
        """`gamma_c` is γ with the subscript c; `Delta_T` is ΔT."""
        base, _, index = name.partition("_")
        if base in {"Delta", "Sigma"} and index:
            return _GREEK[base] + self.symbol(index)
        return self.subscripted(_GREEK.get(base, base), index.replace("_", ","))

    def subscripted(self, base: str, index: str) -> str:
        return f"{base}_{index}" if index else base

    def number(self, number: float) -> str:
        return self.literal(with_unit(figure(number, digits=self.digits), getattr(number, "unit", "")))

    def fraction(self, top: str, bottom: str) -> str:
        return f"{top} / {bottom}"

    def root(self, inner: str) -> str:
        return f"√({inner})"

    def power(self, base: str, exponent: str) -> str:
        return f"{base}^{exponent}"

    def brackets(self, inner: str, pair: str = "()") -> str:
        return pair[0] + inner + pair[1]


class Html(PlainText):
    stacks_fractions = True

    def literal(self, text: str) -> str:
        return escape(text)

    def subscripted(self, base: str, index: str) -> str:
        return f"<var>{escape(base)}</var>" + (f"<sub>{escape(index)}</sub>" if index else "")

    def fraction(self, top: str, bottom: str) -> str:
        return f'<span class="fraction"><span>{top}</span><span>{bottom}</span></span>'

    def root(self, inner: str) -> str:
        return f'<span class="root">√<span class="radicand">{inner}</span></span>'

    def power(self, base: str, exponent: str) -> str:
        return f"{base}<sup>{exponent}</sup>"


class Tagged(Html):
    """With every part delimited, so that it can be read back as a tree and set in Word as well as in HTML."""

    def fraction(self, top: str, bottom: str) -> str:
        return f"<fraction><of>{top}</of><of>{bottom}</of></fraction>"

    def root(self, inner: str) -> str:
        return f"<root>{inner}</root>"

    def power(self, base: str, exponent: str) -> str:
        return f"<power><of>{base}</of><of>{exponent}</of></power>"

    def brackets(self, inner: str, pair: str = "()") -> str:
        return f"<brackets>{pair}<of>{inner}</of></brackets>"


TEXT = PlainText()
HTML = Html()

Piece = tuple[str, int]


def operand(number: float, style: PlainText) -> Piece:
    """A substituted number, with how tightly it binds: a sign or a unit needs brackets in some places."""
    if number < 0:
        return style.brackets(style.number(number)), _ATOM
    return style.number(number), _POWER if isinstance(number, Value) and number.unit else _ATOM


def expression(tree: ast.expr, style: PlainText, name: Callable[[str], Piece] | None = None) -> str:
    """The expression with its symbols or, given `name`, with what stands for each."""
    return _Setter(style, name or (lambda symbol: (style.symbol(symbol), _ATOM))).piece(tree)[0]


@kept
def with_symbols(tree: ast.expr, style: PlainText) -> str:
    """The same for every value of a formula, and in every language."""
    return expression(tree, style)


class _Setter:
    def __init__(self, style: PlainText, name: Callable[[str], Piece]) -> None:
        self.style = style
        self.name = name

    def piece(self, node: ast.expr) -> Piece:
        match node:
            case ast.Name(id="pi"):
                return "π", _ATOM
            case ast.Name(id=symbol):
                return self.name(symbol)
            case ast.Constant(value=int() | float() as number):
                return self.style.number(number), _ATOM
            case ast.UnaryOp(op=ast.USub(), operand=inner):
                return "−" + self.bound(inner, _PRODUCT), _SUM
            case ast.Call(func=ast.Name(id=function), args=arguments):
                return self.call(function, ", ".join(self.piece(argument)[0] for argument in arguments))
            case ast.BinOp(left=left, op=operator, right=right):
                return self.operation(left, operator, right)
        raise ValueError(f"A formula cannot hold {ast.unparse(node)}")

    def call(self, function: str, inner: str) -> Piece:
        if function == "sqrt":
            return self.style.root(inner), _POWER
        if function == "cbrt":
            return self.style.power(self.style.brackets(inner), self.style.brackets("1/3")), _POWER
        if function == "abs":
            return self.style.brackets(inner, "||"), _ATOM
        return function + self.style.brackets(inner), _ATOM

    def operation(self, left: ast.expr, operator: ast.operator, right: ast.expr) -> Piece:
        match operator:
            case ast.Add():
                return f"{self.bound(left, _SUM)} + {self.bound(right, _SUM)}", _SUM
            case ast.Sub():
                return f"{self.bound(left, _SUM)} − {self.bound(right, _PRODUCT)}", _SUM
            case ast.Mult():
                return f"{self.bound(left, _PRODUCT)} × {self.bound(right, _PRODUCT)}", _PRODUCT
            case ast.Div() if self.style.stacks_fractions:
                return self.style.fraction(self.piece(left)[0], self.piece(right)[0]), _POWER
            case ast.Div():
                return self.style.fraction(self.bound(left, _PRODUCT), self.bound(right, _ATOM)), _PRODUCT
            case ast.Pow():
                return self.style.power(self.bound(left, _ATOM), self.bound(right, _ATOM)), _POWER
        raise ValueError(f"A formula cannot hold {type(operator).__name__}")

    def bound(self, node: ast.expr, tightness: int) -> str:
        text, binds = self.piece(node)
        return text if binds >= tightness else self.style.brackets(text)
