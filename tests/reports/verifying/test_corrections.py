import pytest
from django.utils import translation

import loads
from reports.verifying.recomputing import recomputation
from tests.alterations import holding, results
from tests.corrections import REACH, correct, earlier_release
from tests.documents import area, document, floor, one_area


@pytest.fixture
def stored():
    with earlier_release():
        return results() | {"engine": "1.0.0"}


def answer_to(stored, project=None):
    with translation.override("en"), loads.language("en"):
        return recomputation(holding(project=project or one_area(), results=stored))


def test_a_corrected_result_is_named_with_todays_value(stored, monkeypatch):
    correct(monkeypatch)
    answer = answer_to(stored)
    assert (answer.verdict, answer.affirms) == ("corrected", True)
    assert "Correction: Dwellings take 200 kgf/m²." in answer.details
    text = "\n".join(answer.details).replace("\xa0", " ")
    assert "The memo's numbers were not reproduced in: Floors, Totals" in text
    assert "Floor live load: 15 000 in the memo, 20 000 kgf today (+5000; +33.3 %)." in text


def test_a_result_that_is_lighter_today_is_given_too(monkeypatch):
    correct(monkeypatch)
    with earlier_release(live=300):
        stored = results() | {"engine": "1.0.0"}
    assert "floors › Piso 1 › areas › A › L: 300 in the memo, 200 recomputed." in answer_to(stored).details


@pytest.mark.parametrize("engine", [loads.__version__, "99.0.0", "1.0", "old", 1, None, ["1.0.0"]])
def test_only_a_memo_that_names_an_earlier_release_is_excused(stored, monkeypatch, engine):
    correct(monkeypatch)
    assert answer_to(stored | {"engine": engine}).verdict == "no"


@pytest.mark.parametrize("correction", [{"applies": False}, {"reaches": REACH - {"totals"}}])
def test_only_a_correction_that_applies_and_reaches_the_place_excuses(stored, monkeypatch, correction):
    correct(monkeypatch, **correction)
    assert answer_to(stored).verdict == "no"


def test_a_forgery_beside_a_correction_is_the_one_difference_named(stored, monkeypatch):
    correct(monkeypatch)
    stored["buildups"][0]["D"] = 50
    answer = answer_to(stored)
    assert (answer.verdict, answer.details[:-1]) == ("no", ["buildups › Típico › D: 50 in the memo, 500 recomputed."])


def test_a_part_that_is_left_out_is_not_excused(stored, monkeypatch):
    correct(monkeypatch)
    del stored["floors"]
    assert answer_to(stored).verdict == "no"


@pytest.mark.parametrize("value", [1, float("nan"), float("inf"), 10**400, "500", None, [], {}])
def test_a_forgery_within_reach_is_never_called_reproduced(stored, monkeypatch, value):
    correct(monkeypatch)
    stored["floors"][0]["areas"][0]["D"] = value
    answer = answer_to(stored)
    assert answer.verdict == "corrected"
    assert any("500.0 kgf/m² today" in each for each in answer.details)


@pytest.mark.parametrize("language", ["es", "en"])
def test_a_warning_is_new_only_if_the_memo_lacks_it(language):
    project = document(floors=[floor(area(area="900000 m^2"))])
    with loads.language(language):
        stored = loads.as_json(loads.calculate(project)) | {"engine": "1.0.0"}
    assert answer_to(stored, project).verdict == "yes"
    answer = answer_to(stored | {"notices": []}, project)
    assert answer.verdict == "corrected"
    assert answer.details[-1].startswith("New warning: ")
