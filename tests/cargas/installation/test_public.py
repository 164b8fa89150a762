import sys
from contextlib import closing
from http.client import HTTPConnection

import pytest

from cargas.installation import public
from cargas.terminal import SetupError
from projects.firms.links import absolute
from tests.processes import migrated, run_cargas, serving

URL = "https://cargas.example"


@pytest.mark.parametrize(
    ("given", "url"),
    [
        ("", ""),
        ("HTTPS://Cargas.Example:443/", URL),
        ("http://pc:8000", "http://pc:8000"),
        ("http://[::1]/", "http://[::1]"),
    ],
)
def test_the_address_is_spelled_as_an_origin(monkeypatch, given, url):
    monkeypatch.setenv("CARGAS_PUBLIC_URL", given)
    assert public.url() == url


@pytest.mark.parametrize(
    "given", ["a.example", "ftp://a", "https://", f"{URL}/app", f"{URL}:0", f"{URL}:70000", "https://u@a", "http://[:]"]
)
def test_a_bad_address_is_refused(monkeypatch, given):
    monkeypatch.setenv("CARGAS_PUBLIC_URL", given)
    with pytest.raises(SetupError, match="CARGAS_PUBLIC_URL"):
        public.url()


@pytest.mark.parametrize(("name", "value"), [("CARGAS_DEBUG", "1"), ("CARGAS_PROXY_ADDRESS", "nginx")])
def test_production_refuses_to_start_with(tmp_path, name, value):
    done = run_cargas("serve", "--port", "0", data_dir=tmp_path, CARGAS_PUBLIC_URL=URL, **{name: value})
    assert done.returncode == 1
    assert done.stderr.startswith(name)


def test_the_deployment_check_is_clean(tmp_path):
    manage = (sys.executable, "manage.py")
    done = run_cargas("check", "--deploy", data_dir=tmp_path, command=manage, CARGAS_PUBLIC_URL=URL)
    assert "no issues (0 silenced)" in done.stdout, done.stderr


def test_behind_a_proxy(tmp_path):
    with serving(migrated(tmp_path), "--no-worker", CARGAS_PUBLIC_URL=URL) as server:

        def get(**headers):
            with closing(HTTPConnection(server.url.removeprefix("http://"), timeout=60)) as connection:
                connection.request("GET", "/login/", headers={"Host": "cargas.example", **headers})
                return connection.getresponse()

        assert f"{URL}/start/" in server.output
        assert get().headers["Location"] == f"{URL}/login/"
        secure = get(**{"X-Forwarded-Proto": "https"})
        assert secure.status == 200
        assert "max-age=31536000" in secure.headers["Strict-Transport-Security"]
        assert "Secure" in secure.headers["Set-Cookie"]


def test_no_proxy_is_trusted_without_https(monkeypatch):
    monkeypatch.setenv("CARGAS_PUBLIC_URL", "http://pc:8000")
    assert public.proxy_options("127.0.0.1") == {}


def test_links_use_the_public_address_or_else_the_requests(rf, settings):
    assert absolute(rf.get("/"), "/a/") == "http://testserver/a/"
    settings.PUBLIC_URL = URL
    assert absolute(rf.get("/"), "/a/") == f"{URL}/a/"


@pytest.mark.parametrize("path", ["/login/", "/", "/nowhere/", "/static/icon.svg"])
def test_every_kind_of_reply_carries_the_policies(client, db, path):
    headers = client.get(path).headers
    assert "default-src 'self'" in headers["Content-Security-Policy"]
    assert "unsafe" not in headers["Content-Security-Policy"]
    assert headers["Referrer-Policy"] == "same-origin"
