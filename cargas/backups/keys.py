"""The two secrets that are not in the database."""

import os
from collections.abc import Iterator, Mapping
from contextlib import ExitStack, contextmanager
from pathlib import Path

from django.conf import settings
from django.db import connection

from cargas import database
from cargas.backups import engines
from cargas.backups.files import dated, published
from cargas.installation import datadir, shared_secrets
from reports.models import Fingerprint

IDENTITY = "keys/signing-identity.pem"
SECRET_KEY = "keys/secret-key"


def places() -> dict[str, Path]:
    return {IDENTITY: settings.SIGNING_IDENTITY, SECRET_KEY: settings.DATA_DIR / "secret-key"}


def in_use() -> dict[str, bytes]:
    """The identity is made on first use, so there may be none."""
    identity = _read(places()[IDENTITY])
    return {SECRET_KEY: os.fsencode(settings.SECRET_KEY)} | ({IDENTITY: identity} if identity else {})


@contextmanager
def installed(keys: Mapping[str, bytes]) -> Iterator[Path | None]:
    """Undone if the block fails. Gives where another identity was put aside: it may have signed with no database."""
    aside = None
    with ExitStack() as undo:
        for name, content in keys.items():
            path = places()[name]
            if (former := _read(path)) == content:
                continue
            if former and name == IDENTITY:
                aside = dated(path.parent, f"{path.stem}-before-restore", path.suffix)
                _write(aside, former)
                undo.callback(_write, aside, None)
            _write(path, content)
            undo.callback(_write, path, former)
        yield aside
        undo.pop_all()


def check_against_database() -> None:
    """A machine that reaches PostgreSQL with keys of its own would make a backup without the installation's."""
    with database.reachable():
        is_recorded = Fingerprint._meta.db_table in connection.introspection.table_names()
        if is_recorded and Fingerprint.objects.exists():
            shared_secrets.follow()


def expect_restored() -> None:
    """Makes PostgreSQL expect the keys with which a server would now start here."""
    Fingerprint.objects.all().delete()
    if not engines.is_sqlite() and places()[IDENTITY].exists():
        if not os.environ.get("CARGAS_SECRET_KEY"):
            settings.SECRET_KEY = datadir.secret_key(settings.DATA_DIR)
        shared_secrets.adopt()


def _read(path: Path) -> bytes | None:
    try:
        return path.read_bytes()
    except FileNotFoundError:
        return None


def _write(path: Path, content: bytes | None) -> None:
    if content is None:
        path.unlink()
    else:
        with published(path, overwrite=True) as draft:
            draft.write_bytes(content)
