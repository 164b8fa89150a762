"""Calling the API with a token."""

import json

from django.test import Client

from projects.firms import personal_tokens


class Caller:
    """In English, unless the address says otherwise."""

    def __init__(self, user):
        self.token = personal_tokens.make(user, "Pruebas")
        self.client = Client(enforce_csrf_checks=True, headers={"Authorization": f"Bearer {self.token}"})

    def call(self, method, path, body=b"", headers=None):
        body = json.dumps(body) if isinstance(body, dict) else body
        language = "" if "language=" in path else f"{'&' if '?' in path else '?'}language=en"
        return self.client.generic(method, f"/api/v1/{path}{language}", body, "application/json", headers=headers)

    def get(self, path):
        reply = self.call("GET", path)
        assert reply.status_code == 200, reply.content
        return reply.json()

    def rows(self, path):
        return {row["id"]: row for row in self.get(path)["items"]}

    def put(self, project, document, version):
        return self.call("PUT", f"projects/{project.pk}", document, {"If-Match": version})


def error_of(reply):
    """Its status and name, once its shape is checked."""
    assert reply["Content-Type"] == "application/json"
    body = reply.json()
    assert set(body) == {"error", "problems"}
    assert body["problems"]
    assert all(set(each) == {"path", "place", "cause"} and each["cause"] for each in body["problems"])
    return reply.status_code, body["error"]
