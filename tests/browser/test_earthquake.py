import pytest
from playwright.sync_api import expect

from tests.browser.auditing import Audit
from tests.browser.drawing import Hand
from tests.browser.steps import click, field, number, open_page, settle, start_on_grid


def choose(page, **values):
    for name, value in values.items():
        field(page, name).select_option(value)
    settle(page)


def figures(page, where):
    return [number(each) for each in page.locator(where).all()]


def test_from_the_seismic_weight_to_a_columns_shear_with_changes_of_mind(engineer):
    page, audit, hand = engineer, Audit(), Hand(engineer)
    start_on_grid(page, storeys=3)
    open_page(page, "foundation")
    expect(page.locator("#page-shears")).to_have_count(0)
    click(page, "Calcular el sismo")
    choose(page, zone="4", soil="S1", system_x="concrete_frames", system_y="concrete_frames", category="C")

    def base_shear_is(coefficient):
        weight, shear = (number(page.locator(f".check-results [data-load={x}]")) for x in ("weight", "base_shear_x"))
        assert shear == pytest.approx(coefficient * weight, abs=1)
        return pytest.approx(shear, abs=0.6)

    whole = base_shear_is(0.45 * 2.5 / 8)
    # In the edition of 2018, S2 has S = 1.05. The lowest slab turns out to be a basement's.
    choose(page, edition="2018", soil="S2", ground_floor="Piso 1")
    shear = base_shear_is(0.45 * 1.05 * 2.5 / 8)
    assert shear.expected < whole.expected
    expect(page.locator("#check-notices")).to_contain_text("fuentes secundarias")
    with page.expect_download() as download:
        page.get_by_role("link", name="Espectro de diseño en X").click()
    assert download.value.path().read_text().split()[:2] == ["0.000000", "0.147656"]
    click(page, "Más campos")
    expect(field(page, "period_x")).to_be_visible()
    audit.look(page, "earthquake")

    open_page(page, "foundation")
    audit.look(page, "masses")
    open_page(page, "shears")
    assert number(page.locator("#storey-loads [data-load=shear]").first) == shear
    taken = figures(page, "#column-shears td:nth-child(2)[data-load]")
    # Torsion only adds.
    assert 1 < sum(taken) / shear.expected < 1.2
    page.locator("#column-shears .figure").first.click()
    expect(page.locator("#working")).to_contain_text("Centro de rigidez")
    page.keyboard.press("Escape")
    settle(page)
    audit.look(page, "shears")
    name = page.locator("#column-shears a").first.inner_text()
    click(page, name, "link")
    assert figures(page, "#horizontal .chosen [data-load=V]")[0] == taken[0]
    audit.look(page, "member")

    open_page(page, "plan")
    hand.floor("Piso 2")
    page.click("#layers summary")
    page.select_option("#shear-of", "shear-Ex")
    settle(page)
    label = page.locator(f"#board [data-pick='column:{name}'] .of-shear")
    assert int(label.text_content().replace("\xa0", "")) == taken[0]
    page.reload()
    expect(page.locator("#lateral-legend")).to_contain_text("Sismo en X")
    expect(page.locator("#shear-of")).to_have_value("shear-Ex")
    audit.look(page, "plan")

    open_page(page, "shears")
    page.select_option("[name=code]", "mx-ntc-2023")
    expect(page.locator("#no-shears")).to_be_visible()
    page.select_option("[name=code]", "pe-e020")
    assert number(page.locator("#storey-loads [data-load=shear]").first) == shear
    assert not audit.faults
