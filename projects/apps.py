from django.apps import AppConfig
from django.utils.translation import get_language

from loads.messages import follow_language


class ProjectsConfig(AppConfig):
    name = "projects"

    def ready(self) -> None:
        follow_language(get_language)
