"""Reading the files that a command is given, and writing the one that it makes."""

import os
import secrets
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from cargas.terminal import RefusedError, SetupError, chosen_language
from cargas.terminal import gettext as _

if TYPE_CHECKING:
    from loads import Results


def read_file(name: str, most: int) -> bytes:
    """At most one byte more than `most`, so that the reader can refuse a huge file without holding it."""
    try:
        if name == "-":
            return sys.stdin.buffer.read(most + 1)
        with Path(name).open("rb") as file:
            return file.read(most + 1)
    except OSError as error:
        raise RefusedError(_("Cannot read {path}: {cause}.").format(path=name, cause=error.strerror)) from error


def results_of(name: str) -> "Results":
    from loads import RefusalError, calculate, read_document
    from loads.document import LARGEST_FILE
    from loads.messages import follow_language

    follow_language(chosen_language)
    try:
        return calculate(read_document(read_file(name, LARGEST_FILE)))
    except RefusalError as refusal:
        raise RefusedError(str(refusal)) from refusal


def write_file(path: Path, content: bytes) -> None:
    """Whole or not at all, so that a failure leaves an earlier file as it was."""
    try:
        if path.exists() and not path.is_file():
            # A pipe or a device, which must not be replaced.
            path.write_bytes(content)
            return
        target = Path(os.path.realpath(path))
        partial = target.with_name(f".cargas-{secrets.token_hex(8)}.part")
        try:
            with partial.open("xb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            if target.exists():
                partial.chmod(target.stat().st_mode)
            partial.replace(target)
        finally:
            partial.unlink(missing_ok=True)
    except OSError as error:
        raise SetupError(_("Cannot write {path}: {cause}.").format(path=path, cause=error.strerror)) from error
