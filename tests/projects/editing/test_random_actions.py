"""Random editor actions: what one does not address stays where it was, and undo gives the document back."""

import html
import os
import re
from collections import Counter
from itertools import pairwise
from random import Random

import pytest
import shapely

from loads.calculation import calculate_draft
from loads.plan import tributaries_of
from loads.rules import all_codes
from projects.editing.typical import group_of
from projects.listing import starting
from tests.projects.editing.drafting import Drafter, frame_of
from tests.projects.editing.free_plans import beside_a_grid, with_no_grid
from tests.projects.editing.whereabouts import standing, whereabouts

STEPS = 16
SEEDS = range(int(os.environ.get("FUZZ_TIMES", "1")))


def furnished(code):
    """A sample, with every other kind of thing that names a floor, an axis or an area."""
    document = starting.sample(all_codes()[code])
    grid, floors, plan = calculate_draft(document).layout.grid, document["floors"], document["plan"]
    first, last = floors[1], floors[-1]["name"]
    several = {"floor": last, "to_floor": first["name"]}
    plan.setdefault("loads", []).extend(
        [
            {"name": "Equipo", "dead": "900 kgf", "at": grid.name((2, 1)), **several},
            {"load": "D", "line_load": "200 kgf/m", "at": f"{grid.name((0, 1))}:{grid.name((2, 1))}", "floor": last},
        ]
    )
    plan.setdefault("openings", []).append({"bays": grid.name((0, 0)), "floor": last})
    tributary = {"floor": first["name"], "area": first["areas"][0]["name"], "tributary": "2 m^2"}
    is_typical = floors[2]["areas"][0]["name"] == tributary["area"]
    document["members"] = [
        {"name": grid.name((1, 1)), "on_plan": True, "carries": [{"dead": "500 kgf", **several}]},
        {"name": "Poste", "kind": "edge_column", "carries": [tributary | {"to_floor": floors[1 + is_typical]["name"]}]},
    ]
    return document


def on(found, floor):
    return Counter({key[1:]: count for key, count in found.items() if key[0] == floor})


def off(found, floors):
    return Counter({key: count for key, count in found.items() if key[0] not in floors})


class Engineer:
    """Each action checks what it should have left alone."""

    def __init__(self, editor, chance):
        self.editor, self.chance, self.count = editor, chance, 0

    def step(self):
        self.document, self.count = self.editor.document, self.count + 1
        self.before, self.grid = whereabouts(self.document), calculate_draft(self.document).layout.grid
        self.floor = self.chance.choice(self.document["floors"])
        self.at, self.way = f"floors/{self.floor['id']}", self.chance.randrange(2)
        self.chance.choice(self.actions())()

    def actions(self):
        of_floors = [self.copy, self.move, self.delete, self.link, self.rename, self.load, self.move]
        return of_floors + ([self.split_bay, self.insert_axis, self.remove_axis, self.reletter] if self.grid.xs else [])

    @property
    def after(self):
        return whereabouts(self.editor.document)

    def copy(self):
        made = self.editor.do(self.chance.choice(["duplicate", "repeat"]), self.at).acknowledgement["made"]
        copy = made.removeprefix("floors/")
        assert off(self.after, {copy}) == self.before
        assert on(self.after, copy) == on(self.before, self.floor["id"])

    def move(self):
        self.editor.do(self.chance.choice(["up", "down"]), self.at)
        assert self.after == self.before

    def delete(self):
        if len(self.document["floors"]) > 3:
            self.editor.do("delete", self.at)
            assert self.after == off(self.before, {self.floor["id"]})

    def link(self):
        model, own = self.chance.choice(self.document["floors"])["id"], self.floor["id"]
        was_linked = model in group_of(self.editor.project.typical_floors, own)
        self.editor.do("link", self.at, value=model)
        assert off(self.after, {own}) == off(self.before, {own})
        of_plan = [{key for key in on(self.after, each) if key[0] != "carries"} for each in (own, model)]
        assert was_linked or of_plan[0] == of_plan[1]

    def rename(self):
        buildup, area = self.chance.choice(self.document["buildups"]), self.floor["areas"][0]
        at = self.chance.choice([self.at, f"buildups/{buildup['id']}", f"{self.at}/areas/{area['id']}"])
        self.editor.retype(f"{at}/name", "N", f"Nuevo {self.count}")
        assert self.after == self.before

    def load(self):
        self.editor.retype(f"{self.at}/areas/{self.floor['areas'][0]['id']}/live", "9", f"9{self.count:02} kgf/m2")
        group = set(group_of(self.editor.project.typical_floors, self.floor["id"]))
        assert off(self.after, group) == off(self.before, group)
        lives = {each["areas"][0]["live"] for each in self.editor.document["floors"] if each["id"] in group}
        assert lives == {f"9{self.count:02} kgf/m^2"}

    def split_bay(self):
        positions = (self.grid.xs, self.grid.ys)[self.way]
        spacings = [end - start for start, end in pairwise(positions)]
        at = spacings.index(max(spacings))
        spacings[at : at + 1] = 1, spacings[at] - 1
        words = [f"{each:g}" for each in spacings]
        self.editor.retype(f"plan/{'xy'[self.way]}_spacings", *(" ".join(words[:n]) for n in range(len(words) + 1)))
        assert self.editor.raw(f"plan/{'xy'[self.way]}_spacings") == " ".join(words)
        self.same_but_for_the_axis(positions[at] + 1)

    def insert_axis(self):
        positions, names = self.axes
        at = self.chance.randrange(len(names) - 1)
        self.editor.do("insert_axis", "plan", names[at], "0.4")
        self.same_but_for_the_axis(positions[at] + 0.4)

    def remove_axis(self):
        positions, names = self.axes
        if len(names) > 2:
            at = self.chance.randrange(1, len(names) - 1)
            self.editor.do("remove_axis", "plan", names[at])
            self.same_but_for_the_axis(positions[at])

    def reletter(self):
        names = [f"{'PQ'[self.way]}{number}" for number in self.chance.sample(range(99), len(self.axes[1]))]
        self.editor.retype(f"plan/{'xy'[self.way]}_axes", names[0], " ".join(names)[:-1], " ".join(names))
        assert self.editor.raw(f"plan/{'xy'[self.way]}_axes") == " ".join(names)
        assert self.after == self.before

    @property
    def axes(self):
        return (self.grid.xs, self.grid.ys)[self.way], (self.grid.x_names, self.grid.y_names)[self.way]

    def same_but_for_the_axis(self, position):
        """Its own columns come and go with it."""
        before, after = self.before, self.after
        for _floor, kind, _what, where in (before - after) + (after - before):
            assert kind == "columns"
            assert float(where.strip("POINT ()").split()[self.way]) == pytest.approx(position)


class EngineerOfFreeMembers(Engineer):
    def actions(self):
        return [
            *super().actions(),
            self.rename_member,
            self.rename_member,
            self.unname,
            self.delete_column,
            self.switch,
        ]

    def member(self, *kinds):
        named = [(kind, item) for kind in kinds for item in self.document["plan"][kind] if item.get("name")]
        kind, item = self.chance.choice(named)
        return f"plan/{kind}/{item['id']}", item

    def rename_member(self):
        at, _item = self.member("columns", "beams", "walls")
        self.editor.retype(f"{at}/name", "", "C1", f"Eje {self.count}")
        assert self.editor.raw(f"{at}/name") == f"Eje {self.count}"
        assert self.after == self.before

    def unname(self):
        at, _item = self.member("columns")
        self.editor.type(f"{at}/name", "")
        assert self.after == self.before

    def delete_column(self):
        """The one that only a load names."""
        if any(item["id"] == "post" for item in self.document["plan"]["columns"]):
            self.editor.do("delete", "plan/columns/post")
            assert not self.after - self.before
            assert {key[1] for key in self.before - self.after} == {"columns"}

    def switch(self):
        self.editor.type("units", "si" if self.document["units"] == "kgf" else "kgf")
        assert self.after == self.before


class EngineerWhoDraws(Engineer):
    """Picks things from the plan as the page shows it. A gesture may be refused, but then it changes nothing."""

    def actions(self):
        return [self.draw, self.draw, self.change, self.change, self.change, self.reshape, self.click]

    def shown(self, *kinds):
        page = self.editor.client.get(f"{self.editor.project.get_absolute_url()}plan/{self.floor['id']}/columns/").text
        found = re.findall(r'data-kind="(\w+)" data-points="([^"]*)"[^>]* data-key="([^"]*)"', page)
        by_kind = {kind: [] for kind, _points, _key in found if kind in kinds}
        for kind, points, key in (each for each in found if each[0] in kinds):
            by_kind[kind].append({"key": html.unescape(key), "points": points})
        return list(by_kind.values())

    def pick(self, count, *kinds):
        shown = self.shown(*kinds)
        return [self.chance.choice(self.chance.choice(shown)) for _ in range(count if shown else 0)]

    def point(self):
        return self.chance.randrange(17) / 2, self.chance.randrange(9) / 2

    def draw(self):
        buildup, section = {"buildup": self.document["buildups"][0]["name"]}, {"section": "25x40"}
        kind, fields = self.chance.choice(
            [("column", section), ("beam", section), ("wall", buildup), ("slab", {}), ("opening", {}), ("stair", {})]
        )
        (x, y), (other_x, other_y) = self.point(), self.point()
        is_line = kind in {"beam", "wall"}
        points = [(x, y), self.chance.choice([(x, other_y), (other_x, y)]) if is_line else (other_x, other_y)]
        self.gesture("draw", points, [], shapely.box(*points[0], *points[1]), kind=kind, fields=fields)

    def change(self):
        do = self.chance.choice(["move", "move", "copy", "array", "mirror", "delete", "set"])
        kinds = ("column", "beam") if do == "set" else ("column", "beam", "wall", "area", "panel", "opening", "load")
        things, (x, y) = self.pick(self.chance.choice([1, 1, 3]), *kinds), self.point()
        by = self.chance.choice([(0.5, 0), (0, -1), (2, 0), (-1.25, 0.75)])
        points = {"mirror": [(x, y), (x, y + 1)], "delete": [], "set": []}.get(do, [(0, 0), by])
        old = shapely.GeometryCollection([corners_of(each).convex_hull for each in things])
        new = [shapely.affinity.translate(old, by[0] * n, by[1] * n) for n in (1, 2) if n == 1 or do == "array"]
        new = [shapely.affinity.scale(old, -1, origin=(x, y))] if do == "mirror" else new if points else []
        more = {"array": {"count": 2}, "set": {"fields": {"section": "35x45"}}}.get(do, {})
        self.gesture(do, points, things, shapely.GeometryCollection([old, *new]), **more)

    def reshape(self):
        for thing in self.pick(1, "beam", "wall", "area", "opening", "load"):
            x, y = self.chance.choice(corners_of(thing).geoms).coords[0]
            end = x + self.chance.choice([-0.5, 0.5]), y + self.chance.choice([0, 0.25])
            self.gesture("reshape", [(x, y), end], [thing], (corners_of(thing) | shapely.Point(end)).convex_hull)

    def click(self):
        for thing in self.pick(1, "panel"):
            do, fields = self.chance.choice([("turn", {}), ("use", {"occupancy": "retail"})])
            point = tuple(map(float, thing["key"].removeprefix("panel:").split()))
            panels = [each.polygon for each in tributaries_of(frame_of(self.document, self.floor["id"])).panels]
            self.gesture(do, [point], [], min(panels, key=shapely.Point(point).distance), fields=fields)

    def gesture(self, do, points, things, addressed, **more):
        floors, own = [each["id"] for each in self.document["floors"]], self.floor["id"]
        scope, last = self.chance.choice(["floor", "linked", "all", "range"]), self.chance.choice(floors)
        first_at, last_at = sorted(map(floors.index, (own, last)))
        within = {
            "floor": [own],
            "linked": group_of(self.editor.project.typical_floors, own),
            "all": floors,
            "range": floors[first_at : last_at + 1],
        }[scope]
        drafter = Drafter(self.editor)
        gesture = drafter.gesture(do, *points, floor=own, scope=scope, first=own, last=last, **more) | {
            "things": things
        }
        (reply,) = drafter.send(gesture | {"answer": "first"})
        after = self.editor.document
        if not reply["done"]:
            assert after == self.document
            assert "meanwhile" not in reply["cause"], gesture
            return
        assert off(self.after, within) == off(self.before, within), gesture
        drags = do in {"move", "mirror"} and any(each["key"].startswith("column:") for each in things)
        for floor in {own, self.chance.choice(within)}:
            one, other = standing(self.document, floor), standing(after, floor)
            for kind, what, shape in (*lacking(one, other), *lacking(other, one)):
                # The grid's members come and go with the slab, and a column takes along what is written by its name.
                is_the_grids = (
                    self.grid.xs and kind in {"column", "beam"} and shape.distance(addressed) <= self.grid.longest_bay
                )
                assert drags or is_the_grids or shape.distance(addressed) < 0.05, (
                    gesture,
                    floor,
                    kind,
                    what,
                    shape.wkt,
                )


def corners_of(thing):
    return shapely.MultiPoint([tuple(map(float, each.split())) for each in re.split("[;|]", thing["points"])])


def lacking(found, others):
    """Each part of what was found that nothing like it covers among the others."""
    for kind, what, shape in found:
        alike = [each.buffer(0.005) for *its, each in others if its == [kind, what] and each.distance(shape) < 0.005]
        if not (left := shape - shapely.union_all(alike)).is_empty:
            yield from [(kind, what, left)] if kind == "load" else ((kind, what, x) for x in shapely.get_parts(left))


@pytest.mark.parametrize(
    "building", [with_no_grid, beside_a_grid, lambda: furnished("pe-e020")], ids=["free", "both", "grid"]
)
@pytest.mark.parametrize("seed", SEEDS)
def test_the_same_holds_of_gestures(editor_of, building, seed):
    work_and_undo(EngineerWhoDraws(editor_of(building()), Random(seed)))


@pytest.mark.parametrize("code", ["pe-e020", "mx-ntc-2023", "bo-nbds-2006"])
def test_what_an_action_does_not_address_stays_and_undo_restores_the_document(editor_of, code):
    work_and_undo(Engineer(editor_of(furnished(code)), Random(code)))


@pytest.mark.parametrize("building", [with_no_grid, beside_a_grid])
def test_the_same_holds_with_free_members(editor_of, building):
    work_and_undo(EngineerOfFreeMembers(editor_of(building()), Random(building.__name__)))


def work_and_undo(engineer):
    editor = engineer.editor

    def state():
        return editor.document, editor.project.typical_floors

    states = [state()]
    for _ in range(STEPS):
        engineer.step()
        if state() != states[-1]:
            states.append(state())
    assert len(states) > STEPS / 2
    for earlier in reversed(states[:-1]):
        editor.do("undo")
        assert state() == earlier
    for later in states[1:]:
        editor.do("redo")
        assert state() == later
