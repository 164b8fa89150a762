"""The tower: 30 different floors, 20 areas a floor and 100 columns."""

import itertools
import random
from typing import Any

_USES = ("dwelling", "office", "classroom", "hotel_room", "retail", "storage_light", "parking", "reading_room")
_BUILDUPS = 6
# The axes at which the plan is cut into 5 × 4 areas.
_CUTS_X, _CUTS_Y = (0, 2, 4, 6, 8, 9), (0, 2, 4, 7, 9)


def on_plan(floors: int = 30) -> dict[str, Any]:
    """On a grid of 10 × 10 axes with uneven bays. The columns grow every ten floors."""
    document = _building(floors)
    blocks = list(itertools.product(itertools.pairwise(_CUTS_X), itertools.pairwise(_CUTS_Y)))
    for index, floor in enumerate(document["floors"]):
        side = 50 + 15 * (3 * index // floors)
        floor["column_section"] = f"{side}x{side}"
        for area, ((left, right), (bottom, top)) in zip(floor["areas"], blocks, strict=True):
            area["bays"] = f"{chr(65 + left)}-{bottom + 1}:{chr(65 + right)}-{top + 1}"
            del area["area"]
    spacings = {"x_spacings": "5 6 6 5.5 7 5.5 6 6 5", "y_spacings": "4.5 5 5 6 6.5 6 5 5 4.5"}
    return document | {"plan": spacings | {"beam_section": "30x60"}}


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
