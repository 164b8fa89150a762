from django.urls import path

from projects.importing import underlays, views

urlpatterns = [
    path("import/", views.start, name="import"),
    path("import/template/", views.template, name="import_template"),
    path("projects/<int:pk>/import/", views.start, name="import_into"),
    path("imports/<int:pk>/", views.preview, name="import_preview"),
    path("pictures/<int:pk>/<int:number>/", views.picture, name="import_picture"),
    path("projects/<int:pk>/underlays/<slug:key>/<slug:part>/", underlays.underlay, name="underlay"),
]
