"""`cargas export`: a project file's workbook, drawing, analysis model or Word memo. It needs no database."""

import argparse
import os
from pathlib import Path

from cargas import start_django
from cargas.commands.projectfile import results_of, write_file
from cargas.terminal import RefusedError, chosen_language
from cargas.terminal import gettext as _

HELP = "Write the export that the extension names: .xlsx, .dxf, .e2k, .s2k or .docx."
# By the name of each choice.
_FLAGS = {
    "without_beams": "--without-beams",
    "geometry": "--no-geometry",
    "decimal_comma": "--decimal-comma",
    "self_weight": "--self-weight",
    "sets": "--sets",
    "further": "--further",
    "paper": "--paper",
    "depth": "--depth",
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", help="the project file, or - for standard input")
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="OUT", help="where to write the export")
    parser.add_argument("--language", choices=["es", "en"], default="es", help="(default: %(default)s)")
    workbook, model, word = (parser.add_argument_group(name) for name in (".xlsx", ".e2k and .s2k", ".docx"))
    workbook.add_argument("--without-beams", action="store_const", const=True, help="leave out the plan's beams")
    model.add_argument(
        "--no-geometry",
        dest="geometry",
        action="store_const",
        const=False,
        help="only patterns, cases and combinations, as for a project with no plan",
    )
    model.add_argument("--decimal-comma", action="store_const", const=True, help="write decimals with a comma")
    model.add_argument("--self-weight", choices=["program", "ours"], help="who weighs the structure (default: program)")
    repeated = {
        "--sets": ("ID", "a set of combinations; may be repeated (default: the project's own)"),
        "--further": ("LOAD", "a load that only the model will have; may be repeated (default: wind and earthquake)"),
    }
    for flag, (metavar, words) in repeated.items():
        model.add_argument(flag, action="append", metavar=metavar, help=words)
    word.add_argument("--paper", choices=["A4", "letter"], help="(default: A4)")
    word.add_argument("--depth", choices=["full", "summary"], help="(default: full)")


def run(args: argparse.Namespace) -> int:
    if args.file != "-" and os.path.realpath(args.output) == os.path.realpath(args.file):
        raise RefusedError(_("The export would replace {path}. Choose another name for it.").format(path=args.output))
    start_django()

    from django.utils import translation

    from loads import language
    from loads.messages import InvalidError
    from projects.exporting.formats import FORMATS, Wanted, as_choices, misplaced

    extension, chosen = args.output.suffix[1:].lower(), {name: getattr(args, name) for name in _FLAGS}
    if extension not in FORMATS:
        refusal = _("The extension of {path} must be one of: {known}.")
        raise RefusedError(refusal.format(path=args.output, known=", ".join(f".{each}" for each in FORMATS)))
    if names := misplaced(extension, chosen):
        refusal = _("A .{extension} file does not take {flags}.")
        raise RefusedError(refusal.format(extension=extension, flags=", ".join(_FLAGS[name] for name in names)))
    results = results_of(args.file)
    try:
        with translation.override(args.language), language(args.language):
            choices = as_choices(results, extension, args.language, chosen)
            content = FORMATS[extension].write(Wanted(results, translation.gettext("Project file"), choices))
    except InvalidError as error:
        with translation.override(chosen_language()):
            raise RefusedError(str(error.cause)) from None
    write_file(args.output, content)
    return 0
