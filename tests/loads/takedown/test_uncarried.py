import pytest

from tests.documents import ECUADOR, HONDURAS, MEXICO, PERU, area, document, floor, notices_of, results_of
from tests.loads.takedown.members import forces, stack, use

ROOF_WIND = {"kind": "wind_surface", "speed": "100 km/h", "height": "8 m", "surface": "inclined", "slope": "10 deg"}


def checked(code, check, *results, dead="500 kg/m2", **options):
    loads = [{"floor": "Piso 1", "kind": "check", "check": "K", "result": key, "at": at} for key, at in results]
    return document(
        code,
        layers=[{"name": "Losa", "load": dead, "role": "structure"}],
        floors=[floor(area("roof", area=None))],
        plan={"x_spacings": "6", "y_spacings": "6", "loads": loads},
        checks=[{"name": "K", **check}],
        options=options,
    )


def listed(project):
    return [(pytest.approx(each["amount"]), each["unit"]) for each in results_of(project)["uncarried"]]


def is_warned(project):
    return "Carried by nothing" in notices_of(project, "warning")


def test_ponded_water_is_listed_and_warned_of_until_it_is_placed():
    water = {"kind": "ponding_water"}
    assert listed(checked(MEXICO, water)) == [(200, "kgf/m²")]
    assert is_warned(checked(MEXICO, water))
    assert listed(checked(MEXICO, water, ("pressure", "A-1:B-2"))) == []


def test_either_form_of_the_eaves_hail_is_enough():
    eaves = {"kind": "hail", "slope": "2 %", "span": "6 m"}
    assert listed(checked(ECUADOR, eaves, altitude="2800 m")) == [(1000 / 9.80665, "kgf/m²")]
    assert listed(checked(ECUADOR, eaves, ("eaves_line_load", "A-1:B-1"), altitude="2800 m")) == []


def test_the_half_of_an_elevator_that_was_left_out():
    elevator = {"kind": "elevator", "weight": "2 t", "capacity": "1 t"}
    assert listed(checked(HONDURAS, elevator, ("dead", "A-1"))) == [(2 * 3000 - 2000, "kgf")]


def test_the_case_of_wind_that_was_left_out():
    cladding = ROOF_WIND | {"openings": "uniform"}
    assert listed(checked(PERU, cladding, ("net_max", "A-1:B-2"))) == [(50 * (-0.7 - 0.3), "kgf/m²")]


def test_a_railing_is_listed_with_no_warning():
    project = checked(PERU, {"kind": "railing", "use": "general", "length": "3 m"})
    assert (listed(project), is_warned(project)) == ([(60, "kgf/m")] * 2, False)


@pytest.mark.parametrize(("dead", "warns"), [("1000 kg/m2", False), ("20 kg/m2", True)])
def test_wind_on_the_building_warns_where_it_matters_to_the_footings(dead, warns):
    # 70 kgf/m² on 6 × 3 m, and 1890 kgf·m over ((dead + 100) × 36 + 120) × 6 / 6.
    project = checked(PERU, {"kind": "wind_building", "speed": "100 km/h"}, dead=dead)
    project["plan"]["column_section"] = "10x10"
    project["plan"]["unit_weight"] = "1000 kgf/m^3"
    assert listed(project) == [(1890, "kgf·m")] * 2
    assert ("Axial forces" in notices_of(project, "warning")) is warns
    assert ("adds about 43 %" in notices_of(project)) is warns


def test_a_load_that_no_combination_has_and_what_typed_columns_leave():
    # Rain is in neither of the two governing sets.
    project = stack(use(size=25), carries=forces(R=300))
    assert listed(project) == [(1975 * 700, "kgf"), (300, "kgf"), (300, "kgf")]
