"""How the floors stand on one another: their order, setbacks, and what wind sees of them."""

import pytest

from tests.documents import ECUADOR, MEXICO, PERU, area, document, floor, notices_of, results_of


def listed(*names, last="dwelling"):
    floors = [floor(area(), name=name) for name in names[:-1]]
    return document(floors=[*floors, floor(area(last), name=names[-1])])


@pytest.mark.parametrize(
    ("project", "missing"),
    [
        (listed("Piso 1", "Piso 2", "Azotea", last="roof"), "130 000"),
        (listed("Planta baja", "Nivel 1"), "70 000"),
        (listed("N+3.00", "N+6.00", "N+9.00"), "140 000"),
        (listed("Piso 2", "Piso 1", "Sótano 1", "Sótano 2"), None),
        (listed("Piso 6", "Azotea", "Piso 5"), None),
        (listed("1", "2", "3"), None),
    ],
)
def test_floors_listed_from_the_ground_up(project, missing):
    warnings = notices_of(project, "warning").replace("\xa0", " ")
    assert f"is missing {missing} kgf" in warnings if missing else not warnings


def set_back(code, *lower, options=None):
    """Two bays of 5 × 4 m, of which the roof covers the left one."""
    upper = floor(area("roof", area=None, bays="A-1"), name="Techo")
    floors = [upper, floor(*(area(name=bays, area=None, bays=bays) for bays in lower))]
    plan = {"x_spacings": "5 5", "y_spacings": "4"}
    return document(code, floors=floors, plan=plan, options=options or {})


@pytest.mark.parametrize("lower", [["*"], ["A-1", "B-1"]])
@pytest.mark.parametrize(
    ("code", "options", "snow"),
    [
        (ECUADOR, {"altitude": "2850 m"}, 1000 / 9.80665),
        (MEXICO, {}, 112.5),
        (PERU, {"ground_snow": "60 kg/m2"}, 60),
        (PERU, {}, 0),
    ],
)
def test_a_terrace_left_by_a_setback_takes_snow_or_hail(code, options, snow, lower):
    results = results_of(set_back(code, *lower, options=options))
    taken = {each["name"]: each["S"] for each in results["foundation"]}
    assert [taken[name] for name in ("A-1", "B-1", "C-1")] == pytest.approx([5 * snow, 10 * snow, 5 * snow])
    (beam,) = next(each["levels"] for each in results["beams"] if each["name"] == "V C/1-2")
    # A triangle with a base of 4 m and a height of 2 m.
    assert (beam["S"], beam["peak_per_metre"]["S"]) == pytest.approx((4 * snow, 2 * snow))
    assert results["equilibrium"]["holds"]


def test_with_no_plan_a_larger_floor_is_warned_of():
    floors = [floor(area("roof", area="60 m^2"), name="Techo"), floor()]
    assert "it is missing 4500" in notices_of(document(MEXICO, floors=floors), "warning")
    assert not notices_of(document(PERU, floors=floors), "warning")


def windy(**inputs):
    floors = [floor(area("roof", area=None), name="Techo"), floor(area("office", area=None, bays="A-1"))]
    check = {"name": "K", "kind": "wind_building", "speed": "100 km/h", **inputs}
    return document(floors=floors, plan={"x_spacings": "5x6", "y_spacings": "3x6"}, checks=[check])


def test_a_mezzanine_does_not_narrow_the_building():
    found = results_of(windy())["checks"][0]["results"]
    assert (found["base_shear_x"], found["base_shear_y"]) == pytest.approx((70 * 18 * 6, 70 * 30 * 6))


def test_a_typed_length_far_below_the_plan_s_is_warned_of():
    assert "would be 200 % greater" in notices_of(windy(length_x="10 m"), "warning")
    assert "greater" not in notices_of(windy(length_x="29.5 m"), "warning")


def test_wind_on_a_roof_does_not_pass_for_the_building_s():
    project = windy()
    roof = {"kind": "wind_surface", "height": "8 m", "surface": "inclined", "slope": "10 deg", "speed": "100 km/h"}
    project["checks"].append({"name": "Techo", **roof})
    project["plan"]["loads"] = [
        {"kind": "check", "check": "Techo", "result": "leeward", "floor": "Techo", "at": "A-1:B-2"}
    ]
    assert sum("“K”" in each["place"] for each in results_of(project)["uncarried"]) == 2
