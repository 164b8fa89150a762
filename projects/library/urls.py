from django.urls import path

from projects.library import views

app_name = "library"
urlpatterns = [
    path("", views.materials, name="materials"),
    path("materials/<int:pk>/", views.material, name="material"),
    path("buildups/", views.buildups, name="buildups"),
    path("buildups/<int:pk>/", views.buildup, name="buildup"),
]
