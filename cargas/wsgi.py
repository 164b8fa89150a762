"""The WSGI application."""

from django.core.wsgi import get_wsgi_application

from cargas.bootstrap import start_django

start_django()
application = get_wsgi_application()
