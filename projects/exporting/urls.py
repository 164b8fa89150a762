from django.urls import path

from projects.exporting import views

urlpatterns = [
    path("projects/<int:pk>/export/json/", views.export_json, name="export_json"),
]
