"""Random buildings of free members, and the same ones turned, mirrored or moved."""

import copy
import itertools
import math
import re

from tests.documents import CODES, buildup, document, layer

POINT = re.compile(r"(-?\d+(?:\.\d+)?) (-?\d+(?:\.\d+)?)")
USES = ("dwelling", "office", "parking", "retail")


def text(*points, between="; "):
    return between.join(f"{x:.6f} {y:.6f}" for x, y in points)


def line(*points):
    return text(*points, between=":")


def towards(one, other, share):
    return tuple(a + (b - a) * share for a, b in zip(one, other, strict=True))


class FreePlan:
    """Its supports stand on a net of quadrilaterals, which is a true grid in some."""

    def __init__(self, random):
        self.random = random
        self.size = random.randint(1, 3), random.randint(1, 2)
        xs, ys = ([0, *itertools.accumulate(random.choice([3, 4.2, 5, 6.5]) for _ in range(n))] for n in self.size)
        skew = random.choice([0, 0.7, 0.7])
        self.nodes = {
            (i, j): (round(x + random.uniform(-skew, skew), 2), round(y + random.uniform(-skew, skew), 2))
            for (i, x), (j, y) in itertools.product(enumerate(xs), enumerate(ys))
        }
        self.cells = list(itertools.product(*map(range, self.size)))
        self.system = random.choice(["frames", "frames", "walls", "flat_slab"])
        self.floors = [f"P{number}" for number in range(random.randint(1, 3))]
        self.columns, self.beams, self.walls = [], [], []

    def corners(self, cell):
        i, j = cell
        return [self.nodes[at] for at in ((i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1))]

    def inside(self, cell=None):
        a, b, c, d = self.corners(cell or self.random.choice(self.cells))
        along, across = (self.random.uniform(0.15, 0.85) for _ in "xy")
        return towards(towards(a, b, along), towards(d, c, along), across)

    def edges(self):
        for (i, j), point in self.nodes.items():
            for at in ((i + 1, j), (i, j + 1)):
                if at in self.nodes:
                    is_outer = j in {0, self.size[1]} if at[0] > i else i in {0, self.size[0]}
                    yield point, self.nodes[at], is_outer

    def beam(self, start, end, **fields):
        self.beams.append({"name": f"V{len(self.beams)}", "at": line(start, end), **fields})

    def wall(self, start, end, **fields):
        self.walls.append({"name": f"M{len(self.walls)}", "at": line(start, end), "buildup": "Muro", **fields})

    def column(self, point, **fields):
        self.columns.append({"name": f"C{len(self.columns)}", "at": text(point), "angle": "0 deg", **fields})

    def structure(self):
        random = self.random
        for point in self.nodes.values() if self.system != "walls" else ():
            self.column(point, **random.choice([{}, {}, {"section": "D40"}]))
        for start, end, is_outer in self.edges():
            if self.system == "walls" and (is_outer or random.random() < 0.6):
                self.wall(start, end, **random.choice([{}, {"doors": "0.3 0.9x2.1"}]))
            elif self.system == "walls" and random.random() < 0.5:
                self.wall(start, towards(start, end, 0.6))
            elif random.random() < 0.1:
                self.wall(start, end)
            elif self.system == "frames" or (self.system == "flat_slab" and is_outer and random.random() < 0.3):
                self.beam(start, end)
        for cell in self.cells if self.system == "frames" else ():
            a, b, c, d = self.corners(cell)
            if random.random() < 0.4:
                ends = towards(a, b, random.uniform(0.3, 0.7)), towards(d, c, random.uniform(0.3, 0.7))
                self.beam(*ends)
                if random.random() < 0.4:
                    self.beam(towards(*ends, 0.4), towards(b, c, 0.6))

    def balcony(self):
        """Off the first side, where it may hang from two cantilever beams."""
        a, b = self.nodes[0, 0], self.nodes[1, 0]
        depth = self.random.choice([0.2, 1.2, 1.8])
        tips = [
            towards(point, behind, -depth / math.dist(point, behind))
            for point, behind in ((a, self.nodes[0, 1]), (b, self.nodes[1, 1]))
        ]
        if self.system == "frames" and depth > 1 and not self.walls and self.random.random() < 0.5:
            self.beam(a, tips[0])
            self.beam(b, tips[1])
            self.beam(*tips)
        return [a, b, *tips[::-1]]

    def area(self, name, corners):
        slab = self.random.choice(["two_way", "two_way", "0 deg", "90 deg", "25 deg"])
        use = {"occupancy": self.random.choice(USES), "buildup": self.random.choice(["Típico", "Muro"])}
        return {"name": name, **use, "polygon": text(*corners), "slab": slab}

    def floor(self, name, balcony):
        areas = []
        for cell in self.cells:
            a, b, c, d = self.corners(cell)
            parts = [(a, b, c), (a, c, d)] if self.random.random() < 0.3 else [(a, b, c, d)]
            areas += [self.area(f"A{len(areas) + number}", part) for number, part in enumerate(parts)]
        return {"name": name, "height": "3 m", "areas": areas + ([self.area("Balcón", balcony)] if balcony else [])}

    def load(self, balcony):
        random, cell = self.random, self.random.choice(self.cells)
        tip = towards(*balcony[2:], 0.3) if balcony else self.inside()
        loads = [
            {"at": text(self.inside()), "force": "2 t"},
            {"at": text(tip), "force": "1 t"},
            {"at": line(self.inside(cell), self.inside(cell), self.inside(cell)), "line_load": "400 kgf/m"},
            {"at": "perimeter", "line_load": "300 kgf/m"},
            {"at": text(*(self.inside(cell) for _ in range(3))), "force": "3 t"},
        ]
        return random.choice(loads) | {"load": random.choice("DL"), "floor": random.choice(self.floors)}

    def project(self):
        random = self.random
        self.structure()
        balcony = self.balcony() if random.random() < 0.6 else None
        if self.floors[1:] and self.system == "walls":
            a, b, c, d = self.corners(random.choice(self.cells))
            self.wall(towards(a, b, 0.45), towards(d, c, 0.3), floor="P0", windows="0.2 1.2x1.2")
        elif self.floors[1:]:
            self.column(self.inside(), floor="P0", to_floor=random.choice(self.floors[:-1]))
        cell = random.choice(self.cells)
        plan = {
            "frame": self.system,
            "slab": "two_way",
            "column_section": "30x30",
            "beam_section": "25x50",
            **random.choice([{}, {"tie_columns": "15x20", "ring_beam": "15x20", "tie_spacing": "2.9 m"}]),
            "columns": self.columns,
            "beams": self.beams,
            "walls": self.walls,
            "openings": [{"polygon": text(*(self.inside(cell) for _ in range(3))), "floor": "P0"}]
            * random.randint(0, 1),
            "loads": [self.load(balcony) for _ in range(random.randint(0, 3))],
        }
        return document(
            random.choice(CODES),
            options={"reduce_live": True, "soil_pressure": "2 kgf/cm^2"},
            buildups=[buildup(layer(load="500 kgf/m^2")), buildup(layer(load="250 kgf/m^2"), name="Muro")],
            floors=[self.floor(name, balcony) for name in self.floors],
            plan=plan,
        )


def moved(project, degrees=0.0, shift=(0.0, 0.0), *, mirrored=False, decimals=6):
    """Mirrored in X, then turned, then shifted."""
    project, sign = copy.deepcopy(project), -1 if mirrored else 1
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))

    def point(found):
        x, y = float(found[1]), sign * float(found[2])
        return f"{x * cos - y * sin + shift[0]:.{decimals}f} {x * sin + y * cos + shift[1]:.{decimals}f}"

    plan = project["plan"]
    lists = [each for each in plan.values() if isinstance(each, list)] + [floor["areas"] for floor in project["floors"]]
    for item in (plan, *project["floors"], *itertools.chain(*lists)):
        for key in {"at", "polygon"} & item.keys():
            item[key] = POINT.sub(point, item[key])
        for key in {"angle", "slab"} & item.keys():
            if (angle := {"x": "0", "y": "90"}.get(item[key], item[key])) != "two_way":
                item[key] = f"{(sign * float(angle.split()[0]) + degrees) % 360:.6f} deg"
    return project
