"""The WSGI application."""

from django.core.wsgi import get_wsgi_application
from django.urls import get_resolver

from cargas import start_django
from loads.rules import all_codes

start_django()
application = get_wsgi_application()
# Imported now, so that no request waits for them, and no two threads import them at once.
_ = get_resolver().url_patterns, [code.checks for code in all_codes().values()]
