import pytest

from loads import RefusalError, as_json, calculate
from loads.rules import all_codes
from projects import store
from projects.listing import starting
from projects.models import Area, Project
from tests.editor import building

pytestmark = pytest.mark.both_databases


@pytest.mark.parametrize("code", all_codes())
def test_a_stored_sample_gives_the_results_of_its_file(user, code):
    sample = starting.sample(all_codes()[code])
    assert as_json(calculate(store.load(store.create(user, sample)))) == as_json(calculate(sample))


def test_a_quantity_is_stored_so_that_it_means_the_same_under_another_code(user):
    document = building("mx-ntc-2023")
    document["buildups"][0]["layers"][1]["load"] = "1,100 kg/m2"
    assert store.load(store.create(user, document))["buildups"][0]["layers"][1]["load"] == "1100 kgf/m^2"


def test_repeated_and_unusable_ids_are_replaced(user):
    document = building()
    document["floors"][0]["areas"][0]["id"] = "flat"
    document["floors"][0]["id"] = "../x"
    floors = store.load(store.create(user, document))["floors"]
    assert floors[0]["id"].isalnum()
    assert floors[0]["areas"][0]["id"] != floors[1]["areas"][0]["id"]


def test_a_malformed_document_stores_nothing(user):
    with pytest.raises(RefusalError, match="flors"):
        store.create(user, building(flors=[]))
    assert not Project.objects.exists()


def test_only_a_change_makes_a_new_version(project):
    with store.changing(project, project.created_by):
        pass
    assert project.version == 1
    with store.changing(project, project.created_by) as document:
        document["floors"][1]["areas"].append(document["floors"][0]["areas"].pop())
        document["floors"].reverse()
    assert project.version == 2
    assert store.load(project) == document
    assert Area.objects.count() == 2


def test_a_failure_midway_saves_nothing(project):
    before = store.load(project)

    def fail():
        with store.changing(project, project.created_by) as document:
            document["floors"].clear()
            raise RuntimeError

    with pytest.raises(RuntimeError):
        fail()
    assert store.load(project) == before
