from django.apps import AppConfig


class FirmsConfig(AppConfig):
    name = "projects.firms"
    label = "firms"
