"""Typical floors: floors that are linked, so that they differ only in name and height.

Each has its areas written out, as any floor. The links are kept beside the document, so files and the API have none.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from projects.editing.items import copied, new_id

Raw = dict[str, Any]
# Each group by the ids of its floors.
Links = list[list[str]]
_OWN = ("id", "name", "height")


def group_of(links: Links, floor: str) -> list[str]:
    return next((group for group in links if floor in group), [floor])


def link(links: Links, floor: str, model: str) -> None:
    unlink(links, floor)
    if (group := group_of(links, model)) not in links:
        links.append(group)
    group.append(floor)


def unlink(links: Links, floor: str) -> None:
    remaining = ([key for key in group if key != floor] for group in links)
    links[:] = [group for group in remaining if len(group) > 1]


def still_alike(links: Links, document: Raw) -> Links:
    """Less the floors that are gone, or that an import, a restore or the API has made different."""
    floors, found = {floor["id"]: floor for floor in document.get("floors", [])}, []
    for group in links:
        kinds: list[tuple[Raw, list[str]]] = []
        for key in filter(floors.__contains__, group):
            shared = _shared(floors[key])
            if (alike := next((keys for other, keys in kinds if other == shared), None)) is None:
                kinds.append((shared, [key]))
            else:
                alike.append(key)
        found += [keys for _shared_part, keys in kinds if len(keys) > 1]
    return found


def make_like(floor: Raw, model: Raw, counterparts: dict[str, str]) -> None:
    """`counterparts` gives, for the id of an area of the model, that of the floor's."""
    own, shared = {key: floor[key] for key in _OWN if key in floor}, copied(_shared(model))
    for area, original in zip(shared["areas"], model.get("areas", []), strict=True):
        area["id"] = counterparts.get(original["id"]) or new_id()
    floor.clear()
    floor |= own | shared


@contextmanager
def spreading(document: Raw, links: Links, address: str) -> Iterator[None]:
    """What the block changes in the floor that `address` is in is done to the floors that are linked to it."""
    kind, key, *_rest = [*address.split("/"), ""]
    group = group_of(links, key) if kind == "floors" else []
    before = {floor["id"]: _area_ids(floor) for floor in document["floors"] if floor["id"] in group}
    yield
    floors = {floor["id"]: floor for floor in document["floors"]}
    if key in floors and key in before:
        for other in (before.keys() & floors.keys() & set(group_of(links, key))) - {key}:
            make_like(floors[other], floors[key], dict(zip(before[key], before[other], strict=False)))


def _area_ids(floor: Raw) -> list[str]:
    return [area["id"] for area in floor.get("areas", [])]


def _shared(floor: Raw) -> Raw:
    areas = [{key: value for key, value in area.items() if key != "id"} for area in floor.get("areas", [])]
    return {key: value for key, value in floor.items() if key not in _OWN} | {"areas": areas}
