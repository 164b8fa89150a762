"""Gathering what is alike, so that a memo says it once."""

from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass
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
