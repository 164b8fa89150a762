"""Time and peak memory of the costliest documents, each in a process of its own: `python -m bench.limits [NAME…]`."""

import json
import math
import resource
import subprocess
import sys
import time
from collections.abc import Callable
from typing import Any

from loads import RefusalError, as_json, calculate, language, read_document

Document = dict[str, Any]
_USES = ("dwelling", "office", "classroom", "retail", "parking")


def building(floors: int, areas: int = 1, **more: Any) -> Document:
    slab = {"name": "Losa", "material": "pe.concrete.reinforced", "thickness": "20 cm", "role": "cast_slab"}

    def area(floor: int, number: int) -> Document:
        use = _USES[(floor + number) % len(_USES)] if floor else "roof"
        return {"name": f"A{number}", "occupancy": use, "buildup": "Losa"} | (
            {} if "plan" in more else {"area": "500 m^2"}
        )

    return {
        "format": 1,
        "name": "Límites",
        "code": "pe-e020",
        "units": "kgf",
        "options": {"reduce_live": True},
        "buildups": [{"name": "Losa", "layers": [slab]}],
        "floors": [
            {"name": f"P{floor}", "height": "3 m", "areas": [area(floor, number) for number in range(areas)]}
            for floor in range(floors)
        ],
        **more,
    }


def everywhere(floors: int) -> Document:
    return {"floor": "P0", "to_floor": f"P{floors - 1}"}


def columns(count: int, floors: int, loads: int = 1, **more: Any) -> Document:
    carries = [everywhere(floors) | {"area": f"A{number % 50}", "tributary": "2 m^2"} for number in range(loads)]
    members = [
        {"name": f"C{number}", "kind": "interior_column", "section": "40x40", "carries": carries}
        for number in range(count)
    ]
    return building(floors, 50, members=members, **more)


def grid(floors: int, axes: int, **lists: Any) -> Document:
    spacings = f"{axes - 1}x5"
    plan = {"x_spacings": spacings, "y_spacings": spacings, "column_section": "40x40", "beam_section": "30x60"}
    return building(floors, plan=plan | lists)


def varied(floors: int, axes: int) -> Document:
    """No two floors have the same outline, so none reuses another's geometry."""
    document = grid(floors, axes)
    for index, floor in enumerate(document["floors"]):
        floor["overhang_left"] = f"{0.5 + index / 200:.4f} m"
    return document


def circle(x: float, y: float, radius: float, corners: int) -> str:
    turns = (2 * math.pi * corner / corners for corner in range(corners))
    return "; ".join(f"{x + radius * math.cos(turn):.4f} {y + radius * math.sin(turn):.4f}" for turn in turns)


def round_floors(floors: int, axes: int, corners: int) -> Document:
    document, middle = grid(floors, axes), 2.5 * (axes - 1)
    for index, floor in enumerate(document["floors"]):
        floor["areas"][0]["polygon"] = circle(middle, middle, middle - 0.3 + index / 1000, corners)
    return document


def plan_loads(floors: int, axes: int, count: int, at: str, **load: Any) -> Document:
    return grid(floors, axes, loads=[everywhere(floors) | {"at": at} | (load or {"dead": "500 kgf"})] * count)


def openings(floors: int, axes: int, count: int) -> Document:
    side = math.isqrt(count - 1) + 1
    step = 5 * (axes - 1) / side
    holes = [circle((n % side + 0.4) * step, (n // side + 0.4) * step, 0.2, 4) for n in range(count)]
    return grid(floors, axes, openings=[{"polygon": hole} for hole in holes])


def combinations(count: int) -> list[Document]:
    """Of 64 alternatives each."""
    formula = "1.{:03}D + (L | 2L | 3L | 4L) + (Lr | 2Lr | 3Lr | 4Lr) + (D | 2D | 3D | 4D)"
    return [{"name": f"X{number}", "formula": formula.format(number)} for number in range(count)]


def checks(floors: int, count: int) -> Document:
    wind = {"kind": "wind_building", "speed": "90 km/h", "length_x": "20 m", "length_y": "20 m"}
    document = building(floors, checks=[{"name": f"V{number}"} | wind for number in range(count)])
    for floor in document["floors"]:
        floor["height"] = "0.3 m"
    return document


def large_file() -> Document:
    """Over 20 MB: each member lists three loads on each floor."""
    document = columns(2000, 30)
    for member in document["members"]:
        member["carries"] = [
            {
                "name": f"Paño {area} junto al eje de la columna, entre las vigas",
                "floor": f"P{floor}",
                "area": f"A{area}",
            }
            | {"tributary": "2.25 m^2"}
            for floor in range(30)
            for area in range(3)
        ]
    return document


CASES: dict[str, Callable[[], Document]] = {
    "floors": lambda: building(200, 50),
    "members": lambda: columns(2000, 30),
    "file": large_file,
    "most-levels": lambda: columns(860, 200),
    "largest-grid": lambda: grid(16, 60),
    "varied-floors": lambda: varied(200, 10),
    "round-floors": lambda: round_floors(60, 10, 500),
    "plan-loads": lambda: plan_loads(100, 10, 12, "1 1:44 44"),
    "openings": lambda: openings(30, 20, 2000),
    "combinations": lambda: columns(500, 30, combinations=combinations(31)),
    "checks": lambda: checks(300, 300),
    "past-members": lambda: columns(2000, 200),
    "past-grid": lambda: grid(200, 60),
}


def measure(document: Document) -> str:
    text = json.dumps(document)
    start = time.process_time()
    try:
        json.dumps(as_json(calculate(read_document(text))))
        outcome = "calculated"
    except RefusalError as refusal:
        outcome = f"refused: {str(refusal)[:150]!r}"
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss >> 10
    return f"{len(text) / 2**20:5.1f} MB file {time.process_time() - start:6.1f} s {peak:5} MB  {outcome}"


if __name__ == "__main__":
    if len(names := sys.argv[1:] or list(CASES)) == 1:
        with language("en"):
            print(f"{names[0]:14}", measure(CASES[names[0]]()))
    else:
        for name in names:
            subprocess.run([sys.executable, "-m", "bench.limits", name], check=True)
