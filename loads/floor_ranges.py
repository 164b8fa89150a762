"""The floors that an item is on."""

from collections.abc import Sequence

from loads.document.carries import OnFloors
from loads.document.project import Floor
from loads.document.validation import needed
from loads.problems import InvalidError
from loads.text import Text, excerpt


class FloorRanges:
    def __init__(self, floors: Sequence[Floor]) -> None:
        self._indices = {floor.name: index for index, floor in enumerate(floors)}
        self._count = len(floors)

    def of(self, item: OnFloors, *, all_by_default: bool = False) -> range:
        if all_by_default and item.floor is None and item.to_floor is None:
            return range(self._count)
        first = self._index(needed(item.floor, "floor"), "floor")
        last = first if item.to_floor is None else self._index(item.to_floor, "to_floor")
        return range(min(first, last), max(first, last) + 1)

    def _index(self, name: str, field: str) -> int:
        if name not in self._indices:
            raise InvalidError(Text("There is no floor named “{name}”.", name=excerpt(name)), field)
        return self._indices[name]
