"""A damaged project gives finite results, or a refusal that can be shown."""

import json
import random

import pytest

from loads import RefusalError, as_json, calculate, read_document
from loads.rules import all_codes
from tests.documents import CODES, PERU, area, document, floor
from tests.loads.fuzz.mutations import TIMES, copied, mutate, slots
from tests.loads.lateral.buildings import WINDS, boxed, brick, shaken

SAMPLES = {code: json.loads((all_codes()[code].folder / "sample.json").read_bytes()) for code in CODES}
BOTH = {"floor": "Azotea", "to_floor": "Piso 1"}
# What the samples do not have.
SAMPLES["rarities"] = document(
    floors=[
        floor(area("roof", bays="*", slope="5 %"), area("office", "B", polygon="0 0; 3 0; 2 2"), name="Azotea"),
        floor(area(bays="A-1:C-3", live="300 kg/m2")),
    ],
    plan={
        "x_spacings": "4 5",
        "y_spacings": "5 3",
        "x_axes": "A B C",
        "column_section": "D40",
        "beam_section": "25x50",
        "overhang_top": "1 m",
        "columns": [{"at": "B-2", "removed": True, "floor": "Piso 1"}, {"at": "A-3", "dx": "0.2 m"}],
        "beams": [{"at": "A-2:B-2", "section": "30x60"}],
        "walls": [{"at": "C-1:C-2", "buildup": "Típico", "openings": "2 m2"}],
        "openings": [{"polygon": "5 1:6 2"}],
        "loads": [
            BOTH | {"at": "1 6:3 7", "load": "L", "line_load": "200 kg/m"},
            BOTH | {"at": "7 6", "kind": "tank", "volume": "2 m3", "empty_weight": "80 kg"},
        ],
        "transfers": [{"member": "B-2", "to": "A-2 50%; B-1 50%"}],
    },
    members=[
        {"name": "A-1", "on_plan": True, "carries": [BOTH | {"load": "Wx", "force": "-900 kg"}]},
        {
            "name": "V",
            "kind": "simple_beam",
            "section": "20x40",
            "length": "4 m",
            "carries": [BOTH | {"area": "A", "tributary": "8 m2"}, BOTH | {"dead": "300 kg"}],
        },
    ],
    combinations=[{"name": "X", "formula": "1.2D + 1.6(L | Lr) ± W"}],
    checks=[{"name": "K", "kind": "wind", "speed": "75 km/h", "height": "25 m", "shape_factor": 0.8}],
)
SAMPLES["sideways"] = shaken(
    boxed(
        2,
        PERU,
        [brick("D", "3 1:7 4", doors="1 1x2", modulus="3 GPa", floor="2")],
        columns=[{"name": "C", "at": "9 3", "section": "L 60x80x25", "angle": "30 deg"}],
        column_modulus="20 GPa",
        wall_modulus="2 GPa",
    )
    | {
        "checks": [
            WINDS[PERU],
            {"name": "V", "kind": "overturning", "check": "Sismo", "direction": "x"},
            {"name": "D", "kind": "sliding", "check": "Viento", "direction": "y", "friction": 0.4},
        ]
    },
    soil="S2",
    vs30="400 m/s",
    period_x="0.7 s",
    irregularity_plan=0.9,
    length_x="12 m",
)
DONORS = [(key, node[key]) for sample in SAMPLES.values() for node, key in slots(sample)]


def is_accepted(source):
    try:
        results = as_json(calculate(read_document(source)))
    except RefusalError as refusal:
        cause = str(refusal)
    else:
        return bool(json.dumps(results, allow_nan=False, ensure_ascii=False).encode())
    assert cause.encode()
    return False


def mutants(name, count):
    chance = random.Random(name)
    for _ in range(count):
        mutant = copied(SAMPLES[name])
        for _ in range(chance.choice((1, 1, 2, 4))):
            mutate(mutant, chance, DONORS)
        yield json.dumps(mutant)


@pytest.mark.parametrize("name", SAMPLES)
def test_a_mutated_project_is_calculated_or_refused(name):
    assert is_accepted(json.dumps(SAMPLES[name]))
    assert {is_accepted(source) for source in mutants(name, 12 * TIMES)} == {True, False}


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_damaged_bytes_are_calculated_or_refused(encoding):
    chance, outcomes = random.Random(encoding), set()
    sound = json.dumps(document(notes="Año y señal. " * 9), ensure_ascii=False).encode(encoding)
    for _ in range(300 * TIMES):
        start = chance.randrange(len(sound))
        end = start + chance.choice((0, 1, 2, 30, len(sound)))
        outcomes.add(is_accepted(sound[:start] + chance.randbytes(chance.choice((0, 1, 2))) + sound[end:]))
    assert outcomes == {True, False}
