"""`cargas memo`: a project file's signed memo. It needs no database."""

import argparse
from pathlib import Path

from cargas.bootstrap import start_django
from cargas.errors import SetupError
from cargas.projectfile import results_of
from cargas.terminal import gettext as _

HELP = "Write the signed memo of a project file."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", help="the project file, or - for standard input")
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="OUT.pdf", help="where to write the memo")


def run(args: argparse.Namespace) -> int:
    results = results_of(args.file)
    start_django()

    from django.utils import timezone

    from reports.heading import Heading
    from reports.memo import memo_pdf
    from reports.signing import installation_identity, sign_pdf

    pdf = sign_pdf(
        memo_pdf(results, Heading(timezone.localdate())), installation_identity(), reason="Memoria de cargas"
    )
    try:
        args.output.write_bytes(pdf)
    except OSError as error:
        raise SetupError(_("Cannot write {path}: {cause}.").format(path=args.output, cause=error.strerror)) from error
    return 0
