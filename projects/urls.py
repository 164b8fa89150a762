from django.urls import include, path

from projects.views import (
    buildups,
    catalogue,
    checks,
    combinations,
    comparison,
    floors,
    foundation,
    listing,
    members,
    plan,
    settings,
)

app_name = "projects"
urlpatterns = [
    path("", listing.project_list, name="list"),
    path("projects/sample/", listing.open_sample, name="sample"),
    path("projects/<int:pk>/", floors.floors, name="floors"),
    path("projects/<int:pk>/floors/<slug:key>/", floors.floors, name="floors"),
    path("projects/<int:pk>/buildups/", buildups.buildups, name="buildups"),
    path("projects/<int:pk>/buildups/<slug:key>/", buildups.buildups, name="buildups"),
    path("projects/<int:pk>/plan/", plan.plan, name="plan"),
    path("projects/<int:pk>/plan/<slug:key>/<slug:regions>/", plan.plan, name="plan"),
    path("projects/<int:pk>/members/", members.members, name="members"),
    path("projects/<int:pk>/members/<slug:key>/", members.members, name="members"),
    path("projects/<int:pk>/members/<slug:key>/<int:floor>/", members.members, name="members"),
    path("projects/<int:pk>/checks/", checks.checks, name="checks"),
    path("projects/<int:pk>/checks/<slug:key>/", checks.checks, name="checks"),
    path("projects/<int:pk>/combinations/", combinations.combinations, name="combinations"),
    path("projects/<int:pk>/foundation/", foundation.foundation, name="foundation"),
    path("projects/<int:pk>/comparison/", comparison.comparison, name="comparison"),
    path("projects/<int:pk>/settings/", settings.settings, name="settings"),
    path("reference/", include("projects.reference.urls")),
    path("catalogue/<slug:kind>/<slug:code>/<slug:units>/", catalogue.options, name="options"),
]
