"""`cargas export`."""

import json
import os
import subprocess
import sys
import zipfile
from pathlib import Path

import pytest

from cargas.cli import main
from tests.documents import document
from tests.free_plans import levered
from tests.projects.exporting.spreadsheets import sheets_of


@pytest.fixture
def export(tmp_path, monkeypatch):
    for name, project in {"plan.json": levered(), "typed.json": document(), "bad.json": {"format": 1}}.items():
        (tmp_path / name).write_text(json.dumps(project))
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("CARGAS_LANGUAGE", "en")
    monkeypatch.setattr("cargas.commands.export.start_django", lambda: None)
    return lambda output, *options, file="plan.json": main(["export", file, "-o", output, *options])


@pytest.fixture
def written(export):
    def text(output, *options, **file):
        assert export(output, *options, **file) == 0
        return Path(output).read_bytes().decode(errors="replace")

    return text


def test_it_needs_no_database(export, tmp_path):
    environment = os.environ | {"CARGAS_DATA_DIR": str(tmp_path / "data")}
    command = [Path(sys.executable).with_name("cargas"), "export", "-", "-o", "a.DXF"]
    subprocess.run(command, input=Path("plan.json").read_bytes(), env=environment, check=True)
    assert "Planta de cimentación" in Path("a.DXF").read_text("utf-8")
    assert not list(tmp_path.rglob("*.sqlite*"))


def test_the_language_is_the_flags_for_the_engines_words_too(written):
    assert all(words in written("a.dxf") for words in ("Cargas de diseño", "Carga muerta"))
    assert all(words in written("a.dxf", "--language", "en") for words in ("Design loads", "Dead load"))


def test_a_workbook_may_leave_out_the_beams(export):
    assert export("all.xlsx") == export("less.xlsx", "--without-beams") == 0
    whole, less = (str(sheets_of(Path(name).read_bytes())) for name in ("all.xlsx", "less.xlsx"))
    assert whole.count("V3") > less.count("V3")


def test_a_model_has_its_geometry_wherever_there_is_a_plan(written):
    assert "JOINT COORDINATES" in written("a.s2k")
    assert "JOINT COORDINATES" not in written("a.s2k", "--no-geometry")
    assert "LOADPATTERN" in written("a.e2k", file="typed.json")


def test_each_choice_for_a_model_may_be_given_alone(written):
    def model(*options):
        return written("a.s2k", *options, file="typed.json")

    assert all(words in model() for words in ("SelfWtMult=1", "PE_E060", "=1.4"))
    assert "SelfWtMult=1" not in model("--self-weight", "ours")
    assert "PE_E060" not in model("--sets", "pe-e090")
    assert "Temperature" in model("--further", "T")
    assert "=1,4" in model("--decimal-comma")


def test_it_writes_the_word_memo(export):
    assert export("a.docx", "--paper", "letter", "--depth", "summary", file="typed.json") == 0
    with zipfile.ZipFile("a.docx") as package:
        # 8.5 inches, in twentieths of a point.
        assert b'w:w="12240"' in package.read("word/document.xml")


@pytest.mark.parametrize(
    ("arguments", "file", "said"),
    [
        (["a.dwg"], "plan.json", "must be one of: .xlsx, .dxf"),
        (["a.dxf", "--no-geometry", "--paper", "A4"], "plan.json", "does not take --no-geometry, --paper"),
        (["a.e2k", "--sets", "made-up"], "typed.json", "made-up"),
        (["a.dxf"], "bad.json", "Code"),
        (["a.dxf"], "absent.json", "Cannot read absent.json"),
    ],
)
def test_a_refusal_says_why_and_writes_nothing(export, capsys, arguments, file, said):
    assert export(*arguments, file=file) == 2
    assert said.lower() in capsys.readouterr().err.lower()
    assert not Path(arguments[0]).exists()


def test_it_does_not_overwrite_its_input(export, capsys):
    Path("a.dxf").symlink_to("plan.json")
    assert export("a.dxf") == 2
    assert "would replace" in capsys.readouterr().err
    assert json.loads(Path("plan.json").read_text()) == levered()
