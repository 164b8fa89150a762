"""`cargas calc`: a project file's results. It needs no database and does not load Django."""

import argparse
import codecs
import json
from contextlib import suppress

from cargas.commands.projectfile import results_of
from cargas.terminal import write

HELP = "Print the design loads of a project file."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", help="the project file, or - for standard input")
    parser.add_argument("--json", action="store_true", help="print unrounded results as JSON instead of tables")


def run(args: argparse.Namespace) -> int:
    from loads import as_json
    from loads.results import as_text

    results = results_of(args.file)
    write(json_text(as_json(results)) if args.json else as_text(results))
    return 0


def json_text(value: object) -> str:
    """Indented, and in ASCII, which any terminal or pipe keeps intact. Raises `ValueError` for NaN or infinity."""
    from pydantic_core import PydanticSerializationError, to_json

    # `json` indents in pure Python, several times slower. It is left with half surrogates, which pydantic cannot
    # write, and with telling a number that is not finite from a name that has such a word.
    with suppress(PydanticSerializationError):
        text = to_json(value, indent=1).decode()
        if "NaN" not in text and "Infinity" not in text:
            return text.encode("ascii", "cargas.json_escape").decode()
    return json.dumps(value, indent=1, allow_nan=False)


def _json_escape(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return json.dumps(error.object[error.start : error.end])[1:-1], error.end


codecs.register_error("cargas.json_escape", _json_escape)
