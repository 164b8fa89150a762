"""Keeping Python's cycle collector out of a takedown, which it would spend half of its time searching in vain."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager


@contextmanager
def paused() -> Iterator[None]:
    """Of several threads, the one that paused it resumes it, so it cannot stay off."""
    if not gc.isenabled():
        yield
        return
    gc.disable()
    try:
        yield
    finally:
        gc.enable()
