"""What verifying says, in words that a page and a terminal both show."""

from dataclasses import dataclass, field
from enum import StrEnum

from django.utils.translation import gettext as _


class Question(StrEnum):
    ISSUED = "issued"
    INTACT = "intact"
    SIGNERS = "signers"
    TRUSTED = "trusted"
    RECOMPUTES = "recomputes"


class Verdict(StrEnum):
    YES = "yes"
    NO = "no"
    # Neither reassurance nor proof of a fault.
    CAUTION = "caution"
    # No fault of the file's: a later release corrects some of its results, or warns of more.
    CORRECTED = "corrected"
    # Time ran out, which says nothing of the file.
    POSTPONED = "postponed"
    FACT = "fact"


@dataclass(frozen=True)
class Answer:
    question: Question
    verdict: Verdict
    headline: str
    details: list[str] = field(default_factory=list)

    @property
    def affirms(self) -> bool:
        return self.verdict in {Verdict.YES, Verdict.CORRECTED}

    @property
    def asked(self) -> str:
        return {
            Question.ISSUED: _("Was it issued here?"),
            Question.INTACT: _("Is it intact?"),
            Question.SIGNERS: _("Who signed it?"),
            Question.TRUSTED: _("Are the certificates trusted?"),
            Question.RECOMPUTES: _("Does it recompute?"),
        }[self.question]


def refusal(question: Question, cause: object) -> Answer:
    return Answer(question, Verdict.NO, _("No."), [str(cause)])


def passes(answers: list[Answer]) -> bool:
    """Intact, and recomputing but for later corrections. Whom to trust is the reader's decision."""
    affirmed = {answer.question for answer in answers if answer.affirms}
    return affirmed >= {Question.INTACT, Question.RECOMPUTES}


def is_undecided(answers: list[Answer]) -> bool:
    """Time ran out before any fault was found."""
    verdicts = {answer.verdict for answer in answers}
    return Verdict.POSTPONED in verdicts and Verdict.NO not in verdicts
