from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from projects.firms import views

app_name = "firms"
urlpatterns = [
    path("login/", views.LoginView.as_view(), name="login"),
    # Otherwise signing out of an expired session would ask for a login, then return here with a GET.
    path("logout/", login_not_required(LogoutView.as_view()), name="logout"),
    path("start/<str:token>/", views.create_first_user, name="first_start"),
]
