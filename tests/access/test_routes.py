"""Every route of the pages, by both methods, as each kind of person."""

import pytest
from django.db import transaction
from django.test import Client

from projects.firms.access import may
from projects.firms.models import Role
from tests.access.evidence import leaks, stored
from tests.access.policies import POLICIES, PUBLIC
from tests.access.routes import all_routes
from tests.accounts import client_for

ROUTES = [route for route in all_routes() if not route.is_api]


def walk(rows, person):
    """For each request: the route, the right that it needs, the reply, and the rows as it left them."""
    for route in ROUTES:
        policy = POLICIES[route.name]
        for method, right, form in [("get", policy.get, policy.query), ("post", policy.post, policy.form)]:
            with transaction.atomic():
                reply = getattr(client_for(person) if person else Client(), method)(route.address(rows), form)
                after = stored()
                transaction.set_rollback(True)
            yield f"{method} {route.pattern}", route, right, reply, after


@pytest.fixture
def before(rows, outsider):
    return stored()


def test_every_route_has_a_policy():
    assert {route.name for route in ROUTES} == set(POLICIES)


def test_an_anonymous_visitor_is_sent_to_sign_in(rows, before):
    for label, route, right, reply, after in walk(rows, None):
        assert not leaks(reply), label
        assert after == before, label
        if "<str:token>" in route.pattern and right:
            assert reply.status_code in {404, 410}, label
        elif PUBLIC not in {POLICIES[route.name].get, POLICIES[route.name].post}:
            assert reply.status_code == 302, label
            assert reply.url.startswith("/login/?next="), label


@pytest.mark.parametrize("role", [Role.ENGINEER, Role.ADMINISTRATOR])
def test_another_firm_finds_nothing_and_changes_nothing(rows, outsider, before, role):
    outsider.role = role
    outsider.save()
    own = {("firms.User", outsider.pk), ("firms.Firm", outsider.firm_id)}
    for label, route, right, reply, after in walk(rows, outsider):
        assert not leaks(reply), label
        assert all(after.get(key) == row for key, row in before.items() if key not in own), label
        if route.names_a_row:
            assert reply.status_code == (404 if right else 405), label
            assert after.keys() == before.keys(), label


@pytest.mark.parametrize("who", ["reviewer", "colleague", pytest.param("user", marks=pytest.mark.both_databases)])
def test_each_role_is_let_in_where_it_has_the_right_and_nowhere_else(rows, request, who):
    person = request.getfixturevalue(who)
    for personal in (rows["tokens"], rows["imports"], rows["pictures"]):
        personal.user = person
        personal.save()
    rows["jobs"].as_read().update(requested_by=person)
    before = stored()
    for label, _route, right, reply, after in walk(rows, person):
        if right == PUBLIC:
            continue
        if right and may(person, right):
            assert reply.status_code in {200, 302, 400 if "roots" in label else 422}, label
        else:
            assert reply.status_code == (403 if right else 405), label
            assert after == before, label


@pytest.mark.parametrize("kind", ["tokens", "imports"])
def test_what_is_personal_is_closed_even_to_an_administrator(rows, user, kind):
    client, before = client_for(user), stored()
    [route] = [route for route in ROUTES if f"{kind}/<int:pk>" in route.pattern]
    assert client.post(route.address(rows), POLICIES[route.name].form).status_code == 404
    assert stored() == before


def test_a_removed_person_is_anonymous(rows, colleague):
    client = client_for(colleague)
    colleague.is_active = False
    colleague.save()
    assert client.get(rows["projects"].get_absolute_url()).url.startswith("/login/")
