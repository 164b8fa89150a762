"""One request of the editor: every field not yet saved, and at most one action."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, nullcontext
from dataclasses import dataclass, field
from typing import Annotated

from django.db import transaction
from django.utils.translation import gettext as _
from pydantic import BaseModel, Field

from loads.calculation import Read
from loads.document import PastLimitError
from loads.messages import InvalidError, Words
from loads.rules import Node, root_of
from projects import store
from projects.editing import telling, typical
from projects.editing.actions import Action, Done, existing, perform
from projects.editing.bounds import check_bounds
from projects.editing.edits import Edit, Rejection, apply_edit, held_at, is_untouched
from projects.editing.gestures.gesture import Gesture, Reply
from projects.editing.questions import AmbiguousError
from projects.editing.ranges import Ranges
from projects.editing.staleness import is_stale
from projects.editor import undoing
from projects.editor.gesturing import Gestures, OutdatedRehearsalError
from projects.firms.models import User
from projects.library import buildups, materials
from projects.locking import replayed
from projects.models import LibraryBuildup, LibraryMaterial, Project, Step


class Submission(BaseModel):
    edits: list[Edit] = Field(default_factory=list, max_length=500)
    action: Action | None = None
    # The field that has the caret, and the item whose rarer fields are unfolded.
    focus: str = ""
    opened: str = ""
    # An address in the item that was last chosen, which a long list unfolds.
    selected: str = ""
    # On the plan. They are done in order, after the edits and before the action.
    gestures: list[Gesture] = Field(default_factory=list, max_length=200)
    # The keys of what is selected there, the optional layers if not the usual ones, and the revision to compare with.
    picked: list[Annotated[str, Field(max_length=300)]] = Field(default_factory=list, max_length=5000)
    layers: list[Annotated[str, Field(max_length=40)]] | None = Field(None, max_length=20)
    since: int | None = Field(None, ge=0, lt=2**31)

    @property
    def changes_something(self) -> bool:
        return bool(self.edits or self.gestures or self.action)


@dataclass
class Outcome:
    document: store.Document
    # As it was read for its limits, which spares reading it again.
    read: Read | None = None
    # The new base of each field that was saved.
    saved: dict[str, str] = field(default_factory=dict)
    rejections: dict[str, Rejection] = field(default_factory=dict)
    made: Node | None = None
    # By the id of each gesture.
    replies: dict[str, Reply] = field(default_factory=dict)
    failure: Words = ""
    # If the failure is a question about the action: each answer, with its words.
    answers: Mapping[str, Words] = field(default_factory=dict)
    # The version that the submission was applied to.
    applied_to: int | None = None
    # The step that changed the structure, and the project before it.
    to_weigh: tuple[Step, undoing.State] | None = None


def submit(project: Project, user: User, submission: Submission) -> Outcome:
    if not submission.changes_something:
        return Outcome(store.load(project))
    gestures = Gestures(project, user, submission.gestures)
    try:
        try:
            return _carry_out(project, user, submission, gestures, checks_each=False)
        except PastLimitError:
            # Nothing was saved. Again, slowly, to refuse only the steps that pass a limit.
            return _carry_out(project, user, submission, gestures, checks_each=True)
    except (InvalidError, PastLimitError) as error:
        project.refresh_from_db()
        rejections = {edit.at: Rejection(edit, _cause(error)) for edit in submission.edits}
        replies = gestures.refused(_cause(error))
        return Outcome(store.load(project), rejections=rejections, replies=replies, failure=_cause(error))


def _carry_out(
    project: Project, user: User, submission: Submission, gestures: Gestures, *, checks_each: bool
) -> Outcome:
    while True:
        try:
            return _under_lock(project, user, submission, gestures, checks_each=checks_each)
        except OutdatedRehearsalError as error:
            gestures.rehearse(error.state)


@replayed
def _under_lock(
    project: Project, user: User, submission: Submission, gestures: Gestures, *, checks_each: bool
) -> Outcome:
    with store.changing(project, user) as document:
        outcome, work = Outcome(document, applied_to=project.version), _Work(project, user, document, checks_each)
        # Both before the edits, which are this user's own, and may rewrite one another's fields.
        if submission.action and is_stale(work.root, submission.action):
            outcome.failure = _("Not done: somebody else changed that meanwhile. Check how it is now, and try again.")
        own = {edit.at for edit in submission.edits if is_untouched(work.root, edit)}
        # Names of axes last, for they must be as many as the spacings need.
        for edit in sorted(submission.edits, key=lambda edit: edit.at.endswith("_axes")):
            if rejection := work.type(edit, is_own=edit.at in own):
                outcome.rejections[edit.at] = rejection
        saved = (edit.at for edit in submission.edits if edit.at not in outcome.rejections)
        outcome.saved = {at: held_at(work.root, at) for at in saved}
        outcome.replies = gestures.carry_out(work.steps)
        if submission.action and not outcome.failure:
            work.act(submission.action, outcome)
        # Looking for one of its fields is enough to make one.
        for part in ("plan", "memo"):
            if document.get(part) == {}:
                del document[part]
        outcome.read, outcome.to_weigh = check_bounds(document), work.steps.to_weigh
    return outcome


class _Work:
    """Each edit and action is one step, which is done whole or not at all."""

    def __init__(self, project: Project, user: User, document: store.Document, checks_each: bool) -> None:
        self.project, self.user, self.root = project, user, root_of(document)
        self.steps = undoing.Steps(project, user, document)
        self._checks_each = checks_each

    def type(self, edit: Edit, *, is_own: bool) -> Rejection | None:
        # On the way to the invalid "1,100", the valid "1,1" was saved. Nobody meant it, so it must not stay.
        reopened = self.steps.reopen(edit) if is_own else None
        if is_own and (reopened or not materials.is_choice(self.root, edit)):
            edit = edit.model_copy(update={"base": held_at(self.root, edit.at)})
        address, _slash, name = edit.at.rpartition("/")
        before, node = self.steps.state(), self.root.find(address)
        subject = telling.subject_of(node, name) if node else ""
        was_justified = bool(node and name != "justification" and node.raw.get("justification"))
        try:
            with self._whole(before):
                rejection = self._apply(edit, is_area_name=bool(node and node.kind == "areas" and name == "name"))
        except InvalidError as error:
            rejection = Rejection(edit, error.cause, base=held_at(self.root, edit.at))
        is_lost = bool(not rejection and was_justified and node and not node.raw.get("justification"))
        self.steps.record(
            before,
            lambda: telling.of_edit(subject, lost_justification=is_lost),
            is_structural=bool(node and telling.is_structural_edit(node, name)),
            is_announced=is_lost,
            burst=undoing.burst_of(edit),
            reopened=reopened,
        )
        return rejection

    def act(self, action: Action, outcome: Outcome) -> None:
        before = self.steps.state()
        try:
            with self._whole(before):
                if action.do == "dismiss":
                    undoing.dismiss(self.project, self.user)
                elif action.do in {"undo", "redo"}:
                    outcome.failure = self.steps.reverse(action.value, redoing=action.do == "redo")
                else:
                    outcome.made = self._perform(action, before)
        except InvalidError as error:
            outcome.made, outcome.failure, self.steps.to_weigh = None, error.cause, None
            outcome.answers = error.answers if isinstance(error, AmbiguousError) else {}

    def _apply(self, edit: Edit, *, is_area_name: bool) -> Rejection | None:
        if materials.is_choice(self.root, edit):
            return materials.choose(self.root, edit, LibraryMaterial.objects.filter(firm=self.project.firm_id))
        ranges = Ranges(self.root.raw) if is_area_name else None
        with typical.spreading(self.root.raw, self.project.typical_floors, edit.at):
            rejection = apply_edit(self.root, edit)
        if ranges:
            ranges.rewrite()
        return rejection

    def _perform(self, action: Action, before: undoing.State) -> Node | None:
        root, firm = self.root, self.project.firm_id
        if action.do == "to_library":
            buildups.save(root.find(action.at), firm, action.value)
            return None
        node = existing(root, action.at)
        subject = telling.subject_of(node)
        if action.do == "from_library":
            done = Done(buildups.add(root, LibraryBuildup.objects.filter(firm=firm), action.value))
        else:
            done = perform(root, action, self.project.typical_floors)
        if done.made and action.do in {"add", "from_library"}:
            subject = telling.subject_of(done.made)
        self.steps.record(
            before,
            lambda: telling.of_action(action, subject, done.gone),
            is_structural=telling.is_structural_action(action, node),
            is_announced=action.do == "delete",
        )
        return done.made

    @contextmanager
    def _whole(self, before: undoing.State) -> Iterator[None]:
        try:
            with transaction.atomic() if self._checks_each else nullcontext():
                yield
                if self._checks_each:
                    check_bounds(self.root.raw)
        except (InvalidError, PastLimitError) as error:
            if isinstance(error, PastLimitError) and not self._checks_each:
                raise
            self.steps.restore(before)
            raise error if isinstance(error, InvalidError) else InvalidError(_cause(error)) from None


def _cause(error: InvalidError | PastLimitError) -> Words:
    return error.cause if isinstance(error, InvalidError) else error.problems[0].cause
