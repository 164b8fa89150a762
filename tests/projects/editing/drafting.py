"""Making gestures as the plan's script does, and reading what they left through the engine alone."""

import itertools

from loads import as_json, calculate
from loads.calculation import calculate_draft
from loads.plan import tributaries_of
from tests.editor import building

_IDS = itertools.count()
FLOORS = ["top", "f3", "f2", "one"]


def storeys(plan, members=(), **area):
    """A roof and three floors of 3 m, whose slabs weigh 460 kgf/m². Dwellings take 200 kgf/m², and the roof 100."""
    document = building(plan=plan, members=list(members))
    top, last = document["floors"]
    between = [
        last | {"id": f"f{n}", "name": f"Piso {n}", "areas": [last["areas"][0] | {"id": f"a{n}"}]} for n in (3, 2)
    ]
    document["floors"] = [top, *between, last]
    document["buildups"].append({"name": "Muro", "layers": [{"name": "Ladrillo", "load": "200 kgf/m^2"}]})
    for floor in document["floors"]:
        del floor["areas"][0]["area"]
        floor["areas"][0] |= area
    return document


def on_a_grid(members=(), **plan):
    """Axes A, B and C at 0, 6 and 12 m, and 1, 2 and 3 at 0, 4 and 8 m."""
    return storeys({"x_spacings": "6 6", "y_spacings": "4 4"} | plan, members)


def framed(members=(), **plan):
    """8 × 4 m, with no grid. C1, C2 and C3 stand along the front, under V1, and C6, C5 and C4 along the back."""
    points = ["0 0", "4 0", "8 0", "8 4", "4 4", "0 4"]
    beams = ["C1:C3", "C6:C4", "C1:C6", "C2:C5", "C3:C4"]
    own = {
        "columns": [{"name": f"C{number}", "at": at} for number, at in enumerate(points, 1)],
        "beams": [{"name": f"V{number}", "at": at} for number, at in enumerate(beams, 1)],
    }
    return storeys(own | plan, members, polygon="C1; C3; C4; C6")


def frame_of(document, floor):
    index = [each["id"] for each in document["floors"]].index(floor)
    return calculate_draft(document).structure.floors[index][0].frame


def members_of(document, floor):
    """Their points, by their keys."""
    frame = frame_of(document, floor)
    lines = {"wall": frame.walls, "beam": tributaries_of(frame).path.beams}
    found = {f"column:{each.name}": [each.position] for each in frame.columns}
    return found | {f"{kind}:{x.name}": [x.line.start, x.line.end] for kind, own in lines.items() for x in own}


class Drafter:
    def __init__(self, editor):
        self.editor = editor

    @property
    def document(self):
        return self.editor.document

    @property
    def links(self):
        self.editor.project.refresh_from_db()
        return [sorted(group) for group in self.editor.project.typical_floors]

    def things(self, keys, floor):
        members = members_of(self.document, floor) if any(":" in key for key in keys) else {}
        return [{"key": key, "points": ";".join(f"{x:.3f} {y:.3f}" for x, y in members.get(key, []))} for key in keys]

    def gesture(self, do, *points, on=(), floor="f2", scope="all", **more):
        keys = [on] if isinstance(on, str) else on
        things = {"things": self.things(keys, floor)} if keys else {}
        return {"id": f"g{next(_IDS)}", "do": do, "floor": floor, "scope": scope, "points": points, **things, **more}

    def send(self, *gestures):
        self.page = self.editor.submit(gestures=gestures)
        return [self.page.acknowledgement["gestures"][each["id"]] for each in gestures]

    def do(self, *arguments, **more):
        (reply,) = self.send(self.gesture(*arguments, **more))
        assert reply["done"], reply["cause"]
        return reply["made"]

    def draw(self, kind, *points, on=(), floor="f2", scope="all", **fields):
        return self.do("draw", *points, kind=kind, on=on, floor=floor, scope=scope, fields=fields)

    def refused(self, *arguments, **more):
        gesture, before = self.gesture(*arguments, **more), self.document
        (reply,) = self.send(gesture)
        assert not reply["done"]
        assert self.document == before
        return reply["cause"]

    def plan(self, kind):
        return [without_id(item) for item in self.document.get("plan", {}).get(kind, [])]

    def areas(self, floor="f2", *keys):
        own = next(each for each in self.document["floors"] if each["id"] == floor)["areas"]
        return [{key: x[key] for key in ("name", "bays", "polygon", "slab", *keys) if key in x} for x in own]

    def area(self, number, floor="f2"):
        own = next(each for each in self.document["floors"] if each["id"] == floor)["areas"]
        return f"floors/{floor}/areas/{own[number]['id']}"

    def members(self, floor="f2"):
        return members_of(self.document, floor)

    def footings(self, load="D"):
        return {each["name"]: each.get(load, 0) for each in as_json(calculate(self.document))["foundation"]}

    def weight(self, load="D"):
        return sum(self.footings(load).values())


def without_id(item):
    return {key: value for key, value in item.items() if key != "id"}
