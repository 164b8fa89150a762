"""Sparing Python's cycle collector the modules and tables that live as long as the process."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

# Python's own (700, 10, 10) search a request's objects many times while they are all still in use.
# With these the longer searches fall on few edits, and garbage still does not pile up.
_THRESHOLDS = (20_000, 12, 2)


@contextmanager
def starting_up() -> Iterator[None]:
    """What exists when the block ends is never searched for cycles."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.enable()


def collect_seldom() -> None:
    gc.set_threshold(*_THRESHOLDS)
