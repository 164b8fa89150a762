"""A roof with a ridge on screen and through edits, for a shed whose figures are worked by hand.

It spans 12 m between A and B, in three bays of 5 m, and rises at 3 in 4. Its roof weighs 20 kgf/m² in plan, and wind
along its ridge sucks 60. So an inner column takes 30 m²: 600 kgf down and 1800 up.
"""

import re

import pytest
from django.urls import reverse

from loads import calculate
from loads.results import checklist
from projects import store
from projects.models import Project
from tests.editor import Editor, Page
from tests.projects.editing.drafting import Drafter

ROOF = "floors/top/areas/nave"
WIND = {"windward": "40", "leeward": "-20", "roof_windward": "-10", "roof_leeward": "-10", "roof_parallel": "-60"}


def shed(plan=(), **area):
    sheet = [{"name": "Chapa", "load": "20 kgf/m^2", "justification": "Ficha"}]
    roof = {"id": "nave", "name": "Nave", "occupancy": "roof", "buildup": "Techo", "ridge": "y", "slope": "75 %"}
    wind = {"id": "w", "name": "Viento", "kind": "wind_building", "justification": "Estudio"}
    return {
        "format": 1,
        "name": "Galpón",
        "code": "hn-choc-08",
        "units": "kgf",
        "buildups": [{"name": "Techo", "layers": sheet}, {"id": "clad", "name": "Forro", "layers": sheet}],
        "floors": [
            {"id": "top", "name": "Cubierta", "height": "6 m", "areas": [roof | {"purlin_spacing": "1.5 m"} | area]}
        ],
        "plan": {"x_spacings": "12", "y_spacings": "5 5 5", **dict(plan)},
        "checks": [wind | {key: f"{each} kgf/m^2" for key, each in WIND.items()}],
    }


@pytest.fixture
def opened(signed_in, user):
    return lambda document, page="": Editor(signed_in, store.create(user, document), page)


def at(editor, page):
    return Editor(editor.client, editor.project, page).open()


def figures(page, name):
    return [float(each.replace(" ", "").replace("−", "-").replace("–", "0")) for each in page.load(name)]


def asked(page, address):
    return set(re.findall(rf'name="{address}/(\w+)"', page.source))


def test_a_roof_offers_its_fields_a_step_at_a_time(opened):
    editor = opened(shed(ridge=None, purlin_spacing=None))
    rest = {"purlin_spacing", "trusses", "girt_spacing", "cladding"}
    unfolded = asked(editor.submit(opened=ROOF), ROOF)
    assert {"shape", "ridge", "slope"} <= asked(editor.open(), ROOF)
    assert unfolded.isdisjoint({*rest, "high_side"})
    assert "page-roofs" not in at(editor, "members/").source
    assert asked(editor.type(f"{ROOF}/ridge", "y"), ROOF) & {*rest, "high_side"} == rest
    assert "page-roofs" in at(editor, "members/").source
    assert "high_side" in asked(editor.type(f"{ROOF}/shape", "one_slope"), ROOF)
    editor.type(f"{ROOF}/high_side", "left")
    editor.type(f"{ROOF}/ridge", "x")
    assert editor.raw(f"{ROOF}/high_side") == "bottom"
    editor.type(f"{ROOF}/shape", "two_slopes")
    assert editor.raw(f"{ROOF}/high_side") is None


def test_nothing_of_a_ridge_is_offered_without_a_roof(opened):
    document = shed(ridge=None, purlin_spacing=None, slope=None, occupancy="dwelling")
    document["checks"] = [{"id": "w", "name": "Viento", "kind": "wind_building"}]
    editor = opened(document)
    assert asked(editor.submit(opened=ROOF), ROOF).isdisjoint({"shape", "ridge", "cladding"})
    assert asked(at(editor, "checks/w/"), "checks/w").isdisjoint({"roof_leeward", "side", "internal"})
    assert {"roof_leeward", "side", "internal"} <= asked(at(opened(shed()), "checks/w/"), "checks/w")


def test_the_cladding_follows_its_buildup(opened):
    editor = opened(shed(cladding="Forro"), "buildups/clad/")
    editor.type("buildups/clad/name", "Fachada")
    assert editor.raw(f"{ROOF}/cladding") == "Fachada"
    assert [each.name for each in checklist.Checklist(calculate(editor.document)).buildups] == ["Techo", "Fachada"]
    assert "cannot be weighed" in editor.do("delete", "buildups/clad").text
    assert "Nave” › Cladding of the walls" in at(editor, "roofs/").text


def test_purlins_trusses_and_footings(opened):
    editor = opened(shed())
    purlins = at(editor, "roofs/top/purlins/")
    # 20 × 1.5 × 0.8 = 24 kgf/m, of which 0.8 is at right angles and 0.6 along the slope.
    assert (figures(purlins, "normal-D")[0], figures(purlins, "along-D")[0]) == pytest.approx((19.2, 14.4), abs=0.5)
    assert figures(purlins, "normal-Wry")[0] == -90
    assert "data-patterns" in purlins.source
    link = re.findall(r'href="[^"]*/(roofs/top/p-\w+/)"[^>]*>Trusses <small>V 2/', purlins.source)[0]
    truss = at(editor, link)
    assert (figures(truss, "R-D"), figures(truss, "R-Wry")[:2]) == ([600, 600], [-1800, -1800])
    for page in (at(editor, "roofs/top/footings/"), at(editor, "foundation/")):
        assert max(figures(page, "uplift")) == 1200
    member = at(editor, "members/p-" + b"A-2".hex() + "/")
    assert figures(member, "Wry_min") == [-1800]
    assert "Wind" not in member.source.partition('id="additions"')[2].partition("</table>")[0]


def test_a_figure_in_a_picture_opens_to_its_working(opened):
    editor = opened(shed(), "roofs/")
    names = re.findall(r'<g data-figure="(\w+)"', editor.open().source)
    assert names
    for name in names[:3]:
        assert "kgf/m²" in editor.client.get(editor.url, {"figure": name, "version": editor.project.version}).text


def test_a_foundation_that_nothing_lifts_says_nothing_of_it(opened):
    assert 'id="uplift"' not in at(opened(shed() | {"checks": []}), "foundation/").source


def test_a_gesture_never_splits_a_roof(opened):
    drafter, here = Drafter(opened(shed(), "plan/")), {"floor": "top"}
    panel = "panel:6.000 7.500"
    things = {"things": [{"key": panel, "points": "0 5;12 5;12 10;0 10"}], **here}
    assert "change its ridge" in drafter.refused("turn", (6, 7), **here)
    assert "needs a roof's occupancy" in drafter.refused("use", (6, 7), fields={"occupancy": "dwelling"}, **here)
    assert "would split it" in drafter.refused("draw", (6, 7), kind="slab", **here)
    for verb in ("move", "copy"):
        assert "would split it" in drafter.refused(verb, (0, 0), (20, 0), **things)
    drafter.do("use", (6, 7), fields={"occupancy": "hn.roof.kiosk"}, **here)
    assert drafter.areas("top", "occupancy") == [{"name": "Nave", "occupancy": "hn.roof.kiosk"}]


def test_a_slab_over_its_whole_length_is_a_second_nave_and_stays_one(opened):
    drafter = Drafter(opened(shed({"x_spacings": "12 12"}), "plan/"))
    drafter.draw("slab", (12, 0), (24, 15), floor="top")
    assert drafter.page.source.count('class="valley"') == 2
    drafter.editor.type(f"{drafter.area(1, 'top')}/name", "Nave (2)")
    drafter.do("use", (18, 7), fields={"occupancy": "roof"}, floor="top")
    assert [each.edges for each in calculate(drafter.document).ridged] == [(0, 12), (12, 24)]


@pytest.mark.parametrize(
    ("through", "turned"), [((0, 1), ("y", "left")), ((1, 0), ("y", "right")), ((1, 1), ("x", "top"))]
)
def test_a_mirror_turns_the_ridge_and_the_high_side(opened, through, turned):
    drafter = Drafter(opened(shed(shape="one_slope"), "plan/"))
    assert "must run along X or Y" in drafter.refused("mirror", (0, 0), (2, 1), on=ROOF, floor="top")
    drafter.do("mirror", (0, 0), through, on=ROOF, floor="top")
    assert (drafter.editor.raw(f"{ROOF}/ridge"), drafter.editor.raw(f"{ROOF}/high_side")) == turned


@pytest.mark.parametrize("verb", ["repeat", "duplicate"])
def test_a_roof_is_not_stacked_on_itself(opened, verb):
    editor = opened(shed())
    assert "would then lie under another" in editor.do(verb, "floors/top").text
    assert editor.names("floors") == ["Cubierta"]


@pytest.mark.parametrize("section", ["HEB 200", "42.2 kg/m", "tubo 114x3", "canal 150x50x2", "madera 2x6 in"])
def test_steel_and_timber_read_back_and_are_drawn(opened, section):
    editor = opened(shed(), "plan/typed/")
    for name in ("plan/column_section", "plan/beam_section"):
        shown, stored = editor.type(name, section).value(name), editor.raw(name)
        assert editor.type(name, shown).acknowledgement["saved"]
        assert editor.raw(name) == stored
    drawn = Editor(editor.client, editor.project, "plan/").submit(picked=["column:A-2"])
    assert f"Column A-2 · {stored}" in drawn.text
    assert f'value="{shown}"' in drawn.source
    for page in ("members/", "building/"):
        assert "<svg" in at(editor, page).source


_SIZES = {"span": "12", "length": "20", "bay": "6", "eaves": "5", "slope": "20", "storeys": "", "altitude": "2800"}
_ASSUMED = {"shed_columns": "IPE 300", "eaves_beams": "10 kg/m", "trusses": "10", "purlin_spacing": "1.2"}
_SITES = {
    "pe-e020": {"speed": "90"},
    "ec-nec-se-cg": {"speed": "25", "exposure": "A", "leeward_factor": "-0.6"},
    **dict.fromkeys(("mx-ntc-2023", "hn-choc-08", "bo-nbds-2006"), WIND | {"justification": "Estudio"}),
}


@pytest.mark.parametrize("code", _SITES)
def test_a_new_shed_calculates_once_its_wind_is_given(signed_in, code):
    form = {"name": "Nave", "code": code, "start": "shed", **_SIZES, **_ASSUMED}
    site = {f"{code}-{key}": text for key, text in _SITES[code].items()}
    assert set(signed_in.post(reverse("projects:list"), form).context["form"].errors) == set(site)
    assert set(signed_in.post("/", form | site | {"length": "400"}).context["form"].errors) == {"bay"}
    assert signed_in.post("/", form | site).status_code == 302
    results = calculate(store.load(Project.objects.get()))
    (roof,) = results.roofs[0].roofs
    # Four bays of 5 m, and a rise of 6 × 0.2.
    assert (roof.spans, roof.roof.span, roof.roof.rise) == ([5] * 4, 12, pytest.approx(1.2))
    assert {each.angle for each in roof.floor.frame.columns} == {90}
    assert any(each.winds for each in results.roofs[0].cases)
    for view in ("cases", "purlins", "footings"):
        assert 'id="roof-view"' in signed_in.get(f"{Project.objects.get().get_absolute_url()}roofs/x/{view}/").text


def test_the_sample_has_its_button(signed_in):
    assert 'name="kind" value="shed"' in signed_in.get("/").text
    page = Page(signed_in.post(reverse("projects:sample"), {"kind": "shed"}, follow=True).text)
    assert "galpón de acero" in page.text


@pytest.mark.parametrize(("trusses", "is_warned"), [("10 kgf/m^2", False), (None, True)])
def test_trusses_that_are_weighed_by_area_need_no_section(opened, trusses, is_warned):
    plan = {"column_section": "IPE 300", "beams": [{"at": "A-1:A-4; B-1:B-4", "section": "10 kg/m"}]}
    assert ("with no section" in opened(shed(plan, trusses=trusses), "members/").open().text) == is_warned


def test_a_dragged_axis_takes_the_valley_along(opened):
    drafter = Drafter(opened(shed({"x_spacings": "12 12"}), "plan/"))
    drafter.draw("slab", (12, 0), (24, 15), floor="top")
    drafter.do("move", (12, 0), (14, 0), on="axis:B", floor="top")
    assert [(each.edges, each.supports) for each in calculate(drafter.document).ridged] == [
        ((0, 14), (0, 14)),
        ((14, 24), (14, 24)),
    ]


def test_a_floor_is_not_linked_to_a_roof_and_its_panels_leave_the_roof_alone(opened):
    document = shed()
    area = {"id": "low", "name": "Altillo", "occupancy": "dwelling", "buildup": "Techo"}
    document["floors"].append({"id": "one", "name": "Piso 1", "height": "3 m", "areas": [area]})
    drafter = Drafter(opened(document, "plan/"))
    assert "would then lie under another" in drafter.editor.do("link", "floors/one", value="top").text
    drafter.do("turn", (6, 7), floor="one")
    assert (drafter.areas("top"), len(drafter.areas("one"))) == ([{"name": "Nave"}], 2)
