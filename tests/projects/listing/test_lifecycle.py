import pytest
from django.utils import timezone

from projects import store
from projects.history.revisions import make_revision
from projects.models import Area, Project, Revision
from reports.models import Memo
from tests.accounts import client_for
from tests.editor import FLAT, Editor

pytestmark = pytest.mark.both_databases


def post(client, project, action, **form):
    return client.post(f"/projects/{project.pk}/{action}/", form, follow=True)


@pytest.fixture
def binned(project, user):
    make_revision(project, user, "A", "Anteproyecto")
    Project.objects.update(status="binned")
    return project


def test_a_duplicate_is_an_active_working_copy_of_its_own(binned, colleague):
    client = client_for(colleague, "en")
    copy = post(client, binned, "duplicate").context["project"]
    assert store.load(copy) == store.load(binned) | {"name": "Edificio (copy)"}
    assert (copy.is_active, copy.created_by, copy.revisions.count()) == (True, colleague, 0)
    Editor(client, copy).type(f"{FLAT}/area", "7")
    assert Editor(client, binned).raw(f"{FLAT}/area") == "100 m^2"


def test_the_longest_name_can_be_duplicated(editor):
    editor.type("name", "x" * 200)
    assert post(editor.client, editor.project, "duplicate").context["project"].name.endswith("x (copy)")


@pytest.mark.parametrize("status", ["archived", "binned"])
def test_a_project_is_put_away_and_brought_back_whole(project, colleague, status):
    client, before = client_for(colleague), store.load(project)
    assert not post(client, project, "status", status=status).context["found"].rows
    assert client.get("/", {"status": status}).context["found"].rows
    assert post(client, project, "status", status="active").context["found"].rows
    assert store.load(Project.objects.get()) == before


def test_an_unknown_status_is_refused(project, signed_in):
    assert post(signed_in, project, "status", status="gone").status_code == 400


def test_destroying_needs_the_bin_and_a_confirmation(binned, user):
    client = client_for(user, "en")
    assert "cannot be undone" in post(client, binned, "destroy").text
    post(client, binned, "status", status="archived")
    assert "Only a project in the bin" in post(client, binned, "destroy", confirmed="on").text
    post(client, binned, "status", status="binned")
    assert "was destroyed" in post(client, binned, "destroy", confirmed="on").text
    assert not any(model.objects.exists() for model in (Project, Revision, Area))


def test_an_issued_revision_keeps_its_project_and_both_pages_say_why(binned, user):
    Revision.objects.update(issued=timezone.now(), state="withdrawn")
    client = client_for(user, "en")
    assert "has an issued memo" in post(client, binned, "destroy", confirmed="on").text
    listed = client.get("/?status=binned").text
    assert "has an issued memo" in listed
    assert "/destroy/" not in listed


def test_a_signed_file_alone_keeps_its_project(binned, user):
    memo = Memo.objects.create(project=binned, is_draft=False, requested_by=user)
    memo.files.create(number=1, content=b"%PDF", user=user, by_installation=True)
    assert "has an issued memo" in post(client_for(user, "en"), binned, "destroy", confirmed="on").text
    assert Area.objects.exists()


def test_only_an_administrator_destroys(binned, colleague, signed_in):
    assert post(client_for(colleague), binned, "destroy", confirmed="on").status_code == 403
    assert "/destroy/" not in client_for(colleague).get("/?status=binned").text
    assert "/destroy/" in signed_in.get("/?status=binned").text


@pytest.mark.parametrize("action", ["duplicate", "status", "destroy"])
def test_neither_a_reviewer_nor_another_firm_may_act(binned, reviewer, stranger, action):
    for client, answer in [(client_for(reviewer), 403), (stranger, 404)]:
        assert post(client, binned, action, status="active", confirmed="on").status_code == answer
    assert Project.objects.get().status == "binned"


def test_a_reviewer_sees_the_list_with_no_controls(project, reviewer):
    main = client_for(reviewer).get("/").text.partition("<main>")[2]
    assert "Edificio" in main
    assert 'method="post"' not in main
