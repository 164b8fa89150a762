import pytest

from projects import store
from projects.history.rechecking import recheck
from projects.history.revisions import make_revision
from tests.corrections import earlier_release
from tests.memos import approved

pytestmark = pytest.mark.both_databases


def test_a_revision_gives_what_it_stored_whatever_came_after(api, project, user, colleague):
    revision, document = approved(project, user, colleague), store.load(project)
    with store.changing(project, user) as later:
        later["buildups"][0]["layers"].pop()
    read = api.get(f"revisions/{revision.pk}")
    assert read.pop("document") == document
    assert read.pop("results")["floors"][1]["areas"][0]["D"] == pytest.approx(460)
    assert (read["state"], read["made_by"]["name"], read["checked_by"]["name"]) == (
        "approved",
        "Ana Quispe",
        "Rosa Huamán",
    )
    assert api.get(f"projects/{project.pk}/revisions") == {"items": [read], "next_page": None}


def test_revisions_are_paged_from_the_newest(api, project, user):
    for number in range(26):
        make_revision(project, user, str(number), "Avance")
    first, second = (api.get(f"projects/{project.pk}/revisions?page={page}") for page in (1, 2))
    assert (first["items"][0]["name"], first["next_page"]) == ("25", 2)
    assert ([each["name"] for each in second["items"]], second["next_page"]) == (["0"], None)


def test_a_revision_says_whether_todays_engine_makes_it_heavier(api, project, user):
    with earlier_release():
        old = make_revision(project, user, "A", "Avance")
    make_revision(project, user, "B", "Avance")
    assert [each["affected"] for each in api.get(f"projects/{project.pk}/revisions")["items"]] == [False, None]
    recheck(old)
    assert api.get(f"revisions/{old.pk}")["affected"] is True
