"""What would show that a request got through."""

from django.apps import apps

SECRET = "reservado"


def stored():
    """Every row of ours, by model and id, without the marks that merely coming in leaves."""
    return {
        (model._meta.label, row[model._meta.pk.attname]): {
            name: bytes(value) if isinstance(value, memoryview) else value
            for name, value in row.items()
            if name not in {"last_login", "last_used"}
        }
        for app in ("firms", "projects", "reports")
        for model in apps.get_app_config(app).get_models()
        for row in model.objects.values()
    }


def leaks(reply):
    return SECRET.encode() in reply.getvalue().lower() + reply.serialize_headers().lower()
