"""One request of the editor: every field not yet saved, and at most one action."""

from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from datetime import timedelta

from django.utils import timezone
from django.utils.translation import gettext as _
from pydantic import BaseModel, Field

from loads.document.limits import PastLimitError
from loads.document.nodes import Node, root_of
from loads.problems import InvalidError
from loads.text import Words
from projects import store
from projects.editing.actions import Action, Removed, perform, restore
from projects.editing.bounds import UndoneError, check_bounds, undone_past_limits
from projects.editing.edits import Edit, Rejection, apply_edit, fingerprint, withdraw
from projects.editing.staleness import is_stale
from projects.firms.models import User
from projects.library import buildups, materials
from projects.models import Deletion, LibraryBuildup, LibraryMaterial, Project

UNDO_OFFERED_FOR = timedelta(minutes=10)
Guard = Callable[[store.Document], AbstractContextManager[object]]


class Submission(BaseModel):
    edits: list[Edit] = Field(default_factory=list, max_length=500)
    action: Action | None = None
    # The field that has the caret, and the item whose rarer fields are unfolded.
    focus: str = ""
    opened: str = ""

    @property
    def changes_something(self) -> bool:
        return bool(self.edits or self.action)


@dataclass
class Outcome:
    document: store.Document
    # The new base of each field that was saved.
    saved: dict[str, str] = field(default_factory=dict)
    rejections: dict[str, Rejection] = field(default_factory=dict)
    made: Node | None = None
    failure: Words = ""
    # The version that the submission was applied to.
    applied_to: int | None = None


def submit(project: Project, user: User, submission: Submission) -> Outcome:
    if not submission.changes_something:
        return Outcome(store.load(project))
    try:
        try:
            return _carry_out(project, user, submission, nullcontext)
        except PastLimitError:
            # Nothing was saved. Again, slowly, to refuse only the steps that pass a limit.
            return _carry_out(project, user, submission, undone_past_limits)
    except (InvalidError, PastLimitError) as error:
        cause = error.cause if isinstance(error, InvalidError) else error.problems[0].cause
        rejections = {edit.at: Rejection(edit, cause) for edit in submission.edits}
        return Outcome(store.load(project), rejections=rejections, failure=cause)


def _carry_out(project: Project, user: User, submission: Submission, guard: Guard) -> Outcome:
    with store.changing(project, user) as document:
        outcome, root = Outcome(document, applied_to=project.version), root_of(document)
        # Before the edits, which are this user's own.
        if submission.action and is_stale(root, submission.action):
            outcome.failure = _("Not done: somebody else changed that meanwhile. Check how it is now, and try again.")
        for edit in submission.edits:
            if rejection := _apply(project, root, edit, guard):
                outcome.rejections[edit.at] = rejection
            else:
                address, _slash, name = edit.at.rpartition("/")
                node = root.find(address)
                outcome.saved[edit.at] = fingerprint(node.raw.get(name) if node else None)
        if submission.action and not outcome.failure:
            try:
                with guard(document):
                    made = _act(project, user, root, submission.action)
                outcome.made = made
            except InvalidError as error:
                outcome.failure = error.cause
        check_bounds(document)
    return outcome


def _apply(project: Project, root: Node, edit: Edit, guard: Guard) -> Rejection | None:
    try:
        with guard(root.raw):
            if materials.is_choice(root, edit):
                return materials.choose(root, edit, LibraryMaterial.objects.filter(firm=project.firm_id))
            return apply_edit(root, edit)
    except UndoneError as error:
        return withdraw(root, edit, error.cause)


def last_deletion(project: Project, user: User) -> Deletion | None:
    recent = Deletion.objects.filter(project=project, user=user, when__gt=timezone.now() - UNDO_OFFERED_FOR)
    return recent.order_by("-pk").first()


def _act(project: Project, user: User, root: Node, action: Action) -> Node | None:
    if action.do == "from_library":
        return buildups.add(root, LibraryBuildup.objects.filter(firm=project.firm_id), action.value)
    if action.do == "to_library":
        buildups.save(root.find(action.at), project.firm_id, action.value)
        return None
    if action.do != "undo":
        result = perform(root, action)
        if not isinstance(result, Removed):
            return result
        Deletion.objects.create(project=project, user=user, **vars(result))
        return None
    key = int(action.value) if action.value.isdecimal() and len(action.value) < 18 else 0
    deletion = Deletion.objects.filter(project=project, user=user, pk=key).first()
    if deletion is None:
        raise InvalidError(_("That deletion is already undone."))
    restored = restore(root, Removed(deletion.parent, deletion.kind, deletion.position, deletion.item))
    deletion.delete()
    return restored
