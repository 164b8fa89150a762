"""One floor, described once: as a project, and as a PyNite model that is built with nothing of Cargas.

Only `make interop` and the benchmark install PyNite.
"""

import itertools
import math
from collections import defaultdict
from dataclasses import dataclass, field

from tests.loads.plan.elastic_plans import solved
from tests.loads.plan.free_plans import line, text, towards
from tests.loads.plan.plans import free, storey, zone

E, POISSON, HEIGHT, LIVE = 2.2e9, 0.2, 3, 200


@dataclass
class Floor:
    """On a net of quadrilaterals. Nodes and cells go by their indices, and sections are a width and a depth."""

    xs: tuple
    ys: tuple
    # Moves the net's nodes, and must keep its lines straight.
    warp: object = lambda x, y: (x, y)
    columns: dict = field(default_factory=dict)
    beams: dict = field(default_factory=dict)
    walls: tuple = ()
    # Cells with no slab.
    openings: tuple = ()
    # Live loads, by their node.
    forces: dict = field(default_factory=dict)
    is_one_way: bool = False
    # Of the slab: 0.2 or 0.1 m.
    depth: float = 0.2

    def point(self, node):
        return self.warp(self.xs[node[0]], self.ys[node[1]])

    def corners(self, i, j):
        return [self.point(each) for each in ((i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1))]

    @property
    def cells(self):
        return list(itertools.product(range(len(self.xs) - 1), range(len(self.ys) - 1)))

    def project(self):
        def sized(section):
            return {"section": "{:.0f}x{:.0f}".format(*(100 * side for side in section))} if section else {}

        slab = {"slab": "x" if self.is_one_way else "two_way", "buildup": {0.2: "Típico", 0.1: "Muro"}[self.depth]}
        cells = [cell for cell in self.cells if cell not in self.openings]
        zones = [zone(f"A{cell}", polygon=text(*self.corners(*cell)), **slab) for cell in cells]
        plan = {
            "frame": "frames" if self.beams or self.walls else "flat_slab",
            "columns": [
                {"name": "C{}.{}".format(*at), "at": text(self.point(at)), **sized(own)}
                for at, own in self.columns.items()
            ],
            "beams": [{"at": line(*map(self.point, ends)), **sized(own)} for ends, own in self.beams.items()],
            "walls": [
                {"name": f"M{number}", "at": line(*map(self.point, ends)), "buildup": "Muro"}
                for number, ends in enumerate(self.walls)
            ],
            "loads": [
                {"at": text(self.point(at)), "floor": "1", "load": "L", "force": f"{force} kgf"}
                for at, force in self.forces.items()
            ],
        }
        return solved(free(storey(*zones), **plan))


class Model:
    """Each cell of the net is cut into `count` × `count`."""

    def __init__(self, floor, count):
        from Pynite import FEModel3D

        self.floor, self.count, self.model = floor, count, FEModel3D()
        self.model.add_material("Concrete", E, E / (2 + 2 * POISSON), POISSON, 0)
        self.held = defaultdict(list)
        for cell in (each for each in floor.cells if each not in floor.openings):
            (self._strips if floor.is_one_way else self._plates)(*cell)
        for ends, (width, depth) in floor.beams.items():
            self._members(self._between(*ends), self._section(width, depth))
        for number, ends in enumerate(floor.walls):
            for node in self._between(*ends):
                self.held[node].append(f"M{number}")
        for at, section in floor.columns.items():
            self._column(self._node(at[0] * count, at[1] * count), "C{}.{}".format(*at), section)
        for at, force in floor.forces.items():
            self.model.add_node_load(self._node(at[0] * count, at[1] * count), "FY", -force)

    def _node(self, i, j):
        """Y is up."""
        if (name := f"{i} {j}") not in self.model.nodes:
            cell = [min(at // self.count, len(own) - 2) for at, own in ((i, self.floor.xs), (j, self.floor.ys))]
            (a, b, c, d), (s, t) = self.floor.corners(*cell), (i / self.count - cell[0], j / self.count - cell[1])
            x, y = towards(towards(a, b, s), towards(d, c, s), t)
            self.model.add_node(name, x, 0, y)
        return name

    def _between(self, start, end):
        steps = [range(a * self.count, b * self.count + 1) for a, b in zip(start, end, strict=True)]
        return [self._node(i, j) for i, j in itertools.product(*steps)]

    def _section(self, width, depth, *, twists=True):
        short, long = sorted((width, depth))
        # Saint-Venant's series.
        series = sum(math.tanh(n * math.pi * long / 2 / short) / n**5 for n in range(1, 40, 2))
        torsion = long * short**3 / 3 * (1 - 192 / math.pi**5 * short / long * series) if twists else 1e-10
        name = f"S{len(self.model.sections)}"
        self.model.add_section(name, 1e3, depth * width**3 / 12, width * depth**3 / 12, torsion)
        return name

    def _members(self, nodes, section):
        names = [f"B{len(self.model.members) + number}" for number in range(len(nodes) - 1)]
        for name, ends in zip(names, itertools.pairwise(nodes), strict=True):
            self.model.add_member(name, *ends, "Concrete", section)
        return names

    def _plates(self, left, bottom):
        for i, j in itertools.product(*(range(at * self.count, (at + 1) * self.count) for at in (left, bottom))):
            corners = [self._node(*each) for each in ((i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1))]
            name = self.model.add_quad(f"Q{i} {j}", *corners, self.floor.depth, "Concrete")
            self.model.add_quad_surface_pressure(name, LIVE)

    def _strips(self, left, bottom):
        """Of a rectangle."""
        spacing = (self.floor.ys[bottom + 1] - self.floor.ys[bottom]) / self.count
        for step in range(self.count + 1):
            width = spacing / (2 if step in {0, self.count} else 1)
            ends = [self._node(at * self.count, bottom * self.count + step) for at in (left, left + 1)]
            for name in self._members(ends, self._section(width, self.floor.depth, twists=False)):
                self.model.add_member_dist_load(name, "FY", -LIVE * width, -LIVE * width)

    def _column(self, head, name, section):
        self.held[head].append(name)
        if section:
            node = self.model.nodes[head]
            self.model.add_node(name, node.X, -HEIGHT, node.Z)
            self.model.def_support(name, *[True] * 6)
            # An upright member's depth is along X.
            self._members([name, head], self._section(*section[::-1]))

    def reactions(self):
        """By the member's name."""
        for name in (name for name in self.model.nodes if name[0] != "C"):
            self.model.def_support(name, True, name in self.held, True, False, True, False)
        self.model.analyze_linear(check_stability=False)
        found = defaultdict(float)
        for node, names in self.held.items():
            for name in names:
                found[name] += self.model.nodes[node].RxnFY["Combo 1"] / len(names)
        return dict(found)


def framed(xs, ys, column, beam=None, *, within=(0, 0), **fields):
    """A column at each node, and with `beam` one along each line, but for so many `within` the edges."""
    columns, rows = (range(gap, len(own) - gap) for gap, own in zip(within, (xs, ys), strict=True))
    lines = [((i, rows[0]), (i, rows[-1])) for i in columns] + [((columns[0], j), (columns[-1], j)) for j in rows]
    beams = dict.fromkeys(lines, beam) if beam else {}
    return Floor(xs, ys, columns=dict.fromkeys(itertools.product(columns, rows), column), beams=beams, **fields)
