"""Random projects with every kind of layer, load, change of the plan and check, their fields filled as declared."""

import math

from loads import RefusalError, calculate
from loads.document import CARRY_KINDS, LAYER_KINDS, Choice, Flag, Number, Quantity, Spacings, entries_of
from loads.rules import all_codes
from projects.editing.items import copied
from tests.loads.plan.random_plans import RandomPlan

WORDS = ("Ñandú", "Baño", "“Sótano”", 'a"b\\c', "</script>", "=1+1", "½ m²", "e\u0301", "建", "🏗", "\u2028", "%(x)s")
_ALTERNATIVES = {"material", "filler_material", "normal_weight", "at", "to_floor", "live", "over", "openings"}
_SIZES = {"depth": "0.25 m", "topping": "5 cm", "rib_width": "100 mm", "rib_spacing": "0,4 m", "section": "30x50"}
_SIZES |= {"tributary": "2,5 m2", "riser": "17.5 cm", "tread": ".28 m"}


def calculates(document):
    try:
        calculate(document)
    except RefusalError:
        return False
    return True


class RandomProject:
    def __init__(self, random, code):
        self.random, self.code = random, all_codes()[code]
        plans = (RandomPlan(random).project() | {"code": code} for _ in range(200))
        self.document = copied(next(each for each in plans if each["floors"][0]["areas"] and calculates(each)))
        floor = self.document["floors"][0]
        self.references = {"floor": floor["name"], "area": floor["areas"][0]["name"], "buildup": "Muro"}
        self.references["occupancy"] = "dwelling"

    def text(self):
        return f"{self.random.randrange(10**6)} {' '.join(self.random.sample(WORDS, 3))}"

    def value(self, entry):
        random = self.random
        if isinstance(entry, Choice):
            return random.choice(list(entry.choices))
        if isinstance(entry, Flag):
            return random.random() < 0.5
        if isinstance(entry, Spacings):
            return random.choice(["3x5", "4,5; 5 4.25", "450 500 cm"])
        if not isinstance(entry, Number | Quantity):
            return self.references.get(entry.to) if hasattr(entry, "to") else self.text()
        least = max(entry.least or 0, 0.1) if entry.most > 0.1 else entry.most / 2 or max(entry.least, -0.5)
        size = random.uniform(least, entry.most if math.isfinite(entry.most) else least + random.choice([1, 30]))
        if isinstance(entry, Number):
            return math.ceil(size) if entry.whole else size
        number = f"{size:.{random.choice([2, 4, 9])}f}".replace(".", random.choice(".,"))
        return f"{number} {random.choice([entry.kind.kgf, entry.kind.si])}"

    def filled(self, model, chance=1, without=()):
        entries = entries_of(model).items()
        wanted = {name: entry for name, entry in entries if name not in {"id", *without}}
        return {name: self.value(entry) for name, entry in wanted.items() if self.random.random() < chance}

    def item(self, kind, model):
        raw = self.filled(model, without=_ALTERNATIVES - ({"over"} if kind in {"partitions", "pressure"} else set()))
        return raw | {name: size for name, size in _SIZES.items() if name in raw} | {"kind": kind}

    def check(self, kind):
        """With inputs that suit each other, if a few tries find them."""
        for _ in range(12):
            check = {"name": self.text(), "kind": kind.id, **self.filled(kind.inputs, self.random.choice([0.6, 1]))}
            if calculates(
                {key: self.document[key] for key in ("format", "name", "code", "units")} | {"checks": [check]}
            ):
                break
        return check

    def whole(self):
        """It can be calculated."""
        document = self.document
        document |= {name: self.text() for name in ("name", "client", "place", "number")}
        document["notes"] = f"{self.text()}\n\n\t{self.text()}\r\n "
        document["combinations"] = [{"name": "Última", "formula": "1.25 D + 1.5 L", "limit_state": "service"}]
        document["memo"] = {"texts": [{"chapter": "plans", "text": "Según A-01."}], "decisions": [{"about": "0f"}]}
        layers = [self.item(kind, model) for kind, (_, model) in LAYER_KINDS.items()]
        document["buildups"].append({"name": self.text(), "layers": layers})
        carries = [self.item(kind, model) for kind, (_, model) in CARRY_KINDS.items() if kind != "check"]
        member = {"name": self.text(), "kind": "interior_column", "section": ".30 x .40", "carries": carries}
        document["members"] = [member]
        document["plan"]["underlays"] = [{"name": self.text(), "file": "0a", "at": "1 2", "angle": "3 deg", "scale": 2}]
        document["floors"][0]["areas"][0]["remembered"] = {"hn-choc-08": {"occupancy": "office"}}
        document["checks"] = []
        for check in map(self.check, self.random.sample(self.code.checks, 4)):
            self.try_adding(document["checks"], check)
        for check in document["checks"]:
            for result in self.code.check_kinds[check["kind"]].outputs:
                fed = {"kind": "check", "floor": self.references["floor"], "check": check["name"], "result": result}
                if self.code.check_kinds[check["kind"]].outputs[result].load:
                    self.try_adding(carries, fed | self.random.choice([{}, {"over": "3 m2"}, {"length": "2 m"}]))
        return document

    def try_adding(self, items, item):
        items.append(item)
        if not calculates(self.document):
            items.pop()

    def unfinished(self):
        """With every kind of check of every code, and with fields left empty."""
        document = copied(self.document)
        for code in all_codes().values():
            for kind in code.checks:
                written_for = {} if code is self.code else {"code": code.id}
                document["checks"].append(
                    {"name": self.text(), "kind": kind.id, **written_for, **self.filled(kind.inputs, 0.7)}
                )
        document["members"][0]["carries"] += [{"kind": kind} for kind in CARRY_KINDS]
        document["buildups"][-1]["layers"] += [{"name": self.text(), "kind": kind} for kind in LAYER_KINDS]
        document["floors"].append({"name": self.text(), "areas": [{"name": self.text()}]})
        return document
