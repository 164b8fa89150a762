"""The kinds of file that results are exported as, by their extension. `reports` registers the Word memo."""

from collections.abc import Callable
from typing import NamedTuple

from django.http import QueryDict

from loads import Results
from projects.exporting.sources import Source


class Wanted(NamedTuple):
    results: Results
    # Which revision it is, in words.
    title: str
    choices: QueryDict
    # None for a project file, which has no firm.
    source: Source | None = None


class Format(NamedTuple):
    content_type: str
    # It may raise `InvalidError`.
    write: Callable[[Wanted], bytes]
    # How many times as long as a revision it takes.
    effort: float


def _workbook(wanted: Wanted) -> bytes:
    from projects.exporting.workbook.book import workbook

    return workbook(wanted.results, wanted.title, with_beams="without_beams" not in wanted.choices)


def _drawing(wanted: Wanted) -> bytes:
    from projects.exporting.cad.drawing import drawing

    return drawing(wanted.results, wanted.title)


def _analysis(extension: str) -> Format:
    def write(wanted: Wanted) -> bytes:
        from projects.exporting.analysis.choosing import analysis_file

        return analysis_file(wanted.results, extension, wanted.choices)

    return Format("text/plain; charset=windows-1252", write, 3)


FORMATS = {
    "xlsx": Format("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", _workbook, 3),
    "dxf": Format("image/vnd.dxf", _drawing, 3),
    "e2k": _analysis("e2k"),
    "s2k": _analysis("s2k"),
}
