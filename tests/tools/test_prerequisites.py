import pytest

from tools import prerequisites


@pytest.fixture
def apt_runs(monkeypatch, tmp_path):
    """A machine that has Pango alone, and what was run on it. Installing brings the rest."""
    runs = []
    monkeypatch.setattr(prerequisites.subprocess, "run", lambda command, check: runs.append(command))
    monkeypatch.setattr(prerequisites.shutil, "which", lambda name: str(tmp_path / name) if runs else None)
    for program in ("scalc", "swriter", "smath"):
        (tmp_path / program).touch()
    monkeypatch.setattr(prerequisites, "DEBIAN_POSTGRESQL", tmp_path)
    monkeypatch.setattr(prerequisites, "has_pango", lambda: True)
    return runs


def test_running_needs_only_pango(apt_runs):
    assert prerequisites.ensure(for_tests=False) == 0
    assert apt_runs == []


def test_what_is_missing_is_installed_where_permitted(apt_runs, monkeypatch):
    monkeypatch.setattr(prerequisites, "apt_command", lambda: ["apt-get"])
    assert prerequisites.ensure(for_tests=True) == 0
    assert apt_runs[-1] == [
        "apt-get",
        "install",
        "-y",
        "--no-install-recommends",
        "chromium",
        "poppler-utils",
        "openssl",
        "libreoffice-calc",
        "libreoffice-writer",
        "libreoffice-math",
        "fonts-liberation",
        "postgresql",
    ]


def test_elsewhere_the_message_has_each_systems_command(apt_runs, capsys):
    assert prerequisites.ensure(for_tests=True) == 1
    message = capsys.readouterr().err
    assert all(part in message for part in ["install -y chromium poppler-utils", "brew install poppler", "winget"])


def test_libreoffice_without_calc_or_math_is_not_enough(apt_runs, tmp_path):
    apt_runs.append("everything is installed")
    assert prerequisites.missing(for_tests=True) == []
    (tmp_path / "scalc").unlink()
    assert prerequisites.missing(for_tests=True) == [prerequisites.CALC]
    (tmp_path / "smath").unlink()
    assert prerequisites.missing(for_tests=True) == [prerequisites.CALC, prerequisites.WRITER]
