import pytest

from tests.documents import MEXICO, refusal_of
from tests.loads.takedown.members import base, stack, use

# A riser of 0.18 on a tread of 0.24 makes a 3-4-5 triangle, so the waist weighs 1.25 times its thickness.
STAIR = {"kind": "stair", "occupancy": "pe.offices.corridors", "tread": "24 cm", "riser": "18 cm", "waist": "12 cm"}
STAIR |= {"width": "1.25 m", "steps": 20}
FLIGHTS = 6 * 2400 * (0.09 + 0.12 * 1.25)
WALL = {"kind": "wall", "buildup": "Típico", "height": "2.5 m", "length": "4 m"}
TANK = {"kind": "tank", "volume": "2500 L", "empty_weight": "300 kgf"}


def carrying(carry, **keywords):
    return stack(use(size=0), carries=[{"floor": "1", **carry}], **keywords)


@pytest.mark.parametrize(
    ("carry", "dead", "live"),
    [
        ({"dead": "1.65 t"}, 1650, 0),
        ({"load": "L", "force": "9.80665 kN"}, 0, 1000),
        ({"load": "D", "line_load": "450 kg/ml", "length": "4 m"}, 1800, 0),
        (WALL, 500 * 10, 0),
        (WALL | {"openings": "2.4 m2"}, 500 * 7.6, 0),
        ({"kind": "beam", "section": "30x50", "length": "5 m"}, 2400 * 0.15 * 5, 0),
        ({"kind": "beam", "section": ".20 x .30", "length": "5 m", "unit_weight": "800 kg/m3"}, 240, 0),
        (STAIR, FLIGHTS, 6 * 400),
        (STAIR | {"landing_area": "3 m2"}, FLIGHTS + 3 * 2400 * 0.12, 9 * 400),
        (STAIR | {"landing_area": "3 m2", "landing_thickness": "20 cm"}, FLIGHTS + 3 * 480, 9 * 400),
        (STAIR | {"buildup": "Típico", "live": "500 kg/m2", "share": 0.25}, (FLIGHTS + 3000) / 4, 3000 / 4),
        (TANK, 300, 2500),
        (TANK | {"liquid_weight": "850 kg/m3", "share": 0.5}, 150, 2.5 * 850 / 2),
    ],
)
def test_each_kind(carry, dead, live):
    level = base(carrying(carry))
    assert (level["D"], level["L"]) == pytest.approx((dead, live))


def test_water_in_kilonewtons():
    assert base(carrying(TANK, units="si"))["L"] == pytest.approx(25)


def test_a_load_per_metre_takes_its_member_s_length():
    level = base(carrying({"load": "D", "line_load": "450 kg/m"}, kind="edge_beam", member={"length": "6 m"}))
    assert (level["D"], level["per_metre"]["D"]) == pytest.approx((2700, 450))


def test_in_mexico_a_stair_is_a_cast_slab_and_has_its_three_live_loads():
    level = base(carrying(STAIR | {"occupancy": "mx.d"}, code=MEXICO))
    expected = [FLIGHTS + 6 * 20, FLIGHTS, 6 * 350, 6 * 150, 6 * 40]
    assert [level[key] for key in ("D", "D_min", "L", "Wa", "W")] == pytest.approx(expected)


def test_in_mexico_a_tank_is_full_in_every_combination():
    level = base(carrying(TANK, code=MEXICO))
    assert [level[key] for key in ("L", "Wa", "W")] == [2500] * 3


@pytest.mark.parametrize(
    ("carry", "message"),
    [
        (WALL | {"openings": "10.1 m2"}, "openings: The openings are larger than the wall"),
        (WALL | {"length": None}, "length"),
        (WALL | {"buildup": "Soga"}, "no build-up named “Soga”"),
        (STAIR | {"occupancy": "roof"}, "occupancy: A stair needs a floor's occupancy"),
        (STAIR | {"live": "300 kg/m2"}, "below the minimum"),
        (STAIR | {"tread": "0 m"}, "tread"),
        (TANK | {"share": 0}, "share"),
        (TANK | {"share": 1.5}, "share"),
        ({"dead": "-5 kgf"}, "dead"),
        ({"force": "5 kgf"}, "load"),
        ({"load": "La", "force": "5 kgf"}, "load"),
        ({"dead": "5 kgf", "at": "A-1"}, "Only a load of the plan has a place"),
    ],
)
def test_refused(carry, message):
    assert message in refusal_of(carrying(carry)).partition("Member “M” › Load 2 › ")[2]
