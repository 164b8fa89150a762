"""What would show that a request got through."""

from django.apps import apps
from django.db import connection

SECRET = "reservado"


def stored():
    """Every row of ours, by model and id, without the marks that merely coming in leaves."""
    return {
        (model._meta.label, row[model._meta.pk.column]): {
            name: value for name, value in row.items() if name not in {"last_login", "last_used"}
        }
        for app in ("firms", "projects", "jobs", "reports")
        for model in apps.get_app_config(app).get_models()
        for row in _rows(model)
    }


def _rows(model):
    """Without the ORM, as every table is read after each of thousands of requests."""
    with connection.cursor() as cursor:
        cursor.execute(f"SELECT * FROM {model._meta.db_table}")
        names = [column[0] for column in cursor.description]
        return [dict(zip(names, row, strict=True)) for row in cursor.fetchall()]


def leaks(reply):
    return SECRET.encode() in reply.getvalue().lower() + reply.serialize_headers().lower()
