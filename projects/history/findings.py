"""What a reassessment found, as plain data that can be kept, and as a page or a terminal shows it."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from loads import Notice, Problem, Results, language
from loads.messages import LANGUAGES
from loads.numbers import figure
from loads.results import Heavier, Reassessment, greatest
from projects.history.places import in_words
from projects.history.shifts import Shift

Summary = Mapping[str, Any]
_MOST_LISTED, _MOST_PLACES = 40, 12


@dataclass(frozen=True)
class Row:
    place: str
    unit: str
    stored: str
    today: str
    difference: str
    percent: str


@dataclass(frozen=True)
class Findings:
    """In one language."""

    # How many figures are heavier. `rows` has those that changed most.
    count: int
    rows: list[Row]
    corrections: list[str]
    is_explained: bool
    warnings: list[str]
    # Why the project is now refused.
    problems: list[str]
    labels: Mapping[str, str]

    def rows_of(self, figures: Iterable[Sequence[Any]]) -> list[Row]:
        return [_row(Heavier(*each), self.labels) for each in figures]


def summary(found: Reassessment | None, problems: Sequence[Problem] = ()) -> Summary:
    """With the engine's words in every language, so that showing it needs no calculation."""
    words = {}
    for code in LANGUAGES:
        with language(code):
            words[code] = {
                "corrections": [str(each.statement) for each in found.corrections] if found else [],
                "warnings": _cut([_warning(each) for each in found.warnings], _MOST_LISTED) if found else [],
                "problems": _cut([str(each) for each in problems], _MOST_LISTED),
                "labels": _labels(found.results) if found else {},
            }
    figures = found.heavier if found else []
    is_explained = found is None or found.is_explained
    return {"count": len(figures), "greatest": greatest(figures), "is_explained": is_explained, "words": words}


def findings(kept: Summary, code: str | None) -> Findings:
    words = kept["words"].get(code) or kept["words"]["es"]
    rows = [_row(Heavier(*each), words["labels"]) for each in kept["greatest"]]
    return Findings(kept["count"], rows, is_explained=kept["is_explained"], **words)


def _cut(texts: list[str], most: int) -> list[str]:
    return texts if len(texts) <= most else [*texts[:most], f"… (+{len(texts) - most})"]


def _warning(notice: Notice) -> str:
    where = [notice.clause, *_cut([str(place) for place in notice.places], _MOST_PLACES)]
    return f"{notice.text} ({'; '.join(filter(None, where))})" if any(where) else str(notice.text)


def _labels(results: Results) -> dict[str, str]:
    """What `in_words` cannot know, by the path that leads to it."""
    found = {f"envelope/{name}": str(each.name) for name, each in results.basis.sets.items()}
    for check in filter(None, results.checks):
        found |= {f"{check.name}/results/{key}": str(each.output.label) for key, each in check.results.items()}
        found |= {f"{check.name}/curves/{each.key}": str(each.title) for each in check.case.curves}
        for table in check.case.tables:
            found[f"{check.name}/tables/{table.key}"] = str(table.title)
            for key, title in table.columns.items():
                unit = next((row[key].unit for _name, row in table.rows if key in row), "")
                found[f"{check.name}/tables/{table.key}/{key}"] = f"{title} ({unit})" if unit else str(title)
    return found


def _row(heavier: Heavier, labels: Mapping[str, str]) -> Row:
    path, unit, _sense, stored, fresh = heavier
    place, printed = in_words(path, labels), Shift("", unit, stored, fresh).printed
    if stored is None or isinstance(stored, bool):
        return Row(place, unit, *printed, "", "")
    sign, change = "+" if fresh > stored else "−", abs(fresh - stored)
    percent = change / abs(stored) * 100 if abs(stored) > 1e-6 else None
    shown = "" if percent is None else "<0.1\xa0%" if percent < 0.05 else f"{sign}{figure(percent, 1)}\xa0%"
    return Row(place, unit, *printed, sign + Shift("", unit, 0.0, change).printed[1], shown)
