import pytest

from tests.documents import notices_of, results_of
from tests.loads.takedown.members import forces, stack, use


def hundred(size=100, occupancy="dwelling"):
    return use(occupancy, size, area="100 m2")


def test_the_unreduced_gravity_load_reaches_the_foundation():
    carries = forces(D=700, Ex=900)
    project = stack(
        hundred(occupancy="roof"), hundred(), carries=carries, member={"section": "50x50"}, ground_snow="40 kg/m2"
    )
    found = results_of(project)["equilibrium"]
    whole = 100 * (500 + 100 + 40) + 700 + 100 * 700 + 2 * 1800
    assert (found["applied"], found["taken"], found["holds"]) == (pytest.approx(whole), pytest.approx(whole), True)
    assert "Equilibrium" not in notices_of(project)


@pytest.mark.parametrize(("size", "holds"), [(99.95, True), (99.8, False)])
def test_a_difference_names_its_floor(size, holds):
    project = stack(hundred(), hundred(size))
    assert [each["holds"] for each in results_of(project)["equilibrium"]["floors"]] == [True, holds]
    warnings = notices_of(project, "warning")
    assert ("fails on “1”" in warnings, "fails on “2”" in warnings) == (False, not holds)


def test_an_excess_on_one_floor_does_not_hide_a_lack_on_another():
    project = stack(hundred(), hundred(90))
    project["members"].append(
        {"name": "N", "kind": "wall", "carries": [{"floor": "1", "area": "A", "tributary": "10 m2"}]}
    )
    assert notices_of(project, "warning").count("Equilibrium fails") == 2


def test_a_beam_is_not_added_to_the_columns_that_carry_it():
    project = stack(hundred())
    project["members"].append(project["members"][0] | {"name": "V", "kind": "edge_beam"})
    assert results_of(project)["equilibrium"]["taken"] == pytest.approx(70_000)


def test_no_check_without_columns_or_walls():
    assert results_of(stack(hundred(), kind="roof_truss"))["equilibrium"] is None
