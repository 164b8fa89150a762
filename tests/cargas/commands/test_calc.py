import json
import math
import subprocess
import sys

import pytest

from cargas.commands.calc import json_text
from loads import as_json, calculate
from loads.rules import all_codes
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


@pytest.mark.parametrize("code", all_codes())
def test_json_is_laid_out_as_the_standard_library_does(code):
    results = as_json(calculate(json.loads((all_codes()[code].folder / "sample.json").read_bytes())))
    assert json_text(results) == json.dumps(results, indent=1)


@pytest.mark.parametrize("name", ["Baño ‘Ω’ 🏠", '\\xf1 "a"\n\x00', "NaN", "Torre Infinity", "half \ud83c"])
def test_any_name_is_written_in_ascii(name):
    value = {name: [name, {}, [], None, True]}
    assert json_text(value) == json.dumps(value, indent=1)


def test_no_number_is_rounded():
    numbers = [0.1 + 0.2, 1e-5, 5e-324, 1e16, 1.7976931348623157e308, -0.0, 3.0, 3]
    assert repr(json.loads(json_text(numbers))) == repr(numbers)


@pytest.mark.parametrize("number", [math.nan, math.inf, -math.inf])
def test_a_number_that_json_lacks_is_never_written(number):
    with pytest.raises(ValueError, match="not JSON compliant"):
        json_text({"levels": [{"D": number}]})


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
