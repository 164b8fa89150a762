"""`cargas import`: the project document of a spreadsheet or a drawing. It needs no database, nor Django."""

import argparse
import json
import shlex
import sys
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from cargas.commands.projectfile import read_file
from cargas.terminal import RefusedError, chosen_language, write
from cargas.terminal import gettext as _

if TYPE_CHECKING:
    from loads.importing import Question, Reading

HELP = "Print the project file of a spreadsheet or a DXF."
_MOST_LISTED = 100


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("sheet", help="an .xlsx, .xls, .ods, CSV or DXF file, or - for standard input")
    parser.add_argument("--code", required=True, help="the code's id, such as pe-e020")
    parser.add_argument(
        "--units", choices=("kgf", "si"), help="the project's units; by default those usual under the code"
    )
    parser.add_argument("--name", help="the project's name; by default the file's")
    parser.add_argument(
        "--answer",
        action="append",
        default=[],
        type=_answer,
        metavar="KEY=VALUE",
        help="settle a question; may be repeated",
    )


def _answer(text: str) -> tuple[str, str]:
    key, _sign, value = text.partition("=")
    if not (key and value):
        raise argparse.ArgumentTypeError("write KEY=VALUE")
    return key, value


def run(args: argparse.Namespace) -> int:
    reading = _read(args)
    asked = {each.key for each in (*reading.questions, *reading.settled)}
    columns = [column.key for table in reading.tables for column in table.columns]
    # The unit of bare numbers may be given for a column that has none.
    known = asked | reading.typed | {*columns, *(f"{key}.unit" for key in columns)}
    warnings = _listed(_("Warning: {text}"), reading.warnings)
    if reading.document is None:
        lines = [
            *_listed("{text}", reading.problems),
            *_listed("{text}", [_asking(each) for each in reading.questions]),
        ]
        raise RefusedError("\n".join([*lines, *warnings]))
    if unknown := [key for key, _value in args.answer if key not in known]:
        raise RefusedError(_("The sheet raises no question with the key {keys}.").format(keys=", ".join(unknown)))
    for line in (
        *_listed("{text}", reading.notes),
        *warnings,
        *_listed(_("Left to enter: {text}"), reading.left_to_enter),
    ):
        print(line, file=sys.stderr)
    # ASCII escapes keep the JSON intact whatever the terminal's or the pipe's encoding.
    write(json.dumps(reading.document, indent=1))
    return 0


def _read(args: argparse.Namespace) -> "Reading":
    from loads import RefusalError
    from loads.document import FORMAT, LARGEST_DRAWING
    from loads.importing import drawing_in, interpret, interpret_drawing, is_drawing, sheets_in
    from loads.messages import excerpt, follow_language
    from loads.rules import all_codes

    follow_language(chosen_language)
    code = all_codes().get(args.code)
    if code is None:
        raise RefusedError(
            _("“{code}” is not a code. Choose from: {codes}.").format(code=args.code, codes=", ".join(all_codes()))
        )
    stem = excerpt(Path(args.sheet).stem, 190).strip(" -")
    name = args.name or stem or _("Imported project")
    into = {"format": FORMAT, "name": name, "code": code.id, "units": args.units or code.usual_units}
    try:
        data, answers = read_file(args.sheet, LARGEST_DRAWING), dict(args.answer)
        if is_drawing(data):
            return interpret_drawing(drawing_in(data), into, answers)
        return interpret(sheets_in(data), into, answers)
    except RefusalError as refusal:
        raise RefusedError(str(refusal)) from refusal


def _asking(question: "Question") -> str:
    return "\n".join(
        [
            str(question),
            *(f"  --answer {shlex.quote(f'{question.key}={each.value}')}  {each.label}" for each in question.choices),
        ]
    )


def _listed(pattern: str, remarks: Sequence[object]) -> list[str]:
    lines = [pattern.format(text=remark) for remark in remarks[:_MOST_LISTED]]
    rest = len(remarks) - len(lines)
    return [*lines, _("… and {count} more.").format(count=rest)] if rest else lines
