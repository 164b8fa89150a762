"""Django's translations and time zone without the site, whose settings would create a data folder and keys."""

from pathlib import Path

import django
from django.conf import settings
from django.utils.translation import get_language

from loads.messages import follow_language


def speak(language: str, time_zone: str) -> None:
    if not settings.configured:
        locales = [Path(__file__).parents[2] / package / "locale" for package in ("reports", "projects")]
        settings.configure(LANGUAGE_CODE=language, LOCALE_PATHS=locales, TIME_ZONE=time_zone, LOGGING_CONFIG=None)
        django.setup()
    follow_language(get_language)
