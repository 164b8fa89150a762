"""The folder that holds an installation's database and keys."""

import os
import secrets
import tempfile
from pathlib import Path

from platformdirs import user_data_path

from cargas.terminal import SetupError
from cargas.terminal import gettext as _
from reports.private_files import read_or_create


def location() -> Path:
    configured = os.environ.get("CARGAS_DATA_DIR")
    return Path(configured).expanduser().absolute() if configured else user_data_path("cargas", appauthor=False)


def prepare() -> Path:
    """Return the data folder, created if need be and known to be writable."""
    folder = location()
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise _unusable(folder, error) from error
    return folder


def secret_key(folder: Path) -> str:
    """Return the installation's secret key, generated on first start."""
    path = folder / "secret-key"
    try:
        key = read_or_create(path, lambda: secrets.token_urlsafe(50).encode()).strip()
    except OSError as error:
        raise _unusable(folder, error) from error
    if not key:
        raise SetupError(_("The file {path} is empty. Delete it to generate a new secret key.").format(path=path))
    return key.decode("latin-1")


def signing_identity() -> Path:
    """Where the installation's certificate and its key are, or will be once made."""
    configured = os.environ.get("CARGAS_SIGNING_IDENTITY")
    return Path(configured).expanduser().absolute() if configured else location() / "signing-identity.pem"


def _unusable(folder: Path, error: OSError) -> SetupError:
    message = _("Cannot write to the data folder {path}: {cause}. Fix that, or set CARGAS_DATA_DIR to another folder.")
    return SetupError(message.format(path=folder, cause=error.strerror))
