from django.urls import include, path

from reports.views import memos, placards, preparing, signing

app_name = "reports"
urlpatterns = [
    path("projects/<int:pk>/memo/", preparing.of_project, name="of_project"),
    path("projects/<int:pk>/placards/", placards.placards, name="placards"),
    path("revisions/<int:pk>/memo/", preparing.of_revision, name="of_revision"),
    path("memos/<int:pk>/", memos.memo, name="memo"),
    path("memos/<int:pk>/progress/", memos.progress, name="progress"),
    path("memos/<int:pk>/retry/", memos.retry, name="retry"),
    path("memos/<int:pk>/cancel/", memos.cancel, name="cancel"),
    path("memos/<int:pk>/credentials/", signing.renew, name="credentials"),
    path("memos/<int:pk>/download/", memos.download, name="download"),
    path("memos/<int:pk>/download/<int:number>/", memos.download, name="download"),
    path("memos/<int:pk>/sign/", signing.sign, name="sign"),
    path("shared/<str:token>/memo/", memos.shared, name="shared"),
    path("", include("reports.verifying.urls")),
]
