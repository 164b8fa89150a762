"""Making a backup."""

from pathlib import Path

from django.db import DatabaseError
from django.utils import timezone

from cargas.backups import archive, engines, keys, rows, schema
from cargas.backups.files import published
from cargas.database import upgrading
from cargas.terminal import RefusedError, SetupError
from cargas.terminal import gettext as _
from loads import __version__


def save(path: Path, *, overwrite: bool = False) -> archive.Manifest:
    """It reads the tables as they are, so it also serves a database that has not been upgraded yet."""
    try:
        _check_destination(path, overwrite)
        # Connecting would create it.
        if engines.is_sqlite() and not Path(engines.name()).exists():
            raise _no_installation()
        with published(path, overwrite=overwrite) as draft, engines.snapshot():
            return _write(draft)
    except OSError as error:
        message = _("Cannot make the backup {path}: {cause}.")
        raise SetupError(message.format(path=path, cause=_cause(error))) from error
    except DatabaseError as error:
        message = _("Cannot read the database {name}: {cause}.")
        raise SetupError(message.format(name=engines.name(), cause=error)) from error


def _write(draft: Path) -> archive.Manifest:
    applied = schema.applied()
    upgrading.refuse_newer(applied)
    tables = schema.kept_tables(applied)
    if not schema.has_data(tables):
        raise _no_installation()
    manifest = archive.Manifest(
        format=archive.FORMAT, release=__version__, created=timezone.now(), migrations=sorted(applied)
    )
    with archive.writing(draft, manifest) as writer:
        for name, model in tables.items():
            count = writer.add(archive.member_of(name), rows.dump(model))
            manifest.tables[name] = archive.Table(columns=list(rows.columns_of(model)), rows=count)
        for name, content in keys.in_use().items():
            writer.add(name, [content])
    return manifest


def _check_destination(path: Path, overwrite: bool) -> None:
    own = [
        *keys.places().values(),
        *(Path(engines.name() + end) for end in ("", "-wal", "-shm") if engines.is_sqlite()),
    ]
    if path.is_dir():
        raise RefusedError(_("{path} is a folder. Name a file, such as cargas.zip.").format(path=path))
    if path.resolve() in {each.resolve() for each in own}:
        raise RefusedError(_("{path} is one of the installation's own files. Choose another name.").format(path=path))
    if path.exists() and not overwrite:
        raise RefusedError(_("{path} exists already. Choose another name, or add --overwrite.").format(path=path))
    if path.exists() and not path.is_file():
        raise RefusedError(_("{path} is not an ordinary file. Choose another name.").format(path=path))


def _cause(error: OSError) -> str:
    """Names a key that could not be read, but not our own draft."""
    is_key = error.filename and Path(error.filename) in keys.places().values()
    return f"{error.strerror} ({error.filename})" if is_key else str(error.strerror)


def _no_installation() -> RefusedError:
    message = _("There is nothing to back up in {name}. Use the same variables as for cargas serve.")
    return RefusedError(message.format(name=engines.name()))
