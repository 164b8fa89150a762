"""Rows of layers into build-ups."""

from collections import Counter, defaultdict

from loads.document import Choice as ChoiceEntry
from loads.document import Layer, entries_of
from loads.importing.draft import Draft, Raw, same
from loads.importing.layer_rows import LayerRows
from loads.importing.matching import Materials, Options
from loads.importing.records import Record, TableReader
from loads.importing.vocabulary import is_slab
from loads.messages import Joined, Text, excerpt
from loads.numbers import figure

ROLES = entry.choices if isinstance(entry := entries_of(Layer)["role"], ChoiceEntry) else {}
_KEPT = ("id", "name", "role", "justification")


def _part_at_second_slabs(table: TableReader) -> None:
    """A member's takedown may list floor after floor, with nothing between them."""
    slabs: dict[str, set[str]] = defaultdict(set)
    counts: Counter[str] = Counter()
    choices = {"same": Text("No, it is one more layer"), "another": Text("Yes, another build-up")}
    for record in table.data:
        title, name = record.names["buildup"], record.names.get("name", "")
        if same(name) in slabs[title]:
            question = Text("“{name}” is listed again. Does another build-up start here?", name=excerpt(name))
            if record.spot("name").ask(f"{record.key}.again", question, choices) != "same":
                counts[title] += 1
                slabs[title].clear()
        if is_slab(name) and record.amounts:
            slabs[title].add(same(name))
        if counts[title]:
            record.names["buildup"] = f"{excerpt(title, 110)} ({counts[title] + 1})"


class BuildupMerger:
    def __init__(self, draft: Draft) -> None:
        self.draft = draft
        self._materials: Materials | None = None
        self._roles = Options("role", Text("Role"), ROLES)
        # The project's own layers that no row has named yet, by build-up and by name.
        self._unnamed: dict[str, dict[str, list[Raw]]] = {}
        self._first: dict[str, Record] = {}

    def merge(self, tables: list[TableReader]) -> None:
        for table in tables:
            for record in () if "buildup" in table.places else table.data:
                record.names.setdefault("buildup", table.shown.sheet or str(Text("Build-up")))
            if "buildup" not in table.places and not table.has_open_columns:
                _part_at_second_slabs(table)
            for record in LayerRows(table, self.draft).layers():
                if name := record.required("buildup", Text("The build-up's name is missing.")):
                    self._layer(self._buildup(name, record), record)
        for name, by_name in self._unnamed.items():
            if kept := tuple(excerpt(layer["name"]) for layers in by_name.values() for layer in layers):
                text = Text(
                    "“{name}” keeps these layers, which the sheet does not list: {layers}.",
                    name=name,
                    layers=Joined(kept),
                )
                self._first[name].spot("buildup").warn(text)

    def _buildup(self, name: str, record: Record) -> Raw:
        buildup = self.draft.buildups.get(name) or self.draft.buildups.add(name)
        first = self._first.setdefault(buildup["name"], record)
        if first is record:
            self.draft.trace(buildup, record, {"name": "buildup"})
            unnamed = self._unnamed[buildup["name"]] = defaultdict(list)
            for layer in buildup.setdefault("layers", []):
                unnamed[same(layer["name"])].append(layer)
            if "buildup" not in record.table.places:
                record.spot().note(Text("These layers make the build-up “{name}”.", name=buildup["name"]))
        elif first.table is not record.table:
            cause = Text("“{name}” is given in another table too ({place}).", name=name, place=first.place)
            record.spot("buildup").refuse(cause)
        return buildup

    def _layer(self, buildup: Raw, record: Record) -> None:
        name = record.names.get("name") or excerpt(record.names.get("material", ""), 119)
        if not name:
            record.required("name", Text("The layer's name is missing."))
            return
        if waiting := self._unnamed[buildup["name"]].get(same(name)):
            layer = waiting.pop(0)
            record.replaces()
        else:
            layer = {"name": name}
            buildup["layers"].append(layer)
        self.draft.trace(layer, record)
        weight = self._weight(record, name, is_new=len(layer) == 1)
        is_solid = layer.get("kind", "load" if "load" in layer else "material") == "material"
        if "load" in weight or (weight and not is_solid):
            stale = set(layer) - set(_KEPT)
        else:
            stale = {"material", "unit_weight"} if weight.keys() & {"material", "unit_weight"} else set()
        if weight and layer.get("kind") == "partitions":
            stale |= {"role"}
        for key in stale & layer.keys():
            del layer[key]
        layer |= weight
        if "role" in record.names and (role := self._roles.named(record.names["role"], record.spot("role"))):
            layer["role"] = role
        if "justification" in record.names:
            layer["justification"] = record.names["justification"]

    def _weight(self, record: Record, name: str, *, is_new: bool) -> Raw:
        given = {key: amount.stored for key, amount in record.amounts.items() if amount.number or key == "load"}
        if {"thickness", "unit_weight"} <= given.keys():
            keys = ["load"] if "load" in given and self._prefers_load(record) else ["thickness", "unit_weight"]
        elif "load" in given:
            keys = ["load"]
            if "unit_weight" in given:
                record.spot("unit_weight").warn(Text("There is no thickness, so the load is used and this is not."))
        else:
            keys = [key for key in ("thickness", "unit_weight") if key in given]
        for key in record.amounts.keys() - keys:
            record.spot(key).show(Text("Not needed"))
        weight = {key: given[key] for key in keys}
        is_weighed = bool(weight.keys() & {"load", "unit_weight"}) or record.is_pending
        if not is_weighed and ("material" in record.names or is_new):
            self._materials = self._materials or Materials(self.draft.code, self.draft.convention.units)
            meaning = "material" if "material" in record.names else "name"
            typed = record.names.get("material", name)
            if row := self._materials.named(typed, record.spot(meaning), is_guess=meaning == "name"):
                weight = {"material": row, **weight}
        elif "material" in record.names and "name" in record.names:
            record.spot("material").show(Text("Not needed"))
        return weight

    def _prefers_load(self, record: Record) -> bool:
        """Where a row's load is not its thickness times its unit weight, only its author knows which holds."""
        load = record.amounts["load"]
        if load.agrees(product := record.layer_weight(load.unit)):
            return False
        choices = {"product": f"{figure(product)} {load.unit}", "load": load.shown}
        question = Text("The load is not the thickness times the unit weight. Which one holds?")
        return record.spot("load").ask(f"{record.key}.load", question, choices) == "load"
