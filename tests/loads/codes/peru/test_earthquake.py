import pytest

from tests.documents import KN, PERU, notices_of, refusal_of
from tests.loads.lateral.buildings import along_x, checked, column, site, tower, warnings_of

ZONES = (4, 3, 2, 1)
# S in each of those zones, TP and TL, with no Vs30.
SOILS = {
    ("2026", "S0"): ((0.8, 0.8, 0.8, 0.8), 0.3, 3.0),
    ("2026", "S1"): ((1, 1, 1, 1), 0.4, 2.5),
    ("2026", "S2"): ((1.1, 1.15, 1.3, 1.3), 0.6, 2.0),
    ("2026", "S3"): ((1.2, 1.2, 1.4, 1.6), 0.9, 1.6),
    ("2026", "S4"): ((None, 1.3, 1.7, 2.4), 1.2, 1.6),
    ("2026", "S5"): ((None,) * 4, None, None),
    ("2018", "S0"): ((0.8, 0.8, 0.8, 0.8), 0.3, 3.0),
    ("2018", "S1"): ((1, 1, 1, 1), 0.4, 2.5),
    ("2018", "S2"): ((1.05, 1.15, 1.2, 1.6), 0.6, 2.0),
    ("2018", "S3"): ((1.1, 1.2, 1.4, 2.0), 1.0, 1.6),
    ("2018", "S4"): ((None,) * 4, None, None),
    ("2018", "S5"): ((None,) * 4, None, None),
}
# R0 in 2026 and in 2018, CT, and the categories that may have it outside zone 1.
SYSTEMS = {
    "steel_smf": (8, 8, 35, "BC"),
    "steel_imf": (5, 5, 35, "BC"),
    "steel_omf": (4, 4, 35, "C"),
    "steel_scbf": (7, 7, 45, "ABC"),
    "steel_ocbf": (4, 4, 45, "BC"),
    "steel_ebf": (8, 8, 45, "ABC"),
    "concrete_frames": (8, 8, 35, "BC"),
    "concrete_frames_cores": (8, 8, 45, "BC"),
    "concrete_dual": (7, 7, 60, "ABC"),
    "concrete_walls": (6, 6, 60, "ABC"),
    "limited_ductility_walls": (3.5, 4, 60, "C"),
    "masonry": (3, 3, 60, "ABC"),
    "timber": (7, 7, None, "BC"),
    "inverted_pendulum": (2.5, None, None, "C"),
}
PERIODS = {"period_x": "0.3 s", "period_y": "0.3 s"}


@pytest.mark.parametrize(("edition", "soil"), SOILS)
def test_zone_and_soil_factors(edition, soil):
    factors, *periods = SOILS[edition, soil]
    for zone, z, s in zip(ZONES, (0.45, 0.35, 0.25, 0.10), factors, strict=True):
        project = tower(PERU, edition=edition, zone=zone, soil=soil)
        if s is None:
            assert f"“Sismo” › soil: E.030 ({edition}) has no values for soil {soil}" in refusal_of(project)
        else:
            assert site(project, "z", "s", "tp", "tl") == [z, s, *periods]


@pytest.mark.parametrize(
    ("soil", "speed", "factors", "tp", "tl"),
    [
        ("S2", 549.999, (1, 1, 1, 1), 0.4, 2.5),
        ("S2", 500, (1.025, 1.0375, 1.075, 1.075), 0.45, 2.375),
        ("S2", 350, (1.1, 1.15, 1.3, 1.3), 0.6, 2.0),
        ("S3", 349.999, (1.1, 1.15, 1.3, 1.3), 0.6, 2.0),
        ("S3", 320, (1.12, 1.16, 1.32, 1.36), 0.66, 1.92),
        ("S3", 200, (1.2, 1.2, 1.4, 1.6), 0.9, 1.6),
    ],
)
def test_2026_interpolates_on_vs30(soil, speed, factors, tp, tl):
    for zone, s in zip(ZONES, factors, strict=True):
        found = site(tower(PERU, zone=zone, soil=soil, vs30=f"{speed} m/s"), "s", "tp", "tl")
        assert found == pytest.approx([s, tp, tl], abs=1e-5)


@pytest.mark.parametrize(
    ("edition", "stiff", "soft", "limit"),
    [
        *(("2026", f"S{n}", f"S{n + 1}", limit) for n, limit in enumerate((800, 550, 350, 200))),
        *(("2018", f"S{n}", f"S{n + 1}", limit) for n, limit in enumerate((1500, 500, 180))),
    ],
)
def test_a_speed_outside_its_profile_never_lightens_the_building(edition, stiff, soft, limit):
    def on(soil, speed):
        return tower(PERU, edition=edition, zone=3, soil=soil, vs30=f"{speed} m/s")

    assert f"vs30: {limit - 1}\xa0m/s is too slow" in refusal_of(on(stiff, limit - 1))
    assert "stiffer soil" not in warnings_of(on(stiff, limit)) + warnings_of(on(soft, limit - 1))
    assert "stiffer soil" in warnings_of(on(soft, limit + 1))
    factors, *periods = SOILS[edition, soft]
    assert site(on(soft, limit + 1), "s", "tp", "tl") == [factors[1], *periods]


@pytest.mark.parametrize(("category", "u", "live"), [("A", 1.5, 100), ("B", 1.3, 100), ("C", 1, 50)])
def test_the_category_gives_u_and_the_share_of_live_load(category, u, live):
    found = checked(tower(PERU, options={"category": category}))["results"]
    assert found["base_shear_x"] == pytest.approx(0.45 * u * 2.5 / 8 * 300 * (500 + live))


def test_no_category_is_refused():
    assert "“Sismo”: The factor U needs the building's category" in refusal_of(tower(PERU) | {"options": {}})


@pytest.mark.parametrize("system", SYSTEMS)
def test_each_system_s_reduction_and_period(system):
    *reductions, divisor, _ = SYSTEMS[system]
    if divisor is None:
        assert "period_x: The code has no estimate" in refusal_of(tower(PERU, system=system))
    for edition, reduction in zip(("2026", "2018"), reductions, strict=True):
        project = tower(PERU, system=system, edition=edition, **({} if divisor else PERIODS))
        if reduction is None:
            assert "system_x: This edition has no reduction factor" in refusal_of(project)
        else:
            assert along_x(project, "r", "period") == pytest.approx([reduction, 9 / divisor if divisor else 0.3])


@pytest.mark.parametrize("system", SYSTEMS)
def test_the_systems_that_each_category_may_have(system):
    for category, zone in ((category, zone) for category in "ABC" for zone in (4, 2, 1)):
        said = warnings_of(tower(PERU, [3], system=system, zone=zone, options={"category": category}, **PERIODS))
        # In zone 1 only A1 is restricted.
        named = "A1" if zone == 1 else category
        is_barred = category not in SYSTEMS[system][3] and (zone > 1 or category == "A")
        assert (f"not allowed in category {named} " in said) is is_barred is ("not allowed" in said)


@pytest.mark.parametrize(("edition", "most"), [("2026", 5), ("2018", 8)])
def test_the_storeys_of_walls_of_limited_ductility(edition, most):
    for count in (most, most + 1):
        said = warnings_of(tower(PERU, [2.5] * count, edition=edition, system_y="limited_ductility_walls"))
        assert (f"up to {most} storeys" in said) is (count > most)


@pytest.mark.parametrize(
    ("period", "c", "k"),
    [
        (0.01, 2.5, 1),
        (0.4, 2.5, 1),
        (0.41, 1 / 0.41, 1),
        (0.5, 2, 1),
        (0.52, 1 / 0.52, 1.01),
        (2.48, 1 / 2.48, 1.99),
        (2.5, 0.4, 2),
        (2.52, 2.5 / 2.52**2, 2),
    ],
)
@pytest.mark.parametrize("edition", ["2026", "2018"])
def test_amplification_and_exponent(edition, period, c, k):
    assert along_x(tower(PERU, edition=edition, period_x=f"{period} s"), "c", "exponent") == pytest.approx([c, k])


# On S1, C / R = 1 / (8 T), which is 0.11 at 1.136 s.
@pytest.mark.parametrize(("period", "ratio"), [(1.13, 1 / 9.04), (1.14, 0.11), (4, 0.11)])
def test_the_least_c_over_r(period, ratio):
    assert along_x(tower(PERU, period_x=f"{period} s"), "coefficient") == pytest.approx([0.45 * ratio])


@pytest.mark.parametrize(("units", "scale"), [("kgf", 1), ("si", 0.01)])
def test_a_whole_building_by_hand(units, scale):
    inputs = {"system_y": "masonry", "period_x": "1 s", "irregularity_height": 0.75, "irregularity_plan": 0.9}
    found = checked(tower(PERU, (3, 3, 4), (80, 100, 100), units, zone=3, soil="S2", edition="2018", **inputs))
    weights, heights = [44_000 * scale, 55_000 * scale, 55_000 * scale], (10, 7, 4)
    for way, c_over_r, k, across in (("x", 1.5 / 5.4, 1.25, 20), ("y", 2.5 / 2.025, 1, 10)):
        shear = 0.35 * 1.15 * c_over_r * sum(weights)
        parts = [weight * height**k for weight, height in zip(weights, heights, strict=True)]
        a, b, c = forces = [shear * part / sum(parts) for part in parts]
        assert column(found, "force", way) == pytest.approx(forces)
        assert column(found, "shear", way) == pytest.approx([a, a + b, shear])
        assert column(found, "moment", way) == pytest.approx([3 * a, 6 * a + 3 * b, 10 * a + 7 * b + 4 * c])
        assert column(found, "torsion", way) == pytest.approx([0.05 * across * each for each in forces])
        assert found["results"][f"base_shear_{way}"] == pytest.approx(shear)
        assert found["results"][f"overturning_{way}"] == pytest.approx(10 * a + 7 * b + 4 * c)


def test_a_weight_in_kgf_gives_kilonewtons_in_si():
    project = tower(PERU, [3]) | {"units": "si"}
    assert checked(project)["results"]["base_shear_x"] == pytest.approx(0.45 * 2.5 / 8 * 100 * (500 * KN + 0.5))


@pytest.mark.parametrize(("edition", "start"), [("2026", (1, 1.75)), ("2018", (2.5, 2.5))])
def test_the_spectrum_rises_only_in_2026_and_has_no_floor(edition, start):
    curves = checked(tower(PERU, edition=edition, system_y="masonry"))["curves"]
    expected = dict(zip((0, 0.04, 0.08, 0.4, 1, 2.5, 5), (*start, 2.5, 2.5, 1, 0.4, 0.1), strict=True))
    for way, reduction in (("x", 8), ("y", 3)):
        points = dict(curves[f"spectrum_{way}"])
        assert list(points) == sorted(points)
        assert {at: points[at] * reduction / 0.45 for at in expected} == pytest.approx(expected)


@pytest.mark.parametrize(
    ("category", "zone", "heights", "inputs", "barred"),
    [
        ("A", 4, [3], {}, None),
        ("A", 2, [3], {"irregularity_plan": 0.9}, "no irregularity"),
        ("A", 1, [3], {"irregularity_plan": 0.75}, None),
        ("A", 1, [3], {"irregularity_plan": 0.6}, "no extreme"),
        ("B", 4, [3], {"irregularity_height": 0.75, "irregularity_plan": 0.75}, None),
        ("B", 2, [3], {"irregularity_height": 0.6}, "no extreme"),
        ("B", 1, [3], {"irregularity_height": 0.5}, None),
        ("C", 3, [3], {"irregularity_height": 0.5}, "no extreme"),
        ("C", 2, [5, 5], {"irregularity_height": 0.5}, None),
        ("C", 2, [2.5, 2.5, 3], {"irregularity_height": 0.5}, None),
        ("C", 2, [2.5, 2.5, 3.01], {"irregularity_height": 0.5}, "no extreme"),
        ("C", 1, [3] * 4, {"irregularity_height": 0.5}, None),
    ],
)
def test_restrictions_on_irregularity(category, zone, heights, inputs, barred):
    said = warnings_of(tower(PERU, heights, zone=zone, options={"category": category}, **inputs))
    assert f"may have {barred}" in said if barred else "may have no" not in said


@pytest.mark.parametrize(
    ("height", "inputs", "serves"),
    [
        (30, {}, True),
        (30.1, {}, False),
        (30, {"system": "masonry"}, True),
        (60, {"zone": 1, "irregularity_plan": 0.9}, True),
        (6, {"zone": 2, "irregularity_plan": 0.9}, False),
        (6, {"system": "concrete_dual", "irregularity_plan": 0.9}, False),
        (6, {"system_x": "masonry", "irregularity_plan": 0.9}, False),
        *(
            (height, {"system": system, "irregularity_height": 0.9}, height == 15)
            for system in ("masonry", "concrete_walls", "limited_ductility_walls")
            for height in (15, 15.1)
        ),
    ],
)
def test_the_range_of_the_static_method(height, inputs, serves):
    assert ("needs a dynamic analysis" not in warnings_of(tower(PERU, [height / 5] * 5, **inputs))) is serves


def test_an_irregularity_that_is_seen_narrows_the_range_and_changes_no_factor():
    project = tower(PERU, sizes=(100, 160, 100), options={"category": "A"}, system="concrete_dual")
    said = warnings_of(project)
    assert all(each in said for each in ("factor for that is 0.9", "dynamic analysis", "may have no irregularity"))
    assert along_x(project, "r") == [7]


@pytest.mark.parametrize(
    ("key", "listed"),
    [("irregularity_height", (0.9, 0.8, 0.75, 0.6, 0.5)), ("irregularity_plan", (0.9, 0.85, 0.75, 0.6))],
)
def test_a_factor_that_the_code_does_not_have_is_warned_of(key, listed):
    for factor in (0.9, 0.85, 0.81, 0.8, 0.75, 0.6, 0.5):
        assert ("not among the code's" in warnings_of(tower(PERU, **{key: factor}))) is (factor not in listed)


@pytest.mark.parametrize(
    ("category", "inputs", "words", "is_said"),
    [
        ("C", {"edition": "2018"}, "secondary sources", True),
        ("C", {}, "secondary sources", False),
        ("A", {"zone": 3}, "base isolation", True),
        ("A", {"zone": 2}, "base isolation", False),
        ("B", {}, "site's period", True),
        ("C", {}, "site's period", False),
        ("B", {"zone": 3}, "site's period", False),
        ("B", {"soil": "S0"}, "site's period", False),
        ("B", {"edition": "2018"}, "site's period", False),
    ],
)
def test_duties_and_sources(category, inputs, words, is_said):
    assert (words in notices_of(tower(PERU, options={"category": category}, **inputs))) is is_said
