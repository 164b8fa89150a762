"""The plan's tools, by mouse, by keyboard alone and by touch."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.auditing import Audit
from tests.browser.drawing import Hand, columns, drawn, ends, on_screen
from tests.browser.people import add_person, in_server, sign_in
from tests.browser.steps import click, expect_status, settle, start_blank, start_on_grid

SHAKY = (3, -2)


@pytest.fixture
def hand(engineer):
    """On a blank sheet of two floors."""
    start_blank(engineer)
    return Hand(engineer)


@pytest.fixture
def on_grid(engineer):
    """Its axes are at X = 0, 4, 8 and Y = 0, 5."""
    start_on_grid(engineer, x_spacings="4 4", y_spacings="5")
    return Hand(engineer)


def reading(page):
    return " | ".join(" ".join(text.split()) for text in page.locator("#overlay .reading").all_text_contents())


def view(page):
    return page.get_attribute("#board", "viewBox")


def test_each_snap_is_named_and_a_preview_needs_no_request(on_grid):
    hand, page = on_grid, on_grid.page
    hand.tool("partition")
    hand.type("5 0:8 4; 5 4:8 0")
    requests = []
    page.on("request", lambda request: requests.append(request.url))

    def aimed(point, off=SHAKY):
        hand.hover(point, off)
        return reading(page)

    assert aimed((4, 5)) == "Columna | X 4 Y 5"
    assert aimed((5, 4)) == "Extremo | X 5 Y 4"
    assert aimed((2, 0)) == "Punto medio | X 2 Y 0"
    assert aimed((6.5, 2)) == "Intersección | X 6.5 Y 2"
    assert aimed((1, 5), off=(0, 3)) == "Sobre la línea | X 1 Y 5"
    assert aimed((2, 3), off=(1, 1)) == "X 2 Y 3"
    hand.click((5, 4), off=SHAKY)
    # The foot of the perpendicular on a 3-4-5 slope is 4 × 3 / 5 away.
    assert aimed((6.92, 2.56)) == "Perpendicular | 2.4 m ∠ 323.1° | X 6.92 Y 2.56"
    assert aimed((2, 4), off=(0, 3)) == "Ángulo recto | 3 m ∠ 180° | X 2 Y 4"
    page.keyboard.down("Shift")
    assert aimed((2, 3), off=(0, 0)) == "Dirección fija | 3 m ∠ 180° | X 2 Y 4"
    page.keyboard.up("Shift")
    assert not requests


def test_the_floor_below_snaps(hand):
    hand.floor("Piso 1")
    hand.scope("floor")
    hand.tool("column")
    hand.type("3,33 4,44")
    hand.floor("Azotea")
    assert columns(hand.page) == []
    hand.hover((3.33, 4.44), SHAKY)
    assert reading(hand.page) == "Columna, piso de abajo | X 3.33 Y 4.44"


def test_typed_lengths_angles_and_names(on_grid):
    hand, page = on_grid, on_grid.page
    hand.tool("wall")
    hand.type("c2", "2<90", "@-1,5 0", "<180", "2,5", "B-2")
    hand.key("Enter")
    assert ends(page, "wall") == [((4, 5), (4, 7)), ((4, 7), (8, 7)), ((8, 5), (8, 7))]
    hand.type("Z9")
    expect(page.locator("#prompt")).to_contain_text("«Z9» no es un punto")
    expect(page.locator("#entry")).to_have_value("Z9")


def test_selecting_moving_reshaping_copying_and_undoing(hand):
    page = hand.page
    hand.tool("column")
    hand.click((2, 3), (6, 3))
    hand.tool("wall")
    hand.drag((2, 6), (6, 6))
    hand.key("Escape")
    hand.drag((1, 2), (4, 7))
    expect(page.locator("#spoken")).to_contain_text("C1")
    hand.drag((4, 7), (1, 2))
    expect(page.locator("#spoken")).to_have_text("Seleccionados: 2")
    hand.drag((3, 6), (3, 8))
    assert (columns(page), ends(page, "wall")) == ([(2, 5), (6, 3)], [((2, 8), (6, 8))])
    hand.key("Control+z")
    assert columns(page) == [(2, 3), (6, 3)]
    hand.key("Control+y", "Escape")

    hand.click((3, 8))
    hand.drag((6, 8), (7, 10))
    assert ends(page, "wall") == [((2, 8), (7, 10))]
    hand.tool("mirror")
    hand.click((9, 4), (9, 12))
    assert ends(page, "wall") == [((2, 8), (7, 10)), ((11, 10), (16, 8))]
    hand.click((6, 3))
    hand.tool("array")
    hand.options(count="3")
    hand.drag((6, 3), (9, 3))
    assert columns(page) == [(2, 5), (6, 3), (9, 3), (12, 3), (15, 3)]
    hand.click((9, 3))
    page.keyboard.down("Shift")
    hand.click((15, 3))
    page.keyboard.up("Shift")
    hand.key("Delete")
    assert columns(page) == [(2, 5), (6, 3), (12, 3)]


def test_an_axis_is_dragged_and_a_panel_is_turned_and_given_an_occupancy(on_grid):
    hand, page = on_grid, on_grid.page
    hand.floor("Piso 1")
    # By its bubble.
    hand.drag((4, 5), (5, 4.9), off=(0, -43))
    assert columns(page) == [(0, 0), (0, 5), (5, 0), (5, 5), (8, 0), (8, 5)]
    hand.tool("use")
    hand.options(occupancy="office")
    hand.click((2, 2))
    hand.tool("turn")
    hand.click((2, 2))
    expect(page.locator("#announced")).to_contain_text("Piso 1")
    hand.press_on("#other-view")
    expect(page.locator("[name='plan/x_spacings']")).to_have_value("5 3")
    expect(page.locator("#list-slabs [name$='/occupancy']").last).to_have_value("Oficina")


def test_the_view_stays_through_edits_floors_and_reloads(on_grid):
    hand, page = on_grid, on_grid.page
    fitted, before = view(page), on_screen(page, (4, 5))
    hand.hover((4, 5))
    page.mouse.wheel(0, 200)
    expect(page.locator("#board")).not_to_have_attribute("viewBox", fitted)
    assert on_screen(page, (4, 5)) == pytest.approx(before, abs=1)
    page.mouse.down(button="middle")
    page.mouse.move(before[0] + 40, before[1] + 30)
    page.mouse.up(button="middle")
    assert on_screen(page, (4, 5)) == pytest.approx([before[0] + 40, before[1] + 30], abs=1)
    moved = view(page)
    hand.tool("column")
    hand.click((9, 2))
    hand.floor("Piso 1")
    page.reload()
    settle(page)
    assert view(page) == moved
    hand.tool("select")
    hand.key("Control+z", "Home")
    assert view(page) == fitted
    assert page.evaluate("document.documentElement.scrollHeight <= innerHeight")


def test_by_keyboard_alone(hand):
    page = hand.page
    for _stop in range(40):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.id") == "stage":
            break
    hand.key("c")
    hand.type("2 2", "@5 0", "4<90", "2 6", "b", "C1")
    hand.key("ArrowRight", "Space", "ArrowUp", "Space", "ArrowLeft", "Space", "ArrowDown", "Space")
    assert ends(page, "beam") == [((2, 2), (2, 6)), ((2, 2), (7, 2)), ((2, 6), (7, 6)), ((7, 2), (7, 6))]
    hand.type("s", "4 4")
    hand.key("Enter")
    assert len(drawn(page, "panel")) == 1
    hand.key("Escape", "/")
    hand.type("C1")
    hand.key("ArrowRight", "ArrowRight")
    expect(page.locator("#spoken")).to_contain_text("C2")
    hand.key("k")
    hand.type("@3 0")
    assert (10, 2) in columns(page)
    hand.key("Delete")
    assert (10, 2) not in columns(page)
    hand.key("PageDown")
    expect(page.locator("#stage")).to_be_focused()
    expect(page.locator("#stack [aria-current]")).to_contain_text("Piso 1")
    # The whole drawing is one stop, and beyond it letters are no tools.
    hand.key("Tab", "c")
    expect(page.locator("#layers summary")).to_be_focused()
    expect(page.locator("#tool-select")).to_have_attribute("aria-pressed", "true")


def test_by_touch_on_a_tablet(hand, new_page):
    page = new_page(viewport={"width": 1180, "height": 820}, has_touch=True, is_mobile=True)
    page.context.add_cookies(hand.page.context.cookies())
    page.goto(hand.page.url)
    settle(page)
    screen = page.context.new_cdp_session(page)

    def touch(*moments):
        """Each moment has the place of each finger."""
        for index, fingers in enumerate([*moments, []]):
            kind = "touchEnd" if not fingers else "touchMove" if index else "touchStart"
            points = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(fingers)]
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        settle(page)

    def tap(*points):
        for point in points:
            touch([on_screen(page, point)])

    page.tap("#tool-wall")
    tap((3, 4), (9, 4), (12, 12))
    page.get_by_role("button", name="Quitar un punto").tap()
    # A pinch in the middle of a shape places no point and loses none.
    (x, y), (right, _y) = on_screen(page, (3, 4)), on_screen(page, (9, 4))
    touch([(x, y), (right, y)], [(x - 10, y), (right + 10, y)], [(x - 30, y), (right + 30, y)])
    assert on_screen(page, (3, 4)) == pytest.approx([x - 30, y], abs=2)
    tap((9, 8))
    for button in page.locator("#prompt-row button:visible, #tools button, #viewing > button").all():
        box = button.bounding_box()
        assert min(box["width"], box["height"]) >= 40
    page.get_by_role("button", name="Terminar").tap()
    settle(page)
    assert ends(page, "wall") == [((3, 4), (9, 4)), ((9, 4), (9, 8))]
    tap((5, 10))
    page.get_by_role("button", name="Cancelar").tap()
    page.tap("#tool-select")
    touch(*([on_screen(page, point)] for point in [(11, 7), (10, 6.5), (8, 6)]))
    page.tap("#tool-delete")
    settle(page)
    assert ends(page, "wall") == [((3, 4), (9, 4))]


def test_a_reader_looks_selects_and_zooms(on_grid, server, new_page):
    add_person(server, "luis@example.com", "Luis Quispe", "reviewer")
    page = sign_in(new_page(), "luis@example.com")
    page.goto(on_grid.page.url)
    settle(page)
    hand, before = Hand(page), columns(page)
    expect(page.locator("#tools button")).to_have_count(1)
    hand.click((4, 5))
    expect(page.locator("#beside")).to_contain_text("B-2")
    hand.key("Delete", "c", "Escape")
    hand.drag((4, 5), (5, 3))
    fitted = view(page)
    click(page, "Acercar")
    assert view(page) != fitted
    assert columns(page) == before
    expect_status(page, "Guardado")


def test_each_state_passes_axe(hand):
    page, audit = hand.page, Audit()
    audit.look(page, "blank sheet")
    hand.tool("column")
    hand.type("0 0; 5 0; 5 4; 0 4", "b", "C1:C2:C3:C4:C1", "s", "C1; C3")
    hand.tool("stair")
    hand.scope("range")
    hand.click((1, 1), (2, 1))
    audit.look(page, "drawing, with options and a range")
    hand.tool("select")
    hand.click((5, 4))
    hand.press_on("#layers summary")
    hand.press_on("#show-heat")
    audit.look(page, "a column, and the layers")
    hand.tool("column")
    hand.options(section="mucho")
    hand.click((2, 2))
    expect(page.locator("#refusals")).to_contain_text("mucho")
    hand.press_on("#keys summary")
    audit.look(page, "a refusal, and the keys")
    hand.press_on("#other-view")
    expect(page).to_have_url(re.compile("/typed/$"))
    audit.look(page, "typed view")
    assert not audit.faults


def test_the_inspector_s_fields_follow_the_selection(on_grid):
    hand, page = on_grid, on_grid.page
    section = page.locator("#beside [data-set=section]")
    hand.click((4, 5))
    section.fill("60x60")
    hand.click((8, 0))
    expect(section).to_have_value("40 x 40 cm")
    hand.click((4, 5))
    expect(page.locator("#spoken")).to_contain_text("60 x 60 cm")

    hand.tool("column")
    hand.click((2, 0))
    page.locator("#beside [name$='/name']").fill("Pilar <1>")
    settle(page)
    hand.tool("move")
    hand.type("@1 0")
    assert drawn(page, "column")["column:Pilar <1>"] == [(3, 0)]
    expect(page.locator("#inspected-name")).to_contain_text("Pilar <1>")


def test_an_axis_before_the_first_moves_the_origin_and_not_the_drawing(on_grid):
    hand, page = on_grid, on_grid.page
    hand.press_on("#zoom-out")
    before = on_screen(page, (8, 5))
    hand.tool("axis")
    hand.click((-2, 1), (-1.9, 4))
    assert on_screen(page, (10, 5)) == pytest.approx(before, abs=0.5)
    assert {x for x, _y in columns(page)} >= {2, 6, 10}
    hand.key("Control+z")
    assert {x for x, _y in columns(page)} == {0, 4, 8}
    assert on_screen(page, (8, 5)) == pytest.approx(before, abs=0.5)


def test_layers_are_kept_through_floors_and_reloads(on_grid):
    hand, page = on_grid, on_grid.page
    regions = page.locator("[data-layer=tributary] .region")
    expect(regions).to_have_count(0)
    hand.press_on("#layers summary")
    hand.press_on("#show-tributary")
    hand.floor("Piso 1")
    page.reload()
    expect(regions.first).to_be_attached()
    expect(page.locator("#show-tributary")).to_be_checked()


_REVISE = """
from projects.history.revisions import make_revision
from projects.models import Project
project = Project.objects.get()
make_revision(project, project.created_by, {name!r}, "Licencia")
"""


def test_the_change_is_since_the_chosen_revision(on_grid, server):
    hand, page = on_grid, on_grid.page
    added = page.locator("[data-layer=change] .added")
    in_server(server, _REVISE.format(name="A"))
    hand.tool("column")
    hand.click((2, 0))
    in_server(server, _REVISE.format(name="B"))
    page.reload()
    hand.press_on("#layers summary")
    hand.press_on("#show-change")
    expect(added).to_have_count(0)
    page.select_option("#since", label="Revisión A")
    expect(added.first).to_be_attached()
