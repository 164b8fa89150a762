"""A real memo, signed by the libraries that many signing programs are built on."""

from datetime import date

import pytest

import loads
from reports.heading import Heading
from reports.memo import memo_pdf
from reports.signing import sign_pdf
from reports.verifying.answers import passes
from reports.verifying.examining import added_signature, examine
from reports.verifying.judging import judge
from reports.verifying.trust import Trust
from tests import alterations, poppler
from tests.alterations import LEFT, RIGHT
from tests.certificates import person
from tests.documents import one_area

pytestmark = pytest.mark.parametrize("program", ["itext", "pdfbox"])


@pytest.fixture(scope="module")
def memo():
    heading = Heading(date(2026, 3, 2), code="01AB-23CD-45EF-67GH", verify_url="https://cargas.invalid/v/01AB")
    return memo_pdf(loads.calculate(one_area()), heading)


@pytest.mark.parametrize(("form", "box"), [("cms", ()), ("cades", LEFT)], ids=["invisible", "visible"])
def test_it_signs_and_we_countersign(sign_outside, memo, program, form, box, tmp_path):
    once = sign_outside(memo, program, form, box)
    assert added_signature(memo, once).name == "Iván Soto"
    twice = sign_pdf(once, person(), reason="Revisor")
    assert passes(list(judge(twice, Trust())))
    (tmp_path / "memo.pdf").write_bytes(twice)
    poppler.assert_validly_signed(tmp_path / "memo.pdf")


@pytest.mark.parametrize("box", [(), RIGHT], ids=["invisible", "visible"])
def test_we_sign_and_it_countersigns(sign_outside, memo, program, box):
    once = sign_pdf(memo, person(), reason="Autor")
    twice = sign_outside(once, program, box=box)
    assert added_signature(once, twice).name == "Iván Soto"
    assert passes(list(judge(twice, Trust())))


@pytest.mark.parametrize("second", ["itext", "pdfbox"])
def test_both_sign_outside(sign_outside, memo, program, second):
    twice = sign_outside(sign_outside(memo, program, box=LEFT), second, box=RIGHT)
    assert passes(list(judge(twice, Trust())))


def test_its_signature_does_not_excuse_an_alteration(sign_outside, memo, program):
    altered = alterations.updated(sign_pdf(memo, person(), reason="Autor"), alterations.paint)
    assert "was altered" in examine(sign_outside(altered, program)).fault
