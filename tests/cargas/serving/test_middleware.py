import gzip

import pytest
from django.template import Context, Template
from django.urls import reverse
from django.utils import translation

from loads.numbers import given

pytestmark = pytest.mark.django_db


def test_a_first_visit_is_in_spanish_whatever_the_browser_asks(client):
    assert "Iniciar sesión" in client.get(reverse("firms:login"), headers={"Accept-Language": "en-US"}).text


def test_a_visitors_choice_of_language_is_remembered(client, settings):
    response = client.post(reverse("set_language"), {"language": "en", "next": reverse("firms:login")}, follow=True)
    assert "Sign in" in response.text
    assert response["Content-Language"] == "en"
    assert client.cookies[settings.LANGUAGE_COOKIE_NAME]["max-age"] > 30 * 24 * 3600


def test_a_language_we_lack_falls_back_to_spanish(client, settings):
    client.cookies[settings.LANGUAGE_COOKIE_NAME] = "fr"
    assert client.get(reverse("firms:login"))["Content-Language"] == "es"


def test_a_visitor_is_sent_to_sign_in(client):
    assert client.get(reverse("projects:list")).url == f"{reverse('firms:login')}?next=/"


def test_htmx_gets_401_only_when_signed_out(client, signed_in):
    htmx = {"HX-Request": "true"}
    assert client.get(reverse("projects:list"), headers=htmx).status_code == 401
    assert signed_in.get(reverse("projects:list"), headers=htmx).status_code == 200


def test_a_page_is_compressed_to_a_length_that_varies_and_nothing_else_is(signed_in, project):
    accepting = {"Accept-Encoding": "gzip"}
    replies = [signed_in.post(project.get_absolute_url(), headers=accepting).content for _ in range(8)]
    assert {gzip.decompress(reply) for reply in replies} == {signed_in.post(project.get_absolute_url()).content}
    assert len({len(reply) for reply in replies}) > 1
    schema = signed_in.get("/api/v1/openapi.json", headers=accepting)
    assert (schema.status_code, schema.get("Content-Encoding")) == (200, None)


def test_a_figure_keeps_its_decimal_point_in_spanish():
    with translation.override("es"):
        assert Template("{{ slope }}").render(Context({"slope": given(2.5, "°")})) == "2.5°"
