import json
from datetime import date
from pathlib import Path

import pytest

import loads
from loads.messages import InvalidError
from reports.heading import Heading
from reports.memo import memo_pdf
from reports.verifying.attachments import project_in
from reports.verifying.recomputing import recomputation
from tests import alterations
from tests.alterations import holding, results, sign, signed, unsigned, updated
from tests.documents import one_area

SAMPLES = sorted(Path(loads.__file__).parent.glob("codes/*/sample.json"))


def test_a_real_memo_gives_back_the_document_that_was_calculated():
    document = one_area() | {"name": "Ñandú “Ñ” </script> /ByteRange %%EOF"}
    pdf = memo_pdf(loads.calculate(document), Heading(date(2026, 3, 1)))
    assert project_in(pdf) == project_in(sign(pdf)) == document
    assert recomputation(pdf).verdict == "yes"


@pytest.mark.parametrize("sample", SAMPLES, ids=lambda path: path.parent.name)
def test_results_written_in_spanish_recompute_in_english(sample):
    document = json.loads(sample.read_bytes())
    with loads.language("es"):
        stored = loads.as_json(loads.calculate(document))
    assert recomputation(holding(project=document, results=stored)).details == []


def test_a_later_update_has_no_say():
    assert project_in(updated(unsigned(), alterations.replace_attachment)) == {"name": "Otro"}
    assert project_in(sign(updated(signed(), alterations.replace_attachment))) == one_area()


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: holding(other={}), "no attachment project.json"),
        (lambda: holding(project=b"{"), "cannot be read: The file is not valid JSON"),
        (lambda: holding(project=b" " * (26 << 20)), "unpacks to far more"),
        (lambda: signed().replace(b"%PDF-1.7", b"%PDF-1.6"), "signed bytes were changed"),
        (lambda: signed()[:5000], "cut short"),
        (lambda: b"{}", "not a PDF"),
    ],
)
def test_what_holds_no_project_is_refused_with_its_cause(make, cause):
    with pytest.raises(InvalidError, match=cause):
        project_in(make())


def test_a_changed_result_is_named_with_both_values():
    stored = results()
    stored["floors"][0]["areas"][0]["L"] = 150
    answer = recomputation(holding(project=one_area(), results=stored))
    # E.020 table 1: dwellings, 200 kgf/m².
    assert (answer.verdict, answer.details) == (
        "no",
        ["floors › Piso 1 › areas › A › L: 150 in the memo, 200 recomputed."],
    )


@pytest.mark.parametrize("stored", [{}, {"engine": "0.1"}, b"null", b"[" * 9999, b'{"name": "a", "name": "b"}'])
def test_results_that_say_nothing_do_not_recompute(stored):
    assert recomputation(holding(project=one_area(), results=stored)).verdict == "no"


def test_a_project_that_is_refused_does_not_recompute():
    answer = recomputation(holding(project=one_area(occupancy="nonesuch"), results=results()))
    assert answer.verdict == "no"
    assert "nonesuch" in answer.details[0]


def test_an_earlier_releases_memo_recomputes_without_the_later_keys(monkeypatch):
    pdf, later = holding(project=one_area(), results=results() | {"engine": "1.0.0"}), results() | {"drift": 1.0}
    monkeypatch.setattr(loads, "as_json", lambda _results: later)
    monkeypatch.setattr(loads, "__version__", "7.0.0")
    answer = recomputation(pdf)
    assert (answer.verdict, answer.details) == ("yes", ["It was made by Cargas 1.0.0 and recomputed by Cargas 7.0.0."])
