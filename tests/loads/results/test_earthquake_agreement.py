import gzip
import json
from copy import deepcopy
from functools import reduce
from operator import getitem

import pytest

from loads import as_json, calculate, language
from loads.results import Checklist, Reassessment, disagreements, shortfalls
from loads.results.agreement import heavier
from loads.results.checklist import Point
from tests.documents import BOLIVIA, ECUADOR, PERU, document
from tests.earthquakes import IN_LIMA, boxed, earthquake, square, stacked
from tests.free_plans import two_walls
from tests.processes import ROOT

WIND = {"name": "Viento", "kind": "wind_building", "speed": "75 km/h"}
LEVEL = ("members", 0, "levels", 0)


def figures(project):
    return as_json(calculate(project))


def in_lima(**changes):
    return figures(square(earthquake(**IN_LIMA | changes)))


def faults(stored, fresh):
    return [*disagreements(stored, fresh), *shortfalls(stored, fresh, same_release=True)]


@pytest.mark.parametrize(
    ("path", "forged"),
    [
        ((*LEVEL, "shear", "Ex"), 1.0),
        ((*LEVEL, "axes", 1), 45.0),
        ((*LEVEL, "horizontal", "pe-e060", "shear", 0), 1.0),
        ((*LEVEL, "horizontal", "pe-e060", "by", 0), None),
        (("seismic_weights", 0, "centre", 0), 3.01),
        (("seismic_weights", 0, "centre"), None),
        (("seismic_weights", 0, "inertia"), 1.0),
        (("seismic_weights", 0, "above_base"), False),
        (("seismic_weights", 0, "name"), "P2"),
        (("storey_shears", 0, "centre", 1), None),
        (("storey_shears", 0, "name"), "P2"),
        (("storey_shears", 0, "loads"), {}),
        (("storey_shears", 0, "unshared"), ["Ex"]),
        (("checks", 0, "tables", "directions", 0, "name"), "Y"),
        (("checks", 0, "tables", "storeys_x", 0, "name"), "P2"),
        (("checks", 0, "tables", "site", 0, "z"), 0.35),
        (("checks", 0, "curves", "spectrum_y", 40, 1), 0.001),
        (("checks", 0, "curves", "spectrum_y"), []),
    ],
)
def test_a_forged_figure_is_caught(path, forged):
    fresh = in_lima()
    stored = json.loads(json.dumps(fresh))
    assert faults(stored, fresh) == []
    reduce(getitem, path[:-1], stored)[path[-1]] = forged
    assert {each.path[0] for each in faults(stored, fresh)} == {path[0]}


def test_a_load_that_a_storey_cannot_take_is_not_passed_off_as_another():
    fresh = figures(two_walls() | {"checks": [WIND]})
    stored = deepcopy(fresh)
    stored["storey_shears"][0]["unshared"] = ["Wx"]
    assert [(each.stored, each.fresh) for each in faults(stored, fresh)] == [("Wx", "Wy")]


def test_a_storey_that_is_gone_does_not_shift_the_rest():
    fresh = figures(stacked())
    stored = deepcopy(fresh)
    del stored["checks"][0]["tables"]["storeys_x"][0]
    assert [each.path[-1] for each in disagreements(stored, fresh)] == ["#", "P3"]


def test_greater_shears_and_moments_are_worse_and_lesser_ones_are_not():
    low, high = figures(boxed(0.1)), figures(boxed(0.2))
    found = {each.path: each for each in heavier(low, high)}
    for path, unit in {
        ("members", "M1", "levels", "P1", "shear", "Ex"): "kgf",
        ("members", "M1", "levels", "P1", "overturning", "Ex"): "kgf·m",
        ("storey_shears", "P1", "Ex", "accidental_torsion"): "kgf·m",
        ("checks", "Sismo", "results", "base_shear_x"): "kgf",
    }.items():
        assert (found[path].fresh / found[path].stored, found[path].unit) == (pytest.approx(2), unit)
    assert any("horizontal" in path for path in found)
    assert list(heavier(high, low)) == []


@pytest.mark.parametrize("milder", [{"period_x": "1 s"}, {"system_y": "concrete_frames"}])
def test_a_longer_period_or_a_greater_reduction_is_not_worse(milder):
    before, after = in_lima(), in_lima(**milder)
    assert any(disagreements(before, after))
    assert list(heavier(before, after)) == []


def test_a_higher_spectrum_is_worse_though_the_static_forces_stay():
    # S2 with a Vs30 of 550 m/s has the S of 1.00 and the plateau of S1. Only the stored tail is lowered.
    fresh = in_lima(soil="S2", vs30="550 m/s")
    stored = deepcopy(fresh)
    stored["checks"][0]["curves"]["spectrum_x"][-1][1] /= 2
    (found,) = heavier(stored, fresh)
    # 0.45 × 2.5 × 0.4 × 2.5 / 10² / 8
    assert (found.path[-2:], found.fresh) == (("spectrum_x", "10.0"), pytest.approx(0.00140625))


def before_sharing(results):
    stored = deepcopy(results) | {"notices": []}
    del stored["storey_shears"]
    for level in (level for member in stored["members"] for level in member["levels"]):
        for key in ("shear", "overturning", "axes", "horizontal"):
            level.pop(key, None)
    return stored


def new_warnings(project, stored):
    results = calculate(project)
    with language("en"):
        found = Reassessment("1.0.0", stored(as_json(results)), results, as_json(results))
        assert (found.changed, found.heavier) == ([], [])
        return " ".join(str(each.text) for each in found.warnings)


def test_cautions_on_sharing_say_nothing_against_results_that_shared_nothing():
    project = square(WIND, column_section=None)
    for words in ("take no shear", "no stiffness"):
        assert words in new_warnings(project, lambda results: results | {"notices": []})
        assert words not in new_warnings(project, before_sharing)


def test_walls_that_all_run_one_way_are_news_to_them():
    assert "no stiffness along Y" in new_warnings(two_walls() | {"checks": [WIND]}, before_sharing)


@pytest.mark.parametrize("code", [PERU, ECUADOR])
def test_the_first_releases_wind_on_a_plan_is_no_worse_for_being_shared(code):
    folder = ROOT / "tests/releases/1/projects"
    stored = json.loads(gzip.decompress((folder / f"{code}.results.json.gz").read_bytes()))
    results = calculate(json.loads((folder / f"{code}.json").read_bytes()))
    fresh = as_json(results)
    assert "Wx" in fresh["members"][0]["levels"][0]["shear"]
    found = Reassessment("1.0.0", stored, results, fresh)
    assert found.is_explained
    assert not list(found.unexplained(shortfalls(stored, fresh, same_release=False)))
    assert not [each for each in found.heavier if {"shear", "horizontal", "storey_shears"} & set(each.path)]
    with language("en"):
        said = [str(each.text) for each in found.warnings]
    assert not [text for text in said if any(x in text for x in ("hand method", "ground level", "members take"))]


@pytest.mark.parametrize(
    ("code", "clause", "text"),
    [
        (
            PERU,
            "E.020 art. 12.1, 17, 18",
            (
                "The structural analysis must include wind and earthquake (E.030), shared out by stiffness with their "
                "eccentricity, and any significant movement of the supports or flexibility of the floors."
            ),
        ),
        (
            ECUADOR,
            "NEC-SE-CG 2.2.3",
            (
                "The building must also resist earthquake (NEC-SE-DS, or NEC-SE-RE if it is rehabilitated). "
                "A member's combinations include it, and wind, only where they are added to its loads."
            ),
        ),
        (
            BOLIVIA,
            "NBDS-2006 1.3",
            "Título B gives no value for earthquake, explosion or fire. The engineer provides those that apply.",
        ),
    ],
)
def test_a_decision_on_a_duty_outlives_its_being_split(code, clause, text):
    keys = [each.key for each in Checklist(calculate(document(code))).points]
    assert keys.count(Point("duty", clause, text, ()).key) == 1
