"""Gestures that are sent twice, by two people, or with something wrong in them."""

import pytest
from django.test import Client

from loads.document import limits
from projects import store
from projects.editor.gesturing import Gestures
from projects.models import Project
from tests.editor import Editor
from tests.projects.editing.drafting import Drafter, framed, on_a_grid
from tests.projects.editing.free_plans import given

pytestmark = pytest.mark.both_databases

PUMP = {"kind": "point_load", "fields": {"load": "D", "force": "100"}}


@pytest.fixture
def pair_on(signed_in, user, colleague):
    def opened(document):
        project, other = store.create(user, document), Client()
        other.force_login(colleague)
        return [Drafter(Editor(client, project, "settings/")) for client in (signed_in, other)]

    return opened


def test_a_gesture_sent_again_is_not_done_again_even_once_it_is_undone(pair_on):
    drafter, _other = pair_on(framed())
    gesture = drafter.gesture("draw", (1, 1), **PUMP)
    first, second = drafter.send(gesture, gesture)
    assert [first] == [second] == drafter.send(gesture)
    assert len(drafter.plan("loads")) == 1
    drafter.editor.do("undo")
    assert drafter.send(gesture) == [first]
    assert drafter.plan("loads") == []


@pytest.mark.parametrize("is_same", [True, False], ids=["the same again", "a colleague's"])
def test_a_gesture_may_be_overtaken_between_its_rehearsal_and_the_lock(pair_on, monkeypatch, is_same):
    drafter, other = pair_on(framed())
    gesture, rehearse = drafter.gesture("draw", (2, 0), kind="column"), Gestures.rehearse

    def overtaken(gestures, state):
        monkeypatch.undo()
        rehearse(gestures, state)
        drafter.send(gesture) if is_same else other.draw("column", (6, 0))

    monkeypatch.setattr(Gestures, "rehearse", overtaken)
    assert drafter.send(gesture)[0]["made"] == ["column:C7" if is_same else "column:C8"]
    assert [each["at"] for each in drafter.plan("columns")[6:]] == (["2 0"] if is_same else ["6 0", "2 0"])


def test_a_withdrawn_gesture_is_undone_once_or_never_done(pair_on):
    drafter, _other = pair_on(framed())
    arrived, late = (drafter.gesture("draw", (x, 1), **PUMP) for x in (1, 2))
    drafter.send(arrived)
    drafter.do("draw", (3, 1), **PUMP)
    for _time in range(2):
        assert (
            drafter.send(arrived | {"withdrawn": True}, late | {"withdrawn": True}) == [{"done": True, "made": []}] * 2
        )
    drafter.send(late)
    assert [each["at"] for each in drafter.plan("loads")] == ["3 1"]


def test_each_gesture_is_a_step_of_its_own_and_a_refused_one_holds_up_no_other(pair_on):
    drafter, _other = pair_on(framed())
    points = [[(2, 0)], [(0, 0)], [(6, 0)]]
    replies = drafter.send(*(drafter.gesture("draw", *each, kind="column") for each in points))
    assert [each.get("made") for each in replies] == [["column:C7"], None, ["column:C8"]]
    drafter.editor.do("undo")
    assert drafter.plan("columns")[6:] == [{"name": "C7", "at": "2 0"}]


def test_a_gesture_on_what_a_colleague_has_moved_or_deleted_is_refused(pair_on):
    drafter, other = pair_on(framed(loads=[{"id": "pump", "dead": "1 kgf", "at": "1 1", "floor": "Piso 2"}]))
    stale = [drafter.gesture("delete", on=key) for key in ("column:C4", "beam:V5", "beam:V4")]
    stale.append(drafter.gesture("delete", things=[{"key": "plan/loads/pump", "points": "1 1"}]))
    stale.append(drafter.gesture("delete", things=[{"key": "floors/f2/areas/a2", "points": "0 0;8 0;8 4;0 4"}]))
    other.do("move", (8, 4), (9, 4), on="column:C4")
    other.do("delete", on="beam:V4")
    other.do("move", (1, 1), (2, 1), on="plan/loads/pump")
    before = drafter.document
    assert all("meanwhile" in reply["cause"] for reply in drafter.send(*stale))
    assert drafter.document == before


def test_a_span_that_a_colleague_has_renumbered_is_still_the_one_that_goes(pair_on):
    drafter, other = pair_on(framed())
    gesture = drafter.gesture("delete", on="beam:V1.2")
    other.draw("column", (2, 0))
    assert drafter.send(gesture)[0]["done"]
    assert drafter.plan("beams")[0] == {"name": "V1", "at": "C1:C2"}


def test_one_may_undo_after_a_colleague_has_drawn_unless_that_builds_on_it(pair_on):
    drafter, other = pair_on(framed())
    drafter.draw("column", (2, 0), scope="floor")
    other.draw("column", (6, 0), scope="floor")
    drafter.editor.do("undo")
    assert [each["name"] for each in drafter.plan("columns")[6:]] == ["C8"]
    drafter.editor.do("redo")
    other.draw("beam", (2, 0), (2, 4), scope="floor")
    assert "later work changed the same thing" in drafter.editor.do("undo").text
    assert [each["name"] for each in drafter.plan("columns")[6:]] == ["C7", "C8"]


def test_gestures_that_waited_stay_in_place_when_the_origin_moves(pair_on):
    drafter, other = pair_on(on_a_grid())
    shown = {"version": drafter.editor.project.version}
    waiting = [drafter.gesture("draw", (7, 1), **PUMP, **shown), drafter.gesture("delete", on="column:B-2", **shown)]
    assert other.send(other.gesture("draw", (-2, 0), (-2, 8), kind="axis"))[0]["shift"] == [2, 0]
    drafter.send(*waiting)
    assert (drafter.plan("loads")[0]["at"], drafter.plan("columns")) == ("9 1", [{"at": "C-2", "removed": True}])


def test_a_figure_means_what_its_page_showed(pair_on):
    drafter, other = pair_on(framed())
    other.editor.type("units", "si")
    drafter.do("draw", (1, 1), **PUMP, code="pe-e020", units="kgf")
    assert drafter.plan("loads")[0]["force"] == "100 kgf"


def test_a_gesture_that_cuts_a_loaded_beam_asks_which_part_takes_the_load(pair_on):
    drafter, _other = pair_on(framed([given("V3")]))
    gesture = drafter.gesture("draw", (0, 1), kind="column")
    assert drafter.send(gesture)[0]["answers"] == {"first": "V3.1", "last": "V3.2"}
    drafter.send(gesture | {"answer": "last"})
    assert {x["name"]: len(x["carries"]) for x in drafter.document["members"]} == {"V3.1": 0, "V3.2": 1}


@pytest.mark.parametrize(
    ("junk", "cause"),
    [
        ({"points": [[float("nan"), 0]]}, "“points”"),
        ({"points": [[None, 0]]}, "“points”"),
        ({"points": [[1, 1]] * 501}, "“points”"),
        ({"points": [[1e300, 0]]}, "“points”"),
        ({"points": []}, "more points"),
        ({"colour": "red"}, "“colour”"),
        ({"do": "explode"}, "“do”"),
        ({"count": 10**9}, "“count”"),
        ({"code": "xx"}, "“code”"),
        ({"kind": "roof"}, "no tool"),
        ({"fields": {"at": "0 0"}}, "cannot be set"),
        ({"fields": {"force": "9**9"}}, "Force: "),
        ({"floor": "gone"}, "no longer"),
        ({"scope": "range", "first": "top", "last": "f3"}, "not in that range"),
        ({"do": "move"}, "2 points"),
        ({"do": "delete", "points": [], "fields": {}}, "Select something"),
        ({"do": "delete", "points": [], "fields": {}, "things": [{"key": "buildups/typical"}]}, "meanwhile"),
        ({"do": "delete", "points": [], "fields": {}, "things": [{"key": "panel:nan 1"}]}, "list of points"),
        ({"kind": "slab", "fields": {}, "points": [[0, 0], [4, 4], [4, 0], [0, 4]]}, "crosses itself"),
        ({"kind": "slab", "fields": {}, "points": [[0, 0], [4, 0]]}, "no area"),
    ],
)
def test_junk_is_refused_by_itself_with_its_cause(pair_on, junk, cause):
    drafter, _other = pair_on(framed())
    bad, good = drafter.send(drafter.gesture("draw", (1, 1), **PUMP) | junk, drafter.gesture("draw", (2, 1), **PUMP))
    assert cause in bad["cause"]
    assert good["done"]
    assert len(drafter.plan("loads")) == 1


def test_limits_hold(pair_on, monkeypatch):
    drafter, _other = pair_on(framed())
    assert "more than 2000" in drafter.refused("array", (0, 0), (0, 5), count=200, on=list(drafter.members()))
    monkeypatch.setitem(limits.PLAN_LISTS, "columns", limits.Limit(7, "columns"))
    assert "the limit is 7" in drafter.refused("draw", (2, 0), (6, 0), kind="column")


def test_an_archived_project_takes_no_gesture_but_owns_to_those_that_it_took(pair_on):
    drafter, _other = pair_on(framed())
    done, new = (drafter.gesture("draw", (x, 1), **PUMP) for x in (1, 2))
    drafter.send(done)
    Project.objects.update(status=Project.Status.ARCHIVED)
    assert [each["done"] for each in drafter.send(done, new)] == [True, False]
