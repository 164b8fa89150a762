"""The one cache, which lets a calculation reuse what an edit left as it was.

What is kept is shared by threads and projects, so nobody may change it.
"""

import marshal
import math
from collections.abc import Callable, Hashable, Iterator, Sized
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import Any, Generic, ParamSpec, Self, TypeVar, overload

P = ParamSpec("P")
T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)

# In items, such as a member's share of a load, of about 200 bytes each. It holds several towers.
_ROOM = 600_000
_PLAIN = frozenset({str, bytes, int, bool, frozenset, type(None)})


class Cache:
    """Two generations: what has gone unused while the newer one filled is dropped. It needs no lock."""

    def __init__(self, room: float) -> None:
        self.room = room
        self.clear()

    def clear(self) -> None:
        self.newer: dict[Hashable, tuple[Any, int, object]] = {}
        self._older: dict[Hashable, tuple[Any, int, object]] = {}
        self._held = 0

    def of(self, key: Hashable, work: Callable[..., T], arguments: tuple[Any, ...]) -> T:
        """For what is not in the newer generation. An error is not kept."""
        if (entry := self._older.get(key)) is None:
            made = work(*arguments)
            # The arguments are kept too, since a key may hold their ids.
            entry = (
                made,
                2 + _items(made) + (len(arguments[0]) // 10 if type(arguments[0]) in {str, bytes} else 0),
                arguments,
            )
        if self._held + entry[1] > self.room / 2:
            self._older, self.newer, self._held = self.newer, {}, 0
        self._held += entry[1]
        result: T = self.newer.setdefault(key, entry)[0]
        return result


def _items(kept: object) -> int:
    """Something large says how large as `cached_items`."""
    if isinstance(kept, bytes):
        return len(kept) // 200
    return len(kept) if isinstance(kept, Sized) else int(getattr(kept, "cached_items", 0))


CACHE = Cache(_ROOM)
_for_loads: ContextVar[Cache] = ContextVar("cache", default=CACHE)


def kept(work: Callable[P, T]) -> Callable[P, T]:
    """For geometry and text: a function of nothing but its arguments, which are given by position."""

    @wraps(work)
    def find(*arguments: Any) -> T:
        key = work, arguments
        entry = CACHE.newer.get(key)
        if entry is None and (own := _for_loads.get()).room == math.inf:
            # A fresh calculation holds on to its geometry, even where that is more than the cache has room for.
            entry = own.newer[key] = own.newer.get(key) or (CACHE.of(key, work, arguments), 0, None)
        return entry[0] if entry else CACHE.of(key, work, arguments)

    return find  # type: ignore[return-value]


@kept
def interned(value: T) -> T:
    """The same object for equal values, so that they share what it has worked out."""
    return value


def reused(work: Callable[P, T]) -> Callable[P, T]:
    """The same for loads, which `afresh` keeps from being reused. Any object but a plain one counts by its identity."""

    @wraps(work)
    def find(*arguments: Any) -> T:
        cache, key = _for_loads.get(), (work, _identity(arguments))
        entry = cache.newer.get(key)
        return entry[0] if entry else cache.of(key, work, arguments)

    return find  # type: ignore[return-value]


def _identity(arguments: tuple[Any, ...]) -> Hashable:
    return tuple(
        [
            each if type(each) in _PLAIN else _identity(each) if type(each) is tuple else (id(each),)
            for each in arguments
        ]
    )


def by_content(work: Callable[..., T], raw: Any, *rest: object) -> T:
    """`work(raw, *rest)` for a part of a raw document, reused for any other that holds the very same."""
    if _for_loads.get() is not CACHE:
        return work(raw, *rest)
    try:
        # Unlike JSON or `==`, it tells 1 from 1.0 and from True. Later versions write an object by its references.
        content = marshal.dumps(raw, 2)
    except ValueError:
        return work(raw, *rest)
    return _on_a_copy(content, work, *rest)


@reused
def _on_a_copy(content: bytes, work: Callable[..., T], *rest: object) -> T:
    """The result may hold parts of what it was made from, and the document will be edited."""
    return work(marshal.loads(content), *rest)


@contextmanager
def afresh() -> Iterator[None]:
    """A calculation in this block takes no load from an earlier one, and leaves none for a later one."""
    token = _for_loads.set(Cache(math.inf))
    try:
        yield
    finally:
        _for_loads.reset(token)


class cached_property(Generic[T_co]):
    """As in functools, less Python 3.11's lock, which makes every thread wait while one works out any instance's."""

    def __init__(self, work: Callable[[Any], T_co]) -> None:
        self._work, self.__doc__ = work, work.__doc__

    def __set_name__(self, owner: type, name: str) -> None:
        self._name = name

    @overload
    def __get__(self, instance: None, owner: type | None = None) -> Self: ...
    @overload
    def __get__(self, instance: object, owner: type | None = None) -> T_co: ...
    def __get__(self, instance: object, owner: type | None = None) -> Any:
        return self if instance is None else vars(instance).setdefault(self._name, self._work(instance))
