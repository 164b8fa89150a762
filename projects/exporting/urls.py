from django.urls import path

from projects.exporting import views

urlpatterns = [
    path("projects/<int:pk>/export/", views.export, name="export"),
    path("projects/<int:pk>/export/json/", views.export_json, name="export_json"),
    path("projects/<int:pk>/export/xlsx/", views.export_file, {"extension": "xlsx"}, name="export_workbook"),
    path("projects/<int:pk>/export/e2k/", views.export_file, {"extension": "e2k"}, name="export_e2k"),
    path("projects/<int:pk>/export/s2k/", views.export_file, {"extension": "s2k"}, name="export_s2k"),
    path("projects/<int:pk>/export/dxf/", views.export_file, {"extension": "dxf"}, name="export_dxf"),
    path("projects/<int:pk>/export/docx/", views.export_file, {"extension": "docx"}, name="export_docx"),
]
