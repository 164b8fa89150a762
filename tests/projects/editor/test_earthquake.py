"""The earthquake on screen, for a box of four walls whose figures are worked by hand.

Each of two slabs of 6 × 4 m weighs 24 × (500 + 0.25 × 200) = 13 200 kgf, and each storey's walls 20 × 3 × 300 = 18 000.
So the floors weigh 22 200 and 31 200, and V = 0.45 × 2.5 / 3 × 53 400 = 20 025.
"""

import html
import re

import pytest
from django.urls import reverse

from projects import store
from tests.editor import Editor, building
from tests.free_plans import planned

SITE = {"zone": 4, "soil": "S1", "system_x": "masonry", "system_y": "masonry"}
QUAKE = {"id": "e", "name": "Sismo", "kind": "earthquake", **SITE}
WALLS = {"S": "0 0:6 0", "N": "0 4:6 4", "O": "0 0:0 4", "E": "6 0:6 4"}
_USUAL = {
    "pe-e020": {"zone": "4", "soil": "S1", "system_x": "masonry", "system_y": "masonry", "options/category": "C"},
    "ec-nec-se-cg": {"z": "0,4", "region": "sierra", "soil": "C", "importance": "1"}
    | dict.fromkeys(("system_x", "system_y"), "concrete_frames"),
    "mx-ntc-2023": {"c": "0.6", "q_x": "2", "r_x": "2", "q_y": "2", "r_y": "2", "justification": "SASID"},
    **{
        code: {
            "coefficient_x": "0.1",
            "coefficient_y": "0.1",
            "justification": "Estudio",
            "options/seismic_fraction": "0.25",
        }
        for code in ("bo-nbds-2006", "hn-choc-08")
    },
}


def box(*checks, walls=WALLS, code="pe-e020"):
    items = [{"id": f"w{name.lower()}", "name": name, "at": at, "buildup": "Muro"} for name, at in walls.items()]
    document = planned({"slab": "y", "walls": items}, "0 0; 6 0; 6 4; 0 4", 2, code, checks=list(checks))
    for floor in document["floors"]:
        floor["id"] = floor["name"].lower()
    return document | ({"options": {"category": "C"}} if code == "pe-e020" else {})


@pytest.fixture
def at(signed_in, user):
    return lambda document, page: Editor(signed_in, store.create(user, document), page)


def beside(editor, page):
    return Editor(editor.client, editor.project, page)


def choices(page, address):
    select = re.search(rf'<select[^>]* name="{address}".*?</select>', page.source, re.DOTALL)[0]
    return [html.unescape(each) for each in re.findall(r'value="([^"]+)"', select)]


def marked_fields(page):
    return set(re.findall(r'name="([^"]+)"[^>]* aria-invalid', page.source))


@pytest.mark.parametrize("code", _USUAL)
def test_one_click_adds_it_and_what_is_marked_is_all_that_it_needs(at, code):
    editor = at(box(code=code) | {"options": {}}, "foundation/")
    assert 'data-do="add" data-kind="checks" value="earthquake"' in editor.open().source
    made = editor.do("add", kind="checks", value="earthquake").acknowledgement
    editor.url = made["url"]
    page = editor.open()
    needed = {name if "/" in name else f"{made['made']}/{name}": text for name, text in _USUAL[code].items()}
    assert marked_fields(page) == set(needed)
    assert "/length_x" not in page.source
    page = editor.submit(edits=[editor.edit(*each) for each in needed.items()])
    assert page.load("base_shear_x")
    assert ("Download: Design spectrum" in page.text) == (code[:2] in {"pe", "ec"})
    assert "add-earthquake" not in beside(editor, "foundation/").open().source


def test_with_no_plan_its_lengths_are_in_sight_and_no_shear_is_shared(at):
    editor = at(building(checks=[QUAKE], options={"category": "C"}), "checks/e/")
    assert 'name="checks/e/length_y"' in editor.open().source
    assert "Without one, each storey's shear is on the page of its check" in beside(editor, "shears/").open().text


def test_its_page_has_the_forces_the_symbols_and_the_sources(at):
    editor = at(box(QUAKE), "checks/e/")
    page = editor.open()
    # The floors share it as 22 200 × 6 to 31 200 × 3.
    assert (page.load("base_shear_x"), page.load("force")[:2]) == (["20 025"], ["11 761", "8264"])
    assert "Zone factor E.030 (2026) art. 11, Tabla 1 Z 0.45" in page.text
    assert "Force F , kgf" in page.text
    assert ">11\xa0761</text>" in page.source
    assert "secondary sources" not in page.text.partition("Site and use")[0]
    assert "secondary sources" in editor.type("checks/e/edition", "2018").text.partition("Site and use")[0]


def test_the_spectrum_downloads_as_two_columns_of_numbers(at):
    editor = at(box(QUAKE | {"system_y": "concrete_walls"}), "checks/e/spectrum_y/")
    reply = editor.client.get(editor.url)
    assert reply["Content-Disposition"].endswith('-design-spectrum-along-y.txt"')
    points = dict(tuple(map(float, line.split("\t"))) for line in reply.text.splitlines())
    # 0.45 C / 6, with C = 1, 2.5, 2.5 × 0.4 / 1 and 2.5 × 0.4 × 2.5 / 5².
    assert [points[period] for period in (0, 0.4, 1, 5)] == [0.075, 0.1875, 0.075, 0.0075]
    assert list(points) == sorted(points)


@pytest.mark.parametrize("address", ["checks/e/spectrum_x/", "checks/gone/spectrum_x/"])
def test_a_spectrum_that_is_no_longer_there_leads_back_to_the_checks(at, address):
    editor = at(box(QUAKE | {"soil": "S5"}), address)
    assert editor.client.get(editor.url).url == editor.url.removesuffix("spectrum_x/")


def test_only_the_floors_above_the_base_are_totalled(at):
    editor = at(box(QUAKE), "foundation/")
    page = editor.open()
    assert (page.load("seismic-total"), page.load("x_M"), page.load("y_M")) == (["53 400"], ["3.00"] * 2, ["2.00"] * 2)
    assert float(page.load("mass")[0]) == pytest.approx(22_200 / 9.80665, abs=0.5)
    assert 'data-focus="checks/e/ground_floor"' in page.source
    page = editor.type("checks/e/ground_floor", "P1")
    assert page.load("seismic-total") == ["22 200"]
    assert "P1 at or below the base" in page.text
    assert "P2 at or below the base" not in page.text


def test_a_storeys_page_has_its_torsion_and_each_walls_shear_and_moment(at):
    editor = at(box(QUAKE), "shears/")
    page = editor.open()
    assert (page.load("x_R"), page.load("y_R"), page.load("shear")) == (["3.00"], ["2.00"], ["20 025"] * 2)
    # 5 % of 4 m, and of 6 m.
    assert page.load("accidental") == ["4005", "6008"]
    # k = 0.2 / 2 for 6 m, and 0.2 / 3.9375 for 4 m, so K_t = 2 × 0.1 × 2² + 2 × 0.05079 × 3² = 12 / 7.
    # S takes half of X and 4005 × 0.2 × 7 / 12, and of Y only 6007.5 × 0.2 × 7 / 12. Above, 11 761 / 20 025 of those.
    assert re.search(r" S 10 480 701 49 904 333[78] ", page.text)
    assert "Shear is shared by the hand method" in page.text
    assert "Axial forces from overturning are not included" in page.text.partition("Centre of rigidity")[0]
    assert beside(editor, "shears/p2/").open().load("shear") == ["11 761"] * 2


def test_a_storey_that_cannot_take_a_load_is_named_on_every_storeys_page_and_on_its_members(at):
    editor = at(box(QUAKE, walls={name: WALLS[name] for name in "SN"}), "shears/p1/")
    for page in (editor.open(), beside(editor, "members/p-53/").open()):
        assert re.search(r"The storey under “P2” cannot take its shear of [\d ]+kgf \(Earthquake along Y\)", page.text)
    assert "no stiffness along Y" in page.text
    assert "cannot be combined until the storey takes both directions" in page.text


def test_a_members_page_combines_both_directions_with_its_vertical_load(at):
    page = at(box(QUAKE), "members/p-53/").open()
    assert page.load("V")[2:] == ["10 480", "701"]
    assert "30 % of the other" in page.text
    strength = page.source.partition('id="together-pe-e060"')[2].partition("</details>")[0]
    # S carries 12 m² of each slab and 6 × 3 m of wall: D = 22 800 and L = 4800. Y leads with 701 + 0.3 × 10 012.5.
    rows = " ".join(re.sub(r"<[^>]+>", " ", strength).split())
    assert re.search(r"CS x 34 500 28 500 10 480 49 904 .* CS y 34 500 28 500 3705 ", rows)


@pytest.mark.parametrize("address", ["shears/", "members/p-53/", "foundation/", "checks/e/"])
def test_the_figures_open_to_their_working(at, address):
    editor = at(box(QUAKE), address)
    cells = re.findall(r'data-load="([^"]+)"[^>]*><button[^>]* data-figure="([^"]+)"', editor.open().source)
    assert len(cells) > 10
    for figure in dict(cells).values():
        reply = editor.client.get(editor.url, {"figure": figure, "version": editor.project.version})
        assert 'class="equation"' in reply.text


def test_the_plans_layer_has_the_centres_and_the_chosen_or_the_greatest_shears(at):
    def shears(page):
        labels = re.findall(r'data-pick="wall:(\w)"><g class="sign of-shear[^>]*><text[^>]*>([^<]*)', page.source)
        return {name: text.replace("\xa0", "") for name, text in labels}

    editor = at(box(QUAKE), "plan/p1/drawn/")
    assert not shears(editor.open())
    page = editor.submit(layers=["lateral"], picked=["wall:S"])
    # O takes half of Y, and 6007.5 × 0.05079 × 3 × 7 / 12.
    assert shears(page) == {"S": "10480", "N": "10480", "O": "10547", "E": "10547"}
    assert page.source.count('translate(3 -2)"><g class="sign of-mass">') == 1
    assert "Centre of rigidity 3.00 ; 2.00 m" in page.text
    assert page.load("CS_x") == ["10 480", "49 904"]
    assert shears(editor.submit(layers=["lateral", "shear-Ey"]))["S"] == "701"


def test_nothing_of_it_is_offered_until_the_project_has_wind_or_earthquake(at):
    def offered(editor):
        pages = [editor.submit(opened=each).source for each in ("plan", "plan/walls/ws")]
        return [
            "plan/wall_modulus" in pages[0],
            "s/modulus" in pages[1],
            "page-shears" in beside(editor, "members/").open().source,
        ]

    editor = at(box(QUAKE), "plan/typed/")
    assert offered(editor) == [True, True, True]
    editor.type("plan/wall_modulus", "3000 MPa")
    editor.do("delete", "checks/e")
    assert offered(editor) == [True, False, False]
    assert "no wind or earthquake on the building" in beside(editor, "shears/").open().text


def test_result_of_a_check_offers_only_those_that_a_member_can_carry(at):
    wind = {"name": "Viento", "kind": "wind_building", "speed": "75 km/h"}
    document = box(QUAKE, wind, {"name": "Fachada", "kind": "wind"}, {"name": "Volteo", "kind": "overturning"})
    document["plan"]["loads"] = [{"id": "q", "kind": "check", "floor": "P2"}]
    page = at(document, "plan/typed/").open()
    assert choices(page, "plan/loads/q/check") == ["Fachada"]
    assert "Their forces are in Takedown › Storey shears" in page.text


def test_sliding_takes_its_force_from_the_earthquake_and_follows_its_name(at):
    sliding = {"id": "s", "name": "Base", "kind": "sliding", "friction": 0.5}
    asleep = {"name": "Quito", "kind": "earthquake", "code": "ec-nec-se-cg"}
    editor = at(box(QUAKE, sliding, asleep), "checks/s/")
    assert choices(editor.open(), "checks/s/check") == ["Sismo"]
    editor.submit(edits=[editor.edit("checks/s/check", "Sismo"), editor.edit("checks/s/direction", "x")])
    # Half of 2 × (12 000 + 18 000), over 20 025.
    assert editor.type("checks/e/name", "Sismo de diseño").load("safety_factor") == ["1.49813"]
    assert "Seismic coefficient" not in editor.open().text
    assert marked_fields(editor.do("delete", "checks/e")) == {"checks/s/check"}


@pytest.mark.parametrize("kind", ["sliding", "overturning"])
def test_a_calculator_has_no_building_to_take_forces_from(signed_in, kind):
    source = signed_in.get(reverse("projects:reference:check", args=["pe-e020", "kgf", kind])).text
    assert 'name="weight"' in source
    assert not re.search('name="(check|direction)"', source)


def test_the_base_follows_its_floor_even_under_another_code_and_is_refused_once_that_is_gone(at):
    editor = at(box(QUAKE | {"ground_floor": "P1"}), "checks/e/")
    assert choices(editor.open(), "checks/e/ground_floor") == ["P1"]
    assert "belongs to another code" in editor.type("code", "hn-choc-08").text
    editor.type("floors/p1/name", "Sótano")
    # 0.375 × 22 200.
    assert editor.type("code", "pe-e020").load("base_shear_x") == ["8325"]
    made = editor.do("add", kind="checks", value="wind_building").acknowledgement["made"]
    assert editor.raw(f"{made}/ground_floor") == "Sótano"
    assert marked_fields(editor.do("delete", "floors/p1")) == {"checks/e/ground_floor"}


def test_names_stay_text(at):
    document = box(QUAKE | {"name": "<q>"})
    document["floors"][1]["name"] = document["plan"]["walls"][0]["name"] = "<q>"
    editor = at(document, "")
    for address in ("shears/", "foundation/", "checks/e/", "members/"):
        source = beside(editor, address).open().source
        assert "&lt;q&gt;" in source
        assert "<q>" not in source
