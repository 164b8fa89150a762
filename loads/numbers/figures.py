"""Numbers as people write them: reading, printing and comparing."""

import math
import re
from decimal import Decimal
from typing import Any, NamedTuple, overload

from numpy.typing import NDArray

from loads.messages import InvalidError, Text, excerpt

Array = NDArray[Any]
LARGEST = Decimal("1e12")
SMALLEST = Decimal("1e-9")
GROUPING_SPACE = "\u00a0"
SIGNIFICANT_DIGITS = 6
_TOLERANCE = 1e-9

NUMBER = r"[-+−]?(?:[0-9]|[.,][0-9])(?:[0-9.,]|[ \u00a0\u202f\u2009](?=[0-9]))*(?:[eE][-+]?[0-9]{1,2})?"
_PARTS = re.compile(r"([-+−]?)(.*?)((?:[eE][-+]?[0-9]+)?)")
_PLAIN = re.compile(r"([0-9]*)([.,]?)([0-9]*)")
# Forms in which the thousands mark cannot be a decimal mark.
_GROUPED = (
    re.compile(r"([1-9][0-9]{0,2}(?:\s[0-9]{3})+)(?:[.,]([0-9]+))?"),
    re.compile(r"([1-9][0-9]{0,2}(?:,[0-9]{3})+)\.([0-9]+)"),
    re.compile(r"([1-9][0-9]{0,2}(?:\.[0-9]{3})+),([0-9]+)"),
    re.compile(r"([1-9][0-9]{0,2}(?:(?:,[0-9]{3}){2,}|(?:\.[0-9]{3}){2,}))()"),
)


class Marks(NamedTuple):
    """What a lone mark before exactly three digits means: a comma is ambiguous and a point decimal, unless said."""

    comma_groups: bool = False
    point_is_ambiguous: bool = False


def read_number(text: str, marks: Marks) -> Decimal:
    parts = _PARTS.fullmatch(text) if re.fullmatch(NUMBER, text) else None
    if parts is None:
        raise InvalidError(Text("“{text}” is not a number.", text=excerpt(text)))
    sign, digits, exponent = parts.groups()
    number = Decimal(sign.replace("−", "-") + _plain_digits(digits, marks) + exponent)
    if number and not SMALLEST <= abs(number) <= LARGEST:
        raise InvalidError(Text("“{text}” is too large or too small to be meant.", text=excerpt(text)))
    return number or Decimal(0)


def _plain_digits(digits: str, marks: Marks) -> str:
    for form in _GROUPED:
        if grouped := form.fullmatch(digits):
            return re.sub(r"[^0-9]", "", grouped[1]) + "." + (grouped[2] or "0")
    plain = _PLAIN.fullmatch(digits)
    if plain is None:
        raise InvalidError(Text("“{text}” is not a number: check its commas, points and spaces.", text=excerpt(digits)))
    whole, mark, fraction = plain.groups()
    if len(fraction) == 3 and whole.strip("0"):
        if mark == "," and marks.comma_groups and len(whole) <= 3 and whole[0] != "0":
            return whole + fraction
        if mark == "," or marks.point_is_ambiguous:
            raise InvalidError(
                Text(
                    "“{text}” is ambiguous: it may be {large} or {small}. Write one of those.",
                    text=digits,
                    large=whole + fraction,
                    small=unambiguous(Decimal(f"{whole}.{fraction}")),
                )
            )
    return f"{whole or 0}.{fraction or 0}"


def exact(number: Decimal) -> str:
    """The number as the project file holds it: a decimal point and no grouping."""
    return format(number.normalize(), "f")


def unambiguous(number: Decimal) -> str:
    """The number written so that it reads the same when typed in any country."""
    text = exact(number)
    return text + "0" if re.fullmatch(r"-?[1-9][0-9]*\.[0-9]{3}", text) else text


def figure(number: float, decimals: int | None = None, *, digits: int = SIGNIFICANT_DIGITS) -> str:
    """A number for print: a decimal point, and spaces (never a mark) between thousands.

    Without `decimals` it has enough digits to redo a calculation by hand.
    """
    if decimals is None:
        whole_digits = math.floor(math.log10(abs(number))) + 1 if number else 1
        text = f"{number:,.{min(12, max(0, digits - whole_digits))}f}"
        text = text.rstrip("0").rstrip(".") if "." in text else text
    else:
        # Halves round away from zero, as on a calculator, whatever their binary form.
        text = f"{number * (1 + 1e-14):,.{decimals}f}"
    if not text.strip("-0.,"):
        text = text.lstrip("-")
    return text.replace(",", GROUPING_SPACE if abs(number) >= 10_000 else "").replace("-", "−")


@overload
def above(number: float, limit: float) -> bool: ...
@overload
def above(number: Array, limit: float) -> Array: ...
def above(number: Any, limit: float) -> Any:
    """Strictly above, by more than a change of units can add. Of a number, or of each in an array."""
    return number - limit > _TOLERANCE * abs(limit)


@overload
def below(number: float, limit: float) -> bool: ...
@overload
def below(number: Array, limit: float) -> Array: ...
def below(number: Any, limit: float) -> Any:
    return limit - number > _TOLERANCE * abs(limit)
