"""The process that reads an .xls from standard input, and prints it as lines of JSON. It imports nothing of ours."""

import json
import os
import sys
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import xlrd  # type: ignore[import-untyped]


def _cell(book: Any, cell: Any) -> list[Any]:
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return ["error", xlrd.error_text_from_code.get(cell.value, "#")]
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return ["text", "TRUE" if cell.value else "FALSE"]
    if cell.ctype == xlrd.XL_CELL_TEXT:
        return ["text", cell.value]
    key = book.xf_list[cell.xf_index].format_key
    return ["number", repr(cell.value), key, book.format_map[key].format_str if key in book.format_map else None]


def _lines(book: Any, most_cells: int) -> Iterator[list[Any]]:
    for index in range(book.nsheets):
        sheet = book.sheet_by_index(index)
        hidden = [
            [at + 1 for at, info in infos.items() if info.hidden] for infos in (sheet.rowinfo_map, sheet.colinfo_map)
        ]
        yield ["sheet", sheet.name, bool(sheet.visibility), *hidden, sheet.merged_cells]
        for row in range(sheet.nrows):
            cells = [[at, *_cell(book, cell)] for at, cell in enumerate(sheet.row(row), 1) if cell.value != ""]
            if (most_cells := most_cells - len(cells)) < 0:
                raise MemoryError
            if cells:
                yield ["row", row + 1, cells]
        book.unload_sheet(index)


def main() -> None:
    most_cells = int(sys.argv[1])
    try:
        with Path(os.devnull).open("w", encoding="utf-8") as log:
            book = xlrd.open_workbook(
                file_contents=sys.stdin.buffer.read(),
                logfile=log,
                formatting_info=True,
                on_demand=True,
                ragged_rows=True,
            )
            for line in _lines(book, most_cells):
                print(json.dumps(line))
    except MemoryError:
        print('["refused", "large"]')
    except xlrd.XLRDError as error:
        causes = {"Workbook is encrypted": "encrypted", "Can't find workbook in OLE2 compound document": "other"}
        if str(error) not in causes:
            raise
        print(json.dumps(["refused", causes[str(error)]]))


if __name__ == "__main__":
    main()
