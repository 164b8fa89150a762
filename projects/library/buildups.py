"""Copying a build-up from a project to the library, and back."""

import hashlib
from typing import Any

from django.db.models import QuerySet
from django.utils.translation import gettext as _

from loads import calculation
from loads.document import FORMAT
from loads.messages import InvalidError
from loads.numbers import System
from loads.rules import BuildupWeight, Node, all_codes, root_of
from projects.editing.actions import insert
from projects.editing.edits import fingerprint
from projects.editing.items import copied
from projects.library.rows import by_id
from projects.locking import unlocked
from projects.models import LibraryBuildup
from projects.models.library import key_of

Raw = dict[str, Any]
_LONGEST_STEM = 110


def content_of(buildup: Node) -> Raw:
    """What the library would hold of it."""
    needed = {layer.get("wall") for layer in buildup.raw.get("layers", ())}
    walls = {each["name"]: _layers(each) for each in buildup.root.raw["buildups"] if each["name"] in needed}
    return {"layers": _layers(buildup.raw), "walls": walls}


def holds(saved: LibraryBuildup, buildup: Node) -> bool:
    return content_of(buildup) == {"layers": saved.layers, "walls": saved.walls}


def stamp(saved: LibraryBuildup) -> str:
    """Consent to replace a build-up names the content that was there when it was given."""
    return hashlib.sha256(fingerprint([saved.layers, saved.walls]).encode()).hexdigest()[:16]


def save(buildup: Node | None, firm_id: int, replacing: str) -> None:
    if buildup is None or buildup.kind != "buildups":
        raise InvalidError(_("That is no longer in the project."))
    name, content = buildup.raw["name"], content_of(buildup)
    if not content["layers"] or not unlocked(_is_complete, name, content):
        raise InvalidError(_("Complete the build-up before saving it to the library."))
    saved, is_new = LibraryBuildup.objects.select_for_update().get_or_create(
        firm_id=firm_id, key=key_of(name), defaults={"name": name, **content}
    )
    if is_new or holds(saved, buildup):
        return
    if replacing != stamp(saved):
        raise InvalidError(
            _("The library has a different build-up named “%(name)s”. Replace it, or rename this one.")
            % {"name": saved.name}
        )
    saved.name, saved.layers, saved.walls = name, content["layers"], content["walls"]
    saved.save()


def _is_complete(name: str, content: Raw) -> bool:
    return weigh(LibraryBuildup(name=name, **content), "si") is not None


def add(root: Node, buildups: QuerySet[LibraryBuildup], key: str) -> Node:
    saved = by_id(buildups, key)
    if saved is None:
        raise InvalidError(_("That is no longer in the library."))
    return _copy_into(root, saved)


def weigh(saved: LibraryBuildup, units: System) -> BuildupWeight | None:
    """Only its layers and their `bare` sum are the same under every code."""
    document = {"format": FORMAT, "name": saved.name, "code": min(all_codes()), "units": units, "buildups": []}
    name = _copy_into(root_of(document), saved).raw["name"]
    return calculation.weigh(document).buildups.get(name)


def _copy_into(root: Node, saved: LibraryBuildup) -> Node:
    walls = {name: _wall(root, name, layers) for name, layers in saved.walls.items()}
    layers = [layer | {"wall": walls[layer["wall"]]} if layer.get("wall") in walls else layer for layer in saved.layers]
    return _insert(root, saved.name, layers)


def _wall(root: Node, name: str, layers: list[Raw]) -> str:
    """The project's wall of that name serves only if it has the very same layers."""
    for each in root.raw["buildups"]:
        if (each["name"] == name or each["name"].startswith(f"{name} (")) and _layers(each) == layers:
            return str(each["name"])
    return str(_insert(root, name, layers).raw["name"])


def _insert(root: Node, wanted: str, layers: list[Raw]) -> Node:
    # Not the next in its series: "Aligerado 21" would pass for a deeper slab than "Aligerado 20".
    return insert(root, "buildups", copied({"name": wanted, "layers": layers}))


def _layers(buildup: Raw) -> list[Raw]:
    return [{key: value for key, value in layer.items() if key != "id"} for layer in buildup.get("layers", ())]
