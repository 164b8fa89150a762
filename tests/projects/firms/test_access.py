import pytest
from django.contrib.auth.models import AnonymousUser
from django.core.exceptions import PermissionDenied
from django.http import Http404

from projects.firms import access
from projects.firms.models import Firm, User

pytestmark = pytest.mark.both_databases


@pytest.fixture
def asking(rf, user):
    request = rf.get("/")
    request.user = user
    return request


def test_a_member_sees_only_their_firms_rows(asking, user, stranger):
    assert access.member(asking) == user
    assert list(access.visible(asking, User.objects.all())) == [user]
    assert list(access.visible(asking, Firm.objects.all(), "pk")) == [user.firm]
    assert access.get_or_404(asking, User.objects.all(), pk=user.pk) == user


def test_another_firms_row_is_not_found(asking, user, stranger):
    with pytest.raises(Http404):
        access.get_or_404(asking, User.objects.all(), pk=User.objects.exclude(pk=user.pk).get().pk)


def test_a_visitor_sees_nothing(asking):
    asking.user = AnonymousUser()
    with pytest.raises(PermissionDenied):
        access.visible(asking, User.objects.all())
