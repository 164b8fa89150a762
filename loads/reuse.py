"""Keeping the work done on one floor or member for the next calculation, since an edit leaves the others as they were.

A key is the whole content of what the work depends on, never an id or a version. What is kept is shared by threads
and projects, so nobody may change it, and it holds no words that are already in a language.
"""

import marshal
from collections import OrderedDict
from collections.abc import Callable, Hashable
from threading import Lock
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")
# Later versions write an object differently by how many references it has.
_MARSHAL_VERSION = 2
# An area or a load takes about 100. This errs towards keeping less.
_BYTES_AN_ITEM = 25


class Key(NamedTuple):
    work: Hashable
    content: bytes
    rest: tuple[Hashable, ...]

    @property
    def size(self) -> int:
        listed = sum(len(each) for each in self.rest if isinstance(each, tuple))
        return 1 + listed + len(self.content) // _BYTES_AN_ITEM


class Reuse:
    """`room` is counted in items, such as areas, loads or bays. What has gone unused for longest makes way."""

    def __init__(self, room: int) -> None:
        self._room = room
        self._held = 0
        self._kept: OrderedDict[Hashable, tuple[Any, int]] = OrderedDict()
        self._lock = Lock()

    def __bool__(self) -> bool:
        return self._room > 0

    def find(self, key: Hashable) -> Any:
        """None if nothing is kept for it."""
        with self._lock:
            if (entry := self._kept.get(key)) is None:
                return None
            self._kept.move_to_end(key)
            return entry[0]

    def keep(self, key: Hashable, result: object, size: int) -> None:
        with self._lock:
            if size > self._room or key in self._kept:
                return
            self._kept[key] = result, size
            self._held += size
            while self._held > self._room:
                self._held -= self._kept.popitem(last=False)[1][1]

    def key(self, work: Hashable, raw: Any, *rest: Hashable) -> Key | None:
        """For work on a part of a document. None if it is not to be kept."""
        try:
            # Unlike JSON or `==`, it tells 1 from 1.0 and from True.
            return Key(work, marshal.dumps(raw, _MARSHAL_VERSION), rest) if self else None
        except ValueError:
            return None

    def of(self, work: Callable[..., T], raw: Any, *rest: Hashable) -> T:
        """`work(raw, *rest)`, which must depend on nothing else. An error is not kept."""
        if (key := self.key(work, raw, *rest)) is None:
            return work(raw, *rest)
        result: T | None = self.find(key)
        if result is None:
            # From a copy, since the result may hold parts of it, and the document will be edited.
            result = work(marshal.loads(key.content), *rest)
            self.keep(key, result, key.size)
        return result


AFRESH = Reuse(0)
