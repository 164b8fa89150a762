"""The material catalogues against a second reading of the codes' tables, kept in material_tables.txt."""

import re
import tomllib
from decimal import Decimal
from pathlib import Path

import pytest

CODES = Path(__file__).parents[3] / "loads" / "codes"
PREFIXES = {"peru": "pe", "bolivia": "bo", "ecuador": "ec"}
TABLES = {
    country: tomllib.loads((CODES / country / "materials.toml").read_text(encoding="utf-8"), parse_float=Decimal)
    for country in PREFIXES
}
ROW_KEYS = {"id", "es", "en", "kgf", "si", "physical", "depth", "pattern", "rib_spacing", "note"}
PATTERNS = {"concrete", "mortar", "masonry", "wood", "metal", "earth", "insulation", "tile", "ribbed"}
METRES = {"m": Decimal(1), "cm": Decimal("0.01"), "mm": Decimal("0.001")}


def read_printed():
    """Map (country, group name, clause, per) to the group's [words, value] pairs."""
    groups = {}
    for line in Path(__file__).with_name("material_tables.txt").read_text(encoding="utf-8").splitlines():
        if line.startswith("== "):
            current = groups[tuple(line.removeprefix("== ").split(" | "))] = []
        elif line and not line.startswith("#"):
            current.extend(row.split(" = ") for row in line.split("; "))
    return groups


PRINTED = read_printed()
GROUPS = {
    (country, group["name"]["es"], group["clause"], group["per"]): group
    for country, table in TABLES.items()
    for group in table["groups"]
}


def rows_of(country):
    return [row for group in TABLES[country]["groups"] for row in group["rows"]]


def words(text):
    return set(re.findall(r"\d+(?:[.:]\d+)?|\w+", text.lower()))


def weights(country, printed):
    if country == "peru":
        si, kgf = re.fullmatch(r"(\d+,\d) \((\d+)\)", printed).groups()
        return {"kgf": Decimal(kgf), "si": Decimal(si.replace(",", "."))}
    ends = [Decimal(end) for end in printed.split("-")]
    return {"kgf" if country == "bolivia" else "si": ends if len(ends) == 2 else ends[0]}


def test_groups_are_the_printed_ones_in_order():
    assert list(GROUPS) == list(PRINTED)
    assert len(GROUPS) == sum(len(table["groups"]) for table in TABLES.values())


@pytest.mark.parametrize("key", PRINTED, ids=lambda key: f"{key[0]}-{key[1]}")
def test_rows_are_as_printed(key):
    for row, (name, value) in zip(GROUPS[key]["rows"], PRINTED[key], strict=True):
        assert words(name) <= words(row["es"]), row["id"]
        assert {unit: row[unit] for unit in ("kgf", "si") if unit in row} == weights(key[0], value), row["id"]


@pytest.mark.parametrize("country", PREFIXES)
def test_ids_are_unique_and_well_formed(country):
    ids = [row["id"] for row in rows_of(country)]
    assert len(ids) == len(set(ids))
    assert [id_ for id_ in ids if not re.fullmatch(rf"{PREFIXES[country]}(\.[a-z0-9_]+){{2}}", id_)] == []


@pytest.mark.parametrize("language", ["es", "en"])
def test_names_tell_the_rows_of_a_group_apart(language):
    for key, group in GROUPS.items():
        assert group["name"][language], key
        assert len({row[language] for row in group["rows"]}) == len(group["rows"]), key


@pytest.mark.parametrize("country", PREFIXES)
def test_rows_have_only_known_keys_and_patterns(country):
    for row in rows_of(country):
        assert set(row) <= ROW_KEYS, row["id"]
        assert "pattern" not in row or row["pattern"] in PATTERNS, row["id"]


@pytest.mark.parametrize("country", PREFIXES)
def test_every_note_resolves_and_is_used(country):
    notes = TABLES[country]["notes"]
    assert {row["note"] for row in rows_of(country) if "note" in row} == set(notes)
    assert all(note["clause"] and note["es"] and note["en"] for note in notes.values())


def test_peru_prints_100_kgf_to_the_kilonewton():
    assert [row["id"] for row in rows_of("peru") if row["si"] * 100 != row["kgf"]] == []


def test_depth_is_the_thickness_that_an_area_row_states():
    for group in GROUPS.values():
        for row in group["rows"]:
            stated = re.search(r"de ([\d.]+) (mm|cm|m)\b", row["es"]) if group["per"] == "area" else None
            assert row.get("depth") == (stated and Decimal(stated[1]) * METRES[stated[2]]), row["id"]


def test_only_the_four_wrong_densities_carry_a_physical_value():
    wrong = [row for country in PREFIXES for row in rows_of(country) if "physical" in row]
    assert {row["id"]: row["physical"] for row in wrong} == {
        "bo.liquids.vegetable_oils": 930,
        "bo.metals.barium": 3510,
        "bo.metals.magnesium_alloys": 1800,
        "bo.metals.molybdenum": 10200,
    }
    assert all(TABLES["bolivia"]["notes"][row["note"]]["reading"] for row in wrong)


@pytest.mark.parametrize(
    ("country", "unit", "weight"), [("peru", "kgf", 2400), ("bolivia", "kgf", 2500), ("ecuador", "si", 24)]
)
def test_ordinary_reinforced_concrete_has_the_same_id_in_every_code(country, unit, weight):
    by_id = {row["id"]: row for row in rows_of(country)}
    assert by_id[f"{PREFIXES[country]}.concrete.reinforced"][unit] == weight
