"""Private files that appear whole or not at all."""

import errno
import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path

from django.utils import timezone


@contextmanager
def published(path: Path, *, overwrite: bool = False) -> Iterator[Path]:
    """A draft with mode 0600, which becomes `path` if the block ends well."""
    descriptor, name = tempfile.mkstemp(dir=path.parent, prefix=".cargas-", suffix=".partial")
    os.close(descriptor)
    draft = Path(name)
    try:
        yield draft
        _flush(draft, os.O_RDWR)
        if overwrite:
            draft.replace(path)
        else:
            _name_once(draft, path)
        # Not every system can do this to a folder.
        with suppress(OSError):
            _flush(path.parent, os.O_RDONLY)
    finally:
        draft.unlink(missing_ok=True)


def dated(folder: Path, stem: str, suffix: str) -> Path:
    """A name that is free."""
    stem += timezone.localtime().strftime("-%Y-%m-%d-%H%M%S")
    names = (folder / f"{stem}{f'-{number}' if number > 1 else ''}{suffix}" for number in count(1))
    return next(name for name in names if not name.exists())


def _name_once(draft: Path, path: Path) -> None:
    try:
        os.link(draft, path)
    except OSError:
        if os.path.lexists(path):
            raise FileExistsError(errno.EEXIST, os.strerror(errno.EEXIST), str(path)) from None
        # Memory sticks and network shares often have no links.
        draft.rename(path)


def _flush(path: Path, mode: int) -> None:
    descriptor = os.open(path, mode)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)
