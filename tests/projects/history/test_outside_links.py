import pytest
from django.urls import reverse
from django.utils import timezone

from projects.history import review
from projects.history.revisions import make_revision
from projects.listing import lifecycle
from projects.models import ShareLink
from tests.accounts import client_for


@pytest.fixture
def revision(project, user):
    return make_revision(project, user, "A", "Licencia")


def share(revision, user, recipient):
    url = reverse("projects:share", args=[revision.pk])
    return client_for(user, "en").post(url, {"recipient": recipient, "days": 30}, follow=True).text


def live():
    return sorted(link.recipient for link in review.live())


def test_a_binned_project_gets_no_link(revision, user):
    lifecycle.set_status(revision.project, user, "binned")
    page = share(revision, user, "Municipalidad")
    assert "no new one can be made" in page
    assert "Make link" not in page
    assert not ShareLink.objects.exists()


def test_removing_a_person_shows_their_links_to_be_revoked(revision, user, colleague):
    for recipient in ("<b>Banco</b>", "Cliente", "Municipalidad", "Vencido"):
        share(revision, colleague, recipient)
    share(revision, user, "Notaría")
    ShareLink.objects.filter(recipient="Vencido").update(expires=timezone.now())
    client, url = client_for(user, "en"), f"/people/{colleague.pk}/"
    assert "Cliente" in client.get(url).text
    page = client.post(url, {"step": "remove"}, follow=True).text
    assert all(words in page for words in ("outside links still work", "&lt;b&gt;Banco", "Edificio · Revision A"))
    assert not any(words in page for words in ("Vencido", "Notaría"))

    for recipient in ("Cliente", "Notaría"):
        client.post(url, {"step": "revoke_links", "link": ShareLink.objects.get(recipient=recipient).pk})
    assert live() == ["<b>Banco</b>", "Municipalidad", "Notaría"]
    client.post(url, {"step": "revoke_links", "link": "all"})
    assert live() == ["Notaría"]
