"""The site: settings, URLs and the `cargas` command."""

import os


def start_django() -> None:
    """Load the settings and the apps. Opens no database; raises `SetupError` if the data folder is unusable."""
    import django

    # Not setdefault: a shell set up for another Django site must not decide which database we migrate.
    os.environ["DJANGO_SETTINGS_MODULE"] = "cargas.settings"
    django.setup()
