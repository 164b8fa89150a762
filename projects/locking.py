"""Keeping slow work out of transactions. On SQLite, every firm's saves wait while one is open."""

import json
from collections import Counter
from collections.abc import Callable
from contextvars import ContextVar
from functools import wraps
from typing import Any, ParamSpec, TypeVar

from django.utils.translation import gettext as _

from loads.messages import InvalidError

P = ParamSpec("P")
T = TypeVar("T")
_Call = tuple[Callable[..., Any], str]

_MOST_TRIES = 3
_known: ContextVar[dict[_Call, Any] | None] = ContextVar("known", default=None)


class _UnknownError(Exception):
    def __init__(self, call: _Call) -> None:
        self.call = call


def unlocked(work: Callable[..., T], *arguments: Any) -> T:
    """For slow work on what was read under a lock, within a `replayed` function. The arguments are JSON."""
    if (known := _known.get()) is None:
        return work(*arguments)
    if (call := (work, json.dumps(arguments))) not in known:
        raise _UnknownError(call)
    result: T = known[call]
    return result


def replayed(write: Callable[P, T]) -> Callable[P, T]:
    """Where `write` meets `unlocked`, its transaction is rolled back, the work is done, and it starts again.

    Raises `InvalidError` if what it reads keeps changing meanwhile.
    """

    @wraps(write)
    def replay(*arguments: P.args, **keywords: P.kwargs) -> T:
        if _known.get() is not None:
            return write(*arguments, **keywords)
        known: dict[_Call, Any] = {}
        tries: Counter[object] = Counter()
        while True:
            token = _known.set(known)
            try:
                return write(*arguments, **keywords)
            except _UnknownError as error:
                work, given = error.call
            finally:
                _known.reset(token)
            tries[work] += 1
            if tries[work] > _MOST_TRIES:
                raise InvalidError(_("Not done: somebody is editing the project. Try again when they have finished."))
            known[work, given] = work(*json.loads(given))

    return replay
