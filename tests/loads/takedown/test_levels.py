"""The envelope of a member with entered effects. Each case has D = 1000 and L = 400, and what it lists."""

import pytest

from tests.documents import BOLIVIA, ECUADOR, HONDURAS, MEXICO, PERU
from tests.loads.takedown.members import base, down, force, forces, stack, use

CASES = {
    (PERU, "pe-e020-asd"): [
        ({}, 1400, "2", 670, "8"),
        ({"Wx": 300}, 1400, "2", 0.67 * 700, "8"),
        ({"Wy": -2000}, 3000, "3", -1000, "3"),
        ({"Ex": 1000}, 1700, "3", 0.67 * 300, "8"),
        ({"Ex": 1000, "Lr": 300}, 0.75 * 2400, "5", 0.67 * 300, "8"),
        ({"T": 500}, 1500, "4", 0.67 * 500, "8"),
        ({"T": -1500}, 2500, "4", -500, "4"),
        ({"T": 500, "Lr": 400}, 1800, "2", 0.67 * 500, "8"),
        ({"T": 900, "Lr": 400}, 0.75 * 2700, "6", 0.67 * 100, "8"),
        ({"T": 1500, "Wx": 1500}, 0.75 * 4000, "7", 0.75 * -2000, "7"),
        ({"T": 900, "Wx": 900, "Lr": 400}, 0.67 * 3600, "8", 0.75 * -800, "7"),
    ],
    (PERU, "pe-e060"): [
        ({"Lr": 100, "S": 150}, 1400 + 1.7 * 550, "U1", 900, "U3"),
        ({"Wx": -800, "S": 150}, 1.25 * 2200, "U2", 900 - 1000, "U3"),
        ({"Ex": 500, "Ey": -700}, 1.25 * 1400 + 700, "U4", 900 - 700, "U5"),
        ({"H": 200}, 2080 + 340, "U6", 900, "U3"),
        ({"H": -200}, 2080, "U1", 900 - 340, "U7"),
        ({"F": 200}, 2080 + 280, "U8", 900, "U3"),
        ({"F": -500}, 2080, "U1", 1400 - 700, "U8"),
        ({"T": 600}, 1.4 * 1600, "U10", 1.05 * 400, "U9"),
        ({"T": -600}, 1.4 * 1600, "U10", 1.05 * 400, "U9"),
        ({"Lr": -500}, 2080, "U1", 1.05 * 1000 - 1.25 * 500, "U9"),
    ],
    (PERU, "pe-e090"): [
        ({"R": 100}, 1200 + 640 + 50, "2", 900, "6"),
        ({"S": 600, "Wx": 200}, 1200 + 960 + 400, "3", 900 - 260, "6"),
        ({"Lr": 100, "Wy": -600}, 1200 + 780 + 400 + 50, "4", 900 - 780, "6"),
        ({"S": 100, "Ex": 600}, 1200 + 600 + 400 + 20, "5", 300, "6"),
    ],
    (BOLIVIA, "bo-uls"): [
        ({"H": 100, "F": -300, "T": 50}, 1.35 * 1100 + 1.5 * 450, "DCON2", 800 - 25, "DCON3"),
        ({"Ey": -900}, 1000 + 200 + 900, "DCON3", 100, "DCON3"),
        ({"Wx": 500}, 1100 + 1.3 * 900, "DCON4", 1100 - 650, "DCON4"),
    ],
    (BOLIVIA, "bo-sls"): [
        ({"Lr": 50}, 1450, "COMBSERV2", 1000, "COMBSERV1"),
        ({"Wx": 500, "Ex": 300}, 1400, "COMBSERV2", -500, "COMBLAT"),
    ],
    (HONDURAS, "hn-asd"): [
        ({"Lr": 100, "Wx": -90}, 1500, "a", 910, "b"),
        ({"Lr": 100, "Ex": 300, "H": 50}, 1750, "c", 700, "c"),
        ({"Wy": 300, "H": -50}, 1700, "b", 650, "b"),
    ],
    (ECUADOR, "ec-lrfd"): [
        ({"H": 100}, 1200 + 640 + 160, "2", 900, "6"),
        ({"H": -100}, 1200 + 640, "2", 900 - 160, "6"),
        ({"R": 600, "Lr": 100}, 1200 + 960 + 400, "3", 900, "6"),
        ({"S": 2000, "Wx": 1000}, 1200 + 3200 + 500, "3", -100, "6"),
        ({"Wy": -600, "H": -100, "Lr": 100}, 1200 + 600 + 400 + 50, "4", 900 - 600 - 160, "6"),
        ({"Ex": 600, "H": 100, "S": 100}, 1200 + 600 + 400 + 20 + 160, "5", 300, "7"),
    ],
    (MEXICO, "mx-uls"): [
        ({"H": 100, "F": -200}, 1.3 * 1100 + 600, "a", 0.9 * 1100 - 1.3 * 200, "a"),
        ({"Ex": -800, "Wx": 700}, 1.1 * 2200, "b1", 900 - 880, "b1"),
        ({"Wy": 800, "T": -100}, 1.1 * 2300, "b2", 900 - 990, "b2"),
        ({"S": 900, "Lr": 100}, 1.1 * 2300, "b3", 900, "a"),
    ],
    (MEXICO, "mx-sls"): [({"Ex": 300}, 1700, "b1", 700, "b1")],
}


def envelope(project, name):
    found = base(project)["envelope"][name]
    return pytest.approx(found["max"]), found["max_by"], pytest.approx(found["min"]), found["min_by"]


@pytest.mark.parametrize(("code", "name", "case"), [(*key, case) for key, cases in CASES.items() for case in cases])
def test_the_greatest_the_least_and_what_governs(code, name, case):
    assert envelope(stack(use(size=0), code=code, carries=forces(D=1000, L=400, **case[0])), name) == case[1:]


@pytest.mark.parametrize(("group", "expected"), [("B", 1.3 * 5000 + 1.5 * 2500), ("A", 1.5 * 5000 + 1.7 * 2500)])
def test_mexico_by_group(group, expected):
    assert base(stack(use("office", 10), code=MEXICO, group=group))["factored"] == pytest.approx(expected)


def test_mexico_takes_wa_with_earthquake_and_no_increase_where_dead_load_helps():
    slab = {"layers": [{"name": "Losa", "load": "300 kg/m2", "role": "cast_slab"}]}
    project = stack(use("roof", 10), use("office", 10), code=MEXICO, group="A", carries=forces(Ex=9000), parts=slab)
    assert envelope(project, "mx-uls") == (1.1 * (6400 + 700 + 1800 + 9000), "b1", 0.9 * 6000 - 9900, "b1")


@pytest.mark.parametrize(("options", "homes"), [({}, 1), ({"half_live": True}, 0.5)])
def test_ecuador_halves_the_reduced_load_area_by_area(options, homes):
    # Parking and storage are two floors of the limited class.
    floors = use(), use("parking"), use("ballroom"), use("storage_light")
    project = stack(*floors, code=ECUADOR, units="si", carries=forces("kN", Ex=900), **options)
    assert base(project)["factored"] == pytest.approx(1.2 * 500 + 900 + homes * 50 * 0.707 + 0.8 * (50 + 150) + 120)


def test_e090_halves_only_light_uses():
    project = stack(use(size=10), use("parking", 10), carries=forces(Ex=9000), strength="pe-e090")
    assert base(project)["factored"] == pytest.approx(1.2 * 10_000 + 9000 + 0.5 * 2000 + 2500)


def test_effects_add_up_down_a_member():
    project = stack(use(), use(), carries=[force("Ex", 100), force("Ex", 250, "2")])
    assert down(project, "Ex") == [100, 350]


def test_a_live_load_that_lifts_does_not_offset_one_that_presses():
    project = stack(use(size=0), carries=[*forces(D=1000, L=400), force("L", -400)])
    assert base(project)["L"] == 0
    assert envelope(project, "pe-e060") == (1400 + 680, "U1", 1.05 * 1000 - 1.25 * 400, "U9")
