import pytest
from django.core.exceptions import PermissionDenied

from projects.firms import people
from projects.firms.models import Role, User
from projects.history.review import take_step
from projects.history.revisions import make_revision
from tests.accounts import EMAIL, PASSWORD, client_for
from tests.editor import FINISH, Editor, Page
from tests.links import is_signed_in, signs_in

pytestmark = pytest.mark.both_databases

PROFILE = {"full_name": "Ana Quispe Rojas", "title": "Ingeniera Civil", "licence": "CIP 98765", "email": EMAIL}


def act(client, person, step, role=""):
    return client.post(f"/people/{person.pk}/", {"step": step, "role": role}, follow=True)


def test_a_new_role_holds_in_a_session_that_is_open(administrator, colleague):
    rosa = client_for(colleague)
    for role, status in [(Role.ADMINISTRATOR, 200), (Role.REVIEWER, 403)]:
        act(administrator, colleague, "role", role)
        assert rosa.get("/people/").status_code == status


@pytest.mark.parametrize(("step", "role"), [("role", "owner"), ("role", ""), ("other", "engineer")])
def test_an_unknown_role_or_step_is_refused(administrator, colleague, step, role):
    assert act(administrator, colleague, step, role).status_code == 400


@pytest.mark.parametrize("step", ["role", "remove"])
def test_the_last_administrator_stays_until_there_is_another(administrator, user, colleague, stranger, step):
    # Neither a removed administrator counts, nor another firm's.
    User.objects.update(role=Role.ADMINISTRATOR)
    people.remove(user, colleague)
    assert "A firm needs an administrator" in act(administrator, user, step, Role.ENGINEER).text
    assert administrator.get("/people/").status_code == 200
    act(administrator, colleague, "restore")
    assert act(administrator, user, step, Role.ENGINEER).status_code == 200
    assert administrator.get("/people/").status_code == {"role": 403, "remove": 302}[step]


def test_two_administrators_cannot_remove_each_other(user, colleague):
    people.change_role(user, colleague, Role.ADMINISTRATOR)
    as_her_request_found_her = User.objects.get(pk=colleague.pk)
    people.remove(user, colleague)
    with pytest.raises(PermissionDenied):
        people.remove(as_her_request_found_her, user)


def test_restoring_gives_back_the_password_but_not_the_old_sessions(administrator, colleague):
    colleague.set_password(PASSWORD)
    colleague.save()
    used, idle = client_for(colleague), client_for(colleague)
    act(administrator, colleague, "remove")
    assert (is_signed_in(used), signs_in(colleague.email, PASSWORD)) == (False, False)
    act(administrator, colleague, "restore")
    assert (is_signed_in(idle), signs_in(colleague.email, PASSWORD)) == (False, True)


def test_the_history_keeps_the_names_of_people_who_are_renamed_and_removed(administrator, project, colleague, reviewer):
    Editor(client_for(colleague), project).type(f"{FINISH}/load", "150")
    revision = make_revision(project, colleague, "A", "Anteproyecto")
    take_step(revision, colleague, "submit")
    take_step(revision, reviewer, "approve")
    for person in (colleague, reviewer):
        assert client_for(person).post("/profile/", {"full_name": "Nadie", "email": person.email}).status_code == 302
        act(administrator, person, "remove")
    for url, phrases in {
        f"/projects/{project.pk}/changes/": ["Rosa Huamán Build-up “Típico”", "Rosa Huamán Revision A"],
        f"/projects/{project.pk}/revisions/": ["Anteproyecto Rosa Huamán"],
        revision.get_absolute_url(): ["Author Rosa Huamán", "Checker Iván Soto", "Iván Soto approved it"],
    }.items():
        text = Page(administrator.get(url).text).text
        assert [phrase for phrase in phrases if phrase not in text] == []


def test_a_profile_sets_the_title_and_licence_but_not_the_role(reviewer):
    client_for(reviewer).post("/profile/", PROFILE | {"email": reviewer.email, "role": Role.ADMINISTRATOR})
    reviewer.refresh_from_db()
    assert reviewer.as_signatory() == {"name": "Ana Quispe Rojas", "title": "Ingeniera Civil", "licence": "CIP 98765"}
    assert reviewer.role == Role.REVIEWER


def test_a_new_email_needs_the_password_and_must_be_free(signed_in, colleague):
    def errors(email, password):
        reply = signed_in.post("/profile/", PROFILE | {"email": email, "current_password": password}, follow=True)
        return list(reply.context["form"].errors)

    assert errors("nueva@example.com", "") == ["current_password"]
    assert errors(colleague.email.upper(), PASSWORD) == ["email"]
    assert signs_in(EMAIL, PASSWORD)
    assert errors("Nueva@example.com", PASSWORD) == []
    assert (signs_in("nueva@example.com", PASSWORD), signs_in(EMAIL, PASSWORD)) == (True, False)
