"""A submission's gestures: each is worked out before the project is locked, and done only once."""

import marshal
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import timedelta

from django.db.models import Q
from django.utils import timezone

from loads.document import PastLimitError
from loads.messages import InvalidError, RefusalError, Words
from loads.plan import Point
from projects import store
from projects.editing.bounds import check_bounds
from projects.editing.gestures.gesture import Gesture, Reply
from projects.editing.gestures.performing import Performed, perform
from projects.editing.questions import AmbiguousError
from projects.editor import undoing
from projects.editor.undoing import State
from projects.firms.models import User
from projects.models import Project, Receipt, Step

# Far longer than a tab keeps what it could not send.
_KEPT_FOR = timedelta(days=90)
# After these a gesture is worked out under the lock, so that a busy colleague cannot keep it out.
_MOST_REHEARSALS = 3


@dataclass(frozen=True)
class _Worked:
    """What a gesture makes of one state of the project."""

    before: State
    shift: Point
    after: State
    result: Performed | Reply


def _worked(before: State, gesture: Gesture, shift: Point) -> _Worked:
    document = marshal.loads(marshal.dumps(before))
    links = document.pop(undoing.LINKS)
    try:
        performed = perform(document, links, gesture, shift)
        check_bounds(document)
    except InvalidError as error:
        answers = error.answers if isinstance(error, AmbiguousError) else {}
        return _Worked(before, shift, before, Reply(cause=error.cause, answers=answers))
    except RefusalError as error:
        problem = error.problems[0]
        cause = problem.cause if isinstance(error, PastLimitError) else str(problem)
        return _Worked(before, shift, before, Reply(cause=cause))
    return _Worked(before, shift, document | {undoing.LINKS: links}, performed)


class OutdatedRehearsalError(Exception):
    """The transaction is to be rolled back, and the gestures rehearsed again on this state."""

    def __init__(self, state: State) -> None:
        self.state = state


class Gestures:
    """Made before the lock is taken. What it rehearsed then serves unless the project has changed since."""

    def __init__(self, project: Project, user: User, gestures: Sequence[Gesture]) -> None:
        self._project, self._user, self._gestures = project, user, gestures
        self._rehearsed: dict[str, _Worked] = {}
        self._rehearsals = 0
        if gestures:
            self.rehearse(store.load(project) | {undoing.LINKS: project.typical_floors})

    def rehearse(self, state: State) -> None:
        receipts, self._rehearsals = self._receipts(), self._rehearsals + 1
        for gesture in (each for each in self._gestures if not each.withdrawn):
            if gesture.id not in receipts:
                worked = self._rehearsed[gesture.id] = _worked(state, gesture, self._shift(gesture, receipts))
                state = worked.after
                if isinstance(worked.result, Performed):
                    receipts[gesture.id] = self._receipt(gesture, worked.result)

    def _receipts(self) -> dict[str, Receipt]:
        """Those of these gestures, and of anybody's that have moved the origin since one of them was made."""
        since = min(
            (each.version for each in self._gestures if each.version is not None), default=self._project.version
        )
        own = Q(user=self._user, key__in=[each.id for each in self._gestures])
        found = Receipt.objects.filter(own | Q(moves_origin=True, version__gt=since), project=self._project)
        return {each.key if each.user_id == self._user.pk else f" {each.pk}": each for each in found}

    def _shift(self, gesture: Gesture, receipts: dict[str, Receipt]) -> Point:
        """A page that is waiting for a reply still shows the plan from its old origin."""
        earlier = {each.id for each in self._gestures}
        shifts = [
            each.shift
            for key, each in receipts.items()
            if each.moves_origin and (key in earlier if gesture.version is None else each.version > gesture.version)
        ]
        return sum(x for x, _y in shifts), sum(y for _x, y in shifts)

    def _receipt(self, gesture: Gesture, performed: Performed | None) -> Receipt:
        made, shift = (performed.made, performed.shift) if performed else ((), (0.0, 0.0))
        return Receipt(
            project=self._project,
            user=self._user,
            key=gesture.id,
            made=list(made),
            version=self._project.version + 1,
            shift=list(shift),
            moves_origin=any(shift),
        )

    def carry_out(self, steps: undoing.Steps) -> dict[str, Reply]:
        """Under the lock. Each is one step."""
        replies: dict[str, Reply] = {}
        receipts = self._receipts() if self._gestures else {}
        first = next((x for x in self._gestures if x.withdrawn or x.id not in receipts), None)
        worked = self._rehearsed.get(first.id) if first else None
        if worked and self._rehearsals < _MOST_REHEARSALS and not _is_same(worked.before, state := steps.state()):
            raise OutdatedRehearsalError(state)
        for gesture in self._gestures:
            if gesture.withdrawn:
                replies[gesture.id] = self._withdraw(gesture, receipts, steps)
            elif gesture.id in receipts:
                replies[gesture.id] = _reply(receipts[gesture.id])
            else:
                replies[gesture.id] = self._do(gesture, receipts, steps)
        if self._gestures:
            Receipt.objects.filter(project=self._project, when__lt=timezone.now() - _KEPT_FOR).delete()
        return replies

    def _do(self, gesture: Gesture, receipts: dict[str, Receipt], steps: undoing.Steps) -> Reply:
        before, shift, worked = steps.state(), self._shift(gesture, receipts), self._rehearsed.get(gesture.id)
        if worked is None or worked.shift != shift or not _is_same(worked.before, before):
            worked = _worked(before, gesture, shift)
        if isinstance(worked.result, Reply):
            return worked.result
        steps.restore(worked.after)
        receipt = receipts[gesture.id] = self._receipt(gesture, worked.result)
        step = steps.record(before, worked.result.telling.words, is_structural=True, is_drawn=True)
        receipt.step = step.pk if step else None
        receipt.save()
        return _reply(receipt)

    def _withdraw(self, gesture: Gesture, receipts: dict[str, Receipt], steps: undoing.Steps) -> Reply:
        """It is undone if it was done, and is never done afterwards."""
        receipt = receipts.setdefault(gesture.id, self._receipt(gesture, None))
        step, receipt.step, receipt.made = receipt.step, None, []
        why = ""
        if step is not None and Step.objects.filter(pk=step, is_undone=False).exists():
            why = steps.reverse(str(step), redoing=False)
            receipt.moves_origin = receipt.moves_origin and bool(why)
        if not why:
            receipt.save()
        return Reply(cause=why)

    def refused(self, cause: Words) -> dict[str, Reply]:
        """When nothing of the submission could be saved."""
        done = self._receipts() if self._gestures else {}
        return {
            x.id: _reply(done[x.id]) if x.id in done and not x.withdrawn else Reply(cause=cause) for x in self._gestures
        }


def _reply(receipt: Receipt) -> Reply:
    return Reply(tuple(receipt.made), shift=tuple(receipt.shift))


def _is_same(one: State, other: State) -> bool:
    """Looking for one of the plan's fields is enough to make an empty plan."""
    return all((one.get(key) or None) == (other.get(key) or None) for key in {*one, *other})
