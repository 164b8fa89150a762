import pytest

from tests.documents import notices_of
from tests.loads.plan.plans import building, by_member, picked, removed, storey, zone

AROUND = {"at": "A-1:C-1 A-2:C-2 A-1:A-2 C-1:C-2", "buildup": "Típico"}


def room(*floors, **plan):
    """3 m by 8 between walls, with the axis B down its middle."""
    return building(*floors, **{"x_spacings": "1.5 1.5", "y_spacings": "8", "frame": "walls", "walls": [AROUND]} | plan)


@pytest.mark.parametrize("plan", [{}, {"frame": "flat_slab", "columns": removed("A-1:C-2")}])
def test_an_empty_axis_takes_nothing_off_a_wall(plan):
    found = by_member(room(**plan))
    assert picked(found, "M A/1-2", "M 1/A-B") == pytest.approx([(8 + 5) / 2 * 1.5, 1.5 * 1.5 / 2])
    assert "V B/1-2" not in found


def test_the_beam_that_may_have_been_meant_is_named_until_it_is_listed():
    assert "has no beam: V B/1-2" in notices_of(room(), "warning")
    for beams in (removed("B-1:B-2"), [{"at": "B-1:B-2"}]):
        assert "V B/1-2" not in notices_of(room(beams=beams), "warning")


@pytest.mark.parametrize(
    "project",
    [
        room(beams=[{"at": "B-1:B-2"}]),
        room(parts={"members": [{"name": "V B/1-2", "on_plan": True}]}),
        room(storey(zone(bays="A-1", slab="x"), zone("B", bays="B-1", slab="y"))),
        room(storey(zone(bays="A-1"))),
        room(x_spacings="5 5", slab="x"),
        room(frame="frames", columns=removed("B-1:B-2")),
        room(
            storey(name="2"),
            storey(),
            walls=[AROUND, {"at": "B-1:B-2", "buildup": "Típico", "floor": "2"}],
            transfers=[{"member": "M B/1-2", "to": "M 1/A-B 50%; M 2/A-B 50%"}],
        ),
    ],
)
def test_a_beam_that_is_asked_for_or_needed_stays(project):
    assert "V B/1-2" in by_member(project)


def test_a_beam_that_stays_in_doubt_says_what_it_takes_off_the_walls():
    # 5 × 8 m² for 2.5 × 8, of 700 kgf/m².
    assert "M A/1-2 at “1” (+14\xa0000\xa0kgf" in notices_of(room(x_spacings="5 5", slab="x"), "warning")
