"""Asking for a page again just as it is shown, saving nothing: to open a figure, or to have its elastic loads."""

from collections.abc import Mapping

from pydantic import BaseModel, Field

from loads.messages import Words
from loads.rules import root_of
from projects import store
from projects.editing.edits import Rejection
from projects.editor.submission import Outcome, Submission
from projects.models import Project


class _Unsaved(BaseModel):
    # Among the submission's edits.
    at: str
    cause: str
    theirs: str | None
    base: str
    answers: dict[str, str]


class Showing(BaseModel):
    """All that a page was drawn from, but for the project. The page carries it, and its script sends it back."""

    submission: Submission
    unsaved: list[_Unsaved] = Field(max_length=500)
    made: str
    failure: str
    answers: dict[str, str]

    @classmethod
    def of(cls, submission: Submission, outcome: Outcome) -> "Showing":
        return cls(
            submission=submission.model_copy(update={"gestures": []}),
            unsaved=[
                _Unsaved(at=at, cause=str(x.cause), theirs=x.theirs, base=x.base, answers=_worded(x.answers))
                for at, x in outcome.rejections.items()
            ],
            made=outcome.made.address if outcome.made else "",
            failure=str(outcome.failure),
            answers=_worded(outcome.answers),
        )

    def outcome(self, project: Project) -> Outcome:
        document, edits = store.load(project), {edit.at: edit for edit in self.submission.edits}
        rejections = {
            x.at: Rejection(edits[x.at], x.cause, x.theirs, x.base, x.answers) for x in self.unsaved if x.at in edits
        }
        made = root_of(document).find(self.made) if self.made else None
        return Outcome(document, rejections=rejections, made=made, failure=self.failure, answers=self.answers)


def _worded(answers: Mapping[str, Words]) -> dict[str, str]:
    return {answer: str(words) for answer, words in answers.items()}
