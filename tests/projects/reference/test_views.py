import re

import pytest

PAGES = ["/reference/", "/reference/pe-e020/kgf/live-load/", "/reference/pe-e020/si/checks/wind/"]


@pytest.mark.parametrize("address", PAGES)
def test_any_signed_in_user_may_look_and_nobody_else(client, stranger, address):
    assert client.get(address).status_code == 302
    page = stranger.get(address)
    assert page.status_code == 200
    assert not re.search(r"<style|\sstyle=|\son\w+=|<script(?![^>]*src=)", page.content.decode())


def test_the_header_leads_here(signed_in):
    assert 'href="/reference/"' in signed_in.get("/").content.decode()


@pytest.mark.parametrize(
    "path",
    ["none/kgf/live-load", "pe-e020/stone/live-load", "pe-e020/si/checks/none", "pe-e020/si/checks/wind_building"],
)
def test_what_is_no_calculator_is_not_found(signed_in, path):
    assert signed_in.get(f"/reference/{path}/").status_code == 404


def test_switching_units_keeps_each_quantity(visit):
    page = visit("pe-e020/kgf/live-load/", occupancy="office", tributary="10", live="400", _units="si")
    assert "400 kgf/m²" in page.all("value")
    assert page.number("L") == pytest.approx(400 * 9.80665e-3, abs=1e-4)
