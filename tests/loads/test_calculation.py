import copy
import functools
import json

import pytest

from loads import RefusalError, as_json, calculate, language
from loads.calculation import calculate_draft
from loads.results import as_text
from tests.documents import PERU, area, buildup, document, floor, layer, one_area, refusal_of, results_of

AREA = "Floor “Piso 1” › Area “A” › "
LAYER = "Build-up “Típico” › Layer “Losa” › "


@pytest.mark.parametrize(
    ("project", "place", "cause"),
    [
        (document(format=2), "format", "newer Cargas"),
        (document("pe"), "code", PERU),
        (document(units="SI"), "units", "kgf, si"),
        (document(flors=[]), "flors", "unknown"),
        (document(floors={}), "floors", "square brackets"),
        (document(floors=[floor(), {}]), "Floor 2 › name", "needed"),
        (document(floors=[floor(), floor()]), "Floor “Piso 1” › name", "already named"),
        (document(floors=[floor(area(), area())]), AREA + "name", "already named"),
        (document(buildups=[buildup(), buildup()]), "Build-up “Típico” › name", "already named"),
        (document(options={"ground_snw": "1 kPa"}), "options › ground_snw", "Did you mean “ground_snow”"),
        (one_area(lve="3 kPa"), AREA + "lve", "Did you mean “live”"),
        (one_area(area="100 m"), AREA + "area", "not an area"),
        (one_area(area=None), AREA + "area", "needed"),
        (one_area(buildup="Otro"), AREA + "buildup", "no build-up named “Otro”"),
        (one_area(occupancy="house"), AREA + "occupancy", "neither a row"),
        (one_area(occupancy="mx.a"), AREA + "occupancy", "is a row of NTC 2023"),
        (one_area(layers=[layer(load="1 kPa", thickness="1 m")]), LAYER + "thickness", "does not belong"),
        (one_area(layers=[layer(kind="slab")]), LAYER + "kind", "material, load, ribbed, waffle, partitions"),
    ],
)
def test_a_refusal_names_the_place_and_the_cause(project, place, cause):
    (line,) = refusal_of(project).splitlines()
    assert line.startswith(place + ": ")
    assert cause in line


def test_a_refusal_is_in_spanish_too():
    with pytest.raises(RefusalError) as refusal:
        calculate(one_area(area=None))
    with language("es"):
        assert str(refusal.value) == "Piso “Piso 1” › Área “A” › area: Falta este dato. Ingréselo."


def test_one_problem_does_not_hide_the_next_nor_the_good_areas():
    draft = calculate_draft(document(floors=[floor(area("house"), area(name="B"), area(name="C", buildup="Otro"))]))
    assert [problem.path[3:] for problem in draft.problems] == [(0, "occupancy"), (2, "buildup")]
    assert [each.name for each in draft.floors[0].areas] == ["B"]
    assert not draft.floors[0].is_complete


def test_the_least_document():
    results = results_of({"format": 1.0, "name": "Casa", "code": PERU, "units": "si"})
    assert (results["floors"], results["totals"]["D"], results["totals"]["factored"]) == ([], 0, 0)


def test_the_document_is_left_as_it_was():
    project = one_area(movable_partitions="half_height", options={"altitude": "1 m"})
    before = copy.deepcopy(project)
    results_of(project)
    assert project == before


ODD_KEYS = ["kind", "live", "slope", "roof_type", "rise_ratio", "remembered", "ground_snow", "", "\0load", "\ud800", 1]
ODD_VALUES = {
    "null": None,
    "true": True,
    "negative": -1,
    "nan": float("nan"),
    "huge": 10**5000,
    "empty": "",
    "surrogate": "\ud800",
    "braces": "{x}",
    "long": "x" * 10_000,
    "far": "1e12 m",
    "list": [None],
    "object": {"\0": {"\ud800": 1}},
    "deep": functools.reduce(lambda inner, _: [inner], range(5000), []),
}


def objects(node):
    if isinstance(node, dict):
        yield node
    if isinstance(node, dict | list):
        for child in node.values() if isinstance(node, dict) else node:
            yield from objects(child)


@pytest.mark.parametrize("odd", ODD_VALUES)
def test_anything_anywhere_is_calculated_or_refused_with_its_place(odd):
    project = one_area(layers=[layer(material="pe.concrete.reinforced", thickness="0.2 m", role="cast_slab")])
    for node in list(objects(project)):
        original = dict(node)
        for key in [*original, *ODD_KEYS]:
            node[key] = ODD_VALUES[odd]
            try:
                results = calculate(project)
                printed = as_text(results) + json.dumps(as_json(results), allow_nan=False)
            except RefusalError as refusal:
                problems, printed = refusal.problems, str(refusal)
                assert all(problem.path for problem in problems)
            assert len(printed.encode()) < 10_000
            node.clear()
            node.update(original)
