"""`cargas backup`: the whole installation in one file."""

import argparse
from pathlib import Path

from cargas import start_django
from cargas.terminal import gettext as _
from cargas.terminal import write

HELP = "Write the whole installation to one file. The server may be running."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="the backup to write, such as cargas.zip")
    parser.add_argument("--overwrite", action="store_true", help="replace FILE if it exists")


def run(args: argparse.Namespace) -> int:
    start_django()

    from cargas.backups import engines, keys, saving

    if not engines.is_sqlite():
        keys.check_against_database()
    manifest = saving.save(args.file, overwrite=args.overwrite)
    count = sum(table.rows for table in manifest.tables.values())
    write(_("Backed up to {path}. Rows: {count}.").format(path=args.file, count=count))
    if keys.IDENTITY in manifest.sha256:
        write(_("It holds the signing identity and the secret key, and is not encrypted. Keep it private."))
    else:
        write(_("It holds the secret key, and is not encrypted. Keep it private."))
        message = _("It holds no signing identity, as there is none at {path}. One is made with the first memo.")
        write(message.format(path=keys.places()[keys.IDENTITY]))
    return 0
