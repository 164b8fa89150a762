from loads import calculate, language
from loads.results import as_text
from tests.earthquakes import boxed, stacked
from tests.free_plans import one_bay, two_walls
from tests.loads.takedown.members import stack, use


def lines(project):
    return [" ".join(line.split()) for line in as_text(calculate(project)).splitlines()]


def test_members_footings_equilibrium_and_seismic_weight():
    found = lines(stack(use(size=50, area="100 m2"), soil_pressure="1 kg/cm2"))
    # L is 10 000 × (0.25 + 4.6 / √100), and U is 1.4 × 25 000 + 1.7 × 7100.
    assert "M › 1 50.00 25 000 7100 0 0 10 000 0 32 100 47 070 U1: 1.4 CM + 1.7 CV" in found
    assert "M 25 000 7100 0 0 32 100 47 070 3.21 1.79" in found
    assert "1 70 000 35 000 −35 000 !" in found
    assert "1 50 000 10 000 60 000" in found


def test_a_footing_with_no_soil_pressure_has_no_size():
    assert "M 5000 2000 0 0 7000 10 400" in lines(stack(use(size=10)))


def test_a_beams_equivalent_load():
    # 1000 kgf/m of slab, and 2 × 10 000 / 8 for the load at midspan.
    assert "V1 › P1 8.00 3500.0 400.0 0.0 0.0" in lines(one_bay())


def test_walls_stress_their_area_and_a_rib():
    found = lines(two_walls())
    # 8900 and 2000 kgf on 20 × 400 cm.
    assert "M1 › P1 1.11 0.25 0.00 0.00 1.36 1.98" in found
    assert "P1 20.00 1.80 0.00 9.00 0.00" in found
    assert any(line.endswith("P1 › A 4.00 200.0 80.0 0.0 0.0") for line in lines(two_walls(ribbed=True)))


def test_an_earthquake_with_no_members_has_its_weights_and_their_total_above_the_base():
    with language("en"):
        found = lines(stacked(ground_floor="P1"))
    assert {"P2 50 000 0 50 000", "P1 50 000 0 50 000 Not above the base", "Above the base 100 000"} <= set(found)


def test_masses_storeys_shears_and_walls_shears():
    project = boxed()
    project["buildups"][1]["layers"][0]["unit_weight"] = "0.001 kgf/m^3"
    found = lines(project)
    # J is 18 000 / g × (6² + 6²) / 12.
    assert "P1 18 000 0 18 000 3.00 3.00 11 013" in found
    # V is 0.1 × 18 000, at 5 % of 6 m.
    assert "P1 › Ex 1800 3.00 3.00 0.00 0 540" in found
    # Half of V, and 540 × 3 / (4 × 3²) of torsion. Along Y, twice that torsion alone. The storey is 3 m high.
    assert "M1 › P1 945 90 2835 270" in found
