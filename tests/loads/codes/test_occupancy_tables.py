"""The live-load tables against a second transcription of the codes, row by row.

The figures here are typed from the codes' texts, in their order. Never generate them from the TOML files: the
comparison is worth something only while the two copies are made separately.
"""

import tomllib
from functools import cache
from pathlib import Path

import pytest

CODES = Path(__file__).resolve().parents[3] / "loads" / "codes"
PREFIX = {"peru": "pe", "bolivia": "bo", "honduras": "hn", "ecuador": "ec", "mexico": "mx"}

# Each line is a row id and its printed figures. "-" is a cell with no figure, and a trailing one may be left out.
# Where a code prints both systems, a cell is kN/kgf.
PRINTED = {
    # uniform
    "peru": """
        storage 5.0/500
        bathrooms -
        libraries.reading_rooms 3.0/300
        libraries.stacks 7.5/750
        libraries.corridors 4.0/400
        education.classrooms 2.5/250
        education.workshops 3.5/350
        education.auditoriums -
        education.laboratories 3.0/300
        education.corridors 4.0/400
        garages.passenger 2.5/250
        garages.other_vehicles -
        hospitals.operating_rooms 3.0/300
        hospitals.rooms 2.0/200
        hospitals.corridors 4.0/400
        hotels.rooms 2.0/200
        hotels.public_rooms -
        hotels.storage 5.0/500
        hotels.corridors 4.0/400
        industry -
        prisons.cells 2.0/200
        prisons.public_zones -
        prisons.corridors 4.0/400
        assembly.fixed_seats 3.0/300
        assembly.movable_seats 4.0/400
        assembly.ballrooms 4.0/400
        assembly.grandstands 5.0/500
        assembly.corridors 5.0/500
        offices.general 2.5/250
        offices.archives 5.0/500
        offices.computer_rooms 2.5/250
        offices.corridors 4.0/400
        theatres.dressing_rooms 2.0/200
        theatres.projection_room 3.0/300
        theatres.stage 7.5/750
        theatres.public_zones -
        shops 5.0/500
        shops.corridors 5.0/500
        dwellings 2.0/200
        dwellings.corridors 2.0/200
        roof 1.0/100
        roof.curved 0.50/50
        roof.light 0.30/30
        roof.terrace -
        roof.garden 1.0/100
        roof.public_garden 4.0/400
        sidewalks 5.0/500
    """,
    # uniform
    "bolivia": """
        dwellings.general 200
        dwellings.balconies 200
        dwellings.terraces 150
        dwellings.stairs 250
        dwellings.attics 100
        offices.light_equipment 250
        offices.heavy_equipment 400
        offices.public_areas 300
        offices.archives 400
        offices.heavy_archives 1000
        commerce.shops 300
        commerce.arcades 400
        commerce.balconies 300
        commerce.stairs 400
        hospitals.wards 200
        hospitals.operating_rooms 300
        hospitals.balconies 300
        hospitals.stairs 300
        hotels.rooms 200
        hotels.kitchens 400
        hotels.public_rooms 500
        hotels.balconies 300
        hotels.stairs 400
        education.classrooms 300
        education.dining_rooms 300
        education.corridors 300
        education.balconies 300
        education.stairs 400
        libraries.reading_rooms 300
        libraries.stacks 500
        assembly.fixed_seats 300
        assembly.movable_seats 500
        assembly.grandstands 500
        assembly.balconies 400
        assembly.stairs 500
        assembly.corridors 500
        prisons.cells 200
        prisons.dining_rooms 300
        prisons.corridors 300
        prisons.balconies 300
        prisons.stairs 300
        warehouses.light 500
        warehouses.heavy 1000
        warehouses.cold_stores 1200
        warehouses.corridors 400
        parking.light_vehicles 300
        parking.heavy_vehicles 800
        roof 50
    """,
    # uniform, concentrated (a printed 0 is no load; private cars take theirs from 1.4.3)
    "honduras": """
        sidewalks 1250
        assembly.fixed_seats -
        assembly.movable_seats 500
        assembly.stages 625
        armories 750
        libraries.reading_rooms 300 500
        libraries.stacks 625 750
        warehouses.light 625
        warehouses.heavy 1250
        cornices 300
        bathrooms -
        schools 200 500
        garages.general 500
        garages.private_cars 250 1000
        factories.light 375 1000
        factories.heavy 625 1500
        grandstands 500
        hospitals 200 500
        printing.press_rooms 750 1250
        printing.composing_rooms 500 1000
        offices 250 1000
        footbridges 500
        residential.basic 200
        residential.balconies 300
        residential.terraces 200
        exits 500
        access_floors.office 250 1000
        access_floors.computers 500 1000
        roof_terraces -
        shops 500 1500
        roof 100
        roof.kiosk 25
        roof.greenhouse 50
    """,
    # uniform, concentrated (the roofs' are printed one row too high; the garage's is in note a)
    "ecuador": """
        shops.retail_first_floor 4.80 4.50
        shops.retail_upper_floors 3.60 4.50
        shops.wholesale 6.00 4.50
        armories 7.20
        assembly.fixed_seats 2.90
        assembly.lobbies 4.80
        assembly.movable_seats 4.80
        assembly.platforms 4.80
        assembly.stages 7.20
        ceiling_storage 1.00
        vehicle_barriers -
        balconies 4.80
        libraries.reading_rooms 2.90 4.50
        libraries.stacks 7.20 4.50
        libraries.upper_corridors 4.00 4.50
        warehouses.light 6.00
        warehouses.heavy 12.00
        arenas -
        restaurants 4.80
        light_floor_plate - 0.90
        catwalks 2.00 1.33
        corridors.first_floor 4.80
        corridors.other_floors -
        roof 0.70 1.40
        roof.promenade 3.00
        roof.garden 4.80
        roof.special -
        roof.canvas 0.24
        roof.other_awnings 1.00
        roof.truss_joints - 8.90
        roof.other_members - 1.40
        roof.maintenance_surfaces - 1.40
        apartments -
        offices.archives -
        offices.lobbies 4.80 9.00
        offices.general 2.40 9.00
        offices.upper_corridors 4.00 9.00
        fixed_ladders -
        stairs 4.80
        stairs.houses 2.00
        stadiums.bleachers 4.80
        stadiums.fixed_seats 3.00
        factories.light 6.00 9.0
        factories.heavy 12.00 13.40
        garages.passenger 2.0 13.4
        garages.trucks -
        gyms 4.80
        grandstands 4.80
        hotels -
        hospitals.operating_rooms 2.90 4.50
        hospitals.patient_rooms 2.00 4.50
        hospitals.upper_corridors 4.00 4.50
        prisons.cells 2.00
        prisons.corridors 4.80
        handrails -
        walkways 3.00
        terraces 4.80
        elevator_machine_rooms - 1.40
        residential.dwellings 2.00
        residential.rooms 2.00
        residential.public_rooms 4.80
        ballrooms 4.80
        recreation 3.60
        emergency_exits 4.80
        emergency_exits.houses 2.00
        access_floors.office 2.40 9.00
        access_floors.computers 4.80 9.00
        skylight_supports - 0.90
        education.classrooms 2.00 4.50
        education.upper_corridors 4.00 4.50
        education.first_floor_corridors 4.80 4.50
        sidewalks 12.00 35.60
    """,
    # W, Wa, Wm, concentrated (from the notes). Row h's kN are its kg figures over 100: the printed ones are wrong.
    "mexico": """
        a 0.8/80 1.0/100 1.9/190 5/500
        b 1.0/100 1.8/180 2.5/250 10/1000
        c 1.0/100 1.8/180 2.5/250
        d 0.4/40 1.5/150 3.5/350
        d.dwelling 0.8/80 1.0/100 1.9/190 5/500
        e 0.4/40 3.5/350 4.5/450
        f 0.4/40 2.5/250 3.5/350
        g - - 3.5/350
        h 0.15/15 0.7/70 1.0/100 1/100
        j 0.15/15 0.7/70 3/300
        k 0.4/40 1.0/100 2.5/250 15/1500
    """,
}
UNITS = {"peru": ("si", "kgf"), "bolivia": ("kgf",), "honduras": ("kgf",), "ecuador": ("si",), "mexico": ("si", "kgf")}

# row id -> (candidates, cap)
REFERENCES = {
    "pe.bathrooms": (["pe"], {"si": 3.0, "kgf": 300}),
    "pe.education.auditoriums": (["pe.assembly"], None),
    "pe.hotels.public_rooms": (["pe.assembly"], None),
    "pe.prisons.public_zones": (["pe.assembly"], None),
    "pe.theatres.public_zones": (["pe.assembly"], None),
    "pe.roof.terrace": (["pe"], None),
    "hn.bathrooms": (["hn"], {"kgf": 250}),
    "hn.roof_terraces": (["hn"], None),
    "ec.arenas": (["ec.stadiums", "ec.grandstands"], None),
    "ec.corridors.other_floors": (["ec"], None),
    "ec.apartments": (["ec.residential"], None),
    "ec.hotels": (["ec.residential"], None),
}

# common use -> uniform load in Peru, Bolivia, Honduras, Ecuador (kN/m²) and Mexico
USES = {
    "dwelling": (200, 200, 200, 2.0, 190),
    "office": (250, 250, 250, 2.4, 250),
    "classroom": (250, 300, 200, 2.0, 250),
    "hospital_room": (200, 200, 200, 2.0, 190),
    "hotel_room": (200, 200, 200, 2.0, 190),
    "reading_room": (300, 300, 300, 2.9, 350),
    "parking": (250, 300, 250, 2.0, 250),
    "retail": (500, 300, 500, 4.8, 350),
    "storage_light": (500, 500, 625, 6.0, 350),
    "ballroom": (400, 500, 500, 4.8, 350),
    "roof": (100, 50, 100, 0.7, 100),
}
FLAGS = {
    "important",
    "light_covering",
    "roof",
    "exposed",
    "assembly",
    "parking",
    "limited",
    "never_reduced",
    "storage",
    "office",
    "access_floor",
    "placard",
    "vibration",
    "not_an_area",
}
ROW_KEYS = {
    "circulation",
    "id",
    "group",
    "name",
    "clause",
    "load",
    "instant",
    "mean",
    "instant_ratio",
    "mean_ratio",
    "concentrated",
    "suggested",
    "least",
    "refers",
    "cap",
    "flags",
    "notes",
    "bands",
}

every_code = pytest.mark.parametrize("code", PREFIX)


@cache
def table(code):
    return tomllib.loads((CODES / code / "occupancies.toml").read_text(encoding="utf-8"))


def rows(code):
    return {row["id"]: row for row in table(code)["rows"]}


def printed(code):
    lines = (line.split() for line in PRINTED[code].strip().splitlines())
    return {f"{PREFIX[code]}.{name}": cells for name, *cells in lines}


def under(row_id, prefix):
    return row_id == prefix or row_id.startswith(prefix + ".")


@pytest.mark.parametrize(("code", "row_id"), [(code, row_id) for code in PREFIX for row_id in printed(code)])
def test_row_has_the_printed_values(code, row_id):
    columns = ("mean", "instant", "load", "concentrated") if code == "mexico" else ("load", "concentrated")
    expected = {
        column: dict(zip(UNITS[code], map(float, cell.split("/")), strict=True))
        for column, cell in zip(columns, printed(code)[row_id], strict=False)
        if cell != "-"
    }
    row = rows(code)[row_id]
    assert {key: row[key] for key in ("mean", "instant", "load", "concentrated") if key in row} == expected


@every_code
def test_ids_are_unique_and_every_row_is_compared(code):
    ids = [row["id"] for row in table(code)["rows"]]
    assert len(ids) == len(set(ids))
    assert ids == list(printed(code))


@every_code
def test_rows_are_well_formed(code):
    for row in table(code)["rows"]:
        assert set(row) <= ROW_KEYS, row["id"]
        assert set(row.get("flags", [])) <= FLAGS, row["id"]
        assert row["clause"], row["id"]
        for text in (row["name"], row.get("group", row["name"])):
            assert set(text) == {"es", "en"}, row["id"]
        if "load" not in row or "concentrated" in row:
            assert row.get("notes"), f"{row['id']} needs a note that explains it"


@every_code
def test_notes_resolve_and_each_is_cited(code):
    notes = table(code)["notes"]
    assert {key for row in table(code)["rows"] for key in row.get("notes", [])} == set(notes)
    for key, note in notes.items():
        assert set(note) - {"reading", "met_by"} == {"clause", "es", "en"}, key
        assert all(note.values()), key


@every_code
def test_references_resolve(code):
    found = {row_id: (row["refers"], row.get("cap")) for row_id, row in rows(code).items() if "refers" in row}
    assert found == {row_id: value for row_id, value in REFERENCES.items() if under(row_id, PREFIX[code])}
    for row_id, (prefixes, _) in found.items():
        assert "load" not in rows(code)[row_id]
        for prefix in prefixes:
            assert any(under(other, prefix) and "load" in row for other, row in rows(code).items()), row_id


@every_code
def test_common_uses_resolve(code):
    column = list(PREFIX).index(code)
    found = {use: rows(code)[row_id]["load"][UNITS[code][-1]] for use, row_id in table(code)["uses"].items()}
    assert found == {use: loads[column] for use, loads in USES.items()}
    for use, flag in {"roof": "roof", "parking": "parking", "ballroom": "assembly"}.items():
        assert flag in rows(code)[table(code)["uses"][use]]["flags"]


def test_honduras_roof_bands():
    bands = rows("honduras")["hn.roof"]["bands"]
    assert [(*band["by_area"], band["method_2"], band.get("rate"), band.get("max_reduction")) for band in bands] == [
        (100, 80, 60, 100, 0.08, 40),
        (80, 70, 60, 80, 0.06, 25),
        (60, 60, 60, 60, None, None),
    ]


def test_only_honduras_fixed_seats_has_a_suggested_load():
    found = {row["id"]: row["suggested"] for code in PREFIX for row in table(code)["rows"] if "suggested" in row}
    assert found == {"hn.assembly.fixed_seats": {"kgf": 250}}


def test_mexico_roof_bands():
    bands = rows("mexico")["mx.h"]["bands"]
    for band, figures in zip(bands, [(15, 70, 100), (10, 30, 60), (5, 20, 40), (5, 20, 30)], strict=True):
        assert [band["mean"], band["instant"], band["load"]] == [{"kgf": kg, "si": kg / 100} for kg in figures]


def test_mexico_shops_scale_with_their_maximum_load():
    row = rows("mexico")["mx.g"]
    assert (row["mean_ratio"], row["instant_ratio"]) == (0.8, 0.9)
