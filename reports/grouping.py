"""Gathering what is alike, so that a memo says it once."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass
from itertools import groupby
from typing import Generic, Protocol, TypeVar

from loads.rules import FloorLoads


class Named(Protocol):
    @property
    def name(self) -> str: ...


T = TypeVar("T", bound=Named)


@dataclass(frozen=True)
class Alike(Generic[T]):
    items: list[T]

    @property
    def first(self) -> T:
        return self.items[0]

    @property
    def names(self) -> str:
        return ", ".join(item.name for item in self.items)


def grouped(items: Iterable[T], likeness: Callable[[T], Hashable]) -> list[Alike[T]]:
    groups: dict[Hashable, list[T]] = {}
    for item in items:
        groups.setdefault(likeness(item), []).append(item)
    return [Alike(group) for group in groups.values()]


def alike_floors(floors: Iterable[FloorLoads]) -> list[Alike[FloorLoads]]:
    return grouped(floors, lambda floor: tuple((area.name, float(area.size), area.unit) for area in floor.areas))


def in_runs(chosen: Iterable[str], floors: Sequence[str]) -> str:
    """Such as “Piso 5 – Piso 3, Piso 1”."""
    wanted = set(chosen)
    runs = (list(run) for is_wanted, run in groupby(floors, wanted.__contains__) if is_wanted)
    return ", ".join(f"{run[0]} – {run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)
