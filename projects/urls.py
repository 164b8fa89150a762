from django.urls import path

from projects.views import buildups, catalogue, floors, listing, settings

app_name = "projects"
urlpatterns = [
    path("", listing.project_list, name="list"),
    path("projects/sample/", listing.open_sample, name="sample"),
    path("projects/<int:pk>/", floors.floors, name="floors"),
    path("projects/<int:pk>/floors/<slug:key>/", floors.floors, name="floors"),
    path("projects/<int:pk>/buildups/", buildups.buildups, name="buildups"),
    path("projects/<int:pk>/buildups/<slug:key>/", buildups.buildups, name="buildups"),
    path("projects/<int:pk>/settings/", settings.settings, name="settings"),
    path("catalogue/<slug:kind>/<slug:code>/<slug:units>/", catalogue.options, name="options"),
]
