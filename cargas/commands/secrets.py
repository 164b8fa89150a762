"""`cargas secrets`: making the secrets that every process shares, and changing them on purpose."""

import argparse
import os

from cargas import start_django
from cargas.terminal import gettext as _
from cargas.terminal import write

HELP = "Make the secret key and the signing identity if they are missing, and say where they are."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--adopt", action="store_true", help="make the PostgreSQL database expect these from now on")


def run(args: argparse.Namespace) -> int:
    start_django()

    from django.conf import settings

    from cargas import database
    from cargas.installation import shared_secrets

    identity = shared_secrets.identity(may_make=True)
    key = "CARGAS_SECRET_KEY" if os.environ.get("CARGAS_SECRET_KEY") else settings.DATA_DIR / "secret-key"
    write(_("Secret key: {place}").format(place=key))
    write(_("Signing identity: {place}").format(place=settings.SIGNING_IDENTITY))
    write(f"    {identity.name}\n    SHA-256 {identity.fingerprint}")
    if args.adopt and database.url():
        with database.reachable(), database.one_at_a_time():
            shared_secrets.adopt()
        write(_("Every server and worker on this database must now have these two."))
    return 0
