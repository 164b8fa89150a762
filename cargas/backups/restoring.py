"""Restoring a backup: its own tables are made and filled, then migrated to today's, all in one transaction."""

from collections.abc import Callable
from contextlib import ExitStack
from pathlib import Path

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.management import call_command
from django.core.management.color import no_style
from django.db import DatabaseError, connection
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.recorder import MigrationRecorder

from cargas import database
from cargas.backups import archive, engines, keys, rows, saving, schema
from cargas.backups.files import dated
from cargas.database import upgrading
from cargas.terminal import RefusedError, SetupError
from cargas.terminal import gettext as _


def restore(path: Path, *, replace: bool, say: Callable[[str], None]) -> archive.Manifest:
    with archive.reading(path) as backup:
        migrations = _migrations_of(backup)
        if not engines.is_sqlite():
            # It refuses an encoding that would lose letters.
            with database.reachable():
                pass
        try:
            with engines.alone(), database.one_at_a_time():
                present = _make_way(replace, say)
                aside = _replace(present, backup, migrations)
        except DatabaseError as error:
            message = _("Cannot restore into {name}: {cause}. Nothing was changed.")
            advice = _("If that database is damaged, move it away or use an empty one, and restore again.")
            raise SetupError(f"{message.format(name=engines.name(), cause=error)}\n{advice}") from error
        except OSError as error:
            message = _("Cannot restore into {name}: {cause}. Nothing was changed.")
            place = Path(error.filename).parent if error.filename else settings.DATA_DIR
            raise SetupError(message.format(name=place, cause=error.strerror)) from error
    if aside:
        say(_("The signing identity that was here is kept as {path}.").format(path=aside))
    return backup.manifest


def _migrations_of(backup: archive.Reader) -> list[schema.Key]:
    """Those that made its tables, once we know that they make the same tables here."""
    migrations = [key for key in backup.manifest.migrations if key[0] not in schema.LEFT_OUT]
    if schema.unknown(migrations):
        raise archive.newer(backup.path, backup.manifest.release)
    ours = {name: sorted(rows.columns_of(model)) for name, model in schema.kept_tables(migrations).items()}
    if not ours or ours != {name: sorted(table.columns) for name, table in backup.manifest.tables.items()}:
        raise archive.damaged(backup.path)
    return migrations


def _make_way(replace: bool, say: Callable[[str], None]) -> list[str]:
    """Returns the tables that may now be dropped."""
    applied = schema.applied()
    upgrading.refuse_newer(applied)
    if schema.has_data(schema.kept_tables(applied)):
        if not replace:
            message = _("{name} has data already. To back it up and replace it, add --replace.")
            raise RefusedError(message.format(name=engines.name()))
        path = dated(settings.DATA_DIR, "before-restore", ".zip")
        saving.save(path)
        say(_("What was here is backed up in {path}.").format(path=path))
    return [*schema.all_tables(applied), MigrationRecorder.Migration._meta.db_table]


def _replace(present: list[str], backup: archive.Reader, migrations: list[schema.Key]) -> Path | None:
    # The keys go in last, and come out again if the transaction cannot be committed.
    with ExitStack() as until_committed, engines.all_or_nothing():
        engines.drop(present)
        _migrate(migrations)
        _fill(backup, schema.kept_tables(migrations))
        _migrate(list(MigrationExecutor(connection).loader.graph.leaf_nodes()))
        # Nothing is left to apply, but this makes the content types.
        call_command("migrate", interactive=False, verbosity=0)
        found = {name: content for name in keys.places() if (content := backup.content(name))}
        aside = until_committed.enter_context(keys.installed(found))
        keys.expect_restored()
        return aside


def _migrate(targets: list[schema.Key]) -> None:
    def settle(action: str, *_details: object) -> None:
        # PostgreSQL will not alter a table whose deferred checks are still due.
        if action == "apply_start" and not engines.is_sqlite():
            connection.check_constraints()

    executor = MigrationExecutor(connection, settle)
    wanted = [(step.app_label, step.name) for step in schema.steps_to(targets)]
    graph, done = executor.loader.graph, executor.loader.applied_migrations
    executor.migrate(wanted, [(graph.nodes[key], False) for key in wanted if key not in done])


def _fill(backup: archive.Reader, tables: schema.Tables) -> None:
    quote = connection.ops.quote_name
    with connection.cursor() as cursor:
        # A migration may have made rows, which the backup holds too.
        for name in tables:
            cursor.execute(f"DELETE FROM {quote(name)}")
        for name, model in tables.items():
            table = backup.manifest.tables[name]
            try:
                rows.load(model, table.columns, backup.rows(name))
            except (ValueError, TypeError, ValidationError) as error:
                raise archive.damaged(backup.path) from error
            if model._base_manager.count() != table.rows:
                raise archive.damaged(backup.path)
        for statement in connection.ops.sequence_reset_sql(no_style(), list(tables.values())):
            cursor.execute(statement)
