"""Whether a memo's project gives its results."""

from collections.abc import Iterator
from itertools import chain, islice

from django.utils.translation import get_language
from django.utils.translation import gettext as _

import loads
from loads.messages import InvalidError, excerpt
from loads.results import Disagreement, Reassessment, disagreements, shortfalls
from projects.history.findings import Findings, Row, findings, summary
from projects.history.places import in_words
from reports.verifying.answers import Answer, Question, Verdict, refusal
from reports.verifying.attachments import project_in, results_in

_MOST_SHOWN = 8


def recomputation(pdf: bytes) -> Answer:
    try:
        document, stored = project_in(pdf), results_in(pdf)
        results = loads.calculate(document)
        fresh = loads.as_json(results)
    except InvalidError as error:
        return refusal(Question.RECOMPUTES, error.cause)
    except loads.RefusalError as error:
        problems = [excerpt(str(problem), 400) for problem in error.problems[:_MOST_SHOWN]]
        return Answer(Question.RECOMPUTES, Verdict.NO, _("No: the attached project cannot be calculated."), problems)
    engine = stored.pop("engine", loads.__version__)
    same_release = engine == loads.__version__
    releases = {"then": excerpt(engine, 20), "now": loads.__version__}
    notes = [] if same_release else [_("It was made by Cargas %(then)s and recomputed by Cargas %(now)s.") % releases]
    today = Reassessment(engine, stored, results, fresh)

    def departures() -> Iterator[Disagreement]:
        return chain(disagreements(stored, fresh), shortfalls(stored, fresh, same_release=same_release))

    if differences := [_in_words(each) for each in islice(today.unexplained(departures()), _MOST_SHOWN)]:
        headline = _("No: the attached results are not those of the attached project. The first differences:")
        return Answer(Question.RECOMPUTES, Verdict.NO, headline, [*dict.fromkeys(differences), *notes])
    reproduced = _("Yes: the attached project gives the attached results.")
    if same_release:
        return Answer(Question.RECOMPUTES, Verdict.YES, reproduced)
    found = findings(summary(today), get_language())
    warnings = [_("New warning: %(text)s") % {"text": excerpt(each, 1000)} for each in found.warnings]
    if excused := list(islice(departures(), _MOST_SHOWN)):
        headline = _("In part: Cargas has since corrected some of these results.")
        details = [*notes, *_corrected(today, found, excused), *warnings]
        return Answer(Question.RECOMPUTES, Verdict.CORRECTED, headline, details)
    if warnings:
        headline = _("Yes, but Cargas now has warnings about this project that the memo lacks.")
        return Answer(Question.RECOMPUTES, Verdict.CORRECTED, headline, [*notes, *warnings])
    return Answer(Question.RECOMPUTES, Verdict.YES, reproduced, notes)


def _corrected(today: Reassessment, found: Findings, excused: list[Disagreement]) -> Iterator[str]:
    yield from (_("Correction: %(statement)s") % {"statement": each} for each in found.corrections)
    parts = dict.fromkeys([*today.changed, *(each.path[0] for each in excused)])
    yield _(
        "The memo's numbers were not reproduced in: %(parts)s. Whether they are the ones that the earlier release gave "
        "cannot be checked here. Rely on today's, which you get in full by importing the memo."
    ) % {"parts": ", ".join(in_words([part]) for part in parts)}
    if found.rows:
        yield _("Figures that are heavier today, or lower where they are a minimum: %(count)s. These changed most:") % {
            "count": found.count
        }
        yield from map(_heavier, found.rows)
    else:
        yield _("Nothing is heavier today. The first differences:")
        yield from dict.fromkeys(map(_in_words, excused))


def _heavier(row: Row) -> str:
    facts = {"place": excerpt(row.place, 300), "stored": row.stored, "fresh": f"{row.today} {row.unit}".strip()}
    change = "; ".join(filter(None, [row.difference, row.percent]))
    return _("%(place)s: %(stored)s in the memo, %(fresh)s today") % facts + (f" ({change})." if change else ".")


def _in_words(difference: Disagreement) -> str:
    stored, fresh = (_figure(value) for value in (difference.stored, difference.fresh))
    facts = {"place": excerpt(difference.place, 200), "stored": stored, "fresh": fresh}
    return _("%(place)s: %(stored)s in the memo, %(fresh)s recomputed.") % facts


def _figure(value: object) -> str:
    return _("nothing") if value is None else f"{value:.10g}" if isinstance(value, float) else excerpt(value)
