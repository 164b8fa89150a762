"""`cargas verify`: whether a memo is intact and recomputes. It needs no database, and writes nothing."""

import argparse

from cargas.commands.projectfile import read_file
from cargas.installation import datadir, environment
from cargas.terminal import RefusedError, chosen_language, write
from cargas.terminal import gettext as _

HELP = "Check a memo's signatures and recompute its results."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE.pdf", help="the memo, or - for standard input")
    parser.add_argument(
        "--trust", action="append", default=[], metavar="CERT", help="a root to trust, in PEM or DER; may be repeated"
    )


def run(args: argparse.Namespace) -> int:
    from reports.verifying import isolation
    from reports.verifying.answers import is_undecided, passes
    from reports.verifying.screening import LARGEST_PDF
    from reports.verifying.standalone import speak

    speak(chosen_language(), environment.name())
    roots = [root for name in args.trust for root in _certificates(name)]
    pdf = read_file(args.file, LARGEST_PDF)
    answers = isolation.verify(pdf, roots, _installation(), isolation.FOR_THE_COMMAND)
    for answer in answers:
        write("\n  ".join([f"{answer.asked} {answer.headline}", *answer.details]))
    if passes(answers):
        write(_("To learn whether it was issued and is still current, open the address printed on its cover."))
        return 0
    return 3 if is_undecided(answers) else 1


def _certificates(name: str) -> list[bytes]:
    from loads.messages import InvalidError
    from reports.verifying.roots import LARGEST_ROOTS, read_certificates

    try:
        return [each.der for each in read_certificates(read_file(name, LARGEST_ROOTS))]
    except InvalidError as error:
        raise RefusedError(f"{name}: {error.cause}") from error


def _installation() -> bytes | None:
    """The installation's certificate, if it has made one."""
    try:
        return _certificates(str(datadir.signing_identity()))[0]
    except RefusedError:
        return None
