"""The person whom the fixtures sign in."""

FULL_NAME = "Ana Quispe"
FIRM = "Quispe Ingenieros"
EMAIL = "ana@example.com"
PASSWORD = "viga-de-concreto"

FIRST_START_FORM = {"full_name": FULL_NAME, "firm": FIRM, "email": EMAIL, "password": PASSWORD}
