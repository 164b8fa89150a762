"""`cargas restore`: an installation from its backup."""

import argparse
import os
from pathlib import Path

from cargas import start_django
from cargas.terminal import gettext as _
from cargas.terminal import write

HELP = "Restore a backup, into SQLite or PostgreSQL. Stop the server first."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", type=Path, help="a file that cargas backup wrote")
    parser.add_argument("--replace", action="store_true", help="back up what the installation holds, then replace it")


def run(args: argparse.Namespace) -> int:
    start_django()

    from django.conf import settings
    from django.utils.timezone import localtime

    from cargas.backups import engines, keys, restoring

    manifest = restoring.restore(args.file, replace=args.replace, say=write)
    message = _("The backup of {date} is restored into {name}. Rows: {count}. Everybody must sign in again.")
    count = sum(table.rows for table in manifest.tables.values())
    write(message.format(date=f"{localtime(manifest.created):%Y-%m-%d %H:%M}", name=engines.name(), count=count))
    secret_key = keys.places()[keys.SECRET_KEY]
    if os.environ.get("CARGAS_SECRET_KEY") and os.fsencode(settings.SECRET_KEY) != secret_key.read_bytes():
        write(_("CARGAS_SECRET_KEY stays in force. The backup's own key is in {path}.").format(path=secret_key))
    return 0
