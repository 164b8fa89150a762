"""The pages of the plan, the members, the foundation and the combinations."""

import html
import re

import pytest

from loads.rules import all_codes
from projects import store
from projects.editor.workspace import plan_key
from projects.listing import starting
from tests.editor import Editor, building

PLAN = {"x_spacings": "2x4", "y_spacings": "2x5"}


@pytest.fixture
def page_of(signed_in, user):
    return lambda document, page: Editor(signed_in, store.create(user, document), page)


def column(tributary="20 m^2", **more):
    carries = [{"id": "both", "floor": "Azotea", "to_floor": "Piso 1", "area": "A", "tributary": tributary}]
    return {"id": "c1", "name": "C1", "kind": "interior_column", "carries": carries} | more


@pytest.mark.parametrize("code", all_codes().values(), ids=all_codes())
def test_every_page_of_a_sample_opens_with_nothing_to_complete(page_of, code):
    editor = page_of(starting.sample(code), "members/")
    links = set(re.findall(r'data-page href="([^"]+)"', editor.open().source))
    members = sorted(link for link in links if "/p-" in link)
    for editor.url in [*links.difference(members), members[0], members[-1]]:
        assert 'id="problems"' not in editor.open().source


def test_a_member_is_typed_from_nothing(page_of):
    editor = page_of(building(), "members/")
    member = editor.do("add", kind="members").acknowledgement["made"]
    for _ in range(2):
        carry = editor.do("add", member, "carries", "tributary").acknowledgement["made"]
        page = editor.type(f"{carry}/tributary", "20")
    # 460 × 20 a floor; 200 × 20 on the lower one.
    assert page.load("D") == ["9200", "18 400"]
    assert page.load("L") == ["–", "4000"]


def test_a_member_with_a_load_in_error_shows_no_figures(page_of):
    editor = page_of(building(members=[column()]), "members/c1/")
    page = editor.do("add", "members/c1", "carries", "tank")
    assert "This is needed" in page.text
    assert page.load("D") == []
    editor.url = editor.url.replace("members/c1", "foundation")
    assert editor.open().load("D") == []


def test_a_load_keeps_its_kind_while_its_fields_are_empty(page_of):
    editor = page_of(building(members=[column(carries=[{"id": "w", "floor": "Azotea", "dead": "1 kN"}])]), "members/")
    editor.type("members/c1/carries/w/dead", "")
    assert editor.raw("members/c1/carries/w/kind") == "dead"


def test_renaming_a_floor_keeps_its_loads(page_of):
    editor = page_of(building(members=[column()]), "members/c1/")
    assert editor.type("floors/one/name", "Primero").load("D") == ["9200", "18 400"]


def test_the_reason_for_no_reduction_is_shown_beside_the_unreduced_load(page_of):
    page = page_of(building(members=[column("10 m^2")], options={"reduce_live": True}), "members/c1/").open()
    assert page.load("L_unreduced") == page.load("L") == ["–", "2000"]
    assert "40" in page.source.partition('id="reductions"')[2].partition("</table>")[0]


def test_wind_is_entered_on_a_column_of_the_plan(page_of):
    editor = page_of(building(plan=PLAN), f"members/{plan_key('B-2')}/")
    member = editor.do("add", kind="members", value="B-2").acknowledgement["made"]
    carry = editor.do("add", member, "carries", "point").acknowledgement["made"]
    for name, text in {"floor": "Piso 1", "load": "Wx", "force": "30000"}.items():
        page = editor.type(f"{carry}/{name}", text)
    # D = 2 × 20 × 460 = 18 400. E.060: 0.9 × 18 400 − 1.25 × 30 000.
    assert page.load("min")[1] == "−20 940"


def test_a_beam_gives_its_load_per_metre(page_of):
    page = page_of(building(plan=PLAN | {"slab": "x"}), f"members/{plan_key('V B/1-2')}/").open()
    # It carries a strip 4 m wide.
    assert (page.load("mean-D"), page.load("peak-L")) == (["1840.0"], ["800.0"])


def test_a_typed_column_that_takes_too_little_fails_equilibrium_on_its_floors(page_of):
    page = page_of(building(members=[column()]), "foundation/").open()
    assert "Equilibrium fails on “Piso 1”" in page.text
    assert (page.load("applied"), page.load("taken")) == (["122 000"], ["24 400"])


def test_the_footing_follows_the_soil_pressure(page_of):
    page = page_of(building(members=[column()]), "foundation/").type("options/soil_pressure", "2")
    # (18 400 + 4000 + 2000) / 20 000
    assert page.load("footing") == ["1.22"]


def test_a_footing_on_screen_is_no_narrower_than_its_column(page_of):
    page = page_of(building(members=[column(section="30x90")]), "foundation/").type("options/soil_pressure", "8")
    assert page.load("side") == ["0.90"]


def test_a_wall_stands_on_the_foundation_per_metre(page_of):
    wall = column(kind="wall", length="4 m")
    page = page_of(building(members=[wall]), "foundation/").type("options/soil_pressure", "1")
    # 18 400 and 24 400 over 4 m; 6100 / 10 000.
    assert (page.load("mean-D"), page.load("mean-service")) == (["4600.0"], ["6100.0"])
    assert page.load("width") == ["0.61"]


def test_a_wall_has_its_minimum_per_metre(page_of):
    page = page_of(building(members=[column(kind="wall", length="4 m")]), "members/").open()
    # 0.9 × 18 400 / 4
    assert page.load("mean-least") == ["4140.0"]


def test_an_own_combination_is_expanded_and_a_wrong_one_says_why(page_of):
    editor = page_of(building(), "combinations/")
    made = editor.do("add", kind="combinations").acknowledgement["made"]
    editor.type(f"{made}/name", "Mía")
    assert "1.11 CM − 2.2 CS" in editor.type(f"{made}/formula", "1.11D +- 2.2E").text.replace("\xa0", " ")
    assert "“Q”" in editor.type(f"{made}/formula", "1.1Q").text


def test_degenerate_geometry_is_refused_in_its_field(page_of):
    editor = page_of(building(plan=PLAN), "plan/")
    assert "The spacing “0”" in editor.type("plan/x_spacings", "4 0 4").text
    assert editor.raw("plan/x_spacings") == "2x4"


def test_names_stay_text_in_the_drawings(page_of):
    name = '<b onload="x">&'
    document = building(plan=PLAN)
    document["floors"][0]["name"] = document["floors"][0]["areas"][0]["name"] = name
    for page in ("plan/", "members/"):
        source = page_of(document, page).open().source
        assert name not in source
        assert html.escape(name) in source


@pytest.mark.parametrize("code", all_codes())
def test_new_combinations_need_only_their_formulas(page_of, code):
    editor = page_of(building(code), "combinations/")
    for _ in range(2):
        editor.do("add", kind="combinations")
        page = editor.type(f"combinations/{editor.document['combinations'][-1]['id']}/formula", "1.4D")
    assert [each["formula"] for each in editor.document["combinations"]] == ["1.4D", "1.4D"]
    assert "to complete" not in page.text


def test_an_empty_slab_direction_says_what_it_stands_for(page_of):
    assert "By default both ways" in page_of(building(plan=PLAN), "plan/typed/").open().text
