"""`cargas worker`: rendering memos apart from the web application."""

import argparse
import time

from cargas import start_django
from cargas.terminal import gettext as _

HELP = "Render memos for a server that shares this database."


def add_arguments(parser: argparse.ArgumentParser) -> None:
    """It takes none."""


def run(args: argparse.Namespace) -> int:
    from cargas.serving.supervisor import supervised_worker

    start_django()

    from cargas.installation import shared_secrets

    shared_secrets.follow()
    with supervised_worker():
        print(_("The worker is waiting for memos to prepare (Ctrl+C stops it)."), flush=True)
        while True:
            time.sleep(60)
