"""Telling a build-up's layers from the sums and the live loads that stand among them."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from decimal import Decimal
from itertools import accumulate

from loads.document import LISTS
from loads.importing import vocabulary
from loads.importing.amounts import Amount
from loads.importing.draft import Draft, same
from loads.importing.matching import Occupancies
from loads.importing.reading import UNUSED, Choices, Spot
from loads.importing.records import Record, TableReader
from loads.importing.vocabulary import heading_of, is_numeric, surcharge_question
from loads.messages import Text, Words, excerpt
from loads.numbers import factor

_UNIT = "kN/m²"
_MOST_LAYERS = LISTS["buildups"].inside["layers"].most
# On dead and live load, in the five codes.
_FACTORS = ((1, 1), (1.4, 1.7), (1.2, 1.6), (1.3, 1.5), (1.5, 1.7), (1.4, 1.4), (1.5, 1.5), (1.1, 1.1), (1.5, 1.8))
# How far up a sum is rounded, as 438 to 450.
_ROUNDING = 1.05
_LIGHTEST_LIVE = 0.9
_TERM = re.compile(r"(?<![\w.,/^])[0-9]{1,6}(?:[.,][0-9]{1,4})?(?![0-9.,]| ?(?:[cm]?m\b|[x×*]))")
_KINDS = {"layer": Text("A layer"), "total": Text("A total"), "live": Text("Live load")}


@dataclass(slots=True)
class _Above:
    """A build-up's rows so far, in kN/m²."""

    layers: list[float] = field(default_factory=list)
    live: list[float] = field(default_factory=list)
    # How many of the layers stand above its last total.
    closed: int = 0
    follows_total: bool = False

    @property
    def sum(self) -> float:
        return sum(self.layers)

    @property
    def with_live(self) -> list[float]:
        live = {*self.live, sum(self.live)} - {0}
        return [dead * self.sum + on_live * each for each in live for dead, on_live in _FACTORS]


class LayerRows:
    """A name alone may settle what a row is. Numbers alone may be a coincidence, so they only raise the question."""

    def __init__(self, table: TableReader, draft: Draft) -> None:
        self.table = table
        self._occupancies = Occupancies(draft.code, draft.convention.units)
        self._sections = _by_headings(table) | _by_cells(table)
        self._unclear = _under_unclear_headings(table)
        self._above: dict[str, _Above] = defaultdict(_Above)
        self._of_uses: dict[str, bool] = {}
        self._at = 0
        header = table.columns["load"].shown.header if "load" in table.places else ""
        self._is_cumulative = bool(re.search("acum|cumul|running", same(header)))
        self._includes_live = vocabulary.mentions_live(header)

    def layers(self) -> Iterator[Record]:
        """The others are marked as skipped."""
        above, last = _Above(), None
        for at, record in enumerate(self.table.records):
            self._at = at
            if record.row.outcome == "totals" and last:
                self._revive(record, last, above)
            if not record.row.is_skipped:
                above = self._above[same(record.names.get("buildup", ""))]
                if self._is_layer(record, above):
                    self._count(record, above)
                    last = record
                    yield record
            if record.row.outcome == "totals":
                above.closed, above.follows_total = len(above.layers), bool(above.layers)

    def _revive(self, record: Record, last: Record, above: _Above) -> None:
        """A total such as “Total con incremento” may be the only row that gives what it adds."""
        label = next((cell.typed for cell in record.row.cells if cell.typed and not is_numeric(cell.typed)), "")
        if "load" not in record.amounts or not all(above.layers) or vocabulary.mentions_live(label):
            return
        added = record.amounts["load"].to(_UNIT) - above.sum
        if added <= 0 or _shows(record, above.sum, *above.live, *above.with_live):
            return
        if self._states(record, added) or (above.follows_total and vocabulary.is_building_part(label)):
            record.names |= {"name": excerpt(label, 119), "buildup": last.names.get("buildup", "")}
            record.amounts, record.is_increment, record.row.outcome = {"load": record.amounts["load"]}, True, "added"

    def _count(self, record: Record, above: _Above) -> None:
        if above.follows_total and not record.is_increment:
            name = record.names.get("buildup", "")
            text = Text("This row comes after a total of “{name}”, and is added to it as a layer.", name=name)
            record.spot().warn(text)
        # Past the limit the project is refused anyway.
        if len(above.layers) <= _MOST_LAYERS:
            above.layers.append(_load(record))
        above.follows_total = record.is_increment

    def _is_layer(self, record: Record, above: _Above) -> bool:
        name, is_live = _name(record), self._is_in_live_column(record)
        # “Peso propio” with no load is a layer that lacks one, but “Carga muerta” heads its layers.
        is_heading = _is_section_heading(record) and not is_live
        if is_heading and (vocabulary.section_of(name) != "dead" or vocabulary.nature_of(name)):
            record.skip()
            if vocabulary.nature_of(name) == "surcharge":
                # It may as well be a layer whose load is missing, so it is asked even with no row under it.
                _surcharge(name, record.key, record.spot("name"))
            record.spot("name").warn(Text("“{text}” is taken as the title of the rows below it.", text=excerpt(name)))
            return False
        if is_live:
            verdict = "live"
        elif record.is_increment:
            verdict = self._as_running_sum(record, record.amounts["load"].to(_UNIT) - above.sum)
        else:
            verdict = self._as_live(record, above) or self._as_sum(record, above)
        if verdict == "layer":
            return True
        record.skip("totals" if verdict == "total" else "title")
        if verdict == "live":
            record.is_live = True
            above.live = [*above.live[-_MOST_LAYERS:], _load(record)]
        if verdict in {"live", "combined"}:
            text = Text(
                "“{name}” is not dead load, so it is no layer. Live load follows from each area's occupancy.",
                name=excerpt(name),
            )
            record.spot("name").warn(text)
        return False

    def _is_in_live_column(self, record: Record) -> bool:
        """With nothing under the dead loads."""
        cells = zip(self.table.sources, record.row.cells, strict=True)
        live = (cell.typed for each, cell in cells if each.heading.word == "live" and each.shown.meaning == UNUSED)
        is_weighed = record.is_pending or any(each.number for each in record.amounts.values())
        return not is_weighed and any(map(vocabulary.is_above_zero, live))

    def _as_live(self, record: Record, above: _Above) -> str | None:
        """None for a row that is dead load."""
        name, section = _name(record), self._sections.get(record)
        nature = vocabulary.nature_of(name)
        if heading_of(name).word == "surcharge":
            answer = _surcharge(name, record.key, record.spot("name"))
            return "layer" if answer == "added_dead" else answer or "open"
        is_built = "unit_weight" in record.amounts or "thickness" in record.amounts
        question = Text("Is “{name}” a layer of dead load, or live load?", name=excerpt(name))
        if nature == "live":
            # Mexico's symbol for live load is also how some write the dead load's sum.
            if same(name).startswith("wm") and _shows(record, above.sum):
                return "total"
            may_be_dead = is_built or name[:3].lower() == "var" or vocabulary.mentions_dead(name)
            is_doubtful = may_be_dead and heading_of(name).word != "live"
            return _ask(record, question, _kinds("live"), None if is_doubtful else "live")
        if vocabulary.is_combined(name):
            return "combined"
        is_part = is_built or vocabulary.is_building_part(name)
        if nature == "dead" or not name or vocabulary.says_total(name):
            return None
        if section and section.is_live(lists_uses=self._lists_uses(section.key)):
            if self.table.journal.is_open(section.key):
                return "open"
            is_sure = section.is_sure and (not is_part or self._is_occupancy(record))
            return _ask(record, question, _kinds("live"), "live" if is_sure else None)
        if vocabulary.mentions_live(name) or (self._includes_live and not is_part):
            question = Text("Is “{name}” dead load only, or does it include live load?", name=excerpt(name))
            return _ask(record, question, _kinds("live", "total"))
        if is_built or section or self._is_total_below(record, above):
            return None
        # Live loads are often listed under the first one, with no more than the name of a room.
        is_suspect = above.live or record.row.number in self._unclear or vocabulary.is_unclear_load(name)
        goes_on = is_suspect and not is_part and _load(record) >= _LIGHTEST_LIVE
        if self._is_occupancy(record) or (goes_on and not self._may_be_sum(record, above)):
            return _ask(record, question, _kinds("live"))
        return None

    def _lists_uses(self, key: str) -> bool:
        """Whether a section's rows are all named as occupancies."""
        if key not in self._of_uses:
            names = [_name(record) for record, section in self._sections.items() if section.key == key]
            self._of_uses[key] = all(self._occupancies.is_use(vocabulary.use_in(name)) for name in names)
        return self._of_uses[key]

    def _is_occupancy(self, record: Record) -> bool:
        name = vocabulary.use_in(_name(record))
        if "load" not in record.amounts:
            return False
        if vocabulary.may_be_live(name):
            return True
        # “Cubierta” and “Techo” are layers too.
        is_use = self._occupancies.is_use(name) and not vocabulary.is_building_part(name) and name != "techo"
        return is_use or _shows(record, *self._occupancies.loads_like(name))

    def _as_sum(self, record: Record, above: _Above) -> str:
        name = _name(record)
        if "load" not in record.amounts or "unit_weight" in record.amounts:
            return "layer"
        is_named = vocabulary.nature_of(name) == "dead" or vocabulary.says_total(name)
        question = Text("Is “{name}” a layer, or the total of those above?", name=excerpt(name))
        if not name:
            return "total" if _shows(record, above.sum, *above.with_live) else "layer"
        # As “WT” for the dead and the live load together.
        is_plain = is_named or (vocabulary.may_be_sum(name) and not vocabulary.is_building_part(name))
        sums = [*([above.sum] if is_named else []), *(above.with_live if is_plain else [])]
        if above.layers and _shows(record, *sums):
            if heading_of(name).word != "dead" and not vocabulary.says_total(name):
                record.spot("name").note(Text("“{name}” is the total of the rows above.", name=name))
            return _ask(record, question, _kinds("total"), "total")
        if not (is_named and above.layers) and self._is_total_below(record, above):
            return "layer"
        if increment := self._increment(record, above):
            return self._as_running_sum(record, increment)
        if above.layers and (is_named or self._may_be_sum(record, above)):
            # “Q” is a sum to some, and the live load to others.
            may_be_live = vocabulary.is_symbol(name) and not is_named
            return _ask(record, question, _kinds("total", "live") if may_be_live else _kinds("total"))
        parts = (_load(each) for each in self._below(record) if not each.row.is_skipped)
        if not vocabulary.is_building_part(name) and _shows(record, *_sums_of_several(parts)):
            question = Text("Is “{name}” a layer, or the total of those below?", name=excerpt(name))
            return _ask(record, question, _kinds("total"))
        return "layer"

    def _may_be_sum(self, record: Record, above: _Above) -> bool:
        name, load = _name(record), _load(record)
        if not (load and above.layers and "load" in record.amounts):
            return False
        is_part = vocabulary.is_building_part(name)
        if vocabulary.may_be_sum(name) and (not is_part or load >= above.sum):
            return True
        # Two layers often weigh the same, so one alone above is no sum unless the name is vague.
        is_vague = not is_part or vocabulary.is_abstract(name)
        sums = [above.sum] if len(above.layers) > 1 or vocabulary.is_abstract(name) else []
        sums += above.with_live
        if len(above.layers) - above.closed > 1:
            sums.append(sum(above.layers[above.closed :]))
        if is_vague or vocabulary.is_finishes(name):
            sums += _sums_of_several(reversed(above.layers))
        if _shows(record, *sums):
            return True
        is_last = all(each.row.is_skipped for each in self._below(record))
        is_rounded = is_last and len(above.layers) > 1 and above.sum / _ROUNDING < load <= above.sum * _ROUNDING
        return (is_vague and is_rounded) or (vocabulary.is_symbol(name) and len(above.layers) > 1 and load > above.sum)

    def _below(self, record: Record) -> Iterator[Record]:
        """The rest of its build-up's rows, as far as they have a load that is known to be no live load."""
        for each in self.table.records[self._at + 1 : self._at + 1 + _MOST_LAYERS]:
            is_total = each.row.outcome == "totals"
            is_other = each.names.get("buildup") != record.names.get("buildup") or each in self._sections
            if each.value("load", _UNIT) is None or (is_other and not is_total):
                return
            if vocabulary.nature_of(_name(each)) in {"live", "surcharge"}:
                return
            yield each

    def _is_total_below(self, record: Record, above: _Above) -> bool:
        """Whether the sheet's own total counts the row as one more layer."""
        running = above.sum + _load(record)
        for each in () if vocabulary.may_be_sum(_name(record)) else self._below(record):
            if each.row.outcome == "totals" or vocabulary.nature_of(_name(each)) == "dead":
                if _shows(each, running):
                    # A formula over a whole column takes in the subtotals too.
                    is_subtotal = _shows(record, above.sum) and vocabulary.is_abstract(_name(record))
                    return not (is_subtotal or self._occupancies.is_use(_name(record)))
            else:
                running += _load(each)
        return False

    def _increment(self, record: Record, above: _Above) -> float | None:
        """What the row adds, if it may show the sum so far instead."""
        load, name = record.amounts["load"].to(_UNIT), _name(record)
        sums = above.sum, above.sum + sum(above.live)
        bases = [each for each in sums if 0 < each < load and not _shows(record, each)]
        if not bases:
            return None
        for base in bases:
            if self._states(record, load - base):
                return load - base
        if self._may_be_sum(record, above) and not self._is_cumulative:
            return None
        is_after_total = above.follows_total and not vocabulary.is_slab(name)
        return load - above.sum if is_after_total or self._is_cumulative or self._climbs_to_total(record) else None

    def _states(self, record: Record, increment: float) -> bool:
        """Whether it is among the row's numbers that are not read, as the 40 of “+ 40 kg/m2”."""
        load, first = record.amounts["load"], self.table.places.get("name", 0)
        # Numbers left of the names only count the rows.
        unread = (at for at, each in enumerate(self.table.shown.columns) if at > first and each.meaning == UNUSED)
        terms = (term for at in (first, *unread) for term in _TERM.findall(record.row.cells[at].typed[:200]))
        unit = factor(load.unit, _UNIT) or 1
        return any(abs(float(term.replace(",", ".")) * unit - increment) < 0.001 * load.to(_UNIT) for term in terms)

    def _climbs_to_total(self, record: Record) -> bool:
        """Each row is above the last, and the total repeats the last one."""
        last = record.amounts["load"].to(_UNIT)
        for each in self._below(record):
            if each.row.outcome == "totals":
                return _shows(each, last)
            if (load := _load(each)) < last:
                break
            last = load
        return False

    def _as_running_sum(self, record: Record, increment: float) -> str:
        load = record.amounts["load"]
        added = Amount.of(Decimal(f"{increment * (factor(_UNIT, load.unit) or 1):.8g}"), load.unit)
        choices = {
            "running": Text("The sum so far: it adds {load}", load=added.shown),
            "layer": Text("A layer of {load}", load=load.shown),
            "total": Text("A total, which adds nothing"),
        }
        question = Text(
            "Is {load} the weight of “{name}” alone, or does it include the rows above?",
            load=load.shown,
            name=excerpt(_name(record)),
        )
        answer = _ask(record, question, choices)
        if answer not in {"running", "open"}:
            return answer
        # While it is open too, so that the rows below are asked about at once.
        record.amounts["load"], record.is_increment = added, True
        record.spot("load").show(added.shown if answer == "running" else Text("To be answered"))
        return "layer"


def _kinds(*besides_layer: str) -> Choices:
    return {kind: _KINDS[kind] for kind in ("layer", *besides_layer)}


def _ask(record: Record, question: Words, choices: Choices, taken: str | None = None) -> str:
    """“open” until it is answered. Whoever knows that the row is of another kind is not held to these choices."""
    given = record.table.journal.answers.get(record.key, "")
    if given in _KINDS and given not in choices:
        choices = {**choices, given: _KINDS[given]}
    return record.spot("name").ask(record.key, question, choices, taken) or "open"


def _load(record: Record) -> float:
    return record.value("load", _UNIT) or 0.0


def _name(record: Record) -> str:
    return record.names.get("name") or record.names.get("material") or ""


def _shows(record: Record, *loads: float) -> bool:
    """Whether its load is any of these."""
    amount = record.amounts.get("load")
    return amount is not None and any(amount.agrees(load * (factor(_UNIT, amount.unit) or 1)) for load in loads)


def _sums_of_several(loads: Iterable[float]) -> list[float]:
    return list(accumulate(loads))[1:]


@dataclass(frozen=True, slots=True)
class _Section:
    """Rows that may be of live load, by what heads them."""

    heading: str
    key: str
    spot: Spot
    # False past a gap, a total or another heading, any of which may have ended it.
    is_sure: bool = True

    def is_live(self, *, lists_uses: bool) -> bool:
        """Also while that is to be answered."""
        is_plain = vocabulary.section_of(self.heading) == "live"
        return is_plain or _surcharge(self.heading, self.key, self.spot, "live" if lists_uses else None) != "added_dead"


def _surcharge(name: str, key: str, spot: Spot, taken: str | None = None) -> str | None:
    choices = {"live": Text("Live load"), "added_dead": Text("Added dead load")}
    return spot.ask(key, surcharge_question(name), choices, taken)


def _is_section_heading(record: Record) -> bool:
    """As “2 | Carga viva”, which its numbering keeps from being a title."""
    return not (record.amounts or record.unread) and vocabulary.section_of(record.names.get("name", "")) is not None


def _under_unclear_headings(table: TableReader) -> set[int]:
    """The numbers of the rows under a heading such as “Cargas de servicio”, inside the table."""
    found, is_under = set(), False
    for row in table.shown.rows:
        if row.outcome == "title" and row.number > table.shown.header_row:
            is_under = any(vocabulary.is_unclear_load(cell.typed) for cell in row.cells if cell.typed)
        elif is_under:
            found.add(row.number)
    return found


def _by_headings(table: TableReader) -> dict[Record, _Section]:
    records = {record.row.number: record for record in table.records}
    found: dict[Record, _Section] = {}
    section: _Section | None = None
    has_rows, buildup = False, None
    for row in table.shown.rows:
        record = records.get(row.number)
        if record and not row.is_skipped and not _is_section_heading(record):
            if has_rows and record.names.get("buildup") != buildup:
                section = None
            if section:
                found[record] = section
            buildup = record.names.get("buildup")
            has_rows = True
            continue
        texts = [cell.typed for cell in row.cells if cell.typed and row.outcome not in {"totals", "hidden"}]
        if heading := next(filter(vocabulary.section_of, texts), None):
            spot, key = Spot(table.journal, table.shown.sheet, row.number, "", row), f"{table.key}.row{row.number}"
            section = None if vocabulary.section_of(heading) == "dead" else _Section(heading, key, spot)
            has_rows = False
        elif section and has_rows and row.outcome != "hidden":
            section = replace(section, is_sure=False)
    return found


def _by_cells(table: TableReader) -> dict[Record, _Section]:
    """A column may say of each row what kind of load it is. Left of the names, it says so once for several."""
    first = min((at for name, at in table.places.items() if name in {"name", "material"}), default=0)
    unused = (at for at, column in enumerate(table.shown.columns) if column.meaning == UNUSED)
    columns = {at: {row.cells[at].typed for row in table.shown.rows} for at in unused}
    # Elsewhere, “Variable” or “L” may be said of a size.
    tags = [at for at, texts in columns.items() if any(map(_says_dead_or_live, texts))]
    sections: dict[str, _Section] = {}
    above: dict[int, str] = {}
    found: dict[Record, _Section] = {}
    for record in table.data:
        said = {at: text for at in tags if (text := record.row.cells[at].typed)}
        above |= {at: text for at, text in said.items() if at < first}
        buildup = record.names.get("buildup", "")
        for text in (buildup if len(buildup) > 1 else "", *(above | said).values()):
            if vocabulary.section_of(text) in {"live", "surcharge"}:
                found[record] = sections.setdefault(text, _Section(text, f"{record.key}.section", record.spot()))
                break
    return found


def _says_dead_or_live(text: str) -> bool:
    return vocabulary.section_of(text) == "dead" or vocabulary.mentions_live(text)
