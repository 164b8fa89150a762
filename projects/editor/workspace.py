"""What an editor page is drawn from: the document, its results, and what is wrong or unsaved in it."""

import json
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any, NamedTuple
from urllib.parse import quote

from django.urls import reverse
from django.utils.translation import gettext as _

from loads.cache import cached_property
from loads.calculation import Results, Weighed, take_down, weigh
from loads.document import Convention, Framing, entries_of, place_of
from loads.messages import Joined, Notice, Text, Words
from loads.numbers import tabular, with_unit
from loads.rules import Code, Node, root_of
from loads.takedown import ELASTIC_OFFER
from projects.editing.edits import Rejection
from projects.editing.points import has_grid
from projects.editing.ranges import Ranges
from projects.editing.roofs import has_ridge
from projects.editing.typical import group_of
from projects.editor.regions import Numbering
from projects.editor.showing import Showing
from projects.editor.submission import Outcome, Submission
from projects.models import Project
from projects.templatetags.figures import first_places

# The parts of the document that have a page for each item, and those that have one page. The rest is in the settings.
_ITEM_PAGES = ("floors", "buildups", "members", "checks")
_PAGES = ("combinations",)
# The view of the plan that has its forms.
TYPED = "typed"
_SIZING = ("area", "bays", "polygon")
# The kinds of check whose forces the storeys share out.
_LATERAL = ("earthquake", "wind_building")


def plan_key(name: str) -> str:
    """A plan's member has no id, and its name cannot stand in an address."""
    return "p-" + name.encode().hex()


@dataclass(frozen=True)
class Flagged:
    """A place that needs the engineer, and the way to it."""

    address: str
    url: str
    place: Words
    cause: Words
    rejection: Rejection | None = None


class Storey(NamedTuple):
    """A floor in the stack at the left."""

    key: str
    name: str
    url: str
    # Empty until the floor is complete.
    area: str


@dataclass
class Workspace:
    project: Project
    submission: Submission
    outcome: Outcome
    is_editable: bool
    needs_takedown: bool
    # Only when the page is asked for again, for its elastic loads. Nothing that the user waits for solves.
    solves: bool = False
    numbering: Numbering = field(default_factory=Numbering)
    # By address: what an empty field stands for.
    placeholders: dict[str, str] = field(default_factory=dict)
    _page_urls: dict[str, str] = field(default_factory=dict)

    @cached_property
    def root(self) -> Node:
        return root_of(self.outcome.document)

    @cached_property
    def weighed(self) -> Weighed:
        return weigh(self.outcome.read or self.outcome.document)

    @cached_property
    def taken_down(self) -> Results:
        return take_down(self.weighed, solves=self.solves)

    @property
    def results(self) -> Weighed:
        """The last stage that the page shows. A page that shows none of the takedown does not wait for it."""
        return self.taken_down if self.needs_takedown else self.weighed

    @property
    def method(self) -> str:
        """That of the plan's columns and walls."""
        plan = self.weighed.project.plan
        return plan.method if plan and self.weighed.layout else "tributary"

    @property
    def is_pending(self) -> bool:
        """Whether the page lacks its elastic loads."""
        return self.needs_takedown and bool(self.taken_down.takedown and self.taken_down.takedown.is_pending)

    @property
    def is_provisional(self) -> bool:
        """Whether its members' loads are then not those of the design."""
        return self.is_pending and self.method != "compared"

    @property
    def faulty_floor(self) -> Storey | None:
        """The first whose drawing has a refusal marked."""
        faults = self.taken_down.takedown.faults if self.taken_down.takedown else ()
        storeys = zip(self.storeys(self.plan_url), faults, strict=False)
        return next((storey for storey, own in storeys if any(fault.refuses for fault in own)), None)

    @cached_property
    def offering(self) -> str:
        """The words of the warning that offers the elastic method, if there is one."""
        texts = (notice.text for notice in self.results.noted)
        return next((str(each) for each in texts if isinstance(each, Joined) and each.parts[-1] is ELASTIC_OFFER), "")

    @property
    def code(self) -> Code:
        return self.root.code

    @cached_property
    def convention(self) -> Convention:
        return self.results.basis.convention

    @cached_property
    def lateral_checks(self) -> list[Node]:
        """Wind and earthquake on the building under the project's code, whether or not they have results yet."""
        checks = self.root.items("checks")
        return [each for each in checks if each.raw["kind"] in _LATERAL and self.is_own(each)]

    @property
    def has_ridge(self) -> bool:
        return any(map(has_ridge, self.root.raw["floors"]))

    @cached_property
    def ridged_areas(self) -> list[dict[str, Any]]:
        """One of each name."""
        areas = (area for floor in self.root.raw["floors"] for area in floor["areas"] if area.get("ridge"))
        return list({area["name"]: area for area in areas}.values())

    def is_own(self, check: Node) -> bool:
        return check.raw.get("code") in (None, self.code.id)

    def unasked(self, node: Node, *names: str) -> list[str]:
        """Of some fields that only wind or earthquake on the building gives a use: those to keep out of sight."""
        marked = self.marked.get(node.address, ())
        return [] if self.lateral_checks else [x for x in names if node.raw.get(x) is None and x not in marked]

    @cached_property
    def awaits_slab(self) -> bool:
        """A plan with no grid, on which no area has a place or a size yet."""
        document = self.outcome.document
        areas = [area for floor in document["floors"] for area in floor.get("areas", [])]
        is_placed = any(area.get(key) for area in areas for key in _SIZING)
        return any((document.get("plan") or {}).values()) and not has_grid(document) and not is_placed

    @cached_property
    def problems(self) -> list[Flagged]:
        """That nothing is drawn yet is no fault, although it bars a revision as any problem does."""
        return [
            self._flagged(*self.root.along(problem.path), problem.cause)
            for problem in self.results.problems
            if not (self.awaits_slab and problem.path[:1] == ("floors",) and problem.path[-1] in _SIZING)
        ]

    @cached_property
    def causes(self) -> dict[str, Words]:
        """The problems by the address of their field or item."""
        return {problem.address: problem.cause for problem in reversed(self.problems)}

    @cached_property
    def doubts(self) -> dict[str, Words]:
        """The implausible values by the address of their field. One about a whole item goes by its name."""
        places = ((self.root.along(doubt.path), doubt.cause) for doubt in reversed(self.results.doubts))
        return {node.at(name or "name"): cause for (node, name), cause in places}

    @property
    def notices_by_level(self) -> list[tuple[Notice, ...]]:
        """In the very words that the page shows."""
        worded = (
            Notice(each.clause, str(each.text), each.level, (first_places(each.places),) if each.places else ())
            for each in self.results.notices
        )
        return [tuple(notices) for _level, notices in groupby(worded, lambda notice: notice.level)]

    @cached_property
    def marked(self) -> dict[str, set[str]]:
        """By an item's address: its fields that must be in sight, having the caret or something wrong."""
        found: dict[str, set[str]] = {}
        for at in (self.submission.focus, *self.causes, *self.outcome.rejections):
            address, _, name = at.rpartition("/")
            found.setdefault(address, set()).add(name)
        return found

    @property
    def in_hand(self) -> list[str]:
        """Addresses in the items that the user is working on."""
        submission, made = self.submission, self.outcome.made
        chosen = made.address if made else submission.selected
        return [chosen, submission.focus, submission.opened, *(edit.at for edit in submission.edits)]

    @cached_property
    def unsaved(self) -> list[Flagged]:
        found = []
        for at, rejection in self.outcome.rejections.items():
            address, _, name = at.rpartition("/")
            node = self.root.find(address)
            flagged = self._flagged(node, name, "") if node else Flagged(at, "", "", "")
            found.append(Flagged(at, flagged.url, flagged.place, rejection.cause, rejection))
        return found

    @property
    def answers(self) -> list[tuple[str, Words]]:
        """To the question that the action raised: each as the action to send, with its words."""
        action = self.submission.action
        return [
            (action.model_copy(update={"answer": answer}).model_dump_json(), words)
            for answer, words in self.outcome.answers.items()
            if action
        ]

    def storeys(self, url_of: Callable[[str], str]) -> tuple[Storey, ...]:
        """`url_of` gives the page of a floor from its id."""
        found, lacking = [], _("no slab") if self.awaits_slab else ""
        for raw, floor in zip(self.root.raw["floors"], self.results.floors, strict=True):
            area = with_unit(tabular(floor.totals.area), floor.totals.area.unit) if floor.is_complete else lacking
            found.append(Storey(raw["id"], floor.name, url_of(raw["id"]), area))
        return tuple(found)

    def linked_to(self, floor: Node) -> list[Node]:
        group = group_of(self.project.typical_floors, floor.raw["id"])
        return [each for each in self.root.items("floors") if each.raw["id"] in group and each.raw is not floor.raw]

    def unshared(self, floor: Node) -> list[Flagged]:
        """The items of the plan that are on some of the floors linked to this one, and not on all."""
        group = set(group_of(self.project.typical_floors, floor.raw["id"]))
        items = Ranges(self.root.raw).not_shared_by(group) if len(group) > 1 else []
        nodes = self.root.part("plan").walk() if items else ()
        return [self._flagged(node, "floor", "") for node in nodes if any(node.raw is item for item in items)]

    def url_of(self, address: str) -> str:
        kind, key, name, *_ = [*address.split("/"), "", ""]
        if kind == "floors" and name in entries_of(Framing):
            return self.plan_url(key, is_typed=True)
        if kind == "plan":
            return f"{self._page_url('plan')}{TYPED}/"
        if kind in _ITEM_PAGES and key:
            # Faster than reversing each of a tower's floors. The floors' own page is the project's root.
            return f"{self._page_url('floors')}{kind}/{quote(key, safe='')}/"
        return self._page_url(kind if kind in _ITEM_PAGES or kind in _PAGES else "settings")

    def _page_url(self, page: str) -> str:
        if page not in self._page_urls:
            self._page_urls[page] = reverse(f"projects:{page}", args=[self.project.pk])
        return self._page_urls[page]

    def plan_url(self, floor: str, *, is_typed: bool = False) -> str:
        return f"{self._page_url('plan')}{quote(floor, safe='')}/{TYPED if is_typed else 'drawn'}/"

    def member_url(self, name: str) -> str:
        return f"{self._page_url('members')}{self._typed_members.get(name) or plan_key(name)}/"

    @cached_property
    def _typed_members(self) -> dict[str, str]:
        return {member["name"]: member["id"] for member in self.root.raw["members"] if not member.get("on_plan")}

    @property
    def acknowledgement(self) -> str:
        """For the page's script: what was saved, what was not, and where to go next."""
        outcome = self.outcome
        made = outcome.made.address if outcome.made else ""
        rejected = {at: each.base for at, each in outcome.rejections.items() if each.theirs is None and each.base}
        return json.dumps(
            {"saved": outcome.saved, "rebased": rejected, "made": made, "url": made and self.url_of(made)}
            | {"appliedTo": outcome.applied_to, "version": self.project.version}
            | ({"gestures": {key: each.as_json() for key, each in outcome.replies.items()}} if outcome.replies else {})
        )

    @property
    def showing(self) -> str:
        return Showing.of(self.submission, self.outcome).model_dump_json()

    def _flagged(self, node: Node, name: str, cause: Words) -> Flagged:
        if name == "bays" and not node.raw.get(name) and not has_grid(self.outcome.document):
            name = "polygon"
        found = node.field(name)
        parts = [place_of(self.outcome.document, node.path)] if node.index is not None else []
        parts = parts or ([] if found or node.kind != "plan" else [Text("Plan")])
        place = Joined((*parts, *([found.entry.label] if found else [])), " › ")
        address = node.at(name) if found else node.address or name
        return Flagged(address, self.url_of(address), place, cause)
