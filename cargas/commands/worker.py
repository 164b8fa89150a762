"""`cargas worker`: doing long work apart from the web application."""

import argparse
import time

from cargas import start_django
from cargas.terminal import gettext as _

HELP = "Prepare memos, exports and revisions for a server that shares this database."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """It takes none."""


def run(args: argparse.Namespace) -> int:
    from cargas.serving.supervisor import supervised_workers

    start_django()

    from cargas.installation import shared_secrets

    shared_secrets.follow()
    with supervised_workers():
        print(_("The worker is waiting for memos to prepare (Ctrl+C stops it)."), flush=True)
        while True:
            time.sleep(60)
