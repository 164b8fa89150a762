from django.urls import path

from reports.verifying import administration, public

urlpatterns = [
    path("v/", public.verify, name="verify"),
    # As it is printed, with no final slash.
    path("v/<path:code>", public.verify, name="verify_code"),
    path("firm/roots/", administration.roots, name="roots"),
    path("firm/roots/<int:pk>/remove/", administration.remove_root, name="remove_root"),
]
