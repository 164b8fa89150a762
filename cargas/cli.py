"""The `cargas` command. Every subcommand is imported at start, so each keeps its heavy imports inside `run`."""

import argparse
import sys
from collections.abc import Sequence

from cargas.commands import backup, calc, import_sheet, memo, reset_password, restore, secrets, serve, verify, worker
from cargas.errors import RefusedError, SetupError
from cargas.system import require_pango
from loads import __version__

COMMANDS = {
    "serve": serve,
    "worker": worker,
    "calc": calc,
    "import": import_sheet,
    "memo": memo,
    "verify": verify,
    "reset-password": reset_password,
    "secrets": secrets,
    "backup": backup,
    "restore": restore,
}
RENDER_PDF = {"serve", "worker", "memo"}


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="cargas", description="Structural design loads and their signed memo.")
    parser.add_argument("--version", action="version", version=f"cargas {__version__}")
    subparsers = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name, command in COMMANDS.items():
        command.add_arguments(subparsers.add_parser(name, help=command.HELP, description=command.HELP))
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    args = build_parser().parse_args(argv)
    try:
        if args.command in RENDER_PDF:
            require_pango()
        status: int = COMMANDS[args.command].run(args)
    except SetupError as error:
        print(error, file=sys.stderr)
        return 1
    except RefusedError as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return status
