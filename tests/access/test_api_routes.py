"""Every route of the API, by every method, as each kind of caller."""

import json

import pytest
from django.db import transaction
from django.test import Client

from projects.firms.access import may
from projects.firms.models import Role
from tests.access.evidence import leaks, stored
from tests.access.policies import API_POLICIES, PUBLIC
from tests.access.routes import all_routes
from tests.accounts import client_for
from tests.api import Caller, error_of
from tests.editor import building

ROUTES = [route for route in all_routes() if route.is_api]
METHODS = ("GET", "HEAD", "POST", "PUT", "PATCH", "DELETE", "OPTIONS")


def walk(rows, client):
    """For each request that needs a right: the route, that right, the reply, and the rows as it left them."""
    body, before = json.dumps(building()), stored()
    headers = {"If-Match": f'"{rows["projects"].version}"'}
    for route in {route.pattern: route for route in ROUTES}.values():
        rights = dict(API_POLICIES[each.name] for each in ROUTES if each.pattern == route.pattern)
        if rights.get("GET") == PUBLIC:
            rights["HEAD"] = PUBLIC
        for method in METHODS:
            with transaction.atomic():
                reply = client.generic(method, route.address(rows), body, "application/json", headers=headers)
                after = stored()
                transaction.set_rollback(True)
            label, right = f"{method} {route.pattern}", rights.get(method)
            if right in {None, PUBLIC}:
                assert reply.status_code == (200 if right else 405), label
                assert not leaks(reply), label
                assert after == before, label
            else:
                yield label, route, right, reply, after


def test_every_route_has_a_policy():
    assert sorted(route.name for route in ROUTES) == sorted(API_POLICIES)


@pytest.mark.parametrize("who", ["anonymous", "made-up token", "session", "removed"])
def test_without_a_live_token_nothing_opens(rows, user, colleague, who):
    client = {
        "anonymous": Client(),
        "made-up token": Client(headers={"Authorization": "Bearer made-up"}),
        "session": client_for(user),
        "removed": Caller(colleague).client,
    }[who]
    colleague.is_active = False
    colleague.save()
    before = stored()
    for label, _route, _right, reply, after in walk(rows, client):
        assert error_of(reply) == (401, "unauthorized"), label
        assert not leaks(reply), label
        assert after == before, label


@pytest.mark.parametrize("role", [Role.ENGINEER, Role.ADMINISTRATOR])
def test_another_firms_token_finds_nothing_and_changes_nothing(rows, outsider, user, role):
    outsider.role = role
    outsider.save()
    client = Caller(outsider).client
    # As in a browser that is signed in to the firm: the token alone decides.
    client.force_login(user)
    before = stored()
    for label, route, _right, reply, after in walk(rows, client):
        assert not leaks(reply), label
        assert all(after.get(key) == row for key, row in before.items()), label
        if route.names_a_row:
            assert error_of(reply) == (404, "not_found"), label
            assert after == before, label


@pytest.mark.parametrize("who", ["reviewer", "colleague", pytest.param("user", marks=pytest.mark.both_databases)])
def test_a_token_opens_what_its_owners_role_does_and_nothing_else(rows, request, who):
    person = request.getfixturevalue(who)
    client, before = Caller(person).client, stored()
    for label, _route, right, reply, after in walk(rows, client):
        if may(person, right):
            assert reply.status_code in {200, 201}, label
        else:
            assert error_of(reply) == (403, "forbidden"), label
            assert after == before, label
