"""Signed memos, from asking for one to having its file."""

import io
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from datetime import UTC, datetime
from json import dumps
from pathlib import Path

from pyhanko.pdf_utils.reader import PdfFileReader

from bench import tower
from bench.report import Row, Work, medians, ms, p95
from bench.site import Site, Typist, lone_engineer
from loads import calculate
from loads.rules import all_codes
from projects import store
from projects.jobs.models import PENDING, Job
from projects.listing import starting
from reports.document.subject import Subject
from reports.heading import Heading
from reports.memo import memo_html, memo_pdf
from reports.models import Memo
from reports.pdf import to_pdf
from reports.signing import installation_identity, sign_pdf
from reports.word.memo import memo_docx
from tests.processes import CARGAS

_ISSUE = {"language": "es", "paper": "A4", "depth": "full", "purpose": "issue", "name": "A", "reason": "Licencia"}
_PEAK_OF = (
    "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True);"
    "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss * (1 if sys.platform == 'darwin' else 1024))"
)


def _issue(site: Site, document: store.Document, meanwhile: Work = lambda: time.sleep(0.05)) -> tuple[float, int]:
    """The seconds to make a revision, render, sign and download; and the pages."""
    user = lone_engineer()
    project, visitor, start = store.create(user, document), site.visitor(user), time.perf_counter()
    address = visitor.expect(302, f"{project.get_absolute_url()}memo/", _ISSUE).location
    # A large project's revision is a job, which then leads to the memo.
    if job := Job.objects.filter(project=project).first():
        while Job.objects.filter(pk=job.pk, state__in=PENDING).exists():
            meanwhile()
        address = visitor.expect(302, address).location
    while project.memos.filter(state__in=[Memo.State.WAITING, Memo.State.RENDERING]).exists():
        meanwhile()
    visitor.expect(302, f"{address}sign/", {"method": "installation"})
    pdf = PdfFileReader(io.BytesIO(visitor.expect(200, f"{address}download/").body))
    took = time.perf_counter() - start
    if not pdf.embedded_signatures:
        raise RuntimeError("The memo was not signed")
    return took, int(pdf.root["/Pages"]["/Count"])


def sample(site: Site) -> Iterator[Row]:
    document, heading = starting.sample(all_codes()["pe-e020"]), Heading(datetime.now(UTC).date())
    (first, pages), *later = (_issue(site, document) for _ in range(6))
    usual = statistics.median(took for took, _ in later)
    yield Row(f"The sample's signed memo, {pages} pages", f"{usual:.1f} s; the first, {first:.1f} s", "5 s", usual <= 5)
    html = memo_html(Subject(calculate(document), heading))
    ours, bare, word = medians(
        [
            lambda: sign_pdf(memo_pdf(calculate(document), heading), installation_identity(), reason="Memoria"),
            lambda: to_pdf(html),
            lambda: memo_docx(calculate(document), heading),
        ],
        5,
    )
    measured = f"{ours:.1f} s, {ours / bare:.2f} times WeasyPrint's {bare:.1f} s"
    yield Row("… in process", measured, "1.3 times", ours <= 1.3 * bare)
    yield Row("… for Word", f"{word:.1f} s, {word / ours:.2f} times the PDF's", "No longer than the PDF", word <= ours)


def of_tower(site: Site) -> Iterator[Row]:
    user, edits = lone_engineer(), []
    visitor, typist = site.visitor(user), Typist(store.create(user, tower.on_plan()))

    def type_on() -> None:
        edits.append(typist.type(visitor).seconds)
        time.sleep(0.1)

    took, pages = _issue(site, tower.on_plan(), type_on)
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "tower.json")
        file.write_text(dumps(tower.on_plan()))
        command = [sys.executable, "-c", _PEAK_OF, *CARGAS, "memo", str(file), "-o", str(file.with_suffix(".pdf"))]
        peak = int(subprocess.run(command, check=True, capture_output=True).stdout)
    measured, holds = f"{pages} pages, {took:.0f} s, {peak / 1e6:.0f} MB", pages <= 60 and took <= 40 and peak <= 1e9
    yield Row("The tower's signed memo", measured, "60 pages, 40 s, 1 GB", holds)
    yield Row("… an edit in the tower meanwhile, p95", ms(p95(edits)), "200 ms", p95(edits) <= 0.2)
