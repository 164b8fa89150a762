"""Telling a column that counts floors from one that numbers them: “N° de pisos” from “N° de piso”."""

import re
from collections.abc import Sequence

from loads.importing.cells import Content
from loads.importing.layout import Block
from loads.importing.matrices import is_series
from loads.importing.meanings import UNUSED
from loads.importing.vocabulary import plain

_NUMBER = r"(?:n|no|nro|nros|num|numero|number|nr)"
_HOW_MANY = r"(?:cant|cantidad|cuantos|total|count|qty)"
_ONE = r"(?:piso|nivel|planta|entrepiso|floor|level|storey|story)"
_MANY = r"(?:pisos|niveles|plantas|entrepisos|losas|floors|levels|storeys|stories)"
_COUNT = re.compile(
    rf"(?:{_NUMBER}|{_HOW_MANY}) ?{_MANY}\b.*|{_HOW_MANY} {_ONE}|(?:{_ONE}|{_MANY}) {_HOW_MANY}"
    rf"|{_MANY} (?:que |a )?"
    r"(?:soport|carg|igual|tipic|tipo|repet|encima|arriba|sobre|super|tribut|carried|support|above).*"
    rf"|(?:{_NUMBER} )?(?:repeticion(?:es)?|veces|se repite|repeats?|repetitions|times)"
)
_EITHER = re.compile(rf"{_NUMBER} ?{_ONE}|{_MANY}(?: {_NUMBER})?|{_ONE} {_NUMBER}")
_VAGUE = re.compile(rf"{_HOW_MANY}|quantity|multiplicador|multiplier")


def as_count(block: Block, column: int, contents: Sequence[Content], word: str) -> tuple[str, ...]:
    """The column's possible meanings, if a count of floors is among them."""
    header = block.headers.get(column, ("",))[0]
    words = plain(header.replace("#", "n "))
    if block.kind == "buildups" or not contents:
        return ()
    if _COUNT.fullmatch(words):
        return ("count", "floor") if word == "floor" and not re.search(_HOW_MANY, words) else ("count",)
    is_either, is_vague = _EITHER.fullmatch(words), block.kind == "areas" and _VAGUE.fullmatch(words)
    if not (is_either or is_vague or word == "floor") or not all(
        re.fullmatch("[1-9][0-9]?", str(each)) for each in contents
    ):
        return ()
    numbers = [int(str(each)) for each in contents]
    has_rival = any(heading.word == "floor" and at != column for at, (_, heading) in block.headers.items())
    # Beside a column of floors' names, “Pisos” may be a count even where it runs 1, 2, 3.
    is_plural_beside = has_rival and bool(re.match(_MANY, words))
    if block.kind == "members":
        is_doubtful = is_plural_beside or (
            not _varies_by_member(block, column, words) and (is_either or _multiplies(block, column))
        )
    else:
        is_doubtful = bool(is_vague or (is_either and (is_plural_beside or not is_series(numbers))))
    if not is_doubtful or (set(numbers) == {1} and (word != "floor" or block.kind == "areas")):
        return ()
    return ("count", "floor") if word == "floor" else ("count", UNUSED)


def _varies_by_member(block: Block, column: int, words: str) -> bool:
    """One member on floors 3, 2 and 1. Counts of 1 and 4 are no such series."""
    names = next((at for at, (_, each) in block.headers.items() if each.word in {"member", "element", "label"}), None)
    by_member: dict[str, list[int]] = {}
    name = ""
    for line in map(block.sheet.rows.__getitem__, block.rows):
        name = str(line.get(names or 0, name))
        if str(line.get(column, "")).isdigit():
            by_member.setdefault(name, []).append(int(str(line[column])))
    varying = [each for each in by_member.values() if len(set(each)) > 1]
    return any(is_series(sorted(each)) and (len(set(each)) > 2 or not re.fullmatch(_MANY, words)) for each in varying)


def _multiplies(block: Block, column: int) -> bool:
    """Whether the first row has a number that is another one times this column's."""
    for line in map(block.sheet.rows.__getitem__, block.rows[:3]):
        numbers = {
            at: float(text)
            for at, each in line.items()
            if re.fullmatch(r"[0-9]{1,6}(?:\.[0-9]+)?", text := str(each).replace(",", "."))
        }
        if (count := numbers.pop(column, 0)) > 1:
            sizes = [
                size for at, size in numbers.items() if at in block.headers and block.headers[at][1].word == "tributary"
            ]
            return any(
                size and abs(size * count - other) < 0.01 * other for size in sizes for other in numbers.values()
            )
    return False
