from django.urls import path

from projects.reference import views

app_name = "reference"
urlpatterns = [
    path("", views.search, name="search"),
    path("<slug:code>/<slug:units>/live-load/", views.live_load, name="live_load"),
    path("<slug:code>/<slug:units>/checks/<slug:kind>/", views.check, name="check"),
]
