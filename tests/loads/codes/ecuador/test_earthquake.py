import pytest

from tests.documents import ECUADOR, notices_of, refusal_of
from tests.loads.lateral.buildings import along_x, checked, column, site, tower, warnings_of

ZONES = (0.15, 0.25, 0.30, 0.35, 0.40, 0.50)
# Fa, Fd and Fs in each zone.
SOILS = {
    "A": ([0.9] * 6, [0.9] * 6, [0.75] * 6),
    "B": ([1] * 6, [1] * 6, [0.75] * 6),
    "C": (
        (1.4, 1.3, 1.25, 1.23, 1.2, 1.18),
        (1.36, 1.28, 1.19, 1.15, 1.11, 1.06),
        (0.85, 0.94, 1.02, 1.06, 1.11, 1.23),
    ),
    "D": ((1.6, 1.4, 1.3, 1.25, 1.2, 1.12), (1.62, 1.45, 1.36, 1.28, 1.19, 1.11), (1.02, 1.06, 1.11, 1.19, 1.28, 1.4)),
    "E": ((1.8, 1.4, 1.25, 1.1, 1, 0.85), (2.1, 1.75, 1.7, 1.65, 1.6, 1.5), (1.5, 1.6, 1.7, 1.8, 1.9, 2)),
}
FRAMES, WALLS = (0.055, 0.9), (0.055, 0.75)
# R, Ct and α where the code has them, and the most storeys.
SYSTEMS = {
    "concrete_frames": (8, FRAMES, None),
    "concrete_dual": (8, WALLS, None),
    "concrete_frames_band": (5, FRAMES, None),
    "concrete_dual_band": (7, WALLS, None),
    "concrete_walls": (5, WALLS, None),
    "steel_frames": (8, (0.072, 0.8), None),
    "steel_braced": (8, (0.073, 0.75), None),
    "steel_dual": (8, WALLS, None),
    "composite_frames": (8, None, None),
    "masonry": (3, WALLS, 2),
    "unreinforced_masonry": (1, WALLS, 1),
    "limited_ductility_walls": (3, WALLS, 4),
    "small_concrete_frames": (3, None, 2),
    "welded_concrete_frames": (2.5, None, 2),
    "light_frames": (2.5, None, 2),
}


@pytest.mark.parametrize("soil", SOILS)
def test_site_factors(soil):
    rows = list(zip(ZONES, *SOILS[soil], strict=True))
    for z, fa, fd, fs in (*rows, (0.62, *rows[-1][1:])):
        found = site(tower(ECUADOR, [3], z=z, soil=soil), "z", "fa", "fd", "fs", "tc")
        assert found == pytest.approx([z, fa, fd, fs, 0.55 * fs * fd / fa])


@pytest.mark.parametrize(("key", "value"), [("soil", "F"), ("z", 0.14), ("z", 0.2), ("z", 0.49), ("z", 0)])
def test_a_site_with_no_values_is_refused(key, value):
    assert f"“Sismo” › {key}: " in refusal_of(tower(ECUADOR, **{key: value}))


@pytest.mark.parametrize(("region", "eta"), [("coast", 1.8), ("sierra", 2.48), ("oriente", 2.6)])
def test_the_plateau_starts_at_a_period_of_zero(region, eta):
    assert along_x(tower(ECUADOR, region=region, period_x="0.01 s"), "sa") == pytest.approx([eta * 0.4 * 1.2])


@pytest.mark.parametrize("system", SYSTEMS)
def test_each_system_s_reduction_period_and_limits(system):
    reduction, period, most = SYSTEMS[system]
    project, (factor, exponent) = tower(ECUADOR, system=system), period or WALLS
    assert along_x(project, "r", "period") == pytest.approx([reduction, factor * 9**exponent])
    assert ("has no Ct" in notices_of(project)) is (period is None)
    assert "allowed" not in warnings_of(tower(ECUADOR, [3] * (most or 9), system=system))
    said = warnings_of(tower(ECUADOR, [3] * ((most or 9) + 1), system_y=system, importance=1.3))
    assert (f"up to {most} storeys" in said) is ("importance factor exceeds 1" in said) is bool(most)


@pytest.mark.parametrize(
    ("soil", "fa", "tc", "r"), [("B", 1, 0.4125, 1), ("D", 1.2, 0.698133, 1), ("E", 1, 1.672, 1.5)]
)
@pytest.mark.parametrize("times", [0.99, 1.01, 1.4])
def test_the_spectrum_falls_beyond_tc(soil, fa, tc, r, times):
    found = along_x(tower(ECUADOR, [10] * 6, soil=soil, period_x=f"{tc * times:.6f} s"), "sa")
    assert found == pytest.approx([2.48 * 0.4 * fa * min(1, times**-r)], rel=1e-5)


@pytest.mark.parametrize(("period", "k"), [(0.5, 1), (0.52, 1.01), (2.48, 1.99), (2.5, 2), (2.6, 2)])
def test_the_exponent(period, k):
    assert along_x(tower(ECUADOR, [10] * 6, period_x=f"{period} s"), "exponent") == pytest.approx([k])


# Walls of 16 m have 0.055 × 8 = 0.44 s, and may have 0.572.
@pytest.mark.parametrize(("typed", "used"), [(0.57, 0.57), (0.572, 0.572), (0.58, 0.572), (3, 0.572)])
def test_a_typed_period_is_at_most_1_3_times_the_estimate(typed, used):
    project = tower(ECUADOR, [4] * 4, soil="B", system="concrete_walls", period_x=f"{typed} s")
    assert along_x(project, "period", "sa", "exponent") == pytest.approx([used, 0.992 * 0.4125 / used, 0.75 + used / 2])
    assert ("exceeds 1.3 times" in warnings_of(project)) is (typed > used)


@pytest.mark.parametrize(("units", "weight"), [("kgf", 50_000), ("si", 500)])
def test_a_whole_building_by_hand(units, weight):
    inputs = {"importance": 1.3, "irregularity_plan": 0.9, "irregularity_height": 0.81, "system_y": "concrete_walls"}
    found = checked(tower(ECUADOR, units=units, **inputs))
    for way, reduction, across in (("x", 8, 20), ("y", 5, 10)):
        coefficient = 1.3 * 2.48 * 0.4 * 1.2 / (reduction * 0.9 * 0.81)
        forces = [3 * weight * coefficient * share for share in (3 / 6, 2 / 6, 1 / 6)]
        assert column(found, "force", way) == pytest.approx(forces)
        assert column(found, "torsion", way) == pytest.approx([0.05 * across * each for each in forces])
        assert found["results"][f"overturning_{way}"] == pytest.approx(7 * sum(forces))
        points = dict(found["curves"][f"spectrum_{way}"])
        expected = [coefficient, coefficient, coefficient * 0.698133 / 2]
        assert [points[at] for at in (0, 0.698133, 2)] == pytest.approx(expected, rel=1e-5)


@pytest.mark.parametrize(
    ("inputs", "is_irregular"),
    [
        ({}, False),
        ({"irregularity_plan": 0.9}, True),
        ({"irregularity_height": 0.81}, True),
        ({"sizes": (100, 160, 100)}, True),
    ],
)
def test_an_irregular_building_needs_a_dynamic_analysis(inputs, is_irregular):
    project = tower(ECUADOR, **inputs)
    assert ("dynamic analysis" in warnings_of(project)) is is_irregular
    assert "not among" not in warnings_of(project)
    assert "secondary sources" in notices_of(project, "reading")


@pytest.mark.parametrize("inputs", [{"importance": 1.2}, {"irregularity_plan": 0.85}, {"irregularity_height": 0.8}])
def test_a_factor_that_the_code_does_not_have_is_warned_of(inputs):
    assert "not among the code's" in warnings_of(tower(ECUADOR, **inputs))
