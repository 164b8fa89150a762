from django.urls import include, path

from projects.editor import buildups, checks, comparison, floors, members, pages, pickers, plan, roofs, shears
from projects.history.views import compare, rechecks, revisions, sharing, trend
from projects.jobs import apart
from projects.listing import views

app_name = "projects"
urlpatterns = [
    path("", views.project_list, name="list"),
    path("projects/sample/", views.open_sample, name="sample"),
    path("projects/<int:pk>/duplicate/", views.duplicate, name="duplicate"),
    path("projects/<int:pk>/status/", views.set_status, name="status"),
    path("projects/<int:pk>/destroy/", views.destroy, name="destroy"),
    path("projects/<int:pk>/", floors.floors, name="floors"),
    path("projects/<int:pk>/floors/<slug:key>/", floors.floors, name="floors"),
    path("projects/<int:pk>/buildups/", buildups.buildups, name="buildups"),
    path("projects/<int:pk>/buildups/<slug:key>/", buildups.buildups, name="buildups"),
    path("projects/<int:pk>/plan/", plan.plan, name="plan"),
    path("projects/<int:pk>/plan/<slug:view>/", plan.plan, name="plan"),
    path("projects/<int:pk>/plan/<slug:key>/<slug:view>/", plan.plan, name="plan"),
    path("projects/<int:pk>/members/", members.members, name="members"),
    path("projects/<int:pk>/members/<slug:key>/", members.members, name="members"),
    path("projects/<int:pk>/members/<slug:key>/<int:floor>/", members.members, name="members"),
    path("projects/<int:pk>/checks/", checks.checks, name="checks"),
    path("projects/<int:pk>/checks/<slug:key>/", checks.checks, name="checks"),
    path("projects/<int:pk>/checks/<slug:key>/<slug:curve>/", checks.curve_file, name="curve"),
    path("projects/<int:pk>/combinations/", pages.combinations, name="combinations"),
    path("projects/<int:pk>/building/", pages.building, name="building"),
    path("projects/<int:pk>/foundation/", pages.foundation, name="foundation"),
    path("projects/<int:pk>/roofs/", roofs.roofs, name="roofs"),
    path("projects/<int:pk>/roofs/<slug:key>/<slug:view>/", roofs.roofs, name="roofs"),
    path("projects/<int:pk>/shears/", shears.shears, name="shears"),
    path("projects/<int:pk>/shears/<slug:key>/", shears.shears, name="shears"),
    path("projects/<int:pk>/comparison/", apart.if_large(comparison.comparison, effort=2), name="comparison"),
    path("projects/<int:pk>/settings/", pages.settings, name="settings"),
    path("projects/<int:pk>/revisions/", revisions.revisions, name="revisions"),
    path("projects/<int:pk>/changes/", revisions.changes, name="changes"),
    path("projects/<int:pk>/compare/", compare.compare, name="compare"),
    path("projects/<int:pk>/trend/", trend.trend, name="trend"),
    path("revisions/<int:pk>/", revisions.revision, name="revision"),
    path("revisions/affected/", rechecks.affected, name="affected"),
    path("revisions/<int:pk>/today/", rechecks.recheck, name="recheck"),
    path("revisions/<int:pk>/restore/", revisions.restore, name="restore"),
    path("revisions/<int:pk>/share/", sharing.share, name="share"),
    path("links/<int:pk>/revoke/", sharing.revoke, name="revoke"),
    path("shared/<str:token>/", sharing.shared, name="shared"),
    path("", include("projects.importing.urls")),
    path("", include("projects.exporting.urls")),
    path("library/", include("projects.library.urls")),
    path("reference/", include("projects.reference.urls")),
    path("catalogue/<slug:kind>/<slug:code>/<slug:units>/", pickers.options, name="options"),
]
