import pytest

from loads.calculation import calculate_draft
from tests.documents import BOLIVIA, ECUADOR, HONDURAS, PERU, notices_of, results_of
from tests.loads.plan.plans import building, removed
from tests.loads.takedown.members import forces, stack, use


def warnings_about(project, name="M"):
    notices = results_of(project)["notices"]
    return " ".join(n["text"] for n in notices if n["level"] == "warning" and f"Member “{name}”" in n["places"])


@pytest.mark.parametrize(
    ("project", "warning"),
    [
        (stack(use(), member={"carries": []}), "carries nothing"),
        (stack(use(), use(), kind="interior_beam"), "their loads are added up"),
        (stack(use(), use(), member={"carries": forces(D=10)}), "last load is on “1”"),
        (stack(use(size=10), carries=forces(Ex=4501)), "pulls up on its footing"),
        (stack(use(size=10), code=HONDURAS, carries=forces(H=-5001)), "pulls up on its footing"),
    ],
)
def test_warned(project, warning):
    assert warning in warnings_about(project)


@pytest.mark.parametrize(
    "project",
    [
        stack(use(), use()),
        stack(use(), use(), kind="punching"),
        stack(use(size=10), carries=forces(Ex=4499)),
        # Its service combination of the earthquake alone is for drift, and lifts nothing.
        stack(use(size=10), code=BOLIVIA, carries=forces(Ex=1000)),
    ],
)
def test_not_warned(project):
    assert not warnings_about(project)


@pytest.mark.parametrize(
    ("code", "load", "name"),
    [(PERU, "R", "Rain"), (PERU, "H", "Earth pressure"), (ECUADOR, "T", "Temperature"), (HONDURAS, "F", "Liquid")],
)
def test_a_load_that_no_combination_has(code, load, name):
    assert f"has this load: {name}" in warnings_about(stack(use(), code=code, carries=forces(**{load: 10})))


def test_a_warning_about_a_beam_of_the_plan_reaches_the_project():
    project = building(columns=removed("B-2"))
    assert "where there is no column" in warnings_about(project, "V 2/A-C")
    assert notices_of(project).count("This beam crosses") == 2


def test_a_draft_does_not_work_the_beams_out():
    assert "beams" not in vars(calculate_draft(building(columns=removed("B-2"))).takedown)
