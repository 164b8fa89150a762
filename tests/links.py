"""One-time links, and the passwords that they set."""

import re

from django.test import Client

NEW_PASSWORD = "columna-de-acero"
NEW_PASSWORD_FORM = {"password": NEW_PASSWORD, "again": NEW_PASSWORD}


def link_in(text):
    """The path of the invitation or reset link in a page, a message or a command's output."""
    found = re.search(r"https?://[^/\s]+(/(?:join|password/reset)/[\w-]+/)", text)
    return found and found[1]


def signs_in(email, password):
    return Client().post("/login/", {"username": email, "password": password}).status_code == 302


def is_signed_in(client):
    return client.get("/profile/").status_code == 200
