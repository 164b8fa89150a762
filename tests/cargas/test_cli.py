import sys

import pytest

from loads import __version__
from tests.processes import run_cargas


def test_version(tmp_path):
    assert run_cargas("--version", data_dir=tmp_path).stdout == f"cargas {__version__}\n"


def test_calc_loads_no_django_and_makes_no_data_folder(tmp_path):
    project = tmp_path / "project.json"
    project.write_text('{"format": 1, "name": "Casa", "code": "pe-e020", "units": "kgf"}')
    command = [sys.executable, "-X", "importtime", "-m", "cargas"]
    done = run_cargas("calc", project, "--json", data_dir=tmp_path / "data", command=command)
    assert done.returncode == 0, done.stderr[-500:]
    assert not {"django", "weasyprint"} & {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert not (tmp_path / "data").exists()


def test_calc_imports_no_other_code_no_check_and_no_other_command(tmp_path):
    project = tmp_path / "project.json"
    project.write_text('{"format": 1, "name": "Casa", "code": "pe-e020", "units": "kgf"}')
    script = "import sys; from cargas.cli import main; main(); print(*sys.modules, file=sys.stderr)"
    done = run_cargas("calc", project, data_dir=tmp_path, command=[sys.executable, "-c", script], fresh=True)
    modules = set(done.stderr.split())
    assert "loads.codes.peru" in modules
    assert modules.isdisjoint({"loads.codes.mexico", "loads.codes.peru.checks", "cargas.commands.serve"})


@pytest.mark.parametrize("arguments", [["serve", "--port", "0"], ["memo", "project.json", "-o", "memo.pdf"]])
def test_without_pango_it_says_how_to_install_it(tmp_path, arguments):
    (tmp_path / "weasyprint.py").write_text("print('its own advice')\nraise OSError('cannot load library')")
    done = run_cargas(*arguments, data_dir=tmp_path, PYTHONPATH=str(tmp_path))
    assert (done.returncode, done.stdout) == (1, "")
    assert "Traceback" not in done.stderr
    assert all(command in done.stderr for command in ["apt-get install -y libpango", "brew install pango", "pacman"])
