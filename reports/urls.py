from django.urls import path

from reports import views

app_name = "reports"
urlpatterns = [
    path("projects/<int:pk>/memo/", views.memo, name="memo"),
    path("projects/<int:pk>/placards/", views.placards, name="placards"),
]
