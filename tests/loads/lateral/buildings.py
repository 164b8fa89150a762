"""Small buildings under an earthquake or wind. A dwelling weighs 500 kgf/m², and 550 with Peru's share of live load."""

from tests.documents import BOLIVIA, ECUADOR, HONDURAS, MEXICO, PERU, area, buildup, document, layer, results_of
from tests.loads.plan.plans import storey, zone

FRAMES = {"system_x": "concrete_frames", "system_y": "concrete_frames"}
ENTERED = {"coefficient_x": 0.1, "coefficient_y": 0.2, "justification": "Estudio"}
QUAKES = {
    PERU: {"zone": 4, "soil": "S1", **FRAMES},
    ECUADOR: {"z": 0.4, "region": "sierra", "soil": "D", "importance": 1, **FRAMES},
    MEXICO: {"c": 0.6, "q_x": 2, "r_x": 1.5, "q_y": 3, "r_y": 2, "justification": "SASID"},
    BOLIVIA: ENTERED,
    HONDURAS: ENTERED,
}
_OPTIONS = {PERU: {"category": "C"}, BOLIVIA: {"seismic_fraction": 0}, HONDURAS: {"seismic_fraction": 0}}
# 100 kgf/m² in all.
WIND = {
    "name": "Viento",
    "kind": "wind_building",
    "windward": "60 kgf/m^2",
    "leeward": "-40 kgf/m^2",
    "justification": "Estudio",
}
WINDS = dict.fromkeys((BOLIVIA, HONDURAS, MEXICO), WIND) | {
    PERU: {"name": "Viento", "kind": "wind_building", "speed": "100 km/h"}
}
# 400 kgf/m², and 0.2 m thick.
BRICK = buildup(layer("Ladrillo", unit_weight="2000 kgf/m^3", thickness="0.2 m"), name="Ladrillo")


def quake(code, **inputs):
    return {"name": "Sismo", "kind": "earthquake", **QUAKES[code], **inputs}


def shaken(project, options=None, **inputs):
    code = project["code"]
    options = _OPTIONS.get(code, {}) | project.get("options", {}) | (options or {})
    return project | {"options": options, "checks": [*project.get("checks", ()), quake(code, **inputs)]}


def tower(code, heights=(3, 3, 3), sizes=None, units="kgf", options=None, system=None, **inputs):
    """With no plan: 10 m by 20, and floors of 100 m², numbered from the bottom."""
    floors = [
        {"name": str(len(heights) - index), "height": f"{height} m", "areas": [area(area=f"{size} m^2")]}
        for index, (height, size) in enumerate(zip(heights, sizes or [100] * len(heights), strict=True))
    ]
    inputs = {"length_x": "10 m", "length_y": "20 m", **inputs, **dict.fromkeys(FRAMES if system else (), system)}
    return shaken(document(code, units, floors=floors), options, **inputs)


def storeys(count, **fields):
    return [storey(zone(**fields), name=str(count - index)) for index in range(count)]


def planned(*floors, code=BOLIVIA, units="kgf", **plan):
    project = document(code, units, floors=list(floors), plan=plan)
    return project | {"buildups": [*project["buildups"], BRICK]}


def brick(name, at, **fields):
    return {"name": name, "at": at, "buildup": "Ladrillo", **fields}


def boxed(count=1, code=BOLIVIA, more=(), **plan):
    """A slab of 12 m by 6 on a wall along each side. The east one is half as long as its side."""
    walls = [brick("S", "0 0:12 0"), brick("N", "0 6:12 6"), brick("W", "0 0:0 6"), brick("E", "12 1.5:12 4.5"), *more]
    return planned(
        *storeys(count, polygon="0 0; 12 0; 12 6; 0 6"), code=code, **{"frame": "walls", "walls": walls, **plan}
    )


def checked(project):
    return next(each for each in results_of(project)["checks"] if each["name"] == "Sismo")


def site(project, *keys):
    return [checked(project)["tables"]["site"][0][key] for key in keys]


def along_x(project, *keys):
    row = checked(project)["tables"]["directions"][0]
    return [row[key] for key in keys]


def column(check, key, way="x"):
    return [row[key] for row in check["tables"][f"storeys_{way}"]]


def warnings_of(project):
    """One a line, each with its places."""
    found = (each for each in results_of(project)["notices"] if each["level"] == "warning")
    return "\n".join(f"{each['text']} {each['places']}" for each in found)


def levels_of(results, floor="1"):
    return {x["name"]: level for x in results["members"] for level in x["levels"] if level["name"] == floor}


def wall_stiffness(length, height=3, thickness=0.2):
    return thickness / (4 * (height / length) ** 3 + 3 * height / length)
