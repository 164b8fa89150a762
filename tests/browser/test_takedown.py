import math

import pytest

from tests.browser.drawing import Hand
from tests.browser.steps import click, create_project, expect_status, field, number, open_page, settle


def test_a_column_of_a_five_storey_frame_carries_what_a_takedown_by_hand_gives(engineer):
    page = engineer
    create_project(page, storeys=5, area="", height="3")
    open_page(page, "plan")
    click(page, "Ejes y listas", "link")
    for name, text in {
        "x_spacings": "4 5 5 4",
        "y_spacings": "3x6",
        "column_section": "40x40",
        "beam_section": ".30 x .60",
    }.items():
        field(page, name).fill(text)
    settle(page)

    # Offices on the lowest floor, in two of the four bays around C-2: one by the pointer, one by the keyboard.
    hand = Hand(page)
    hand.floor("Piso 1")
    hand.tool("use")
    hand.options(occupancy="office")
    hand.click((6.5, 3))
    hand.key("ArrowRight", "Space", "Escape")

    open_page(page, "settings")
    field(page, "reduce_live").check()
    open_page(page, "plan")
    hand.click((9, 6))
    page.click("#member-page")
    settle(page)
    expect_status(page, "Guardado")

    def at_the_base(load):
        return number(page.locator(f"#levels [data-load={load}]").last)

    tributary = 5 * 6
    # The usual build-ups, by E.020 annex 1: tiles or clay brick, mortar, a ribbed slab, plaster and services.
    shared = 0.04 * 2000 + 300 + 0.015 * 2000 + 10
    roof, floor = 0.03 * 1600 + shared, 200 + 0.01 * 2400 + shared
    # Each storey: a 3 m column and 5 + 6 m of beam, less the slab (20 cm ribbed, 300 kgf/m²) that they take up.
    frame = 2400 * (0.4 * 0.4 * 3 + 0.3 * 0.6 * 11) - 300 * (0.4 * 0.4 + 0.3 * 11)
    dead = tributary * (roof + 4 * floor) + 5 * frame
    # E.020 table 1: dwellings 200, offices 250. Art. 10: 0.25 + 4.6 / √(2 At).
    unreduced = 3.5 * tributary * 200 + 0.5 * tributary * 250
    live = unreduced * (0.25 + 4.6 / math.sqrt(2 * 4 * tributary))
    roof_live = tributary * 100 * (0.25 + 4.6 / math.sqrt(2 * tributary))
    assert at_the_base("D") == pytest.approx(dead, abs=1)
    assert at_the_base("L_unreduced") == unreduced
    assert at_the_base("L") == pytest.approx(live, abs=1)
    assert at_the_base("factored") == pytest.approx(1.4 * dead + 1.7 * (live + roof_live), abs=1)
    assert page.get_by_role("img", name="Carga de C-2 según la altura").is_visible()

    open_page(page, "foundation")
    assert "se cumple en todos los pisos" in page.inner_text("#verdict")
