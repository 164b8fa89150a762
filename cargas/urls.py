"""The site's routes. Each needs a login unless it is marked `login_not_required`."""

from django.contrib.auth.decorators import login_not_required
from django.urls import include, path
from django.views.i18n import set_language

from cargas.api import ROOT

urlpatterns = [
    path("language/", login_not_required(set_language), name="set_language"),
    path(ROOT.lstrip("/"), include("cargas.api.urls")),
    path("", include("projects.firms.urls")),
    path("", include("projects.urls")),
    path("", include("projects.jobs.urls")),
    path("", include("reports.urls")),
]
