"""Random editor actions: what one does not address stays where it was, and undo gives the document back."""

from collections import Counter
from itertools import pairwise
from random import Random

import pytest

from loads.calculation import calculate_draft
from loads.rules import all_codes
from projects.editing.typical import group_of
from projects.listing import starting
from tests.projects.editing.free_plans import beside_a_grid, with_no_grid
from tests.projects.editing.whereabouts import whereabouts

STEPS = 16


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
