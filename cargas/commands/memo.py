"""`cargas memo`: a project file's signed memo. It needs no database."""

import argparse
import getpass
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from cargas import start_django
from cargas.commands.projectfile import read_file, results_of, write_file
from cargas.terminal import RefusedError, SetupError, chosen_language
from cargas.terminal import gettext as _

if TYPE_CHECKING:
    from reports.signing import Identity

HELP = "Write the signed memo of a project file."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", help="the project file, or - for standard input")
    parser.add_argument("-o", "--output", required=True, type=Path, metavar="OUT.pdf", help="where to write the memo")
    for name, choices in {"language": ["es", "en"], "paper": ["A4", "letter"], "depth": ["full", "summary"]}.items():
        parser.add_argument(f"--{name}", choices=choices, default=choices[0], help="(default: %(default)s)")
    signing = parser.add_argument_group(
        "signing", "By default, with the installation's certificate. A password is CARGAS_P12_PASSWORD, or asked for."
    )
    signing.add_argument("--p12", metavar="F", help="your certificate, a .p12 or .pfx file")
    signing.add_argument("--cer", metavar="F", help="your e.firma's certificate")
    signing.add_argument("--key", metavar="F", help="your e.firma's private key")
    signing.add_argument("--no-timestamp", action="store_true", help="do not ask the server at CARGAS_TIMESTAMP_URL")


def run(args: argparse.Namespace) -> int:
    if bool(args.cer) != bool(args.key) or (args.p12 and args.cer) or "" in (args.p12, args.cer, args.key):
        raise RefusedError(_("Give either --p12, or both --cer and --key."))
    inputs = filter(None, [args.file, args.p12, args.cer, args.key])
    if any(os.path.realpath(args.output) == os.path.realpath(name) for name in inputs):
        raise RefusedError(_("The memo would replace {path}. Choose another name for it.").format(path=args.output))
    results = results_of(args.file)
    start_django()

    from django.utils import timezone, translation

    from loads.messages import InvalidError
    from reports.heading import Heading
    from reports.memo import memo_pdf
    from reports.signing import sign_pdf, timestamps

    with translation.override(args.language):
        reason = translation.gettext("Load memo")
    with translation.override(chosen_language()):
        identity = _identity(args)
        try:
            url = "" if args.no_timestamp else timestamps.server_url()
            heading = Heading(timezone.localdate(), language=args.language, paper=args.paper, depth=args.depth)
            pdf = sign_pdf(memo_pdf(results, heading), identity, reason=reason, timestamp_url=url)
        except timestamps.TimestampError as error:
            raise SetupError(f"{error.cause} {_('To sign without a timestamp, add --no-timestamp.')}") from None
        except InvalidError as error:
            raise SetupError(str(error.cause)) from None
    write_file(args.output, pdf)
    return 0


def _identity(args: argparse.Namespace) -> "Identity":
    from cargas.installation import shared_secrets
    from loads.messages import InvalidError
    from reports.signing import read_efirma, read_p12
    from reports.signing.keyfiles import LARGEST_KEY_FILE
    from reports.signing.secrecy import discreetly

    names = [name for name in (args.p12, args.cer, args.key) if name]
    if not names:
        return shared_secrets.identity(may_make=shared_secrets.may_make_identity())
    first, *others = (read_file(name, LARGEST_KEY_FILE) for name in names)
    password = _password()
    try:
        return discreetly(lambda: read_efirma(first, others[0], password) if others else read_p12(first, password))
    except InvalidError as error:
        raise RefusedError(f"{', '.join(names)}: {error.cause}") from None


def _password() -> str:
    if (given := os.environ.get("CARGAS_P12_PASSWORD")) is not None:
        return given
    missing = RefusedError(_("The key needs its password: set CARGAS_P12_PASSWORD, or type it at a terminal."))
    if not (sys.stdin.isatty() or sys.stderr.isatty()):
        raise missing
    try:
        return getpass.getpass(_("Password of the key:") + " ")
    except EOFError:
        raise missing from None
