import pytest

from tools.catalogues import ROOT, catalogues
from tools.messages import problems, rejected


@pytest.mark.parametrize("catalogue", catalogues(), ids=lambda catalogue: catalogue.package)
def test_every_string_is_in_spanish_with_the_same_placeholders(catalogue):
    found = list(problems(catalogue))
    assert not found, "\n".join([f"Run `make messages` and edit {catalogue.path}", *found])


def test_the_guide_keeps_to_the_glossary():
    assert rejected((ROOT / "docs" / "guia.md").read_text(encoding="utf-8"), "es") == []


def test_a_rejected_word_is_found_whole_in_any_case_and_number():
    assert rejected("Transferencias y un volado, en un archivo dañado: {panel}", "es") == ["Transferencias", "volado"]
    assert rejected("Overhangs, in the history", "en") == ["Overhangs"]
