"""Random projects that use every feature together, and the ways in which a load can be put on one."""

import copy
from dataclasses import dataclass, field
from functools import cache
from random import Random

from loads import RefusalError, as_json, calculate, language
from tests.documents import BOLIVIA, ECUADOR, HONDURAS, MEXICO, PERU, buildup, layer
from tests.loads.lateral.buildings import quake
from tests.loads.plan.random_plans import RandomPlan

WIND = {"speed": "100 km/h"}
ENTERED_WIND = {"windward": "60 kgf/m^2", "leeward": "-40 kgf/m^2", "justification": "Estudio"}
ROOF = {"kind": "wind_surface", "height": "8 m", "surface": "inclined", "slope": "10 deg"}
POOL, GROUNDWATER = {"kind": "liquid_pressure", "depth": "1.5 m"}, {"kind": "uplift", "head": "0.3 m"}
OPTIONS = {
    PERU: {"ground_snow": "60 kgf/m^2", "category": "C"},
    BOLIVIA: {"seismic_fraction": 0.25},
    HONDURAS: {"seismic_fraction": 0.25},
    ECUADOR: {"half_live": True},
    MEXICO: {"group": "A"},
}
VARIED = {PERU: {"strength": ["pe-e060", "pe-e090"]}, ECUADOR: {"altitude": ["20 m", "2850 m"]}}
# Each with the results that are put on the plan, and whether they are per area.
CHECKS = {
    PERU: [
        (ROOF | WIND, ["windward", "windward_suction", "leeward"], True),
        (POOL, ["pressure"], True),
        (GROUNDWATER, ["pressure"], True),
        ({"kind": "motor", "reaction": "800 kgf", "drive": "electric"}, ["vertical"], False),
        ({"kind": "wind_building", **WIND}, [], False),
    ],
    BOLIVIA: [
        (POOL, ["pressure"], True),
        (GROUNDWATER, ["pressure"], True),
        ({"kind": "wind_building", **ENTERED_WIND}, [], False),
    ],
    HONDURAS: [
        ({"kind": "elevator", "weight": "2 t", "capacity": "1 t"}, ["dead", "live"], False),
        ({"kind": "handrail", "arm": "0.1 m"}, ["force"], False),
        ({"kind": "wind_building", **ENTERED_WIND}, [], False),
    ],
    ECUADOR: [
        (ROOF | WIND | {"exposure": "B"}, ["windward", "windward_least", "leeward"], True),
        ({"kind": "hail", "slope": "2 %", "span": "5 m"}, ["eaves_pressure"], True),
    ],
    MEXICO: [
        (POOL, ["pressure"], True),
        ({"kind": "ponding_water"}, ["pressure"], True),
        ({"kind": "entered_wind", "pressure": "-80 kgf/m^2", "justification": "Estudio"}, ["pressure"], True),
    ],
}
STAIR = {"kind": "stair", "tread": "0.25 m", "riser": "0.17 m", "waist": "0.15 m", "width": "1 m", "steps": 16}


def results(project):
    with language("en"):
        return as_json(calculate(project))


@dataclass
class Whole:
    project: dict
    results: dict
    # A floor, and on it a column or wall, a beam if there is one, and a crossing that is held.
    floor: str
    support: str
    beam: str | None
    crossing: str

    def changed(self):
        return copy.deepcopy(self.project)


@cache
def whole(code, seed):
    """The first project from this seed that is not refused."""
    random = Random(f"{code} {seed}")
    while True:
        try:
            if found := _furnished(code, random):
                return found
        except RefusalError:
            continue


def _furnished(code, random):
    project = RandomPlan(random).project() | {"code": code}
    project["options"] |= OPTIONS[code] | {key: random.choice(each) for key, each in VARIED.get(code, {}).items()}
    project["buildups"][0] = buildup(
        layer("Tabiques", load="120 kgf/m^2", role="allowance"), *project["buildups"][0]["layers"]
    )
    bare = results(project)
    columns = [each for each in bare["members"] if each["kind"] != "wall"]
    if not columns:
        return None
    column = random.choice(columns)
    floor = random.choice([level["name"] for level in column["levels"] if level["tributary"]] or [None])
    if floor is None:
        return None
    on = {"floor": floor, "at": column["name"]}
    project["checks"] = []
    for number, (check, keys, per_area) in enumerate(CHECKS[code]):
        project["checks"].append({"name": f"K{number}", **check})
        extent = {"over": "3 m^2"} if per_area else {}
        carried = keys if random.random() < 0.7 else []
        project["plan"]["loads"] += [
            {"kind": "check", "check": f"K{number}", "result": key, **on, **extent} for key in carried
        ]
    project["checks"].append(quake(code))
    effects = [
        {"floor": floor, "load": load, "force": f"{random.randint(-9, 9)} t"}
        for load in ("Ex", "Wy", "T", "H", "F", "L")
    ]
    project["members"] = [
        {"name": column["name"], "on_plan": True, "carries": random.sample(effects, 3)},
        {
            "name": "Viga",
            "kind": "simple_beam",
            "section": "20x35",
            "length": "4 m",
            "carries": [{"floor": floor, "name": "Tecle", "dead": "300 kgf"}],
        },
    ]
    project["combinations"] = [{"name": "Propia", "formula": "1,2D + 1,6L + 0,5(Lr | S) + T"}]
    beams = [each["name"] for each in bare["beams"] if any(level["name"] == floor for level in each["levels"])]
    support = random.choice(
        [each["name"] for each in bare["members"] if any(level["name"] == floor for level in each["levels"])]
    )
    return Whole(project, results(project), floor, support, random.choice(beams or [None]), column["name"])


@dataclass
class Weight:
    """A downward load: what it weighs in kgf, and how much of that the seismic weight must have at least."""

    carry: dict
    force: float
    mass: float
    check: dict = field(default_factory=dict)


def weights(code):
    tank = Weight(
        {"kind": "tank", "volume": "3 m^3", "empty_weight": "200 kgf", "liquid_weight": "1000 kgf/m^3"}, 3200, 3200
    )
    found = {
        "dead": Weight({"dead": "1700 kgf"}, 1700, 1700),
        "live": Weight({"load": "L", "force": "1300 kgf"}, 1300, 0),
        "snow": Weight({"load": "S", "force": "700 kgf"}, 700, 0),
        "liquid": Weight({"load": "F", "force": "2100 kgf"}, 2100, 2100),
        "tank": tank,
    }
    fed = {"kind": "check", "check": "Nueva"}
    if code in {PERU, BOLIVIA, MEXICO}:
        pool = POOL | {"unit_weight": "1000 kgf/m^3"}
        found["pool"] = Weight(fed | {"result": "pressure", "over": "2 m^2"}, 3000, 3000, pool)
    if code == PERU:
        found["machine"] = Weight(fed | {"result": "added"}, 1900, 1900, {"kind": "concentrated", "weight": "1.9 t"})
    if code == HONDURAS:
        found["equipment"] = Weight(fed | {"result": "dead"}, 1900, 1900, {"kind": "equipment", "weight": "1.9 t"})
    return found


ROUTES = ("plan", "support", "beam", "typed beam", "typed column", "nowhere")


def loaded(whole, carry, route, check=None):
    """The project with one more load, named "Nueva". None if it has no such route."""
    project, carry = whole.changed(), {"name": "Nueva", "floor": whole.floor, **carry}
    project["checks"] += [{"name": "Nueva", **check}] if check else []
    name = {"support": whole.support, "beam": whole.beam, "typed beam": "Viga", "typed column": "Poste"}.get(route)
    if route == "plan":
        project["plan"]["loads"].append(carry | {"at": whole.crossing})
    elif name is None:
        return project if route == "nowhere" and check else None
    elif member := next((each for each in project["members"] if each["name"] == name), None):
        member["carries"].append(carry)
    else:
        kind = {"kind": "interior_column"} if route == "typed column" else {"on_plan": True}
        project["members"].append({"name": name, **kind, "carries": [carry]})
    return project
