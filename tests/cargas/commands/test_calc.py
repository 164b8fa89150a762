import json
import subprocess
import sys

import pytest

from tests.documents import document, one_area
from tests.processes import CARGAS, ROOT, environment, run_cargas


@pytest.fixture
def calc(tmp_path):
    def run(project, *arguments, **keywords):
        file = tmp_path / "project.json"
        file.write_text(project if isinstance(project, str) else json.dumps(project), encoding="utf-8")
        return run_cargas("calc", file, *arguments, data_dir=tmp_path / "data", **{"CARGAS_LANGUAGE": "es", **keywords})

    return run


def test_json(calc):
    done = calc(document(), "--json")
    assert (done.returncode, done.stderr) == (0, "")
    area = json.loads(done.stdout)["floors"][0]["areas"][0]
    assert [area[key] for key in ("name", "D", "L", "Lr", "S")] == ["A", 500, 200, 0, 0]


def test_the_table_is_made_without_django(calc):
    done = calc(document(), command=[sys.executable, "-X", "importtime", "-m", "cargas"])
    assert done.returncode == 0
    assert "Piso 1 › A 100.00 500.0 200.0 0.0 0.0 700.0 1040.0 U1: 1.4 CM + 1.7 CV" in " ".join(done.stdout.split())
    assert "django" not in {line.split("|")[-1].strip() for line in done.stderr.splitlines()}


def test_a_warning_in_the_table_says_where(calc):
    assert "no pesa nada.\n    Composición “Típico”" in calc(document(layers=[])).stdout


def test_a_terminal_that_lacks_some_signs(calc):
    assert calc(document(), PYTHONIOENCODING="ascii").returncode == 0


def test_standard_input(tmp_path):
    done = subprocess.run(
        [*CARGAS, "calc", "-", "--json"],
        input=json.dumps(document()).encode("utf-16"),
        env=environment(tmp_path),
        cwd=ROOT,
        capture_output=True,
        check=True,
    )
    assert json.loads(done.stdout)["totals"]["D"] == 50_000


@pytest.mark.parametrize(
    ("project", "language", "message"),
    [
        (one_area(live="100 kg/m2"), "es", "Piso “Piso 1” › Área “A” › live: 100"),
        (one_area(live="1,100 kg/m2"), "en", "Floor “Piso 1” › Area “A” › live: “1,100” is ambiguous"),
        ("{", "es", "El archivo no es JSON válido en la línea 1"),
    ],
)
def test_refused_input(calc, project, language, message):
    done = calc(project, "--json", CARGAS_LANGUAGE=language)
    assert (done.returncode, done.stdout) == (2, "")
    assert done.stderr.startswith(message)


@pytest.mark.parametrize("name", ["missing.json", "."])
def test_a_file_that_cannot_be_read(tmp_path, name):
    done = run_cargas("calc", tmp_path / name, data_dir=tmp_path)
    assert (done.returncode, done.stdout) == (2, "")
    assert str(tmp_path) in done.stderr
    assert "Traceback" not in done.stderr
