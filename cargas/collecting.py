"""Sparing Python's cycle collector the modules and tables that live as long as the process."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

# Python's 700 would search a request's objects dozens of times while they are all still in use.
_OBJECTS_BETWEEN_SEARCHES = 50_000


@contextmanager
def starting_up() -> Iterator[None]:
    """What exists when the block ends is never searched for cycles."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()
        gc.set_threshold(_OBJECTS_BETWEEN_SEARCHES)
        gc.enable()
