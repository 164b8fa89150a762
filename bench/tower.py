"""The tower: 30 different floors, 20 areas a floor and 100 columns; and its variants."""

import copy
import itertools
import math
import random
from collections.abc import Sequence
from typing import Any

_USES = ("dwelling", "office", "classroom", "hotel_room", "retail", "storage_light", "parking", "reading_room")
_BUILDUPS = 6
_BAYS_X, _BAYS_Y = (5, 6, 6, 5.5, 7, 5.5, 6, 6, 5), (4.5, 5, 5, 6, 6.5, 6, 5, 5, 4.5)


def on_plan(floors: int = 30) -> dict[str, Any]:
    """On a grid of 10 × 10 axes with uneven bays."""
    return _on_grid(floors, (0, 2, 4, 6, 8, 9), (0, 2, 4, 7, 9))


def large() -> dict[str, Any]:
    """Like the tower, with 40 floors on a grid of 20 × 15 axes: 300 columns and 565 beams a floor."""
    return _on_grid(40, (0, 4, 8, 12, 16, 19), (0, 3, 7, 11, 14))


def free(degrees: float = 30.0, bays: tuple[int, int] = (9, 9)) -> dict[str, Any]:
    """The tower with no grid, turned: each column, and each beam from column to column, at its own points."""
    document = _on_grid(30, _cuts_x(bays), _cuts_y(bays))
    xs, ys = ([0.0, *itertools.accumulate(map(float, document["plan"][f"{way}_spacings"].split()))] for way in "xy")
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    crossings = list(itertools.product(range(len(xs)), range(len(ys))))

    def point(i: int, j: int) -> str:
        return f"{xs[i] * cos - ys[j] * sin:.6f} {xs[i] * sin + ys[j] * cos:.6f}"

    blocks = list(itertools.product(itertools.pairwise(_cuts_x(bays)), itertools.pairwise(_cuts_y(bays))))
    for floor in document["floors"]:
        for area, ((left, right), (bottom, top)) in zip(floor["areas"], blocks, strict=True):
            del area["bays"]
            area["polygon"] = "; ".join(
                point(*at) for at in ((left, bottom), (right, bottom), (right, top), (left, top))
            )
    known = set(crossings)
    ends = [(at, (at[0] + i, at[1] + j)) for i, j in ((1, 0), (0, 1)) for at in crossings]
    plan = {
        "columns": [{"name": f"C{i}.{j}", "at": point(i, j), "angle": f"{degrees} deg"} for i, j in crossings],
        "beams": [{"at": "C{}.{}:C{}.{}".format(*one, *other)} for one, other in ends if other in known],
    }
    return document | {"plan": plan | {"beam_section": "30x60"}}


def _cuts_x(bays: tuple[int, int]) -> list[int]:
    return [round(bays[0] * each / 9) for each in (0, 2, 4, 6, 8, 9)]


def _cuts_y(bays: tuple[int, int]) -> list[int]:
    return [round(bays[1] * each / 9) for each in (0, 2, 4, 7, 9)]


def with_loads(count: int = 500) -> dict[str, Any]:
    """The tower with points, lines and walls in turn, each at its own place. One in four stands on five floors."""
    document, chance = on_plan(), random.Random(14)
    names = [floor["name"] for floor in document["floors"]]
    plaster = {"name": "Ladrillo y tarrajeo", "load": "210 kgf/m^2", "justification": "Ficha del fabricante"}
    document["buildups"].append({"name": "Tabique", "layers": [plaster]})

    def load(number: int) -> dict[str, Any]:
        x, y = chance.uniform(0.5, sum(_BAYS_X) - 7), chance.uniform(0.5, sum(_BAYS_Y) - 7)
        length, first = chance.uniform(2, 6), chance.randrange(len(names) - 4)
        point = f"{x:.2f} {y:.2f}"
        line = f"{point}:{x + length:.2f} {y:.2f}" if number % 2 else f"{point}:{x:.2f} {y + length:.2f}"
        kinds = (
            {"kind": "point", "at": point, "load": "D", "force": f"{chance.randrange(200, 2000)} kgf"},
            {"kind": "line", "at": line, "load": "D", "line_load": f"{chance.randrange(100, 600)} kgf/m"},
            {"kind": "wall", "at": line, "buildup": "Tabique", "height": "2.6 m"},
        )
        floors = {"floor": names[first]} | ({} if number % 4 else {"to_floor": names[first + 4]})
        return {"name": f"Carga {number + 1}"} | kinds[number % 3] | floors

    document["plan"]["loads"] = [load(number) for number in range(count)]
    return document


def refinished(document: dict[str, Any], more: int) -> dict[str, Any]:
    """With heavier finishes on every area, so that no load can be remembered from an earlier calculation."""
    changed = copy.deepcopy(document)
    for buildup in changed["buildups"]:
        finishes = buildup["layers"][0]
        finishes["load"] = f"{float(finishes['load'].split()[0]) + more / 4} kgf/m^2"
    return changed


def _on_grid(floors: int, cuts_x: Sequence[int], cuts_y: Sequence[int]) -> dict[str, Any]:
    """The cuts are the axes that divide the plan into 5 × 4 areas. The columns grow at each third of the height."""
    document = _building(floors)
    blocks = list(itertools.product(itertools.pairwise(cuts_x), itertools.pairwise(cuts_y)))
    for index, floor in enumerate(document["floors"]):
        side = 50 + 15 * (3 * index // floors)
        floor["column_section"] = f"{side}x{side}"
        for area, ((left, right), (bottom, top)) in zip(floor["areas"], blocks, strict=True):
            area["bays"] = f"{chr(65 + left)}-{bottom + 1}:{chr(65 + right)}-{top + 1}"
            del area["area"]
    x_spacings, y_spacings = (
        " ".join(map(str, itertools.islice(itertools.cycle(bays), cuts[-1])))
        for bays, cuts in ((_BAYS_X, cuts_x), (_BAYS_Y, cuts_y))
    )
    return document | {"plan": {"x_spacings": x_spacings, "y_spacings": y_spacings, "beam_section": "30x60"}}


def typed(columns: int = 100) -> dict[str, Any]:
    """With typed tributary areas and no plan, so that the number of members can be varied alone."""
    document = _building(30)
    floors = document["floors"]
    share = f"{20 * 120 / columns} m^2"
    document["members"] = [
        {
            "name": f"C{number + 1}",
            "kind": "interior_column",
            "carries": [
                {"floor": each["name"], "area": f"Zona {number % 20 + 1}", "tributary": share} for each in floors
            ],
        }
        for number in range(columns)
    ]
    return document


def _building(floors: int) -> dict[str, Any]:
    chance = random.Random(8)
    buildups = [
        {
            "name": f"Losa de {15 + number} cm",
            "layers": [
                {"name": "Acabados", "load": f"{100 + 10 * number} kgf/m^2", "justification": "Ficha del fabricante"},
                {
                    "name": "Losa",
                    "material": "pe.concrete.reinforced",
                    "thickness": f"{15 + number} cm",
                    "role": "cast_slab",
                },
            ],
        }
        for number in range(_BUILDUPS)
    ]

    def floor(index: int) -> dict[str, Any]:
        areas = [
            {
                "name": f"Zona {number + 1}",
                "occupancy": chance.choice(_USES) if index else "roof",
                "area": "120 m^2",
                "buildup": chance.choice(buildups)["name"],
            }
            for number in range(20)
        ]
        return {"name": f"Piso {floors - index}", "height": f"{3 + index % 5 / 10} m", "areas": areas}

    return {
        "format": 1,
        "name": "Torre",
        "code": "pe-e020",
        "units": "kgf",
        "options": {"reduce_live": True, "soil_pressure": "4 kgf/cm^2"},
        "buildups": buildups,
        "floors": [floor(index) for index in range(floors)],
    }
