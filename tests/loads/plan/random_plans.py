"""Random buildings that use every feature of a plan."""

from tests.documents import CODES, buildup, document, layer

USES = ("dwelling", "office", "parking", "classroom", "retail", "roof")
WAYS = ("two_way", "x", "y")
SLAB = layer(unit_weight="2400 kgf/m^3", thickness="0.15 m", role="cast_slab")


class RandomPlan:
    def __init__(self, random):
        self.random = random
        self.spacings = [
            [random.choice([0.8, 2.35, 3, 4.1, 4.5, 5, 7.25]) for _ in range(random.randint(1, 4))] for _ in "xy"
        ]
        self.floors = [f"P{number}" for number in range(random.randint(1, 3))]

    def some(self, make, most):
        return [make() for _ in range(max(0, self.random.randint(-1, most)))]

    def maybe(self, chance, **fields):
        return {key: value for key, value in fields.items() if self.random.random() < chance}

    def index(self, less=0):
        return [self.random.randint(0, len(each) - less) for each in self.spacings]

    def crossing(self, less=0):
        return _name(*self.index(less))

    def line(self):
        i, j = self.index(1)
        end = [self.random.randint(start + 1, len(each)) for start, each in zip((i, j), self.spacings, strict=True)]
        if self.random.random() < 0.5:
            j += self.random.randint(0, 1)
            return f"{_name(i, j)}:{_name(end[0], j)}"
        i += self.random.randint(0, 1)
        return f"{_name(i, j)}:{_name(i, end[1])}"

    def point(self, beyond=0):
        if self.random.random() < 0.3:
            return self.crossing()
        digits = self.random.choice([0, 1, 2, 6])
        return " ".join(f"{self.random.uniform(-beyond, sum(each) + beyond):.{digits}f}" for each in self.spacings)

    def polygon(self, beyond=0):
        return "; ".join(self.point(beyond) for _ in range(self.random.randint(2, 3)))

    def on_floors(self, chance=0.4):
        ends = {"floor": self.random.choice(self.floors), "to_floor": self.random.choice(self.floors)}
        return ends if self.random.random() < chance else {}

    def area(self, name, **place):
        use = {"occupancy": self.random.choice(USES), "buildup": self.random.choice(["Típico", "Muro"])}
        return {"name": name, **use, **place, **self.maybe(0.2, slab=self.random.choice(WAYS))}

    def floor(self, name):
        areas = [self.area("Resto", bays="*")] if self.random.random() < 0.8 else []
        if self.random.random() < 0.5:
            areas.append(self.area("Polígono", polygon=self.polygon(beyond=1)))
        else:
            areas += self.some(lambda: self.area("Paños", bays=" ".join(self.crossing(1) for _ in range(3))), 1)
        own = self.maybe(0.15, overhang_left="0.7 m", slab=self.random.choice(WAYS), column_section="D45")
        return {"name": name, "height": "3 m", "areas": areas, **own}

    def column(self):
        moved = self.maybe(0.5, dx=f"{self.random.uniform(-0.38, 0.38):.2f} m", dy="0.3 m", section="40x60")
        return {
            "at": self.crossing(),
            **self.on_floors(),
            **({"removed": True} if self.random.random() < 0.6 else moved),
        }

    def load(self):
        line = self.random.choice([self.line(), "perimeter", f"{self.point()}:{self.point()}"])
        stair = {"tread": "0.28 m", "riser": "0.17 m", "waist": "0.15 m", "width": "1.2 m", "steps": 16}
        loads = [
            {"kind": "wall", "at": line, "buildup": "Muro", "height": "1 m"},
            {"kind": "line", "at": line, "load": "L", "line_load": "150 kgf/m"},
            {"kind": "dead", "at": self.point(), "dead": "900 kgf"},
            {"kind": "tank", "at": self.polygon(), "volume": "2 m^3", "empty_weight": "80 kgf"},
            {"kind": "stair", "at": self.polygon(), "occupancy": "dwelling", **stair},
        ]
        return self.random.choice(loads) | self.on_floors(1)

    def opening(self):
        place = self.random.choice([{"bays": self.crossing(1)}, {"polygon": self.polygon()}])
        return place | self.on_floors()

    def project(self):
        random = self.random
        columns = self.some(self.column, 4)
        walls = self.some(lambda: {"at": self.line(), "buildup": "Muro", **self.on_floors(0.15)}, 2)
        stopped = sorted({each["at"] for each in columns if each.get("removed") and "floor" in each})
        overhangs = {
            f"overhang_{side}": f"{random.choice([0.3, 1, 1.55])} m" for side in ("left", "right", "bottom", "top")
        }
        plan = {
            **{f"{way}_spacings": " ".join(map(str, each)) for way, each in zip("xy", self.spacings, strict=True)},
            "frame": random.choices(["frames", "flat_slab", "walls"], [6, 2, len(walls)])[0],
            **self.maybe(0.4, slab=random.choice(WAYS), **overhangs),
            **self.maybe(0.8, column_section="30x40", beam_section="25x50"),
            "columns": columns,
            "beams": self.some(lambda: {"at": self.line(), "section": "20x40", **self.maybe(0.6, removed=True)}, 3),
            "walls": walls,
            "openings": self.some(self.opening, 1),
            "loads": self.some(self.load, 3),
            "transfers": [{"member": each, "to": f"{self.crossing()} 30%; {self.crossing()} 70%"} for each in stopped],
        }
        return document(
            random.choice(CODES),
            random.choice(["kgf", "si"]),
            options={"reduce_live": True, "soil_pressure": "2 kgf/cm^2"},
            buildups=[buildup(SLAB), buildup(layer(load="250 kgf/m^2"), name="Muro")],
            floors=[self.floor(name) for name in self.floors],
            plan=plan,
        )


def _name(i, j):
    return f"{'ABCDE'[i]}-{j + 1}"
