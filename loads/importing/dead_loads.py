"""An area's dead load: a build-up by its name, or one that is made from the loads on its row."""

import copy
from decimal import Decimal

from loads.calculation import calculate_draft
from loads.importing.draft import Draft, Raw, same
from loads.importing.journal import key_for
from loads.importing.reading import Choice
from loads.importing.records import Record
from loads.importing.totals import agrees, decimals_of
from loads.messages import RefusalError, Text, excerpt
from loads.numbers import PRESSURE, factor, figure

# The name of a dead load that is given whole, which is the same in every language of the interface.
_DEAD = "CM"


class DeadLoads:
    def __init__(self, draft: Draft) -> None:
        self.draft, self.journal = draft, draft.journal
        self._own = {buildup["name"] for buildup in draft.buildups.items}
        self._made: dict[tuple[str, ...], str] = {}
        self._weights: dict[str, tuple[float, ...]] = {}

    def buildup_for(self, record: Record) -> str | None:
        name, dead = record.names.get("buildup"), record.amounts.get("dead")
        base = self.draft.buildups.get(name) if name else None
        # One that an earlier row made is only a name for that row's load.
        is_own = base is not None and base["name"] in self._own
        if base and dead and is_own and self._keeps_buildup(base, record):
            record.spot("dead").show(Text("Not needed"))
            dead = None
        added = [
            key for key, amount in record.amounts.items() if key.startswith("added_dead") and amount.written.number
        ]
        if dead:
            return self._buildup(None if is_own else name, None, ["dead", *added], record)
        if name and base is None:
            # With no build-ups at all, they are simply still to be entered.
            if not (self._own or added):
                return name
            if not (record.unread or record.table.has_open_columns):
                self.journal.refuse(
                    record.spot("buildup"), Text("There is no build-up named “{name}”.", name=excerpt(name))
                )
            return None
        if not added:
            return base["name"] if base else None
        words = {record.table.sources[record.table.places[key]].heading.word for key in added}
        if base is None and "own_weight" not in words and not record.unread:
            self.journal.warn(
                record.spot(added[0]),
                Text("The row gives no other dead load, so this is all of it. Is the slab missing?"),
            )
        return self._buildup(None, base, added, record)

    def _buildup(self, name: str | None, base: Raw | None, keys: list[str], record: Record) -> str:
        amounts = [record.amounts[key] for key in keys]
        layers = [
            {"name": self._layer_name(key, record), "load": amount.stored}
            for key, amount in zip(keys, amounts, strict=True)
        ]
        signature = (
            base["name"] if base else "",
            same(record.names.get("buildup", "")),
            *(str(layer) for layer in layers),
        )
        if signature not in self._made:
            unit = amounts[0].written.unit
            load = f"{Decimal(f'{sum(amount.to(unit) for amount in amounts):.10g}'):f} {unit}"
            wanted = name or (f"{excerpt(base['name'], 70)} + {load}" if base else f"{_DEAD} {load}")
            below = [
                {key: copy.deepcopy(value) for key, value in each.items() if key != "id"}
                for each in (base or {}).get("layers", ())
            ]
            self._made[signature] = self._stored(wanted, [*layers, *below])
            for layer, key in zip(layers, keys, strict=True):
                self.draft.trace(layer, record, {"load": key})
            if (made := self.draft.buildups.get(self._made[signature])) and self.draft.record_of(made) is None:
                self.draft.trace(made, record, dict.fromkeys(("", "layers"), keys[0]))
        return self._made[signature]

    def _layer_name(self, key: str, record: Record) -> str:
        header = record.table.shown.columns[record.table.places[key]].header
        return _DEAD if key == "dead" else excerpt(header.partition("(")[0].strip().capitalize() or key.split()[1])

    def _stored(self, wanted: str, layers: list[Raw]) -> str:
        """Under the first name that is free, or that has these very layers already."""

        def weights(listed: list[Raw]) -> list[Raw]:
            return [
                {key: value for key, value in each.items() if key not in {"id", "justification", "role"}}
                for each in listed
            ]

        name, number = wanted, 1
        while (found := self.draft.buildups.get(name)) and weights(found.get("layers", [])) != weights(layers):
            number += 1
            name = f"{wanted[:110]} ({number})"
        return str((found or self.draft.buildups.add(name, layers=layers))["name"])

    def _keeps_buildup(self, base: Raw, record: Record) -> bool:
        dead = record.amounts["dead"]
        unit = dead.written.unit
        scale = factor(PRESSURE.unit(self.draft.convention.units), unit) or 1
        weights = [weight * scale for weight in self._weights_of(base["name"])]
        if any(agrees(dead.to(unit), weight, decimals_of(record, "dead")) for weight in weights):
            return True
        question = Text(
            "The row gives both the build-up “{name}” ({weight} {unit}) and a dead load of {load}. Which one holds?",
            name=base["name"],
            weight=figure(weights[0]) if weights else "?",
            unit=unit,
            load=dead.shown,
        )
        choices = [Choice("buildup", Text("Build-up")), Choice("dead", Text("Dead load"))]
        return (
            self.journal.ask(key_for("dead", f"{base['name']} {dead.stored}"), question, choices, record.spot("dead"))
            != "dead"
        )

    def _weights_of(self, name: str) -> tuple[float, ...]:
        """With the code's allowances, and without."""
        if not self._weights:
            alone = {key: self.draft.document[key] for key in ("format", "name", "code", "units", "buildups")}
            try:
                weighed = calculate_draft(alone).buildups.all()
            except RefusalError:
                weighed = []
            self._weights = {"": (), **{each.name: (each.weight, each.bare) for each in weighed}}
        return self._weights.get(name, ())
