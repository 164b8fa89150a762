"""The person whom the fixtures sign in."""

FULL_NAME = "Ana Quispe"
FIRM = "Quispe Ingenieros"
EMAIL = "ana@example.com"
PASSWORD = "viga-de-concreto"
