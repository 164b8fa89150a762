"""`cargas memo`: a project file's memo, as a signed PDF or for Word. It needs no database."""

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
    from loads import Results
    from reports.heading import Heading
    from reports.signing import Identity

HELP = "Write the memo of a project file: a signed PDF, or an unsigned .docx."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", help="the project file, or - for standard input")
    parser.add_argument(
        "-o",
        "--output",
        required=True,
        type=Path,
        metavar="OUT",
        help="where to write it; a name that ends in .docx is for Word",
    )
    for name, choices in {"language": ["es", "en"], "paper": ["A4", "letter"], "depth": ["full", "summary"]}.items():
        parser.add_argument(f"--{name}", choices=choices, default=choices[0], help="(default: %(default)s)")
    parser.add_argument("--template", metavar="F", help="for Word: a .docx or .dotx whose styles and page are used")
    signing = parser.add_argument_group(
        "signing", "By default, with the installation's certificate. A password is CARGAS_P12_PASSWORD, or asked for."
    )
    signing.add_argument("--p12", metavar="F", help="your certificate, a .p12 or .pfx file")
    signing.add_argument("--cer", metavar="F", help="your e.firma's certificate")
    signing.add_argument("--key", metavar="F", help="your e.firma's private key")
    signing.add_argument("--no-timestamp", action="store_true", help="do not ask the server at CARGAS_TIMESTAMP_URL")


def run(args: argparse.Namespace) -> int:
    is_word = args.output.suffix.lower() == ".docx"
    if is_word and (args.no_timestamp or any(each is not None for each in (args.p12, args.cer, args.key))):
        raise RefusedError(_("A memo for Word is not signed. Leave out the options for signing, or write a PDF."))
    if args.template is not None and not is_word:
        raise RefusedError(_("--template is for a memo for Word, whose name ends in .docx."))
    if bool(args.cer) != bool(args.key) or (args.p12 and args.cer) or "" in (args.p12, args.cer, args.key):
        raise RefusedError(_("Give either --p12, or both --cer and --key."))
    inputs = filter(None, [args.file, args.p12, args.cer, args.key, args.template])
    if any(os.path.realpath(args.output) == os.path.realpath(name) for name in inputs):
        raise RefusedError(_("The memo would replace {path}. Choose another name for it.").format(path=args.output))
    results = results_of(args.file)
    start_django()
    write_file(args.output, _for_word(results, args) if is_word else _signed(results, args))
    return 0


def _heading(args: argparse.Namespace) -> "Heading":
    from django.utils import timezone

    from reports.heading import Heading

    return Heading(timezone.localdate(), language=args.language, paper=args.paper, depth=args.depth)


def _for_word(results: "Results", args: argparse.Namespace) -> bytes:
    from django.utils import translation

    from loads.messages import InvalidError
    from projects.firms.word_template import LARGEST_FILE, clean_template
    from reports.word.memo import memo_docx

    with translation.override(chosen_language()):
        try:
            template = b"" if args.template is None else clean_template(read_file(args.template, LARGEST_FILE))
        except InvalidError as error:
            raise RefusedError(f"{args.template}: {error.cause}") from None
    return memo_docx(results, _heading(args), template)


def _signed(results: "Results", args: argparse.Namespace) -> bytes:
    from django.utils import translation

    from loads.messages import InvalidError
    from reports.memo import memo_pdf
    from reports.signing import sign_pdf, timestamps

    with translation.override(args.language):
        reason = translation.gettext("Load memo")
    with translation.override(chosen_language()):
        identity = _identity(args)
        try:
            url = "" if args.no_timestamp else timestamps.server_url()
            return sign_pdf(memo_pdf(results, _heading(args)), identity, reason=reason, timestamp_url=url)
        except timestamps.TimestampError as error:
            raise SetupError(f"{error.cause} {_('To sign without a timestamp, add --no-timestamp.')}") from None
        except InvalidError as error:
            raise SetupError(str(error.cause)) from None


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
