import pytest

from loads.results import disagreements, greatest
from loads.results.agreement import heavier

UNITS = {"force": "kgf", "line_load": "kgf/m", "pressure": "kgf/m²"}


def level(name="P1", most=1000.0, least=400.0, **loads):
    return {"name": name, "D": 500.0, "service": most, "envelope": {"s": {"max": most, "min": least}}} | loads


def results(*beams, **parts):
    return {"units": UNITS, "beams": [{"name": name, "levels": [each]} for name, each in beams], **parts}


def found(stored, fresh):
    return {" ".join(each.path[1:]): (each.stored, each.fresh) for each in heavier(stored, fresh)}


@pytest.mark.parametrize(
    ("before", "after", "expected"),
    [
        ({}, {"D": 600.0}, {"D": (500, 600)}),
        ({}, {"D": 400.0, "most": 900.0, "least": 450.0}, {}),
        ({}, {"D": 500.00000001}, {}),
        ({}, {"most": 1200.0}, {"service": (1000, 1200)}),
        ({}, {"least": -30.0}, {"envelope s min": (400, -30)}),
        ({"D_min": 500.0}, {"D_min": 400.0}, {"D_min": (500, 400)}),
        ({"Wx": -10.0}, {"Wx": -20.0}, {"Wx": (-10, -20)}),
        ({"Wx": -10.0}, {"Wx": 5.0}, {"Wx": (-10, 5)}),
        ({}, {"F": 70.0}, {"F": (0, 70)}),
        ({"peak_per_metre": {"D": 5.0}}, {"peak_per_metre": {"D": 8.0}}, {"peak_per_metre D": (5, 8)}),
        ({}, {"peak_per_metre": {"D": 8.0}}, {}),
    ],
)
def test_a_greater_load_and_a_lower_minimum_are_heavier(before, after, expected):
    changed = found(results(("V", level(**before))), results(("V", level(**after))))
    assert changed == {f"V levels P1 {key}": pair for key, pair in expected.items()}


def test_beams_are_matched_by_name_and_floor_and_a_new_one_is_listed():
    stored = results(("A", level("P2", D=1.0)), ("B", level("P2")), ("A", level("P1")), ("B", level("P1")))
    fresh = results(("B", level("P2")), ("B", level("P1", D=700.0)), ("C", level("P1")))
    assert found(stored, fresh) == {"B levels P1 D": (500, 700), "C levels P1 service": (None, 1000)}
    assert {each.place for each in disagreements(stored, fresh)} == {
        "beams › #",
        "beams › A",
        "beams › C",
        "beams › B › levels › P1 › D",
    }


def test_a_checks_forces_margins_verdicts_and_tables():
    def check(suction, safety, ok, row, force):
        values = {"suction": suction, "safety_factor": safety, "ok": ok}
        tables = {"storeys": [{"name": row, "force": force}]}
        return results(checks=[{"name": "K", "results": values, "units": dict.fromkeys(values, ""), "tables": tables}])

    light, heavy = check(-30.0, 2.0, True, "Vano", 10.0), check(-45.0, 1.2, False, "Span", 12.0)
    assert found(light, heavy) == {
        "K results suction": (-30, -45),
        "K results safety_factor": (2, 1.2),
        "K results ok": (True, False),
        "K tables storeys Span force": (10, 12),
    }
    assert found(heavy, light) == {}


@pytest.mark.parametrize("beams", [None, 3, [None, {"name": []}], [{"name": "V", "levels": {"P1": 1}}]])
def test_stored_results_of_any_form_hide_nothing(beams):
    assert found({"beams": beams}, results(("V", level()))) == {"V levels P1 service": (None, 1000)}


def test_the_greatest_change_of_each_kind_is_picked():
    stored = results(("A", level()), ("B", level()))
    fresh = results(("A", level(D=900.0, least=390.0)), ("B", level(D=510.0, least=100.0)))
    assert [each.fresh for each in greatest(heavier(stored, fresh))] == [900, 100]


def test_a_load_that_a_footing_did_not_list_has_not_grown():
    stored, fresh = results(foundation=[level()]), results(foundation=[level(D=600.0, Wx=80.0)])
    assert found(stored, fresh) == {"P1 D": (500, 600)}
