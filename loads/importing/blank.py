"""The template: a workbook with a small building in it, to be typed over."""

import io
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import xlsxwriter  # type: ignore[import-untyped]

from loads.document import MEMBER_KINDS
from loads.importing.buildups import ROLES
from loads.importing.cells import letters
from loads.importing.matching import catalogue_of, listed_name, occupancies_of
from loads.importing.reading import TABLE_KINDS, TableKind
from loads.importing.vocabulary import MEANINGS
from loads.messages import Text, Words
from loads.numbers import System
from loads.rules import COMMON_USES, Code, all_codes

_HEADER_ROW = 3
_LAST_ROW = 5000
_EXAMPLE = Text("The rows below are an example: type over them, and delete those that you do not need.")
_ADVICE = {
    "areas": Text(
        "One row for each area, from the top floor down. Give a build-up or a dead load. Leave the live load empty "
        "to take the code's."
    ),
    "buildups": Text(
        "One row for each layer, from the top down. Give a thickness with a material or a unit weight, or else a load."
    ),
    "members": Text("One row for each area that a member carries on a floor. This sheet may stay empty."),
}
_COLUMNS = {
    "areas": ("floor", "height", "name", "occupancy", "area", "slope", "buildup", "dead", "live"),
    "buildups": ("buildup", "name", "material", "thickness", "unit_weight", "load", "role", "justification"),
    "members": ("member", "kind", "section", "floor", "to_floor", "area", "tributary", "dead"),
}
# A heading, its unit, and the name of any list that its cells are chosen from.
_Column = tuple[Words, str, str]
_Rows = Sequence[Sequence[Words | float | None]]


def workbook(code_id: str, units: System) -> bytes:
    code, file = all_codes()[code_id], io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}) as book:
        sheets = {kind: book.add_worksheet(str(name)) for kind, name in TABLE_KINDS.items()}
        lists = _write_lists(book, code)
        for name, sheet in (("floor", sheets["areas"]), ("buildup", sheets["buildups"])):
            lists[name] = f"='{sheet.name}'!$A${_HEADER_ROW + 2}:$A${_LAST_ROW}"
        examples = _examples(units)
        for kind, sheet in sheets.items():
            _write_table(book, sheet, _ADVICE[kind], _columns(kind, code, units), examples[kind], lists)
    return file.getvalue()


def _columns(kind: TableKind, code: Code, units: System) -> Iterator[_Column]:
    usual = {"thickness": "cm", "section": "cm", "slope": code.slope_unit}
    for at, name in enumerate(_COLUMNS[kind]):
        meaning = MEANINGS[kind][name]
        label = Text("Area") if (kind, name) == ("areas", "area") else meaning.label
        unit = usual.get(name) or (meaning.entry.kind.unit(units) if meaning.entry else "")
        # The first column gives the names that other sheets choose from.
        yield label, unit, name.removeprefix("to_") if at else ""


def _examples(units: System) -> dict[str, _Rows]:
    concrete, finishes, beams = (2400, 100, 1650) if units == "kgf" else (24, 1, 16.5)
    roof, typical, column = COMMON_USES["roof"], Text("Solid slab"), MEMBER_KINDS["interior_column"]
    second, first = Text("Floor {number}", number=2), Text("Floor {number}", number=1)
    return {
        "areas": [
            (roof, 2.8, "A", roof, 200, 2, typical),
            (second, 2.8, "A", COMMON_USES["dwelling"], 200, None, typical),
            (first, 3.2, "A", COMMON_USES["office"], 200, None, typical),
        ],
        "buildups": [
            (typical, Text("Finishes"), None, None, None, finishes),
            (typical, Text("Slab"), None, 15, concrete, None, ROLES["cast_slab"]),
        ],
        "members": [
            ("C1", column, "40x40", roof, None, "A", 22.5),
            ("C1", column, "40x40", second, first, "A", 22.5, beams),
        ],
    }


def _write_lists(book: Any, code: Code) -> dict[str, str]:
    rows = [row.title for row in occupancies_of(code).values()]
    lists: dict[str, Sequence[Words]] = {
        "occupancy": [*COMMON_USES.values(), *rows],
        "material": [listed_name(row) for row in catalogue_of(code).values()],
        "role": list(ROLES.values()),
        "kind": list(MEMBER_KINDS.values()),
    }
    sheet, ranges = book.add_worksheet(str(Text("Lists"))), {}
    sheet.hide()
    for at, (name, words) in enumerate(lists.items()):
        texts = list(dict.fromkeys(map(str, words)))
        sheet.write_column(0, at, texts)
        ranges[name] = f"='{sheet.name}'!${letters(at + 1)}$1:${letters(at + 1)}${len(texts)}"
    return ranges


def _write_table(
    book: Any, sheet: Any, advice: Words, columns: Iterable[_Column], rows: _Rows, lists: dict[str, str]
) -> None:
    note = book.add_format({"italic": True, "font_color": "#555555"})
    head = {"bold": True, "bg_color": "#E4EAF0", "bottom": 1, "text_wrap": True, "valign": "vcenter"}
    # As text, a name such as 1-2 does not become a date.
    text, amount = {"num_format": "@", "align": "left", "indent": 1}, {"align": "right", "indent": 1}
    sheet.write_column(0, 0, [str(advice), str(_EXAMPLE)], note)
    sheet.set_row(_HEADER_ROW, 32)
    sheet.freeze_panes(_HEADER_ROW + 1, 0)
    for at, (label, unit, source) in enumerate(columns):
        style, width = (amount, 16) if unit else (text, 34 if source in {"occupancy", "material"} else 22)
        sheet.set_column(at, at, width, book.add_format(style))
        sheet.write_string(_HEADER_ROW, at, f"{label} ({unit})" if unit else str(label), book.add_format(head | style))
        if source in lists:
            rule = {"validate": "list", "source": lists[source], "show_error": False}
            sheet.data_validation(_HEADER_ROW + 1, at, _LAST_ROW, at, rule)
    for number, row in enumerate(rows, _HEADER_ROW + 1):
        sheet.write_row(
            number, 0, [value if value is None or isinstance(value, int | float) else str(value) for value in row]
        )
