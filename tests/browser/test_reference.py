from playwright.sync_api import expect

WIND = "/reference/pe-e020/kgf/checks/wind/"


def test_searching_as_one_types(engineer):
    page = engineer
    page.get_by_role("link", name="Consulta").click()
    page.locator("#q").press_sequentially("PORFIDO")
    expect(page.locator("[data-row='pe.dwellings']")).to_have_count(0)
    expect(page.locator("[data-row='ec.rocks.porphyry']")).to_be_visible()
    page.select_option("#code", "ec-nec-se-cg")
    expect(page.locator("#count")).to_have_text("1 resultado.")
    page.reload()
    expect(page.locator("#q")).to_have_value("PORFIDO")


def test_calculating_as_one_types(engineer):
    page = engineer
    page.goto(f"{WIND}?height=5&shape_factor=1")
    speed, pressure = page.locator("#f-speed"), page.locator("[data-load=pressure]")

    speed.press_sequentially("1x0")
    expect(page.locator("#f-speed-why")).to_be_visible()
    for key in ("ArrowLeft", "Backspace", "0"):
        page.keyboard.press(key)
    expect(pressure).to_have_text("50")  # 0.005 × 100²
    expect(speed).to_be_focused()
    assert speed.evaluate("field => field.selectionStart") == 2

    held = []
    page.route("**/*speed=150*", lambda route: held.append(route.request.url))
    with page.expect_request("**/*speed=150*"):
        speed.fill("150")
    with page.expect_event("requestfailed"):
        speed.fill("200")
    expect(pressure).to_have_text("200")  # 0.005 × 200²
    assert held

    page.route("**/*speed=120*", lambda route: route.abort())
    speed.fill("120")
    expect(page.locator("#unanswered")).to_be_visible()
    page.reload()
    expect(speed).to_have_value("200")

    page.get_by_role("button", name="Cambiar a kN, m").click()
    expect(pressure).to_have_text("1.96133")  # 200 × 9.80665 / 1000
