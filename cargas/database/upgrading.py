"""Bringing the database up to this release."""

import logging
import sqlite3
from collections.abc import Collection
from contextlib import closing
from pathlib import Path

from django.conf import settings
from django.core.management import call_command
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor

from cargas import database
from cargas.backups import engines, schema
from cargas.backups.files import dated, published
from cargas.terminal import SetupError, write
from cargas.terminal import gettext as _
from loads import __version__

logger = logging.getLogger(__name__)


def migrate() -> None:
    """It leaves the connection open, by which `cargas restore` knows that a server runs."""
    try:
        with database.one_at_a_time():
            applied = schema.applied()
            refuse_newer(applied)
            if applied and engines.is_sqlite() and _is_behind():
                write(_("Before upgrading, the database was copied to {path}.").format(path=_copy()))
            call_command("migrate", interactive=False, verbosity=0)
            if new := sorted(schema.applied() - applied):
                logger.info("Migrated: %s", ", ".join(map(".".join, new)) if applied else "a new database")
    except DatabaseError as error:
        message = _("Cannot open or update the database {path}: {cause}.")
        raise SetupError(message.format(path=engines.name(), cause=error)) from error


def refuse_newer(applied: Collection[schema.Key]) -> None:
    if unknown := schema.unknown(applied):
        message = _(
            "The database {name} belongs to a newer Cargas than this one, {release}, which lacks the migration "
            "{migration}. Install the newer release again. Nothing was changed."
        )
        raise SetupError(message.format(name=engines.name(), release=__version__, migration=".".join(unknown[0])))


def _is_behind() -> bool:
    executor = MigrationExecutor(connection)
    return bool(executor.migration_plan(executor.loader.graph.leaf_nodes()))


def _copy() -> Path:
    path = dated(settings.DATA_DIR, "before-upgrade", ".sqlite3")
    try:
        with published(path) as draft, closing(sqlite3.connect(draft)) as copy:
            # Unlike copying the file, this takes in what is still in the write-ahead log.
            copy.execute("PRAGMA journal_mode = OFF")
            connection.connection.backup(copy)
            copy.execute("PRAGMA journal_mode = DELETE")
    except (OSError, sqlite3.Error) as error:
        message = _("Cannot copy the database to {path} before upgrading it: {cause}. Nothing was changed.")
        raise SetupError(message.format(path=path, cause=getattr(error, "strerror", error))) from error
    return path
