"""The `cargas` command. Its help imports every subcommand, so each keeps its heavy imports inside `run`."""

import argparse
import os
import sys
from collections.abc import Iterable, Sequence
from importlib import import_module
from types import ModuleType
from typing import NoReturn

from cargas.installation.system import require_pango
from cargas.terminal import RefusedError, SetupError

COMMANDS = {
    "serve": "serve",
    "worker": "worker",
    "calc": "calc",
    "import": "import_sheet",
    "memo": "memo",
    "export": "export",
    "verify": "verify",
    "reset-password": "reset_password",
    "secrets": "secrets",
    "backup": "backup",
    "restore": "restore",
}
RENDER_PDF = {"serve", "worker", "memo"}


def build_parser(names: Iterable[str] = COMMANDS) -> argparse.ArgumentParser:
    from loads import __version__

    parser = argparse.ArgumentParser(prog="cargas", description="Structural design loads and their signed memo.")
    parser.add_argument("--version", action="version", version=f"cargas {__version__}")
    subparsers = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    for name in names:
        command = _command(name)
        command.add_arguments(subparsers.add_parser(name, help=command.HELP, description=command.HELP))
    return parser


def _command(name: str) -> ModuleType:
    return import_module(f"cargas.commands.{COMMANDS[name]}")


def main(argv: Sequence[str] | None = None) -> int:
    argv = sys.argv[1:] if argv is None else argv
    parser = build_parser(argv[:1] if argv and argv[0] in COMMANDS else COMMANDS)
    args = parser.parse_args(argv)
    try:
        if args.command in RENDER_PDF:
            require_pango()
        status: int = _command(args.command).run(args)
    except SetupError as error:
        print(error, file=sys.stderr)
        return 1
    except RefusedError as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    return status


def program() -> NoReturn:
    status = main()
    # It holds nothing open, and freeing a tower's results one by one would take a fifth of its time.
    if sys.argv[1:2] == ["calc"]:
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(status)
    sys.exit(status)
