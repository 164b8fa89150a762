from copy import deepcopy
from functools import cache, reduce
from operator import getitem

import pytest

from loads import as_json, calculate, language
from loads.results import disagreements, shortfalls
from loads.results.agreement import heavier
from tests.documents import results_of
from tests.loads.roofs.sheds import naves, roof, shed, wind


@cache
def fresh():
    return results_of(naves(fields={"girt_spacing": "2 m"}))


def faults(stored):
    return [*disagreements(stored, fresh()), *shortfalls(stored, fresh(), same_release=True)]


@pytest.mark.parametrize(
    ("path", "forged"),
    [
        (("foundation", 0, "uplift"), None),
        (("foundation", 0, "holding_weight"), 1.0),
        (("roofs", 0, "shape"), "curved"),
        (("roofs", 0, "cases", 0, "strips", 0, "pressure"), 1.0),
        (("purlins", 0, "name"), "Otra"),
        (("purlins", 0, "per_metre", "W_min"), -1.0),
        (("purlins", 0, "others", 0, "kind"), "valley"),
        (("girts", 0, "floor"), "Otro"),
        (("trusses", 0, "name"), "V 2/A-B"),
        (("trusses", 0, "cases", 0, "load"), "S"),
        (("trusses", 0, "cases", 0, "vertical", 1), 1.0),
        (("trusses", 0, "reactions", 0, "envelope"), {}),
        (("trusses",), []),
    ],
)
def test_a_forgery_is_caught(path, forged):
    stored = deepcopy(fresh())
    reduce(getitem, path[:-1], stored)[path[-1]] = forged
    assert faults(stored)


def test_another_language_agrees():
    with language("es"):
        assert not faults(as_json(calculate(naves(fields={"girt_spacing": "2 m"}))))


def test_a_missing_truss_shifts_no_other():
    stored = deepcopy(fresh())
    gone = stored["trusses"].pop(0)
    assert [each.path for each in disagreements(stored, fresh())] == [
        ("trusses", "#"),
        ("trusses", f"Cubierta › {gone['name']}"),
    ]


def test_more_suction_is_worse_and_less_is_not():
    calm, windy = (results_of(shed(roof(girt_spacing="2 m"), checks=[wind(speed=f"{x} km/h")])) for x in (75, 100))
    worse = {each.path: each for each in heavier(calm, windy)}
    assert worse["foundation", "A-2", "uplift"].fresh == pytest.approx(772.5)
    assert worse["purlins", "Cubierta › Nave", "inner", "normal", "envelope", "pe-e060", "min"].sense == "min"
    assert ("trusses", "Cubierta › V 2/A-B", "reactions", "A-2", "envelope", "pe-e060", "min") in worse
    assert {"girts"} < {path[0] for path in worse}
    assert not [each for each in heavier(windy, calm) if each.path[0] in {"purlins", "girts", "trusses"}]


def test_uplift_where_there_was_none_is_worse_unless_the_release_gave_none():
    stored, now = results_of(shed(checks=[])), results_of(shed())
    assert ("foundation", "A-2", "uplift") in [each.path for each in heavier(stored, now)]
    for footing in stored["foundation"]:
        del footing["uplift"]
    assert "uplift" not in [each.path[-1] for each in heavier(stored, now)]


@pytest.mark.parametrize(
    "junk", [None, 3, "x", [None, {"name": "Nave", "floor": "Cubierta", "others": [3], "kind": []}]]
)
def test_a_strangers_results_may_have_any_form(junk):
    stored = fresh() | dict.fromkeys(("purlins", "girts", "trusses"), junk)
    assert {each.stored for each in heavier(stored, fresh())} == {None}
