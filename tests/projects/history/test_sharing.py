import re
from datetime import timedelta

import pytest
from django.urls import reverse
from django.utils import timezone

from projects.history.review import take_step
from projects.history.revisions import make_revision
from projects.models import Project, ShareLink
from tests.memos import downloaded, issued, prepared

pytestmark = pytest.mark.both_databases


@pytest.fixture
def revision(project, user):
    return make_revision(project, user, "A", "Para la municipalidad")


@pytest.fixture
def link(signed_in, revision):
    form = {"recipient": "Municipio", "days": 10}
    page = signed_in.post(reverse("projects:share", args=[revision.pk]), form, follow=True).text
    return re.search(r'value="http://testserver(/shared/[^"]+)"', page)[1]


def test_it_shows_one_revision_with_no_account_and_no_way_further_in(client, link, revision, user):
    take_step(revision, user, "comment", "Nota interna")
    page = client.get(link).text
    assert "Para la municipalidad" in page
    assert "984.0" in page
    assert "Nota interna" not in page
    assert not re.search(r'(href|action)="/(projects|revisions|memos)/', page)


def test_its_secret_is_shown_once_and_not_stored(link, signed_in, revision):
    assert link.split("/")[2] not in str(ShareLink.objects.values().get())
    assert link not in str(dict(signed_in.session))
    assert link not in signed_in.get(revision.get_absolute_url()).text


def test_the_firm_sees_that_it_has_expired_or_is_revoked(link, signed_in, revision):
    ShareLink.objects.update(expires=timezone.now())
    assert "<small>vencido</small>" in signed_in.get(revision.get_absolute_url()).text
    page = signed_in.post(reverse("projects:revoke", args=[ShareLink.objects.get().pk]), follow=True).text
    assert "El enlace para Municipio ya no funciona." in page


@pytest.mark.usefixtures("same_pdf")
def test_it_gives_the_issued_memo_and_never_the_unsigned_one(client, link, revision, user):
    prepared(revision, user)
    assert client.get(f"{link}memo/").status_code == 404
    memo = issued(revision, user)
    assert client.get(f"{link}memo/").content == downloaded(memo, user).content


@pytest.mark.parametrize("ending", ["revoked", "expired", "binned"])
@pytest.mark.usefixtures("same_pdf")
def test_it_stops_working(client, signed_in, link, revision, user, ending):
    prepared(revision, user, "draft")
    assert [client.get(url).status_code for url in (link, f"{link}memo/")] == [200, 200]
    if ending == "revoked":
        signed_in.post(reverse("projects:revoke", args=[ShareLink.objects.get().pk]))
    elif ending == "expired":
        ShareLink.objects.update(expires=timezone.now() - timedelta(seconds=1))
    else:
        Project.objects.update(status="binned")
    assert [client.get(url).status_code for url in (link, f"{link}memo/")] == [404, 404]
    assert "Pida uno nuevo" in client.get(link).text
