"""Cargas as its users get it: built, installed elsewhere, and run with the checkout out of reach."""

import os
import shutil
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

from tests import poppler
from tests.processes import ROOT, run_cargas, serving
from tests.web import Visitor

PACKAGES = ("cargas", "loads", "projects", "reports")


def run(*command, cwd):
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, timeout=300, check=False)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout.strip()


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("dist")
    # By way of the sdist, which has no compiled translations, like a fresh clone.
    run(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder, ROOT, cwd=folder)
    return next(folder.glob("*.whl"))


@pytest.fixture(scope="module")
def cargas(wheel, tmp_path_factory):
    """The installed command."""
    home = tmp_path_factory.mktemp("venv")
    venv.create(home, symlinks=os.name != "nt")
    scripts = home / ("Scripts" if os.name == "nt" else "bin")
    python = shutil.which("python", path=scripts)
    run(sys.executable, "-m", "pip", "--python", python, "install", "--no-deps", "--no-index", wheel, cwd=home)
    # Borrow the dependencies. A folder named in a .pth file has its own .pth files ignored, the checkout's among them.
    site = Path(run(python, "-c", "import sysconfig; print(sysconfig.get_path('purelib'))", cwd=home))
    (site / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    search_path = run(python, "-c", "import sys; print(*sys.path, sep='\\n')", cwd=home)
    assert str(ROOT) not in search_path.splitlines()
    return [shutil.which("cargas", path=scripts)]


@pytest.fixture(scope="module", autouse=True)
def no_python_path():
    with pytest.MonkeyPatch.context() as patch:
        patch.delenv("PYTHONPATH", raising=False)
        yield


def test_the_wheel_holds_every_template_asset_table_and_translation(wheel):
    def files(folder, pattern):
        return {path.relative_to(ROOT).as_posix() for path in (ROOT / folder).rglob(pattern) if path.is_file()}

    expected = {f"cargas/{name}" for folder in ("templates", "static") for name in files(folder, "[!.]*")}
    for package in PACKAGES:
        expected |= files(package, "*.toml") | files(package, "*.json")
        expected |= {name.removesuffix(".po") + ".mo" for name in files(package, "*.po")}
    with zipfile.ZipFile(wheel) as archive:
        assert expected - set(archive.namelist()) == set()


def test_it_serves_from_any_folder(cargas, tmp_path):
    with serving(tmp_path / "data", command=cargas, cwd=tmp_path) as server:
        visitor = Visitor()
        assert "Nombre completo" in visitor.open(server.first_start_link).text
        for name, content_type in [
            ("css/app.css", "text/css"),
            ("css/fonts.css", "text/css"),
            ("fonts/cargas-sans-regular.woff2", "font/woff2"),
        ]:
            reply = visitor.open(f"{server.url}/static/{name}")
            assert (reply.status, reply.content_type) == (200, content_type), name


def test_it_makes_a_signed_memo(cargas, tmp_path):
    shutil.copy(ROOT / "loads/codes/peru/sample.json", tmp_path)
    done = run_cargas("memo", "sample.json", "-o", "memo.pdf", data_dir=tmp_path / "data", command=cargas, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    poppler.assert_validly_signed(tmp_path / "memo.pdf")
