"""Keeping transfers, and the loads that are given to a member by name, with that very member.

Many names are derived: `V C1:C2` changes with its columns, and `V1.2` with the supports under V1. So the members are
found before and after a change, and matched by their items and their places.
"""

import itertools
import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from django.utils.translation import gettext as _

from loads.cache import cached_property
from loads.calculation import check_limits
from loads.document import Findings, repeated_name
from loads.messages import InvalidError, Path
from loads.plan import (
    SAME,
    Frame,
    Landmarks,
    Line,
    Point,
    in_capitals,
    layout_of,
    member_name,
    shares_in,
    structure_of,
    tributaries_of,
)
from loads.rules import Node
from projects.editing.items import copied, new_id
from projects.editing.points import GRID_FIELDS, MEMBER_LISTS, PointNames, follow_columns, in_metres, plain_figure
from projects.editing.questions import AmbiguousError
from projects.editing.ranges import Ranges

Raw = dict[str, Any]
# The members that one has become, each with its share of the length.
Pieces = Mapping[str, float]
_NUMBERED = re.compile(r"(.+)(\.[0-9]+)")


@dataclass(frozen=True)
class Lineage:
    """What a change knows of the items that it made, by their ids."""

    # The items that each was split from or joined with.
    origins: dict[str, frozenset[str]] = field(default_factory=dict)
    # Its point, or each of its lines, as that was and as it is.
    moves: dict[str, list[tuple[tuple[Point, ...], tuple[Point, ...]]]] = field(default_factory=dict)


@contextmanager
def following(
    root: Node, answer: str, moved: Callable[[Point], Point] | None = None, lineage: Lineage | None = None
) -> Iterator[None]:
    """Around a change to the plan. All or nothing. For a change of grid, `moved` says where a point in metres goes."""
    names, plan = PointNames(root), root.raw.get("plan") or {}
    is_named = plan.get("transfers") or any(member.get("on_plan") for member in root.raw["members"])
    before = copied(root.raw) if is_named else None
    yield
    follow_columns(root, names)
    if (
        before is None
        or before.get("plan") == root.raw.get("plan")
        or not (names.has_free or PointNames(root).has_free)
    ):
        return
    try:
        change = _Change(_Members(before), _Members(copied(root.raw), lineage), moved)
        _follow_transfers(root, change)
        _follow_loads(root, change, answer)
    except InvalidError:
        root.raw.clear()
        root.raw.update(before)
        raise


class _Member(NamedTuple):
    name: str
    # The letter that its derived names begin with.
    letter: str
    ends: tuple[Point, ...]
    # The ids of the items that made it. One of the grid has none.
    items: frozenset[str]

    def lies_as(self, other: "_Member") -> bool:
        return any(max(map(math.dist, self.ends, ends)) <= SAME for ends in (other.ends, other.ends[::-1]))

    @property
    def place_name(self) -> str:
        return f"{self.letter} {':'.join(map(in_metres, sorted(self.ends)))}"


class _Members:
    """Those of a plan, found only for the floors and kinds that are asked for."""

    def __init__(self, document: Raw, lineage: Lineage | None = None) -> None:
        self.lineage = lineage or Lineage()
        self._plan, self._document = document.get("plan") or {}, document
        if not (self._plan.get("x_spacings") and self._plan.get("y_spacings")):
            # A grid comes and goes one way at a time, and meanwhile the free members are as with none.
            document = document | {"plan": {key: each for key, each in self._plan.items() if key not in GRID_FIELDS}}
        self._stage = check_limits(document)
        self._found: dict[tuple[Frame, bool], list[_Member]] = {}
        self.names = {x["id"]: x["name"] for kind in MEMBER_LISTS for x in self._plan.get(kind, []) if x.get("name")}

    @property
    def landmarks(self) -> Landmarks | None:
        return self._stage.places.landmarks if self._stage and self._stage.places else None

    @cached_property
    def frames(self) -> dict[str, Frame]:
        """By the floor's id."""
        if self._stage is None or self._stage.places is None:
            return {}
        project = self._stage.project
        structure = structure_of(layout_of(project.floors, self._stage.places, Findings()), project)
        return {
            floor["id"]: x.frame for floor, (x, _other) in zip(self._document["floors"], structure.floors, strict=True)
        }

    def of(self, frame: Frame, *, beams: bool) -> list[_Member]:
        if (frame, beams) not in self._found:
            self._found[frame, beams] = list(self._beams(frame) if beams else self._uprights(frame))
        return self._found[frame, beams]

    def _uprights(self, frame: Frame) -> Iterator[_Member]:
        for column in frame.columns:
            yield _Member(column.name, "C", (column.position,), self._ids([column.source]))
        for wall in frame.walls:
            items = self._ids([wall.source] if wall.is_free else [])
            yield _Member(wall.name, "M", (wall.line.start, wall.line.end), items)

    def _beams(self, frame: Frame) -> Iterator[_Member]:
        path = tributaries_of(frame).path
        for span in path.beams:
            items = self._ids([beam.source for beam in path.beams_in(span)])
            yield _Member(span.name, "V", (span.line.start, span.line.end), items)

    def _ids(self, sources: Sequence[Path]) -> frozenset[str]:
        own = frozenset(self._plan[kind][index]["id"] for _plan, kind, index in filter(None, sources))
        return own.union(*(self.lineage.origins.get(key, ()) for key in own))


class _Change:
    def __init__(self, before: _Members, after: _Members, moved: Callable[[Point], Point] | None) -> None:
        self.before, self._after, self._moved = before, after, moved
        self._known: dict[tuple[str, Frame, Frame, bool], Pieces | None] = {}

    def on_floors(self, name: str, *, may_be_beam: bool) -> dict[str, Pieces]:
        """What a member has become, by the id of each floor that had it."""
        found, frames = dict[str, Pieces](), self._after.frames
        for beams in (False, True) if may_be_beam else (False,):
            for floor, frame in self.before.frames.items():
                if floor in frames:
                    if (key := (name, frame, frames[floor], beams)) not in self._known:
                        self._known[key] = self._pieces(*key)
                    found |= {floor: pieces} if (pieces := self._known[key]) else {}
            if found:
                break
        return found

    def renamed(self, name: str) -> str:
        """For a member that could not be found, as while its place is half typed."""
        old, new = self.before.names, self._after.names
        gone = set(map(in_capitals, old.values())) - set(map(in_capitals, new.values()))
        names = {in_capitals(old[key]): new[key] for key in old if key in new and in_capitals(old[key]) in gone}
        if (parts := _NUMBERED.fullmatch(name)) and in_capitals(parts[1]) in names:
            return f"{names[in_capitals(parts[1])]}{parts[2]}"
        return str(names.get(in_capitals(name), name))

    def _pieces(self, name: str, old_frame: Frame, new_frame: Frame, beams: bool) -> Pieces | None:
        olds, news = self.before.of(old_frame, beams=beams), self._after.of(new_frame, beams=beams)
        old = next((each for each in olds if in_capitals(each.name) == in_capitals(name)), None)
        if old is None:
            return next(({each.name: 1.0} for each in news if name[1:2] == " " and each.place_name == name), None)
        if self._moved and not old.items and not _NUMBERED.fullmatch(name):
            # The grid's own members have been seen to.
            return {name: 1.0}
        if pieces := self._matched(old, olds, [each for each in news if each.letter == old.letter]):
            return pieces
        # Its number may now be another span's. Named by its place it is flagged, and found again if it comes back.
        is_taken = _NUMBERED.fullmatch(name) and any(each.name == old.name for each in news)
        return {old.place_name if is_taken and old.items else self.renamed(name): 1.0}

    def _matched(self, old: _Member, olds: list[_Member], news: list[_Member]) -> Pieces | None:
        if heirs := self._heirs(old, news):
            return heirs
        was, now = ([each for each in members if each.items & old.items] for members in (olds, news))
        in_turn = {now[was.index(old)].name: 1.0} if was and len(was) == len(now) else None
        if self._moved:
            old = old._replace(ends=tuple(map(self._moved, old.ends)))
            return in_turn or _along(old, now if old.items else news)
        if not old.items and any(each.name == old.name for each in news) and not _NUMBERED.fullmatch(old.name):
            return {old.name: 1.0}
        same = next(({each.name: 1.0} for each in now if each.lies_as(old)), None)
        return same or in_turn or _along(old, now) or _along(old, news)

    def _heirs(self, old: _Member, news: list[_Member]) -> Pieces | None:
        """What a member has become that was lifted off the plan and put down elsewhere."""
        for key, moves in self._after.lineage.moves.items():
            own = [each for each in news if key in each.items] if moves else []
            for was, now in moves if own else ():
                if (ends := _carried(old.ends, was, now)) and (pieces := _along(old._replace(ends=ends), own)):
                    return pieces
        return None


def _carried(ends: tuple[Point, ...], was: tuple[Point, ...], now: tuple[Point, ...]) -> tuple[Point, ...] | None:
    """Where a member's ends go, if it lay on a point or a line that has gone elsewhere."""
    if len(ends) != len(was):
        return None
    if len(was) == 1:
        return now if math.dist(ends[0], was[0]) <= SAME else None
    old, new = Line(*was), Line(*now)
    if max(map(old.distance, ends)) > SAME:
        return None
    return tuple(new.at(old.along(end) * new.length / old.length) for end in ends)


def _along(old: _Member, members: Sequence[_Member]) -> Pieces | None:
    """The member that is in its place, or those that it is cut into."""
    if same := next((each for each in members if each.lies_as(old)), None):
        return {same.name: 1.0}
    if old.letter == "C":
        return None
    line = Line(*old.ends)
    parts = sorted((line.nearest(x.ends[0]), x) for x in members if max(map(line.distance, x.ends)) <= SAME)
    lengths = {each.name: math.dist(*each.ends) for _place, each in parts}
    whole = sum(lengths.values())
    is_covered = lengths and abs(whole - line.length) <= 2 * SAME * len(lengths)
    return {name: length / whole for name, length in lengths.items()} if is_covered else None


def _follow_transfers(root: Node, change: _Change) -> None:
    marks = change.before.landmarks

    def pieces_of(text: str, *, stops: bool) -> Pieces:
        name = member_name(text, marks) if marks else text
        found = list(change.on_floors(name, may_be_beam=False).values()) or [{change.renamed(name): 1.0}]
        is_same = [list(map(in_capitals, each)) == [in_capitals(name)] for each in found]
        # A transfer is made where its member stops. A taker's name is kept while any floor has it.
        return {text: 1.0} if (is_same[-1] if stops else any(is_same)) else found[-1]

    for node in reversed(root.part("plan").items("transfers")):
        shares: dict[str, float] = {}
        with suppress(InvalidError):
            shares = shares_in(node.raw.get("to") or "", marks) if marks else {}
        hand_to_pieces(node, shares, lambda name: pieces_of(name, stops=False))
        if (text := node.raw.get("member")) and (names := list(pieces_of(text, stops=True))) != [text]:
            replace_item(node, [node.raw | {"member": name} for name in names])


def hand_to_pieces(transfer: Node, shares: Mapping[str, float], pieces_of: Callable[[str], Pieces]) -> None:
    now: dict[str, float] = {}
    for name, share in shares.items():
        for piece, part in pieces_of(name).items():
            now[piece] = now.get(piece, 0.0) + share * part
    if now != shares:
        transfer.raw["to"] = "; ".join(f"{name} {plain_figure(100 * share)}%" for name, share in now.items())


def _follow_loads(root: Node, change: _Change, answer: str) -> None:
    floors_of, floor_names = Ranges(root.raw).floors_of(), {each["id"]: each["name"] for each in root.raw["floors"]}
    by_name: dict[str, Raw] = {}
    for node in root.items("members"):
        is_planned = node.raw.get("on_plan")
        for member in _as_it_is_now(node, change, floors_of, floor_names, answer) if is_planned else [node.raw]:
            if (first := by_name.setdefault(member["name"], member)) is not member:
                if not (is_planned and first.get("on_plan")):
                    raise InvalidError(repeated_name(member["name"]))
                first.update(member | first | {"carries": [*first.get("carries", []), *member.get("carries", [])]})
    root.raw["members"] = list(by_name.values())


def _as_it_is_now(
    member: Node, change: _Change, floors_of: Mapping[str, list[str]], floor_names: Mapping[str, str], answer: str
) -> list[Raw]:
    """Floor by floor, since a beam may be cut on some and not on others."""
    raw, name = member.raw, member.raw["name"]
    found = {floor: list(each) for floor, each in change.on_floors(name, may_be_beam=True).items()}
    usual = next(iter(found.values()), [change.renamed(name)])
    if all(names == [name] for names in (usual, *found.values())):
        return [raw]
    carries: dict[str, list[Raw]] = (
        {} if raw.get("carries") else {x: [] for own in (usual, *found.values()) for x in own}
    )
    for carry in member.items("carries"):
        on = floors_of.get(carry.raw["id"], [])
        runs = [(names, list(run)) for names, run in itertools.groupby(on, lambda floor: found.get(floor, usual))]
        ids = itertools.chain([carry.raw["id"]], iter(new_id, None))
        for names, run in runs or [(usual, [])]:
            ends = {"floor": floor_names[run[0]], "to_floor": floor_names[run[-1]]} if runs[1:] else {}
            for taker in takers_of(carry, name, names, answer):
                carries.setdefault(taker, []).append(copied(carry.raw) | ends | {"id": next(ids)})
            for each in names:
                carries.setdefault(each, [])
    ids = itertools.chain([raw["id"]], iter(new_id, None))
    return [
        raw | {"id": next(ids), "name": each} | ({"carries": own} if "carries" in raw else {})
        for each, own in carries.items()
    ]


def takers_of(carry: Node, member: str, names: Sequence[str], answer: str) -> Sequence[str]:
    """A load per metre runs along every piece. Any other has no position, so nothing says which piece has it."""
    raw = carry.raw
    if len(names) == 1 or (
        carry.variant in {"line", "wall", "beam"} and not raw.get("length") and not raw.get("openings")
    ):
        return names
    if raw.get("kind") in {"wall", "check"} and not {"length", "over"} & raw.keys():
        cause = _("This would cut “%(name)s” in two. First give a length to each of its loads.")
        raise InvalidError(cause % {"name": member})
    if {"first", "last"}.isdisjoint(answer.split()):
        question = _("This cuts “%(name)s”, which has loads of its own. Which part takes them?")
        raise AmbiguousError(question % {"name": member}, {"first": names[0], "last": names[-1]}, answer)
    return [names[-1 if "last" in answer.split() else 0]]


def replace_item(node: Node, items: list[Raw]) -> None:
    """The first keeps its id."""
    assert node.parent is not None
    siblings, others = node.parent.raw[node.kind], [copied(item) for item in items[1:]]
    for each in (part for item in others for part in (item, *item.get("carries", []))):
        each["id"] = new_id()
    at = next(index for index, each in enumerate(siblings) if each is node.raw)
    siblings[at : at + 1] = items[:1] + others
