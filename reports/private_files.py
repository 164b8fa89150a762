"""Secrets that are written once and read ever after."""

import os
import tempfile
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path


def read_or_create(path: Path, make: Callable[[], bytes]) -> bytes:
    """Return the file's content, first creating it with mode 0600. Processes that race all get the same bytes."""
    if not path.exists():
        descriptor, name = tempfile.mkstemp(dir=path.parent, prefix=f".{path.name}.")
        draft = Path(name)
        try:
            with os.fdopen(descriptor, "wb") as file:
                file.write(make())
                file.flush()
                os.fsync(file.fileno())
            # Both publish a whole file and refuse to replace one. A POSIX rename would replace it.
            publish = os.rename if os.name == "nt" else os.link
            with suppress(FileExistsError):
                publish(draft, path)
        finally:
            draft.unlink(missing_ok=True)
    return path.read_bytes()
