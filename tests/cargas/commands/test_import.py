import json
import sys

import pytest

from tests.loads.importing.tables import as_xlsx, building
from tests.processes import run_cargas


@pytest.fixture
def run(tmp_path):
    def run(content, *arguments, **keywords):
        # The name says nothing of the format.
        file = tmp_path / "Torre.csv"
        file.write_bytes(content if isinstance(content, bytes) else content.encode("cp1252"))
        keywords = {"CARGAS_LANGUAGE": "es", **keywords}
        return run_cargas("import", file, "--code", "pe-e020", *arguments, data_dir=tmp_path / "data", **keywords)

    return run


def test_a_workbook_gives_a_project_that_calculates(run, tmp_path):
    done = run(as_xlsx(), "--name", "Prueba", command=[sys.executable, "-X", "importtime", "-m", "cargas"])
    assert (done.returncode, json.loads(done.stdout)) == (0, building())
    assert "django" not in done.stderr
    assert not (tmp_path / "data").exists()
    (tmp_path / "project.json").write_text(done.stdout)
    results = json.loads(run_cargas("calc", tmp_path / "project.json", "--json", data_dir=tmp_path / "data").stdout)
    assert results["members"][0]["levels"][1]["D"] == 2 * 22.5 * 460 + 1650.5


def test_questions_and_their_answers(run):
    text = "Nivel;Uso;Área (m2);N\nPiso 1;Aulas;1,100;7"
    done = run(text)
    assert (done.returncode, done.stdout) == (2, "")
    assert "Fila 2, columna C: ¿“1,100” es 1100 o 1.1?" in done.stderr
    assert "--answer t1.C.comma=thousands" in done.stderr
    done = run(text, "--answer", "t1.C.comma=thousands", "--units", "si")
    document = json.loads(done.stdout)
    assert (done.returncode, document["name"], document["units"]) == (0, "Torre", "si")
    assert document["floors"][0]["areas"][0]["area"] == "1100 m^2"
    assert "Advertencia: Fila 1, columna D" in done.stderr
    assert "Falta ingresar: Fila 2" in done.stderr


@pytest.mark.parametrize(
    ("content", "arguments", "cause"),
    [
        (
            as_xlsx({"Hoja": [["Nivel", "Área"], ["Piso 1", "mucha m2"], ["Piso 2", 5], ["Piso 3", 5]]}),
            [],
            "Hoja “Hoja”, fila 2, columna B",
        ),
        (b"%PDF-1.7", [], "no es una hoja de cálculo"),
        ("Nivel;Uso\nPiso 1;Aulas", ["--code", "xx"], "“xx” no es una norma"),
        ("Nivel;Uso\nPiso 1;Aulas", ["--answer", "t9.Z=live"], "la clave t9.Z"),
    ],
    ids=["cell", "file", "code", "key"],
)
def test_refusals(run, content, arguments, cause):
    done = run(content, *arguments)
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr
