"""The folder that holds an installation's database and keys."""

import os
import secrets
import tempfile
from pathlib import Path

from platformdirs import user_data_path

from cargas.errors import SetupError
from reports.private_files import read_or_create


def prepare() -> Path:
    """Return the data folder, created if need be and known to be writable."""
    configured = os.environ.get("CARGAS_DATA_DIR")
    folder = Path(configured).expanduser().absolute() if configured else user_data_path("cargas", appauthor=False)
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
        raise SetupError(f"The secret key file {path} is empty. Delete it to generate a new key.")
    return key.decode("latin-1")


def _unusable(folder: Path, error: OSError) -> SetupError:
    return SetupError(
        f"Cannot write to the data folder {folder}: {error.strerror}.\n"
        "Fix its permissions, or set CARGAS_DATA_DIR to a folder you can write to."
    )
