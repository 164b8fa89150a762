"""Buildings drawn with the pointer, against loads that are worked by hand."""

import json
from importlib.resources import files

import pytest
from playwright.sync_api import expect

import loads
from tests.browser.drawing import Hand, columns, drawn, ends, shown_loads
from tests.browser.people import in_server
from tests.browser.steps import expect_status, start_blank

# The usual roof, by E.020 annex 1: clay brick, mortar, a ribbed slab, plaster and services. Art. 7.1 gives 100 live.
ROOF = 0.03 * 1600 + 0.04 * 2000 + 300 + 0.015 * 2000 + 10
# Solid clay brick on edge, plastered on both faces.
BRICKWORK = 0.13 * 1800 + 2 * 0.015 * 2000
SHAKY = (3, -2)


def test_an_irregular_framed_floor(engineer):
    page, hand = engineer, Hand(engineer)
    start_blank(page, storeys=1, column_section="30x30", beam_section="25x50", height="3")
    page.get_by_role("button", name="Colocar columnas").click()
    hand.click((2, 3), (8, 3), (8, 10), (2, 7))
    assert columns(page) == [(2, 3), (2, 7), (8, 3), (8, 10)]
    hand.tool("beam")
    hand.drag((2, 3), (8, 3), off=SHAKY)
    hand.click((2, 7), (8, 10), off=SHAKY)
    hand.key("Enter")
    hand.tool("slab")
    hand.options(slab="y")
    hand.click((2, 3), (8, 3), (8, 10), (2, 7), (2, 3), off=SHAKY)
    hand.tool("point_load")
    hand.options(force="1500")
    hand.click((4, 4))
    hand.key("Escape")
    expect_status(page, "Guardado")

    # With x from the left, a rib is 4 + x / 2 long and gives half to each beam: 16.5 m² in all, whose moment about the
    # left end is ∫ (2 + x / 4) x dx = 54 m³. So each right column has 54 / 6 = 9 m², and each left one 7.5.
    # The load is 1 m along a rib of 5 m, and 2 m along beams of 6 m.
    front, back, left, right = 4 / 5, 1 / 5, 2 / 3, 1 / 3
    # A beam at the slab's edge displaces half its width of it, and a column at a corner a quarter of its section.
    # The two skew corners change that by a few kgf.
    column, beam = 0.3 * 0.3 * (2400 * 3 - 300 / 4), 0.25 * (0.5 * 2400 - 300 / 2)
    for point, area, share, length in [
        ((2, 3), 7.5, front * left, 6),
        ((8, 3), 9, front * right, 6),
        ((8, 10), 9, back * right, 45**0.5),
        ((2, 7), 7.5, back * left, 45**0.5),
    ]:
        hand.click(point)
        dead = area * ROOF + share * 1500 + column + beam * length / 2
        assert shown_loads(page, "CM", "CV_t") == pytest.approx([dead, area * 100], abs=5)


def test_a_masonry_house(engineer):
    page, hand = engineer, Hand(engineer)
    start_blank(page, storeys=1, height="2,6")
    page.get_by_role("button", name="Dibujar muros").click()
    expect(page.locator("#option-wall-buildup")).to_have_value("Muro de soga, ladrillo sólido")
    hand.click((2, 2))
    hand.hover((6, 2), off=SHAKY)
    hand.type("7")
    hand.click((9, 8), (2, 8), (2, 2))
    hand.drag((5, 2), (5, 8))
    assert len(drawn(page, "wall")) == 5
    assert ((5, 2), (5, 8)) in ends(page, "wall")
    hand.tool("door")
    hand.click((5, 4))
    expect(page.locator("#prompt")).to_have_text("Primero indique: Ancho")
    hand.options(width="0,9", height="2,1")
    hand.click((5, 4), off=SHAKY)
    hand.tool("window")
    hand.options(width="1,5", height="1,2")
    hand.click((9, 5), off=SHAKY)
    hand.tool("slab")
    hand.options(slab="x")
    hand.drag((2, 2), (9, 8), off=SHAKY)
    hand.key("Escape")
    expect_status(page, "Guardado")

    # The ribs span 3 m and 4 m. Each wall is 6 m long, and stands up to the underside of the 20 cm slab.
    for point, area, hole in [((2, 6.5), 1.5 * 6, 0), ((5, 6.5), 3.5 * 6, 0.9 * 2.1), ((9, 7), 2 * 6, 1.5 * 1.2)]:
        hand.click(point)
        dead = area * ROOF + (6 * 2.4 - hole) * BRICKWORK
        assert shown_loads(page, "CM", "CV_t") == pytest.approx([dead, area * 100], abs=1)


# What is not drawn: the sample's build-ups, options and checks, and its basement's height.
_SET_UP = """
from projects import store
from projects.editing.items import stored_form
from projects.listing.starting import sample_of
from projects.models import Project
project, sample = Project.objects.get(), stored_form(sample_of("trapezoid"))
with store.changing(project, project.created_by) as document:
    document.update({key: sample[key] for key in ("buildups", "options", "checks")})
    document["floors"][-1]["height"] = "3 m"
"""
_STORED = """
import json
from projects import store
from projects.models import Project
print(json.dumps(store.load(Project.objects.get())))
"""
SAMPLE = files("loads") / "codes" / "peru" / "samples" / "trapezoid.json"
LOT = "0 0:12 0:10 19:0 19:0 0"
CORE = (4.5, 5), (7.5, 9.5)


def draw_the_frame(hand):
    hand.tool("column")
    hand.type("4.5 0; 7.5 0; 0 5; 0 9.5; 0 14; 7.5 14; 0 19; 4.5 19; 7.5 19")
    hand.options(angle="6")
    hand.type("12 0; 11.474 5; 11 9.5; 10.526 14; 10 19")
    hand.options(section="D50", angle="")
    hand.type("3.7 14.9")
    hand.options(section="L 60x60x30")
    hand.click((0, 0))
    hand.tool("wall")
    hand.options(buildup="Placa de 25 cm", core="Escalera")
    hand.type("4.5 5:4.5 9.5:7.5 9.5:7.5 5")
    hand.tool("beam")
    for start, end in [((0, 5), (11.474, 5)), ((0, 9.5), (4.5, 9.5)), ((7.5, 9.5), (11, 9.5))]:
        hand.drag(start, end)
    hand.type(
        "0 14:3.7 14.9:7.5 14:10.526 14; 4.5 0:4.5 5; 4.5 9.5:3.7 14.9:4.5 19; 7.5 0:7.5 5; 7.5 9.5:7.5 19",
    )


def draw_the_core_and_the_roof(hand):
    hand.tool("opening")
    hand.drag(*CORE)
    hand.tool("stair")
    hand.scope("all")
    hand.options(occupancy="pe.dwellings.corridors", tread="0.25", riser="0.17", waist="0.15", width="1.2")
    hand.options(steps="16", landing_area="3")
    hand.drag(*CORE)
    hand.tool("tank")
    hand.scope("floor")
    hand.options(volume="8", empty_weight="9 tf")
    hand.drag(*CORE)
    hand.tool("partition")
    hand.options(buildup="Tabique de soga, ladrillo pandereta", height="1.1")
    hand.type(LOT)
    hand.tool("slab")
    hand.options(slab="x")
    hand.press_on("#again")
    hand.floor("Piso 2", as_end_of_range=True)
    hand.tool("beam")
    hand.press_on("#again")
    hand.tool("opening")
    hand.click((6, 12))
    hand.key("Enter")


def draw_the_flats(hand):
    hand.floor("Piso 6")
    hand.floor("Piso 1", as_end_of_range=True)
    hand.tool("partition")
    hand.options(height="2.2")
    hand.press_on("#again")
    hand.floor("Piso 2", as_end_of_range=True)
    hand.options(height="1")
    hand.type("0.5 0:0.5 -1.5:4 -1.5:4 0; 8 0:8 -1.5:11.5 -1.5:11.5 0")
    hand.options(height="2.5")
    hand.type("2.2 5:2.2 9.5; 9.5 5:9.5 9.5")
    hand.tool("slab")
    hand.type("0 0; 4.5 0; 4.5 5; 7.5 5; 7.5 0; 12 0; 10.526 14; 7.5 14; 3.7 14.9; 0 14")
    hand.options(slab="y")
    hand.drag((4, 0), (0.5, -1.5))
    hand.drag((11.5, 0), (8, -1.5))
    hand.click((0, 14))
    hand.type("3.7 14.9; 7.5 14; 10.526 14; 10 19; 0 19")
    hand.options(occupancy="pe.dwellings.corridors", buildup="Losa maciza 20 cm", slab="two_way")
    hand.drag((4.5, 0), (7.5, 5))


def draw_the_basement(hand):
    hand.floor("Piso 1")
    hand.scope("floor")
    hand.options(occupancy="parking", buildup="Losa de estacionamiento")
    hand.type(LOT)
    hand.tool("wall")
    hand.options(core="")
    hand.press_on("#again")


def footings(document):
    """Names differ, so they go by their loads."""
    found = loads.as_json(loads.calculate(document))["foundation"]
    keys = ("D", "L", "Lr", "service", "factored", "footing_area")
    return [row[key] for row in sorted(found, key=lambda row: row["service"]) for key in keys]


def test_the_trapezoidal_lot_is_drawn_in_100_actions(engineer, server):
    page, hand = engineer, Hand(engineer)
    start_blank(page, storeys=7, height="2,7", column_section="30x60", beam_section="30x50")
    in_server(server, _SET_UP)
    page.reload()
    for part in (draw_the_frame, draw_the_core_and_the_roof, draw_the_flats, draw_the_basement):
        part(hand)
        expect_status(page, "Guardado")
    print(f"{hand.actions} actions, whose entries have {hand.further_typed_points} further points")
    assert hand.actions <= 100
    assert footings(json.loads(in_server(server, _STORED))) == pytest.approx(
        footings(json.loads(SAMPLE.read_bytes())), rel=1e-4
    )
