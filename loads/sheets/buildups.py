"""Rows of layers into build-ups."""

import re
from collections import defaultdict

from loads.document.layers import Layer
from loads.entries import Choice as ChoiceEntry
from loads.entries import entries_of
from loads.figures import figure
from loads.sheets.draft import Draft, Raw, same
from loads.sheets.matching import Materials, Options
from loads.sheets.reading import Choice
from loads.sheets.records import Record, TableReader
from loads.sheets.totals import agrees, decimals_of, value_of
from loads.sheets.vocabulary import heading_of, plain
from loads.text import Joined, Text, excerpt
from loads.units import factor

ROLES = entry.choices if isinstance(entry := entries_of(Layer)["role"], ChoiceEntry) else {}
_KEPT = ("id", "name", "role", "justification")
_COMBINED = re.compile(
    r"(?:wu|qu|cu|ws|(?:carga )?(?:ultima|mayorada|servicio|factorizada)|(?:factored|service) load)\b|cm cv$"
)
_LIVE = re.compile(r"(?:cv|s c|cargas? vivas?|live load)\b")
_MAY_BE_TOTAL = re.compile(r"\b(?:sub)?total\b")


class BuildupMerger:
    def __init__(self, draft: Draft) -> None:
        self.draft, self.journal = draft, draft.journal
        self._materials: Materials | None = None
        self._roles = Options("role", Text("Role"), ROLES, self.journal)
        # The project's own layers that no row has named yet, by build-up and by name.
        self._unnamed: dict[str, dict[str, list[Raw]]] = {}
        self._first: dict[str, Record] = {}

    def merge(self, table: TableReader) -> None:
        sums: dict[str, float] = defaultdict(float)
        last = closed = None
        for record in table.records:
            if record.row.is_skipped:
                closed = last
                continue
            if "buildup" not in table.places:
                record.names.setdefault("buildup", table.shown.sheet or str(Text("Build-up")))
            name = self.draft.required(record, "buildup", Text("The build-up's name is missing."))
            if name is None or not self._is_layer(record, sums[same(name)]):
                closed = last if record.row.outcome == "totals" else closed
                continue
            if closed == same(name):
                text = Text("This row comes after a total of “{name}”, and is added to it as a layer.", name=name)
                self.journal.warn(record.spot(), text)
            last = same(name)
            sums[same(name)] += value_of(record, "load", "kN/m²") or 0.0
            self._layer(self._buildup(name, record), record)

    def finish(self) -> None:
        for name, by_name in self._unnamed.items():
            if kept := [excerpt(layer["name"]) for layers in by_name.values() for layer in layers]:
                text = Text(
                    "“{name}” keeps these layers, which the sheet does not list: {layers}.",
                    name=name,
                    layers=Joined(tuple(kept)),
                )
                self.journal.warn(self._first[name].spot("buildup"), text)

    def _buildup(self, name: str, record: Record) -> Raw:
        buildup = self.draft.buildups.get(name) or self.draft.buildups.add(name)
        first = self._first.setdefault(buildup["name"], record)
        if first is record:
            self.draft.trace(buildup, record, {"name": "buildup"})
            unnamed = self._unnamed[buildup["name"]] = defaultdict(list)
            for layer in buildup.setdefault("layers", []):
                unnamed[same(layer["name"])].append(layer)
            if "buildup" not in record.table.places:
                self.journal.note(record.spot(), Text("These layers make the build-up “{name}”.", name=buildup["name"]))
        elif first.table is not record.table:
            cause = Text(
                "“{name}” is given in another table too ({place}).", name=name, place=first.spot().remark("").place
            )
            self.journal.refuse(record.spot("buildup"), cause)
        return buildup

    def _is_layer(self, record: Record, above: float) -> bool:
        """Such tables also list the live load, and their own sums under any name."""
        name = record.names.get("name") or record.names.get("material") or ""
        word, words, spot = heading_of(name).word, plain(name), record.spot("name")
        key = f"{record.table.key}.row{record.row.number}"
        is_live = word == "live" or bool(_LIVE.match(words))
        if word == "surcharge":
            question = Text(
                "“{header}” is live load in some countries and added dead load in others. Which is it here?",
                header=excerpt(name),
            )
            choices = [Choice("live", Text("Live load")), Choice("added_dead", Text("Added dead load"))]
            is_live = self.journal.ask(key, question, choices, spot) == "live"
        if is_live or _COMBINED.match(words):
            record.skip()
            text = Text(
                "“{name}” is not dead load, so it is no layer. Live load follows from each area's occupancy.",
                name=excerpt(name),
            )
            self.journal.warn(spot, text)
            return False
        load = record.amounts.get("load")
        if not (
            load and "unit_weight" not in record.amounts and (word == "dead" or not name or _MAY_BE_TOTAL.search(words))
        ):
            return True
        is_sum = agrees(
            load.to(load.written.unit), above * (factor("kN/m²", load.written.unit) or 1), decimals_of(record, "load")
        )
        if not is_sum and name and self._has_layers(record):
            choices = [Choice("layer", Text("A layer")), Choice("total", Text("A total"))]
            is_sum = (
                self.journal.ask(
                    key, Text("Is “{name}” a layer, or the total of those above?", name=excerpt(name)), choices, spot
                )
                == "total"
            )
        if is_sum:
            record.skip("totals")
        return not is_sum

    def _has_layers(self, record: Record) -> bool:
        buildup = self.draft.buildups.get(record.names["buildup"])
        return buildup is not None and buildup["name"] in self._first

    def _layer(self, buildup: Raw, record: Record) -> None:
        name = record.names.get("name") or excerpt(record.names.get("material", ""), 119)
        if not name:
            self.draft.required(record, "name", Text("The layer's name is missing."))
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
        given = {key: amount.stored for key, amount in record.amounts.items() if amount.written.number or key == "load"}
        if {"thickness", "unit_weight"} <= given.keys():
            keys = ["load"] if "load" in given and self._prefers_load(record) else ["thickness", "unit_weight"]
        elif "load" in given:
            keys = ["load"]
            if "unit_weight" in given:
                self.journal.warn(
                    record.spot("unit_weight"), Text("There is no thickness, so the load is used and this is not.")
                )
        else:
            keys = [key for key in ("thickness", "unit_weight") if key in given]
        for key in record.amounts.keys() - keys:
            record.spot(key).show(Text("Not needed"))
        weight = {key: given[key] for key in keys}
        is_weighed = bool(weight.keys() & {"load", "unit_weight"}) or record.unread or record.table.has_open_columns
        if not is_weighed and ("material" in record.names or is_new):
            self._materials = self._materials or Materials(self.draft.code, self.draft.convention.units, self.journal)
            meaning = "material" if "material" in record.names else "name"
            if row := self._materials.named(
                record.names.get("material", name), record.spot(meaning), is_guess=meaning == "name"
            ):
                weight = {"material": row, **weight}
        elif "material" in record.names and "name" in record.names:
            record.spot("material").show(Text("Not needed"))
        return weight

    def _prefers_load(self, record: Record) -> bool:
        """Where a row's load is not its thickness times its unit weight, only its author knows which holds."""
        load, unit = record.amounts["load"], record.amounts["load"].written.unit
        product = (
            record.amounts["thickness"].to("m")
            * record.amounts["unit_weight"].to("kN/m³")
            * (factor("kN/m²", unit) or 1)
        )
        if agrees(load.to(unit), product, decimals_of(record, "load")):
            return False
        choices = [Choice("product", f"{figure(product)} {unit}"), Choice("load", load.shown)]
        question = Text("The load is not the thickness times the unit weight. Which one holds?")
        return (
            self.journal.ask(f"{record.table.key}.row{record.row.number}.load", question, choices, record.spot("load"))
            == "load"
        )
