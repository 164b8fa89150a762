"""`cargas calc`: a project file's results. It needs no database and does not load Django."""

import argparse
import json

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
    # ASCII escapes keep the JSON intact whatever the terminal's or the pipe's encoding.
    write(json.dumps(as_json(results), indent=1, allow_nan=False) if args.json else as_text(results))
    return 0
