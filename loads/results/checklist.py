"""What the author of a memo should decide on: its assumed weights, its warnings, and what the code also asks."""

import hashlib
import re
from dataclasses import dataclass
from typing import Literal

from loads.cache import cached_property
from loads.calculation import Results
from loads.document import Decision, named
from loads.messages import Joined, Notice, Text, Words, language
from loads.results.agreement import as_first_worded
from loads.rules import BuildupWeight, LayerWeight

Kind = Literal["assumption", "warning", "duty"]
KINDS: dict[Kind, Words] = {
    "assumption": Text("Assumed weights"),
    "warning": Text("Warnings"),
    "duty": Text("What the code also asks"),
}
# As the ready build-ups say it, and the projects that were made from them.
_ASSUMED = re.compile(r"([Ss]upuesto) inicial")
_ORDER = re.compile(r": (?:confírmelos?|reemplácelo) [^.]*")
_FIGURES = re.compile(r"[\W\d]|kgf|kN|kPa")
_HALF = 8


@dataclass(frozen=True)
class Point:
    kind: Kind
    clause: str
    text: Words
    places: tuple[Words, ...]

    @cached_property
    def key(self) -> str:
        """Of its words and then its figures, so that a decision lapses when a figure that it was about changes."""
        with language("en"):
            said = as_first_worded(f"{self.kind} {self.clause} {self.text}")
        return "".join(hashlib.sha256(each.encode()).hexdigest()[:_HALF] for each in (_FIGURES.sub("", said), said))


class Checklist:
    """Of what the memo prints: a build-up that nothing uses is left out, with its notices."""

    def __init__(self, results: Results) -> None:
        self._results = results
        self._decisions = {each.about: each for each in results.project.memo.decisions} if results.project.memo else {}

    @cached_property
    def buildups(self) -> list[BuildupWeight]:
        project, weighed = self._results.project, self._results.buildups.all()
        users = [
            *(area for floor in project.floors for area in floor.areas),
            *(each for member in project.members for each in (member, *member.carries)),
            *((*project.plan.walls, *project.plan.loads) if project.plan else ()),
        ]
        used = {getattr(each, key, None) for each in users for key in ("buildup", "cladding")}
        used |= {getattr(layer.layer, "wall", None) for each in weighed if each.name in used for layer in each.layers}
        # A project of build-ups alone is about them.
        return [each for each in weighed if each.name in used] or weighed

    @cached_property
    def notices(self) -> list[Notice]:
        left_out = (each for each in self._results.buildups.all() if each not in self.buildups)
        unused, kept = tuple(str(named("buildups", each.name)) for each in left_out), []
        for notice in self._results.notices:
            places = [place for place in notice.places if not (unused and str(place).startswith(unused))]
            if places or not notice.places:
                kept.append(notice.at(*places))
        return kept

    @cached_property
    def points(self) -> list[Point]:
        found: dict[str, Point] = {}
        for buildup in self.buildups:
            for point in filter(None, map(assumption_of, buildup.layers)):
                earlier = found[point.key].places if point.key in found else ()
                found[point.key] = Point(point.kind, "", point.text, (*earlier, named("buildups", buildup.name)))
        said = [
            Point(each.level, each.clause, each.text, each.places) for each in self.notices if each.level != "reading"
        ]
        return [*found.values(), *said]

    @property
    def undecided(self) -> list[Point]:
        return [point for point in self.points if self.decision(point) is None]

    def decision(self, point: Point) -> Decision | None:
        return self._decisions.get(point.key)

    def lapsed(self, point: Point) -> Decision | None:
        """What was decided when its figures were others."""
        keys = {each.key for each in self.points}
        alike = (each for key, each in self._decisions.items() if key[:_HALF] == point.key[:_HALF] and key not in keys)
        return next(alike, None)


def assumption_of(layer: LayerWeight) -> Point | None:
    if not _ASSUMED.search(getattr(layer.layer, "justification", None) or ""):
        return None
    weight = Joined((layer.layer.name, Text("{weight}.", weight=layer.weight)), ": ")
    return Point("assumption", "", Joined((weight, as_stated(layer)), " "), ())


def as_stated(layer: LayerWeight) -> str:
    """Its justification, less what an initial assumption asks of the engineer."""
    text = getattr(layer.layer, "justification", None) or ""
    return _ASSUMED.sub(r"\1", _ORDER.sub("", text)) if _ASSUMED.search(text) else text
