import pytest

from tests.documents import BOLIVIA, KN, check_results, document, refusal_of, results_of, with_check

SOURCE = {"justification": "Estudio del sitio"}
FACES = {"windward": "60 kgf/m^2", "leeward": "-30 kgf/m^2", "length_x": "20 m", "length_y": "10 m", **SOURCE}


@pytest.mark.parametrize(("units", "scale"), [("kgf", 1), ("si", KN)])
def test_entered_pressures_give_shear_and_overturning(units, scale):
    project = document(BOLIVIA, units, checks=[{"name": "V", "kind": "wind_building", **FACES}])
    found = results_of(project)["checks"][0]["results"]
    # One storey of 3 m, whose upper half goes to the floor.
    expected = [90 * 10 * 3, 90 * 20 * 3, 90 * 10 * 1.5 * 3]
    assert [found[key] / scale for key in ("base_shear_x", "base_shear_y", "overturning_x")] == pytest.approx(expected)


def test_a_positive_leeward_value_would_cancel_the_wind_and_is_refused():
    assert "leeward: " in refusal_of(with_check(BOLIVIA, "wind_building", **FACES | {"leeward": "30 kgf/m^2"}))


def test_an_entered_pressure_needs_its_source():
    assert check_results(BOLIVIA, "entered_wind", "si", pressure="-50 kg/m2", **SOURCE) == pytest.approx(
        {"pressure": -50 * KN}
    )
    assert "justification: This is needed" in refusal_of(with_check(BOLIVIA, "entered_wind", pressure="50 kg/m2"))


def test_an_entered_earthquake_enters_dcon3_in_both_senses():
    project = with_check(BOLIVIA, "entered_earthquake", force_x="800 kgf", force_y="300 kgf", **SOURCE)
    fed = {"kind": "check", "check": "K", "result": "force_x", "floor": "Piso 1"}
    member = {"name": "C", "kind": "interior_column", "carries": [{"floor": "Piso 1", "dead": "1000 kgf"}, fed]}
    level = results_of(document(BOLIVIA, checks=project["checks"], members=[member]))["members"][0]["levels"][0]
    assert [level["envelope"]["bo-uls"][end] for end in ("min", "max")] == pytest.approx([1000 - 800, 1000 + 800])
