"""Places stay with their axes, or where they are, when the grid changes."""

import html
import json
import re

import pytest

from loads import calculate
from loads.document import LoadType
from tests.editor import FLAT, building

X = "plan/x_spacings"
TANK, LOAD = "plan/loads/tank/at", {"floor": "Piso 1", "dead": "1000 kgf"}


@pytest.fixture
def planned(editor_of):
    """Axes A, B, C and D at 0, 4, 9 and 13 m."""

    def opened(members=(), **plan):
        loads = [{"id": "tank", "at": "C-2", **LOAD}, {"id": "point", "at": "11 2", **LOAD}]
        document = building(plan={"x_spacings": "4 5 4", "y_spacings": "5 5", "loads": loads} | plan)
        for floor in document["floors"]:
            del floor["areas"][0]["area"]
        return editor_of(document | {"members": list(members)}, "plan/typed/")

    return opened


def answers(page):
    return dict(re.findall(r'data-answer="[^"]*" value="([^"]*)">([^<]*)<', page.source))


def test_a_tank_stays_at_9_m_through_every_half_typed_spacing(planned):
    editor = planned(openings=[{"id": "well", "bays": "A-1"}])
    before = editor.document
    editor.retype(X, "", "2", "2 2", "2 2 5", "2 2 5 4")
    assert (editor.raw(TANK), editor.raw("plan/loads/point/at")) == ("D-2", "11 2")
    assert editor.raw("plan/openings/well/bays") == "A-1:C-2"
    editor.do("undo")
    assert editor.document == before


def test_typing_that_ends_where_it_began_leaves_no_trace(planned):
    editor = planned(columns=[{"at": "D-1:D-3", "section": "50x50"}])
    before = editor.document
    editor.retype(X, "4 5 ", "4 5", "4 5 4")
    assert editor.document == before
    assert "already undone" in editor.do("undo").text


def test_a_resized_bay_takes_its_axes_along(planned):
    editor = planned()
    editor.type(X, "4 6 4")
    assert (editor.raw(TANK), editor.raw("plan/loads/point/at")) == ("C-2", "11 2")


@pytest.mark.parametrize(
    ("answer", "tank", "point"), [("end", "C-2", "11 2"), ("middle", "D-2", "15 2"), ("start", "D-2", "15 2")]
)
def test_spacings_that_could_mean_several_things_are_asked_about(planned, answer, tank, point):
    editor = planned()
    before = editor.document
    asked = answers(editor.type(X, "4 4 5 4"))
    assert asked == {"end": "Add after axis D", "middle": "Add after axis B", "start": "Add before axis A"}
    assert editor.document == before
    editor.type(X, "4 4 5 4", answer=answer)
    assert (editor.raw(TANK), editor.raw("plan/loads/point/at")) == (tank, point)


def test_a_grid_in_use_is_not_cleared_unasked(planned):
    editor = planned()
    assert list(answers(editor.type(X, ""))) == ["clear"]
    editor.type(X, "", answer="clear")
    assert editor.raw(X) is None


def test_references_follow_relettered_axes(planned):
    members = [{"name": name, "on_plan": True, "carries": [LOAD]} for name in ("B-1", "V 1/A-B")]
    transfers = [{"id": "t", "member": "b2", "to": "A-2 50%; C-2 50%"}]
    editor = planned(members, transfers=transfers, columns=[{"at": "B-2", "removed": True, "floor": "Piso 1"}])
    before = [float(each.base[LoadType.DEAD]) for each in calculate(editor.document).takedown.members if each.base]
    assert "need 4 axes" in editor.type("plan/x_axes", "D C B").text
    editor.type("plan/x_axes", "D C B A")
    assert (editor.raw(TANK), editor.names("members")) == ("B-2", ["C-1", "V 1/D-C"])
    assert (editor.raw("plan/transfers/t/member"), editor.raw("plan/transfers/t/to")) == ("C-2", "D-2 50%; B-2 50%")
    assert [
        float(each.base[LoadType.DEAD]) for each in calculate(editor.document).takedown.members if each.base
    ] == before
    editor.type("plan/x_axes", "1 2 3 4")
    assert editor.raw(TANK) == "3-B"


def test_names_typed_before_their_spacings_are_saved_with_them(planned):
    editor = planned(x_axes="A B C D")
    page = editor.submit(edits=[editor.edit("plan/x_axes", "A Z B C D"), editor.edit(X, "2 2 5 4")])
    assert len(page.acknowledgement["saved"]) == 2
    assert (editor.raw("plan/x_axes"), editor.raw(TANK)) == ("A Z B C D", "C-2")


@pytest.mark.parametrize(
    ("beside", "distance", "spacings", "names", "point"),
    [
        ("B", "1,5", "4 1.5 3.5 4", "A B B' C D", "11 2"),
        ("D", "300 cm", "4 5 4 3", "A B C D E", "11 2"),
        ("A", "-2", "2 4 5 4", "A' A B C D", "13 2"),
    ],
)
def test_an_axis_is_inserted_and_removed(planned, beside, distance, spacings, names, point):
    editor = planned(x_axes="A B C D")
    before = editor.document
    editor.do("insert_axis", "plan", beside, distance)
    assert [editor.raw(each) for each in (X, "plan/x_axes", TANK, "plan/loads/point/at")] == [
        spacings,
        names,
        "C-2",
        point,
    ]
    editor.do("remove_axis", "plan", *set(names.split()) - set("ABCD"))
    assert editor.document == before


@pytest.mark.parametrize(("distance", "cause"), [("", "how far"), ("5", "already"), ("2 kg", "length"), ("x", "x")])
def test_a_distance_is_checked(planned, distance, cause):
    editor = planned()
    assert cause in re.search(r'toast error">([^<]*)', editor.do("insert_axis", "plan", "B", distance).source)[1]
    assert editor.raw(X) == "4 5 4"


def test_what_was_on_a_removed_axis_is_written_in_metres(planned):
    editor = planned(overhang_right="1 m")
    editor.type(f"{FLAT}/bays", "C-1:D-3")
    editor.do("remove_axis", "plan", "C")
    assert (editor.raw(X), editor.raw(TANK), editor.raw(f"{FLAT}/bays")) == ("4 9", "9 5", None)
    assert set(editor.raw(f"{FLAT}/polygon").split("; ")) == {"9 0", "9 10", "14 10", "14 0"}


@pytest.mark.parametrize("at", ["C-1:C-3", "A-1:C-1", "B-1:D-2"])
def test_an_axis_that_a_wall_needs_is_not_removed(planned, at):
    editor = planned(walls=[{"at": at, "buildup": "Típico"}])
    before = editor.document
    assert "Bearing wall 1 needs the axis C" in editor.do("remove_axis", "plan", "C").text
    assert editor.document == before


def test_a_new_axis_grows_no_wall(planned):
    editor = planned(walls=[{"id": "w", "at": "A-1:B-2", "buildup": "Típico"}])
    editor.do("insert_axis", "plan", "A", "1")
    assert editor.raw("plan/walls/w/at") == "A-1:A-2 C-1:C-2 A-1:C-1 A-2:C-2"


def test_a_cut_beam_keeps_its_load_per_metre_and_is_asked_about_the_rest(planned):
    carries = [{"floor": "Piso 1", "load": "D", "line_load": "100 kgf/m"}, LOAD]
    editor = planned([{"name": "V 1/A-B", "on_plan": True, "carries": carries}])
    before = calculate(editor.document).takedown.weight
    page = editor.do("insert_axis", "plan", "A", "1")
    actions = dict(map(reversed, re.findall(r'data-action="([^"]*)">([^<]*)<', page.source)))
    assert list(actions) == ["V 1/A-B", "V 1/B-C"]
    editor.submit(action=json.loads(html.unescape(actions["V 1/B-C"])))
    assert [(each["name"], len(each["carries"])) for each in editor.document["members"]] == [
        ("V 1/A-B", 1),
        ("V 1/B-C", 2),
    ]
    assert calculate(editor.document).takedown.weight == pytest.approx(before)


def test_a_cut_wall_shares_a_transfer_by_length(planned):
    transfers = [{"id": "t", "member": "B-2", "to": "M 1/A-B 100%"}]
    editor = planned(transfers=transfers)
    editor.do("insert_axis", "plan", "A", "1")
    assert editor.raw("plan/transfers/t/to") == "M 1/A-B 25%; M 1/B-C 75%"
