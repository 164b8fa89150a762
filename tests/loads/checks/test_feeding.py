import pytest

from tests.documents import area, document, floor, refusal_of, results_of

# 0.005 × (−0.8) × 100² = −40 kgf/m²
SUCTION = {"name": "Techo", "kind": "wind", "speed": "100 km/h", "height": "5 m", "shape_factor": -0.8}
FED = {"kind": "check", "check": "Techo", "result": "pressure", "floor": "Piso 1"}


def on_a_member(**changes):
    carries = [{"floor": "Piso 1", "dead": "100 kgf"}, FED | changes]
    return document(checks=[SUCTION], members=[{"name": "T", "kind": "roof_truss", "carries": carries}])


def test_a_pressure_enters_the_combinations_over_its_area():
    level = results_of(on_a_member(over="10 m^2", share=0.5))["members"][0]["levels"][0]
    assert (level["Wx"], level["Wy"]) == pytest.approx((-200, -200))
    assert level["envelope"]["pe-e060"]["min"] == pytest.approx(0.9 * 100 - 1.25 * 200)


def test_on_the_plan_its_area_is_that_of_its_place():
    plan = {"x_spacings": "10", "y_spacings": "10", "loads": [FED | {"at": "A-1:B-2"}]}
    columns = results_of(document(checks=[SUCTION], floors=[floor(area())], plan=plan))["members"]
    assert [column["levels"][0]["Wx"] for column in columns] == pytest.approx([-40 * 100 / 4] * 4)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({}, "over: This is needed"),
        ({"over": "1 m^2", "length": "2 m"}, "length: The result is in kgf/m²"),
        ({"result": "speed"}, "gives no load “speed”"),
        ({"check": "Muro"}, "no check “Muro”"),
    ],
)
def test_a_result_is_never_dropped_or_taken_over_the_wrong_extent(changes, cause):
    assert cause in refusal_of(on_a_member(**changes))
