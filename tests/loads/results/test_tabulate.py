from loads import calculate
from loads.results import as_text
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
