import pytest

from cargas.installation import mail
from cargas.terminal import SetupError


@pytest.fixture
def configured(monkeypatch):
    monkeypatch.setenv("CARGAS_PUBLIC_URL", "https://cargas.example")
    monkeypatch.setenv("CARGAS_MAIL_HOST", "smtp.example")
    monkeypatch.setenv("CARGAS_MAIL_FROM", "Cargas <cargas@example.com>")
    return monkeypatch


def test_there_is_no_mail_unless_it_is_configured(settings):
    assert settings.MAIL_IS_CONFIGURED is False


@pytest.mark.parametrize(("security", "port"), [("", 587), ("TLS", 465), ("none", 25)])
def test_the_port_follows_the_security(configured, security, port):
    configured.setenv("CARGAS_MAIL_SECURITY", security)
    assert (mail.server().host, mail.server().port) == ("smtp.example", port)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("CARGAS_MAIL_HOST", ""),
        ("CARGAS_MAIL_HOST", "smtp.example:587"),
        ("CARGAS_MAIL_PORT", "70000"),
        ("CARGAS_MAIL_SECURITY", "ssl3"),
        ("CARGAS_MAIL_FROM", "Cargas"),
        ("CARGAS_MAIL_FROM", "a@example.com\nb"),
        ("CARGAS_MAIL_USER", "ana"),
        ("CARGAS_PUBLIC_URL", ""),
    ],
)
def test_a_bad_value_is_refused_by_its_name(configured, name, value):
    configured.setenv(name, value)
    with pytest.raises(SetupError, match=name):
        mail.server()
