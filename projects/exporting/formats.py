"""The kinds of file that results are exported as, by their extension. `reports` registers the Word memo."""

from collections.abc import Callable, Mapping
from typing import NamedTuple

from django.http import QueryDict

from loads import Results
from projects.exporting.sources import Source
from projects.jobs.attempts import report
from projects.jobs.models import Stage
from projects.jobs.work import Outcome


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

    return Format("text/plain; charset=windows-1252", write, 30)


FORMATS = {
    "xlsx": Format("application/vnd.openxmlformats-officedocument.spreadsheetml.sheet", _workbook, 3),
    "dxf": Format("image/vnd.dxf", _drawing, 5),
    "e2k": _analysis("e2k"),
    "s2k": _analysis("s2k"),
}
_OF_ANALYSIS = "geometry", "decimal_comma", "self_weight", "sets", "further"
# What the command and the API may choose for each, besides the language.
CHOICES = {"xlsx": ("without_beams",), "dxf": (), "e2k": _OF_ANALYSIS, "s2k": _OF_ANALYSIS, "docx": ("paper", "depth")}
Chosen = Mapping[str, str | bool | list[str] | None]


def misplaced(extension: str, chosen: Chosen) -> list[str]:
    """The choices that were made, and that this kind of file would ignore."""
    return [name for name, value in chosen.items() if value not in (None, []) and name not in CHOICES[extension]]


def as_choices(results: Results, extension: str, language: str, chosen: Chosen) -> QueryDict:
    """As the page would send them. A model has its geometry wherever there is a plan, unless that is declined."""
    choices, has_plan = QueryDict(mutable=True), bool(results.takedown and results.takedown.plan)
    usual: Chosen = {"language": language} | ({"geometry": has_plan} if "geometry" in CHOICES[extension] else {})
    for name, value in {**usual, **{name: x for name, x in chosen.items() if x is not None}}.items():
        if isinstance(value, bool):
            # A box that is not ticked is not sent, but the geometry is a choice between two.
            if value or name == "geometry":
                choices[name] = str(int(value))
        elif value:
            choices.setlist(name, value if isinstance(value, list) else [value])
    return choices


def exported(source: Source, extension: str, choices: QueryDict) -> Outcome:
    """Raises `RefusalError` or `InvalidError`."""
    results, kind = source.results(), FORMATS[extension]
    report(Stage.EXPORTING)
    content = kind.write(Wanted(results, source.title, choices, source))
    return Outcome(content=content, content_type=kind.content_type, file_name=source.file_name(extension))
