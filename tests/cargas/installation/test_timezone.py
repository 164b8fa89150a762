import pytest

from cargas.installation import environment
from cargas.terminal import SetupError


@pytest.mark.parametrize(("machine", "used"), [("America/Lima", "America/Lima"), (None, "UTC"), ("Odd/Name", "UTC")])
def test_the_default_is_the_machines_zone(monkeypatch, machine, used):
    monkeypatch.setattr(environment, "get_localzone_name", lambda: machine)
    assert environment.name() == used


def test_a_configured_zone_must_exist(monkeypatch):
    monkeypatch.setenv("CARGAS_TIME_ZONE", "America/La_Paz")
    assert environment.name() == "America/La_Paz"
    monkeypatch.setenv("CARGAS_TIME_ZONE", "La Paz")
    with pytest.raises(SetupError, match="CARGAS_TIME_ZONE"):
        environment.name()
