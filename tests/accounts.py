"""The person whom the fixtures sign in."""

from django.test import Client

FULL_NAME = "Ana Quispe"
FIRM = "Quispe Ingenieros"
EMAIL = "ana@example.com"
PASSWORD = "viga-de-concreto"

FIRST_START_FORM = {"full_name": FULL_NAME, "firm": FIRM, "email": EMAIL, "password": PASSWORD}


def client_for(user, language="es"):
    client = Client()
    client.force_login(user)
    client.cookies["django_language"] = language
    return client
