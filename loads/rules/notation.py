"""The notation of load combinations, and the one routine that expands it.

`1.2D + 1.6(Lr | S) ± 0.5W`: a factor multiplies what follows it, `|` separates alternatives, and `±` gives both signs.
A name is a load, or is defined elsewhere in this same notation. Factors may have a decimal comma.
"""

import itertools
import re
from collections.abc import Collection, Mapping, Sequence

from loads.messages import InvalidError, Text, excerpt

Factors = dict[str, float]
_SCALAR = ""
_MOST_ALTERNATIVES = 2000
_DEEPEST = 12
_NAME = r"[^\W\d]\w*(?:,[^\W\d]+)*"
_TOKEN = re.compile(rf"\s*([0-9]*[.,][0-9]+|[0-9]+|{_NAME}|\S)")
# As the memo prints them, and as word processors change them.
_SPELLINGS = {"o": "|", "ó": "|", "or": "|", "[": "(", "]": ")", "–": "-"}
_SIGNS = {"+": (1.0,), "-": (-1.0,), "−": (-1.0,), "±": (1.0, -1.0)}


def names_in(text: str) -> list[str]:
    return [token for token in dict.fromkeys(_tokens(text)) if re.fullmatch(_NAME, token)]


def _tokens(text: str) -> list[str]:
    found = _TOKEN.findall(text.replace("+/-", "±").replace("+-", "±"))
    return [_SPELLINGS.get(token, token) for token in found]


def expand(
    text: str,
    loads: Collection[str],
    definitions: Mapping[str, str],
    meanings: Mapping[str, Sequence[Factors]] | None = None,
) -> list[Factors]:
    """Every alternative, as a factor for each load. `meanings` are names in this text that are already expanded."""
    alternatives = _Parser(text, loads, definitions, 0, meanings).whole()
    if any(_SCALAR in factors for factors in alternatives):
        raise InvalidError(Text("In “{text}”, a factor has no load after it.", text=excerpt(text)))
    return [{load: round(factor, 12) for load, factor in factors.items() if factor} for factors in alternatives]


class _Parser:
    def __init__(
        self,
        text: str,
        loads: Collection[str],
        definitions: Mapping[str, str],
        depth: int,
        meanings: Mapping[str, Sequence[Factors]] | None = None,
    ) -> None:
        self.text = text
        self.tokens = _tokens(text)[::-1]
        self.meanings = meanings or {}
        self.loads = loads
        self.definitions = definitions
        self.depth = depth

    def whole(self) -> list[Factors]:
        found = self.alternatives()
        if self.tokens:
            raise self.unexpected()
        return found

    def alternatives(self) -> list[Factors]:
        found = self.sum()
        while self.take("|"):
            found = found + self.sum()
        return found

    def sum(self) -> list[Factors]:
        found: list[Factors] = [{}]
        first = True
        while (sign := self.take(*_SIGNS)) or first:
            first = False
            terms = self.product()
            signed = [_scaled(term, factor) for term in terms for factor in _SIGNS[sign or "+"]]
            found = [_added(left, right) for left, right in self.pairs(found, signed)]
        return found

    def product(self) -> list[Factors]:
        found = self.atom()
        while self.tokens and self.tokens[-1] not in {*_SIGNS, "|", ")"}:
            self.take("*", "×", "·")
            right = self.atom()
            # Two loads in a row are a slip, and so are two numbers, as in "1 5D".
            if any(set(left) != {_SCALAR} for left in found) or any(_SCALAR in factors for factors in right):
                raise InvalidError(Text("In “{text}”, a sign is missing between two terms.", text=excerpt(self.text)))
            found = [_scaled(factors, left[_SCALAR]) for left, factors in self.pairs(found, right)]
        return found

    def atom(self) -> list[Factors]:
        token = self.tokens[-1] if self.tokens else ""
        if self.depth > _DEEPEST:
            raise self.too_much()
        if self.take("("):
            self.depth += 1
            inner = self.alternatives()
            self.depth -= 1
            if not self.take(")"):
                raise self.unexpected()
            return inner
        if token in self.meanings:
            return list(self.meanings[self.tokens.pop()])
        if token in self.definitions:
            others = {name: text for name, text in self.definitions.items() if name != token}
            return _Parser(self.definitions[self.tokens.pop()], self.loads, others, self.depth + 1).whole()
        if token in self.loads:
            return [{self.tokens.pop(): 1.0}]
        if re.fullmatch(r"[0-9]{0,2}[.,][0-9]+|[0-9]{1,2}", token):
            return [{_SCALAR: float(self.tokens.pop().replace(",", "."))}]
        raise self.unexpected()

    def take(self, *tokens: str) -> str:
        return str(self.tokens.pop()) if self.tokens and self.tokens[-1] in tokens else ""

    def pairs(self, left: list[Factors], right: list[Factors]) -> list[tuple[Factors, Factors]]:
        if len(left) * len(right) > _MOST_ALTERNATIVES:
            raise self.too_much()
        return list(itertools.product(left, right))

    def too_much(self) -> InvalidError:
        return InvalidError(Text("“{text}” has too many alternatives or brackets.", text=excerpt(self.text)))

    def unexpected(self) -> InvalidError:
        if not self.tokens:
            return InvalidError(Text("“{text}” stops too soon.", text=excerpt(self.text)))
        return InvalidError(
            Text(
                "In “{text}”, “{token}” is not understood. Use factors, and these loads: {loads}.",
                text=excerpt(self.text),
                token=excerpt(self.tokens[-1]),
                loads=", ".join(dict.fromkeys([*self.meanings, *self.definitions, *self.loads])),
            )
        )


def _scaled(factors: Factors, by: float) -> Factors:
    return {load: factor * by for load, factor in factors.items()}


def _added(left: Factors, right: Factors) -> Factors:
    return left | {load: left.get(load, 0.0) + factor for load, factor in right.items()}
