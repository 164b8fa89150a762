"""What people search for, and the row that must come first in each code. A dash is a code that has no such row."""

from loads.rules import all_codes

_PREFIXES = ("pe", "bo", "ec", "hn", "mx")
_OCCUPANCIES = {
    "azotea, azoteas, techos, cubierta, roof, roofs": "roof roof roof roof h",
    "departamento, casa, apartamentos, recámara, apartment, houses": (
        "dwellings dwellings.general residential.dwellings residential.basic a"
    ),
    "colegio, colegios, escuela, universidades, salón de clases, schools": (
        "education.classrooms education.classrooms education.classrooms schools c"
    ),
    "depósito, DEPOSITOS, bodega, almacén, warehouses": "storage warehouses.light warehouses.light warehouses.light g",
    "depósito pesado, bodegas pesadas": "storage warehouses.heavy warehouses.heavy warehouses.heavy g",
    "iglesia, iglesias, igles, templo, capilla, churches, auditorio, cine": "assembly.movable_seats " * 4 + "f",
    "cochera, parqueadero, parqueo, garajes, parking": (
        "garages.passenger parking.light_vehicles garages.passenger garages.private_cars k"
    ),
    "oficina, despachos, offices": "offices.general offices.light_equipment offices.general offices b",
    "tienda, pulpería, local comercial, shops": "shops commerce.shops shops.retail_first_floor shops g",
    "mercado, supermercados": "shops commerce.arcades shops.retail_first_floor shops g",
    "clínica, hospital": "hospitals.rooms hospitals.wards hospitals.patient_rooms hospitals a",
    "hostal, hotel": "hotels.rooms hotels.rooms residential.rooms residential.basic a",
    "restaurante, cafetería": "assembly.ballrooms hotels.public_rooms restaurants assembly.movable_seats f",
    "gimnasio, gym": "assembly.ballrooms assembly.movable_seats gyms assembly.movable_seats f",
    "pasillo, pasadizos, hallway": "assembly.corridors assembly.corridors corridors.first_floor exits d",
    "escalera, escaleras, stairs": "assembly.corridors assembly.stairs stairs exits d",
    "biblioteca, libraries": "libraries.stacks " * 4 + "f",
    "archivo, archivos": "offices.archives offices.heavy_archives offices.archives libraries.stacks g",
    "fábrica, galpón, factories": "industry warehouses.heavy factories.heavy factories.heavy g",
    "estadio, tribunas, gradas": "assembly.grandstands assembly.grandstands grandstands grandstands e",
    "balcón, balcones": "- assembly.balconies balconies residential.balconies j",
    "cárcel, prisiones": "prisons.cells prisons.cells prisons.cells - a",
    "pasillo de colegio": "education.corridors education.corridors education.upper_corridors - -",
}
# Honduras and Mexico have no table of materials.
_MATERIALS = {
    "hormigón, concreto, concrete, hormigón armado, concreto reforzado": "concrete.reinforced " * 3,
    "hormigón simple, concreto simple": "concrete.plain " * 3,
    "ladrillo, ladrillos, tabique, bricks": "masonry.solid_clay masonry.machine_brick masonry.pressed_brick",
    "ladrillos huecos": "masonry.hollow_clay masonry.hollow_brick masonry.hollow_brick",
    "tarrajeo, repello, aplanado, morteros": "plaster.cement_mortar mortar.cement mortar.cement",
    "fierro, aceros, steel": "metals.steel " * 3,
    "porcelanato, azulejos": "other.floor_tiles finishes.floor flooring.ceramic_tile",
}


def searches(code_id):
    """Each as its kind, what is typed, and the id of the first row."""
    prefix = code_id[:2]
    for kind, table in (("occupancy", _OCCUPANCIES), ("material", _MATERIALS)):
        owner = prefix if kind == "occupancy" or all_codes()[code_id].tables.materials else "pe"
        for words, rows in table.items():
            if (row := rows.split()[_PREFIXES.index(owner)]) != "-":
                yield from ((kind, typed, f"{owner}.{row}") for typed in words.split(", "))
