"""A person's steps in a project: recording them, undoing and redoing them, and saying what they did."""

import hashlib
import marshal
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import timedelta
from typing import Any

from django.db import connection
from django.db.models import QuerySet
from django.utils import timezone, translation
from django.utils.translation import gettext as _

from loads import __version__
from loads.cache import cached_property
from loads.calculation import Results, calculate_draft
from loads.messages import LANGUAGES, InvalidError, language
from loads.numbers import given, tabular, with_unit
from projects.editing.edits import Edit
from projects.editing.patches import OutdatedError, patch_between, take_back
from projects.firms.models import User
from projects.models import Project, Step

# A document, with the project's links between typical floors under one more key.
State = dict[str, Any]
MOST_STEPS = 100
ANNOUNCED_FOR = timedelta(minutes=10)
LINKS = "typical_floors"
# Every keystroke runs these, and the ORM takes several times as long to write them as the database to answer.
_OWN = "projects_step WHERE project_id = %(project)s AND user_id = %(user)s"
_NEWEST_FIRST = 'ORDER BY "when" DESC, id DESC'
_LAST_DONE = f"SELECT id FROM {_OWN} AND NOT is_undone {_NEWEST_FIRST} LIMIT %(most)s"
_BURST = f"SELECT * FROM (SELECT * FROM {_OWN} {_NEWEST_FIRST} LIMIT 1) AS newest WHERE burst = %(burst)s"
_FORGET = f"DELETE FROM {_OWN} AND id NOT IN ({_LAST_DONE})"
_ON_OFFER = f"""
    SELECT id, "when", is_undone, words, is_announced, weights FROM {_OWN}
    AND (is_undone OR is_announced OR id IN ({_LAST_DONE})) {_NEWEST_FIRST}
"""


def burst_of(edit: Edit) -> str:
    return hashlib.sha256(f"{edit.at} {edit.origin}".encode(errors="backslashreplace")).hexdigest()


def document_in(state: State) -> dict[str, Any]:
    return {key: value for key, value in state.items() if key != LINKS}


class Steps:
    """Under the project's lock, on the document that it gave."""

    def __init__(self, project: Project, user: User, document: dict[str, Any]) -> None:
        self._project, self._user, self._document = project, user, document
        self._whose = {"project": project.pk, "user": user.pk}
        # The last step of this request that changed the structure, and the project before it.
        self.to_weigh: tuple[Step, State] | None = None

    @property
    def _own(self) -> QuerySet[Step]:
        return _steps_of(self._project, self._user)

    def state(self) -> State:
        # The quickest deep copy.
        copy: State = marshal.loads(marshal.dumps(self._now()))
        return copy

    def restore(self, state: State) -> None:
        self._adopt(marshal.loads(marshal.dumps(state)))

    def reopen(self, edit: Edit) -> Step | None:
        """Takes back the burst of typing that this edit goes on with, so that no half-typed value leaves a trace."""
        last = next(iter(Step.objects.raw(_BURST, {**self._whose, "burst": burst_of(edit)})), None)
        return last if last and self._take_back(last) else None

    def record(
        self,
        before: State,
        words: Callable[[], str],
        *,
        is_structural: bool = False,
        is_announced: bool = False,
        is_drawn: bool = False,
        burst: str = "",
        reopened: Step | None = None,
    ) -> Step | None:
        patch = patch_between(before, self._now(), is_drawn=is_drawn)
        if not patch["entries"]:
            if reopened:
                reopened.delete()
            return None
        step = reopened or Step(project=self._project, user=self._user, burst=burst)
        step.patch, step.words = patch, _in_each_language(words)
        self._save(step, before if is_structural else None, is_announced=is_announced or is_structural)
        if reopened is None:
            with connection.cursor() as cursor:
                cursor.execute(_FORGET, {**self._whose, "most": MOST_STEPS})
        return step

    def reverse(self, key: str, *, redoing: bool) -> str:
        """The step of that number, or else the latest. Returns why not, if it cannot be."""
        steps = self._own.filter(is_undone=redoing)
        step = (steps.filter(pk=int(key) if key.isdecimal() and len(key) < 18 else 0) if key else steps).first()
        if step is None:
            raise InvalidError(_("There is nothing to redo.") if redoing else _("That is already undone."))
        before = self.state()
        if not self._take_back(step):
            why = _("Not done, because later work changed the same thing. %(step)s") % {"step": step}
            # Or it would bar the way to the steps behind it.
            if not key:
                step.delete()
            return why
        self._own.update(burst="")
        is_structural, step.weights = bool(step.weights), {}
        step.patch = patch_between(before, self._now(), is_drawn="words" in step.patch)
        step.is_undone, step.burst = not redoing, ""
        self._save(step, before if is_structural else None, is_announced=True)
        return ""

    def _now(self) -> State:
        return self._document | {LINKS: self._project.typical_floors}

    def _take_back(self, step: Step) -> bool:
        state = self.state()
        try:
            take_back(step.patch, state)
        except OutdatedError:
            return False
        self._adopt(state)
        return True

    def _adopt(self, state: State) -> None:
        self._project.typical_floors = state.pop(LINKS)
        self._document.clear()
        self._document.update(state)

    def _save(self, step: Step, weighed_from: State | None, *, is_announced: bool) -> None:
        if is_announced:
            self._own.filter(is_announced=True).update(is_announced=False)
        step.when, step.is_announced = timezone.now(), is_announced
        step.save()
        if weighed_from is not None:
            self.to_weigh = step, weighed_from


def weigh(step: Step, before: State, after: Callable[[], Results]) -> None:
    """Outside the lock, for it may take two takedowns. The earlier one comes first, while the cache still has it."""
    weights = step.weights or {"before": _weight_before(step, document_in(before))}
    results = after()
    weights |= {"after": _weight(results), "unit": results.totals.force_unit, "of": _digest(results.document)}
    Step.objects.filter(pk=step.pk).update(weights=weights)


def _weight_before(step: Step, document: Mapping[str, Any]) -> float | None:
    """While one person draws, it is what their last step left."""
    last = _steps_of(step.project, step.user).exclude(pk=step.pk).values_list("weights", flat=True).first()
    if last and last.get("of") == _digest(document):
        return last["after"]  # type: ignore[no-any-return]
    return _weight(calculate_draft(document, solves=False))


def _digest(document: Mapping[str, Any]) -> str:
    return hashlib.sha256(marshal.dumps([__version__, document], 2)).hexdigest()


def _weight(results: Results) -> float | None:
    return results.takedown.weight if results.takedown else None


def dismiss(project: Project, user: User) -> None:
    _steps_of(project, user).update(is_announced=False)


@dataclass
class Offer:
    """What the editor's buttons would undo and redo, and the step that it tells of."""

    project: Project
    user: User

    @cached_property
    def _steps(self) -> list[Step]:
        return list(Step.objects.raw(_ON_OFFER, {"project": self.project.pk, "user": self.user.pk, "most": 1}))

    @property
    def undo(self) -> Step | None:
        return next((step for step in self._steps if not step.is_undone), None)

    @property
    def redo(self) -> Step | None:
        return next((step for step in self._steps if step.is_undone), None)

    @cached_property
    def announced(self) -> Step | None:
        since = timezone.now() - ANNOUNCED_FOR
        return next((step for step in self._steps if step.is_announced and step.when > since), None)

    @property
    def effect(self) -> str:
        """Of the announced step, on the building's weight."""
        if not (weights := self.announced and self.announced.weights):
            return ""
        before, after = weights["before"], weights["after"]
        if after is None:
            return _("The building cannot be weighed until what is marked is complete.")

        def shown(force: float) -> str:
            return with_unit(tabular(given(force, weights["unit"])), weights["unit"])

        if before is None:
            return _("The building weighs %(weight)s.") % {"weight": shown(after)}
        if shown(before) == shown(after):
            return _("The building still weighs %(weight)s.") % {"weight": shown(after)}
        words = (
            _("The building weighs %(change)s more: %(weight)s.")
            if after > before
            else _("The building weighs %(change)s less: %(weight)s.")
        )
        return words % {"change": shown(abs(after - before)), "weight": shown(after)}


def _steps_of(project: Project, user: User) -> QuerySet[Step]:
    return Step.objects.filter(project=project, user=user).order_by("-when", "-pk")


def _in_each_language(words: Callable[[], str]) -> dict[str, str]:
    found = {}
    for code in LANGUAGES:
        with translation.override(code), language(code):
            found[code] = words()
    return found
