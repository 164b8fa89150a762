from django.contrib.auth.decorators import login_not_required
from django.contrib.auth.views import LogoutView
from django.urls import path

from projects.firms.views import account, firm, people, resetting, signing_in

app_name = "firms"
urlpatterns = [
    path("login/", signing_in.LoginView.as_view(), name="login"),
    # Otherwise signing out of an expired session would ask for a login, then return here with a GET.
    path("logout/", login_not_required(LogoutView.as_view()), name="logout"),
    path("start/<str:token>/", signing_in.create_first_user, name="first_start"),
    path("join/<str:token>/", signing_in.join, name="join"),
    path("password/forgotten/", resetting.forgotten_password, name="forgotten_password"),
    path("password/reset/<str:token>/", resetting.reset_password, name="reset_password"),
    path("profile/", account.profile, name="profile"),
    path("profile/password/", account.change_password, name="change_password"),
    path("profile/tokens/", account.tokens, name="tokens"),
    path("profile/tokens/<int:pk>/revoke/", account.revoke, name="revoke_token"),
    path("people/", people.everyone, name="people"),
    path("people/<int:pk>/", people.person, name="person"),
    path("invitations/<int:pk>/revoke/", people.revoke_invitation, name="revoke_invitation"),
    path("firm/", firm.details, name="firm"),
    path("firm/logo.png", firm.logo, name="logo"),
    path("firm/logo/remove/", firm.remove_logo, name="remove_logo"),
    path("firm/template/remove/", firm.remove_template, name="remove_template"),
]
