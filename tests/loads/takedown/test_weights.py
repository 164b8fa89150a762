"""What a load is does not depend on how it was entered, and what may be absent never helps."""

import pytest

from tests.documents import (
    BOLIVIA,
    ECUADOR,
    HONDURAS,
    MEXICO,
    PERU,
    area,
    document,
    floor,
    layer,
    notices_of,
    results_of,
)
from tests.loads.takedown.members import base, forces, stack, use

BAY = {"x_spacings": "5", "y_spacings": "5"}
OPTIONS = {PERU: {"category": "C"}, BOLIVIA: {"seismic_fraction": 0}, HONDURAS: {"seismic_fraction": 0}}


def roof(code, *loads, check=None, members=(), **options):
    """25 m² of 500 kgf/m² on four columns."""
    return document(
        code,
        floors=[floor(area("roof", area=None), name="1")],
        plan=BAY | {"loads": [{"floor": "1", **each} for each in loads]},
        checks=[{"name": "K", **check}] if check else [],
        members=list(members),
        options=OPTIONS.get(code, {}) | options,
    )


def fed(result, at="A-1:B-2", **fields):
    return {"kind": "check", "check": "K", "result": result, "at": at, **fields}


def added_mass(project):
    bare = project | {"plan": BAY, "members": [], "checks": []}
    with_it, without = (results_of(each)["seismic_weights"][0] for each in (project, bare))
    return pytest.approx(with_it["dead"] - without["dead"]), pytest.approx(with_it["live"] - without["live"])


@pytest.mark.parametrize("code", [PERU, BOLIVIA, MEXICO])
def test_a_pool_is_a_tank_of_the_same_water(code):
    pool = roof(code, fed("pressure"), check={"kind": "liquid_pressure", "depth": "2 m"})
    tank = roof(code, {"kind": "tank", "volume": "50 m^3", "empty_weight": "0", "at": "A-1:B-2"})
    assert added_mass(pool) == (0, 50_000)
    assert results_of(pool)["foundation"] == results_of(tank)["foundation"]
    assert results_of(pool)["equilibrium"]["taken"] == pytest.approx(
        results_of(roof(code))["equilibrium"]["taken"] + 50_000
    )


@pytest.mark.parametrize("code", [PERU, BOLIVIA, HONDURAS, ECUADOR, MEXICO])
def test_a_liquid_typed_as_a_force_has_its_whole_mass(code):
    assert added_mass(roof(code, {"load": "F", "force": "4 t", "at": "A-1"})) == (0, 4000)


@pytest.mark.parametrize(
    ("code", "check", "result", "dead", "live"),
    [
        (PERU, {"kind": "concentrated", "source": "roof_equipment", "weight": "10 t"}, "added", 10_000, 0),
        (
            PERU,
            {"kind": "concentrated", "weight": "10 t", "footprint": "4 m^2", "live": "100 kg/m2"},
            "added",
            10_000,
            0,
        ),
        (PERU, {"kind": "concentrated", "source": "truck", "weight": "10 t"}, "added", 0, 2500),
        (PERU, {"kind": "motor", "reaction": "2 t", "drive": "electric"}, "vertical", 2000, 0.25 * 500),
        (PERU, {"kind": "hoist", "capacity": "1.8 t", "weight": "200 kgf", "drive": "manual"}, "vertical", 200, 500),
        (HONDURAS, {"kind": "storage_rack", "height": "2 m", "weight": "300 kgf", "contents": "2 t"}, "total", 300, 0),
    ],
)
def test_fixed_equipment_is_dead_load_in_the_seismic_weight(code, check, result, dead, live):
    assert added_mass(roof(code, fed(result, "A-1"), check=check)) == (dead, live)


def test_equipment_on_a_roof_is_the_same_as_its_weight_typed():
    check = {"kind": "concentrated", "source": "roof_equipment", "weight": "10 t"}
    as_check, typed = roof(PERU, fed("added", "A-1"), check=check), roof(PERU, {"dead": "10 t", "at": "A-1"})
    assert results_of(as_check)["foundation"] == results_of(typed)["foundation"]


TANK = {"floor": "1", "kind": "tank", "volume": "10 m^3", "empty_weight": "2 t"}
BEAM = {"name": "V", "kind": "simple_beam", "carries": [TANK]}


def test_a_tank_on_a_typed_beam_has_mass_and_is_said_to_reach_no_footing():
    project = roof(PERU, members=[BEAM])
    assert added_mass(project) == (2000, 10_000)
    assert [each["amount"] for each in results_of(project)["uncarried"]] == [2000, 10_000]
    assert "on no footing" in notices_of(project, "warning")


@pytest.mark.parametrize(("share", "left"), [(1, []), (0.75, [500, 2500])])
def test_what_the_columns_are_given_too_counts_once(share, left):
    project = roof(PERU, TANK | {"at": "A-1", "share": share}, members=[BEAM])
    assert added_mass(project) == (2000, 10_000)
    assert [each["amount"] for each in results_of(project)["uncarried"]] == pytest.approx(left)


def test_another_wall_on_the_plan_does_not_stand_for_that_on_a_typed_beam():
    wall = {"floor": "1", "kind": "wall", "buildup": "Típico"}
    beam = BEAM | {"length": "4 m", "carries": [wall | {"height": "2 m"}]}
    project = roof(PERU, wall | {"height": "1 m", "at": "perimeter"}, members=[beam])
    assert added_mass(project) == (500 * 20 + 500 * 2 * 4, 0)


def test_bolivia_s_water_is_permanent_and_does_not_hold_a_column_down():
    level = base(stack(use(size=0), code=BOLIVIA, carries=[TANK, *forces(Ex=20_000)]))
    assert (level["F"], level["L"]) == (10_000, 0)
    assert (level["factored"], level["envelope"]["bo-uls"]["min"]) == pytest.approx((12_000 + 20_000, 2000 - 20_000))


@pytest.mark.parametrize("code", [PERU, BOLIVIA])
def test_groundwater_lightens_no_footing_and_no_mass(code):
    wet = roof(code, fed("pressure"), check={"kind": "uplift", "head": "0.4 m"}, soil_pressure="1 kgf/cm^2")
    found, dry = (results_of(each)["foundation"][0] for each in (wet, roof(code, soil_pressure="1 kgf/cm^2")))
    assert [found[key] for key in ("service", "factored", "footing_area")] == [
        dry[key] for key in ("service", "factored", "footing_area")
    ]
    assert added_mass(wet) == (0, 0)


def test_honduras_s_partitions_do_not_resist_uplift():
    level = base(stack(use("office"), code=HONDURAS, carries=forces(Ex=14_000)))
    assert (level["D"], level["envelope"]["hn-asd"]["min"]) == (25 * 600, 25 * 500 - 14_000)


@pytest.mark.parametrize(
    ("partitions", "least", "is_doubted"),
    [
        ({"name": "Muros", "role": "allowance"}, 400, False),
        ({"name": "Tabiquería (previsión)"}, 400, False),
        ({"name": "Tabiquería"}, 500, True),
        ({"name": "Acabados"}, 500, False),
    ],
)
def test_an_allowance_does_not_resist_uplift(partitions, least, is_doubted):
    layers = {"layers": [layer(load="400 kg/m2"), layer(load="100 kg/m2", **partitions)]}
    shaken = stack(use(size=10), carries=forces(Ex=100), parts=layers)
    assert (base(shaken)["D"], base(shaken)["D_min"]) == (5000, 10 * least)
    assert ("hold members down" in notices_of(shaken, "warning")) is is_doubted
    assert not notices_of(stack(use(size=10), parts=layers), "warning").count("hold members down")
