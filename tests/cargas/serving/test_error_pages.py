import pytest
from django.core.exceptions import PermissionDenied
from django.test import Client
from django.urls import path, reverse

from cargas import urls


def fail(request, error):
    raise error("private detail")


urlpatterns = [
    path("forbidden/", fail, {"error": PermissionDenied}),
    path("broken/", fail, {"error": RuntimeError}),
    *urls.urlpatterns,
]


@pytest.mark.parametrize(
    ("address", "status", "spanish", "english"),
    [
        ("/forbidden/", 403, "Usted no tiene permiso", "You do not have permission"),
        ("/nowhere/", 404, "Página no encontrada", "Page not found"),
        ("/broken/", 500, "Ocurrió un error", "Something went wrong"),
    ],
)
def test_an_error_page_speaks_the_users_language(signed_in, settings, address, status, spanish, english):
    settings.ROOT_URLCONF = type("Routes", (), {"urlpatterns": urlpatterns})
    signed_in.raise_request_exception = False
    for language, heading in [("es", spanish), ("en", english)]:
        signed_in.cookies[settings.LANGUAGE_COOKIE_NAME] = language
        response = signed_in.get(address)
        assert response.status_code == status
        assert heading in response.text
        assert "private detail" not in response.text


def test_a_stale_form_says_what_to_do(db):
    response = Client(enforce_csrf_checks=True).post(reverse("firms:login"))
    assert response.status_code == 403
    assert "recargue la página" in response.text


def test_an_unlisted_host_names_the_setting(client):
    response = client.get("/", headers={"Host": "cargas.example"})
    assert response.status_code == 400
    assert "no figura en CARGAS_ALLOWED_HOSTS" in response.text
