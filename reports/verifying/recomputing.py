"""Whether a memo's project gives its results."""

from itertools import chain, islice

from django.utils.translation import gettext as _

import loads
from loads.agreement import Disagreement, disagreements, shortfalls
from loads.problems import InvalidError
from loads.text import excerpt
from reports.verifying.answers import Answer, Question, Verdict, refusal
from reports.verifying.attachments import project_in, results_in

_MOST_SHOWN = 8


def recomputation(pdf: bytes) -> Answer:
    try:
        document, stored = project_in(pdf), results_in(pdf)
        fresh = loads.as_json(loads.calculate(document))
    except InvalidError as error:
        return refusal(Question.RECOMPUTES, error.cause)
    except loads.RefusalError as error:
        problems = [excerpt(str(problem), 400) for problem in error.problems[:_MOST_SHOWN]]
        return Answer(Question.RECOMPUTES, Verdict.NO, _("No: the attached project cannot be calculated."), problems)
    engine = stored.pop("engine", loads.__version__)
    same_release = engine == loads.__version__
    releases = {"then": excerpt(engine, 20), "now": loads.__version__}
    notes = [] if same_release else [_("It was made by Cargas %(then)s and recomputed by Cargas %(now)s.") % releases]
    found = chain(disagreements(stored, fresh), shortfalls(stored, fresh, same_release=same_release))
    if differences := [_in_words(each) for each in islice(found, _MOST_SHOWN)]:
        headline = _("No: the attached results are not those of the attached project. The first differences:")
        return Answer(Question.RECOMPUTES, Verdict.NO, headline, [*dict.fromkeys(differences), *notes])
    return Answer(Question.RECOMPUTES, Verdict.YES, _("Yes: the attached project gives the attached results."), notes)


def _in_words(difference: Disagreement) -> str:
    stored, fresh = (_figure(value) for value in (difference.stored, difference.fresh))
    facts = {"place": excerpt(difference.place, 200), "stored": stored, "fresh": fresh}
    return _("%(place)s: %(stored)s in the memo, %(fresh)s recomputed.") % facts


def _figure(value: object) -> str:
    return _("nothing") if value is None else f"{value:.10g}" if isinstance(value, float) else excerpt(value)
