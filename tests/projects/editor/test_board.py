"""The drawing that is edited, and the inspector beside it. Floors weigh 500 + 200 kgf/m²."""

import json
from random import Random
from xml.etree import ElementTree

import pytest
from django.template.loader import render_to_string
from django.utils import translation

from loads.messages import language
from loads.numbers import HTML, steps
from projects import store
from projects.drawings.board.labels import Label, Layer, Seat, lettered
from projects.drawings.board.pen import Pen
from projects.editor.board import board
from projects.editor.inspector import inspector
from projects.editor.regions import without
from projects.editor.submission import Outcome, Submission
from projects.editor.workspace import Workspace
from projects.history.revisions import make_revision
from tests.editor import Editor, Page
from tests.loads.plan.free_plans import FreePlan, moved
from tests.loads.plan.plans import building, storey, zone
from tests.projects.drawings.shapes import bay, free, of_class, planted, trapezoid

ALL = ["below", "uses", "tributary", "loads", "heat", "change"]


class Drawn:
    def __init__(self, project, floor=0, document=None, **submission):
        outcome = Outcome(document or store.load(project))
        workspace = Workspace(project, Submission(**submission), outcome, is_editable=True, needs_takedown=True)
        with translation.override("en"), language("en"):
            self.source = board(workspace, floor)
            shared = {"workspace": workspace, "numbering": workspace.numbering, "results": workspace.results}
            self.beside = Page(render_to_string("projects/plan/_inspector.html", inspector(workspace, floor) | shared))
        self.figures = list(workspace.numbering.found.values())
        self.svg = ElementTree.fromstring(self.source)
        self.things = {each.get("data-key"): each for each in self.svg.iter() if each.get("data-key")}

    def layer(self, name):
        return self.svg.find(f"g[@data-layer='{name}']")

    def of_kind(self, kind, layer=None):
        return (self.layer(layer) if layer else self.svg).findall(f".//g[@data-kind='{kind}']")

    def points(self, key):
        return self.things[key].get("data-points")

    def texts(self, style):
        return [" ".join(text.text.split()) for each in of_class(self.svg, style) for text in each.iter("text")]

    def marks(self):
        """By what each selects: its place and its words."""
        marks = self.of_kind("mark")
        return {x.find("g").get("data-pick"): (x.get("data-points"), x.findtext("title")) for x in marks}


@pytest.fixture
def drawn(user):
    return lambda document, floor=0, **submission: Drawn(store.create(user, document), floor, **submission)


def loaded(*loads, **plan):
    return bay(loads=[{"id": f"q{number}", "floor": "1"} | each for number, each in enumerate(loads)], **plan)


def outline(thing, style):
    numbers = [float(each) for each in of_class(thing, style)[0].get("d").split("Z")[0].strip("M").split()]
    return [min(numbers[::2]), min(numbers[1::2]), max(numbers[::2]), max(numbers[1::2])]


def test_a_grid_has_its_axes_members_and_panels_by_key(drawn):
    page = drawn(building(column_section="30x60", slab="x"))
    assert page.svg.get("data-bounds") == "0 0 8 12"
    assert [page.points(key) for key in ("axis:B", "axis:2", "column:B-2", "beam:V 2/A-B")] == [
        "4 0;4 12",
        "0 6;8 6",
        "4 6",
        "0 6;4 6",
    ]
    assert page.texts("spacing") == ["4.00", "4.00", "6.00", "6.00"]
    assert page.texts("bubble") == [*"ABC123"]
    assert outline(page.things["column:B-2"], "column") == [3.85, -6.3, 4.15, -5.7]
    assert {each.findtext("title") for each in page.of_kind("panel")} == {"Panel: One way, along X"}
    assert {"CM 500 kgf/m²", "CV 200 kgf/m²", "Dwellings"} <= set(page.texts("of-area"))


def test_a_surveys_coordinates_are_true_in_the_data_and_small_in_the_drawing(drawn):
    page = drawn(moved(bay(column_section="40x40"), 0, (280_010.5, 8_600_020.25)))
    assert page.svg.get("data-origin") == "280000 8600000"
    assert page.points("column:C3") == "280016.5 8600024.25"
    assert outline(page.things["column:C3"], "column") == [16.3, -24.45, 16.7, -24.05]


def test_a_wall_has_its_thickness_its_door_and_its_window(drawn):
    wall = {"name": "M", "at": "0 2:6 2", "buildup": "Muro", "doors": "1 1x2", "windows": "3 1.5x1"}
    thing = drawn(bay(walls=[wall])).things["wall:M"]
    assert [outline(thing, style) for style in ("wall", "door", "window")] == [
        [0, -2.1, 1, -1.9],
        [1, -2.1, 2, -1.9],
        [3, -2.1, 4.5, -1.9],
    ]


@pytest.mark.parametrize("is_complete", [True, False])
def test_whatever_weighs_is_drawn_with_its_value_even_while_another_lacks_one(drawn, is_complete):
    project = loaded(
        {"kind": "wall", "name": "<Parapeto>", "at": "perimeter", "buildup": "Muro", "height": "1.5 m"},
        {"kind": "tank", "at": "1 1", "volume": "2 m^3", "empty_weight": "100 kgf"},
        {"kind": "line", "at": "1 2:3 2:3 3", "load": "L", "line_load": "150 kgf/m"},
        {"kind": "point", "at": "4 1; 5 3", "load": "D", "force": "500 kgf"},
        {"kind": "pressure", "at": "4 1; 5 3", "load": "L", "pressure": "90 kgf/m^2"},
        {"kind": "point", "at": "5 3.5", "load": "D"} | ({"force": "80 kgf"} if is_complete else {}),
    )
    project["members"] = [{"name": "V1", "on_plan": True, "carries": [{"floor": "1", "dead": "70 kgf"}]}]
    page = drawn(project)
    assert [(x.get("data-shape"), " ".join(x.findtext("title").split())) for x in page.of_kind("load")] == [
        ("line", "<Parapeto>: CM 600 kgf/m"),
        ("point", "Tank: CM 100 kgf, CV 2000 kgf"),
        ("line", "Line load: CV 150 kgf/m"),
        ("polygon", "Area load: CM 250 kgf/m²"),
        ("polygon", "Area load: CV 90 kgf/m²"),
        ("point", "Point load: CM 80 kgf" if is_complete else "Point load: figure missing"),
        ("point", "Dead load: CM 70 kgf"),
    ]
    assert [x.get("data-points") for x in page.of_kind("load")][2::4] == ["1 2;3 2;3 3", "3 0"]
    assert len(page.of_kind("panel")) == 1
    assert [each.get("data-points") for each in of_class(page.svg, "refused")] == ([] if is_complete else ["5 3.5"])


def test_the_floor_below_can_be_snapped_to_and_not_selected(drawn):
    page = drawn(planted())
    assert [each.get("data-points") for each in page.of_kind("column", "below")] == ["0 0", "6 0", "6 4", "0 4"]
    assert not page.layer("below").findall(".//*[@data-key]")
    assert len(drawn(planted(), layers=[]).layer("below")) == 0


def test_a_column_that_stops_is_drawn_with_what_it_brings(drawn):
    assert drawn(planted(), 1).texts("of-stop") == ["P ↓ 2800 kgf"]


def test_tributary_areas_and_colours_are_drawn_only_when_asked_for(drawn):
    usual = drawn(planted(), 1)
    assert [len(usual.layer(name)) for name in ("tributary", "heat", "change", "path")] == [0] * 4
    assert drawn(bay(), layers=["tributary"]).texts("of-region") == ["6.00 m²"] * 4
    assert drawn(bay(), layers=["beams"]).texts("of-region") == ["12.00 m²"] * 2
    page = drawn(planted(), 1, layers=["heat"])
    assert page.texts("of-heat") == ["6067", "5133", "4200", "4200", "1867/m", "1400/m"]
    shades = [each.get("class") for each in of_class(page.svg, "disc")]
    assert [shades[0], *shades[2:]] == ["disc shade-5", "disc shade-0", "disc shade-0"]
    assert "Columns kgf 4200 6067" in page.beside.text


def test_change_is_since_the_loads_that_a_revision_stored(user):
    columns = [{"name": "C5", "at": "9 0"}, {"name": "C6", "at": "9 4"}]
    project = store.create(user, bay(columns=columns))
    assert "no revision" in Drawn(project, layers=["change"]).beside.text
    revision = make_revision(project, user, "A", "Licencia")
    assert "No member of this floor has changed" in Drawn(project, layers=["change"]).beside.text
    document = store.load(project)
    plan = document["plan"]
    plan["columns"][4:] = [plan["columns"][4] | {"at": "9 1"}, {"id": "new", "name": "C7", "at": "9 3"}]
    plan["loads"] = [{"id": "q", "floor": "1", "at": "C1", "dead": "420 kgf"}]
    page = Drawn(project, 0, document, layers=["change"], since=revision.pk, picked=["column:C1"])
    assert page.texts("of-change") == ["+10.0 %", "+420", "moved", "new", "C6: gone"]
    assert "Since revision A +420 kgf, +10.0 %" in page.beside.text
    other = store.create(user, bay())
    assert Drawn(other, layers=["change"], since=revision.pk).texts("of-change") == []


def test_a_revision_in_other_units_is_converted(user):
    """Only dead load, since the code's live load is rounded apart in each system."""
    project = store.create(
        user, bay(columns=[{"name": "C5", "at": "9 0"}], loads=[{"floor": "1", "at": "C5", "dead": "1000 kgf"}])
    )
    make_revision(project, user, "A", "Licencia")
    page = Drawn(project, 0, store.load(project) | {"units": "si"}, layers=["change"])
    assert "column:C5" not in {each.get("data-pick") for each in page.layer("names") if of_class(each, "of-change")}


def test_faults_warnings_and_problems_are_marks_at_their_places(drawn):
    page = drawn(bay(beams=[{"name": "V3", "at": "3 0:5 0"}]))
    ((place, words),) = page.marks().values()
    assert "V3" in words
    assert place.endswith(" 0")
    assert {"beam:V1", "beam:V2", "beam:V3"} <= page.things.keys()
    unbuilt = bay(walls=[{"name": "M", "at": "8 0:8 4"}])
    assert drawn(unbuilt).marks()["wall:M"][1].startswith("Wall build-up: ")
    crossing = building(
        y_spacings="6", x_spacings="4", beams=[{"name": "X", "at": "0 3:4 3"}, {"name": "Y", "at": "2 0:2 6"}]
    )
    assert "crosses Y" in drawn(crossing).marks()["beam:X"][1]
    slanting = drawn(building(columns=[{"at": "B-2", "dx": "0.5 m"}]), picked=["beam:V B/1-2"])
    assert "slant" in slanting.marks()["beam:V B/1-2"][1]
    assert "slant" in slanting.beside.text
    typed = drawn(bay(storey(zone(polygon="0 0; 6 4", area="30 m^2"))))
    assert ["instead of the 30" in " ".join(words.split()) for _place, words in typed.marks().values()] == [True]


def test_a_warning_is_marked_only_on_its_floor(drawn):
    project = planted()
    project["plan"]["columns"][-1]["at"] = "2 0.8"
    project["floors"][0]["areas"][0]["polygon"] = "1 -0.2; 3 1.8"
    assert not [words for _place, words in drawn(project, 0).marks().values() if "No beam is under it" in words]
    page = drawn(project, 1, picked=["mark:2 0.8"])
    assert "No beam is under it" in page.marks()["mark:2 0.8"][1]
    assert "No beam is under it" in page.beside.text


def test_a_new_load_sends_no_member_again(user):
    project = store.create(user, building(column_section="30x30"))
    first, document = Drawn(project).source, store.load(project)
    document["plan"]["loads"] = [{"id": "q", "floor": "1", "at": "1 1", "dead": "1 tf"}]
    sent = without(Drawn(project, 0, document).source, {each[:16] for each in first.split("<!--")})
    assert "plan/loads/q" in sent
    assert [kind for kind in ("column", "beam", "axis", "panel", "area") if f'data-kind="{kind}"' in sent] == []


def test_a_label_waits_for_the_zoom_that_clears_it_or_takes_another_seat():
    """Labels 40 px wide and 2 m apart are clear from 20 px a metre on, which is 2 × 2^(10/3)."""
    first = Label(("a",), "x", (Seat((0, 0)),), (40, 10))
    second = first._replace(seats=(Seat((2, 0)),))
    assert lettered(Pen(0, 0), Layer((), [first, second]), None, 5).taken[:, 6] == pytest.approx([0, 20], rel=1e-4)
    assert "z10" in lettered(Pen(0, 0), Layer((), [first, second]), None, 5).parts[0]
    for up in (12, -12):
        stacked = Layer((), [first, first._replace(seats=(Seat((0, 0), 0, up),))])
        assert lettered(Pen(0, 0), stacked, None, 5).taken[1, 6] == 0
    free_to_move = second._replace(seats=(*second.seats, Seat((2, 0), 0, 12)))
    assert lettered(Pen(0, 0), Layer((), [first, free_to_move]), None, 5).taken[1, [3, 6]].tolist() == [12, 0]


def test_with_nothing_selected_the_inspector_has_the_floors_totals(drawn):
    page = drawn(planted(), 1, picked=["column:nothing", "panel:x", "panel:nan inf", "plan/loads/gone"]).beside
    assert (page.load("CM"), page.load("CV")) == (["12 000"], ["4800"])
    assert "On the foundation 19 600" in page.text


def test_a_selected_member_has_its_fields_its_loads_and_its_way_down(drawn):
    page = drawn(planted("<P>"), picked=["column:<P>"])
    text = page.beside.text
    assert "Only on “2”" in text
    assert 'value="2 0"' in page.beside.source
    assert (page.beside.load("CM"), page.beside.load("CV")) == (["2000"], ["800"])
    assert "V1 1 2800 C1 1 1867 ↳ Its footing, in service 6067 C2 1 933" in text
    assert 'data-pick="beam:V1" data-floor="' in page.beside.source
    assert sorted(page.texts("of-path")) == ["↓ 1867", "↓ 2800", "↓ 933"]
    assert "<P>" not in page.beside.source


def test_what_is_typed_in_stays_selected_whatever_that_does_to_its_key(signed_in, user):
    editor = Editor(signed_in, store.create(user, loaded({"at": "1 1", "dead": "1 tf"})), "plan/")
    plan = editor.document["plan"]

    def typed(key, at, text):
        return editor.submit(edits=[editor.edit(at, text)], focus=at, picked=[key])

    column, load = f"plan/columns/{plan['columns'][0]['id']}", f"plan/loads/{plan['loads'][0]['id']}"
    page = typed("column:C1", f"{column}/name", "P1")
    assert "column:P1" in page.source.partition("data-picked=")[2][:40]
    assert page.value(f"{column}/name") == "P1"
    for key, at in ((load, f"{load}/at"), ("column:P1", f"{column}/at")):
        assert typed(key, at, "2").value(at) == "2"


def test_every_figure_of_the_inspector_has_its_working(user):
    project = store.create(
        user, planted(beam_section="25x50", loads=[{"id": "q", "floor": "1", "at": "1 1", "dead": "1 tf"}])
    )
    load = f"plan/loads/{store.load(project)['plan']['loads'][0]['id']}"
    for picked in (
        [],
        ["beam:V1"],
        ["column:C1"],
        [load],
        ["panel:1 1"],
        ["column:C1", "column:C2", load, "panel:1 1"],
    ):
        figures = Drawn(project, 1, picked=picked).figures
        assert figures
        assert all(steps(each, HTML, checkable=True) for each in figures)


def test_a_selected_beam_has_its_diagram_and_what_stops_on_it(drawn):
    page = drawn(planted(), 1, picked=["beam:V1"]).beside
    assert 'class="drawing beam"' in page.source
    assert "Transfer from P 2800 A 12.00 m² 8400 Total 11 200" in page.text


def test_a_member_of_the_grid_is_set_unless_it_has_an_item_of_its_own(drawn):
    project = building(
        column_section="30x30", columns=[{"at": "A-1:C-1", "section": "D40"}, {"at": "B-2", "section": "50x50"}]
    )
    shared, own = (drawn(project, picked=[f"column:{name}"]).beside.source for name in ("B-1", "B-2"))
    assert 'data-set="section" autocomplete="off" value="D40 cm"' in shared
    assert "data-base" not in shared
    assert "data-set" not in own
    assert 'value="B-2"' in own


def test_many_things_have_their_count_their_sum_and_the_fields_that_they_share(drawn):
    page = drawn(bay(), picked=["column:C1", "column:C2", "beam:V1"]).beside
    assert "Columns 2 Beams 1" in page.text
    assert page.load("CM") == ["6000", "6000"]
    assert 'data-set="section"' in page.source
    assert 'data-set="angle"' not in page.source


def test_a_panel_and_an_axis_say_what_they_are(drawn):
    panel = drawn(building(slab="y"), picked=["panel:5 7"]).beside
    assert "Area 24.00 m² Slab spans One way, along Y" in panel.text
    assert '<option value="Típico" selected>' in panel.source
    assert panel.load("CM") == ["500.0"]
    axis = drawn(building(x_spacings="4 5.5"), picked=["axis:B"]).beside
    assert "To axis A 4 m To axis C 5.5 m" in axis.text
    assert axis.value("plan/x_spacings")


@pytest.mark.parametrize("project", [free(storey(zone(area="9 m^2"))), free(), building(x_spacings=None), trapezoid()])
def test_a_project_with_no_plan_or_half_of_one_has_a_board(drawn, project):
    for floor in (0, 1):
        assert len(drawn(project, floor, layers=ALL).svg.get("data-bounds").split()) == 4


def _pick_everything(project, chance, floors):
    for floor in floors:
        keys = list(Drawn(project, floor, layers=ALL).things)
        for picked in (keys, *([key] for key in chance.sample(keys, min(3, len(keys))))):
            assert "Click a column" not in Drawn(project, floor, picked=picked, layers=["beams"]).beside.text
        yield keys


@pytest.mark.parametrize("seed", range(3))
def test_any_plan_is_drawn_turned_and_in_a_surveys_coordinates(user, seed):
    document = moved(FreePlan(Random(seed)).project(), 17 * seed, (280_000, 8_600_000))
    for keys in _pick_everything(store.create(user, document), Random(seed), range(len(document["floors"]))):
        assert len(keys) == len(set(keys)) > 3


@pytest.mark.parametrize("seed", range(4))
def test_whatever_is_half_typed_it_is_drawn_and_can_be_selected(user, seed):
    chance = Random(seed)

    def point():
        return chance.choice([f"{chance.randrange(4) * 2} {chance.randrange(3) * 2}"] * 12 + ["C1", "0.004 2", "3"])

    def items(ends, joint=":", key="at", **fields):
        places = (joint.join(point() for _ in range(ends)) for _ in range(chance.randrange(3)))
        return [
            {name: x for name, x in (fields | {key: at}).items() if name == "kind" or chance.random() < 0.85}
            for at in places
        ]

    for _ in range(8):
        polygon = chance.choice(["0 0; 6 4", "0 0; 6 4", "0 0; 6 0; 0 4", "0 0; 9 9 | 1 1; 2 2", "0 0", None])
        area = zone(occupancy=chance.choice(["dwelling"] * 5 + [None]), polygon=polygon)
        document = bay(
            storey(area, name="2"),
            storey(*[area, area | {"name": "B"}][: chance.choice([1, 1, 1, 2])])
            | chance.choice([{}, {}, {"areas": []}]),
            columns=items(1, section="L 60x60x25", angle="30 deg", floor="2"),
            beams=items(2, name="V9") + chance.choice([[], [], [], [{}]]),
            walls=items(2, buildup="Muro", doors="1 1x2; 5 3x2", floor="2"),
            openings=items(chance.randrange(1, 5), ";", "polygon"),
            loads=[
                *items(chance.randrange(1, 4), kind="line", load="D", line_load="1 tf/m", floor="1"),
                *items(chance.randrange(1, 5), ";", kind=chance.choice(["stair", "tank", "check", "dead"]), floor="2"),
            ],
            **chance.choice([{}, {}, {"x_spacings": "2x3", "y_spacings": "4"}]),
        )
        for keys in _pick_everything(store.create(user, json.loads(json.dumps(document))), chance, (0, 1)):
            assert {"column:C2", "column:C3", "column:C4"} <= set(keys)
