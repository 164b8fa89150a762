from django.urls import path

from projects.importing import views

urlpatterns = [
    path("import/", views.start, name="import"),
    path("import/template/", views.template, name="import_template"),
    path("projects/<int:pk>/import/", views.start, name="import_into"),
    path("imports/<int:pk>/", views.preview, name="import_preview"),
]
