"""What each column of a table means: from its heading, its unit, its cells and its neighbours, or by asking."""

import re
from collections import Counter
from dataclasses import dataclass
from itertools import pairwise

from loads.importing.cells import Content, letters
from loads.importing.headers import FLOOR_LOADS, is_name
from loads.importing.layout import Block
from loads.importing.matrices import is_series
from loads.importing.reading import UNUSED, Column, Journal, Spot, offered
from loads.importing.vocabulary import (
    BLANKS,
    MEANINGS,
    Heading,
    heading_of,
    is_building_part,
    is_numeric,
    mentions_live,
    plain,
    section_of,
    surcharge_question,
    unit_in,
    unit_of,
)
from loads.messages import Joined, Text, Words, excerpt

# Words whose meaning has another name. The rest mean what they are called, where the table has such a thing.
_NAMES = {"element": "name", "label": "name"}
_RENAMED = {
    "areas": {**_NAMES, "size": "area", "weight": "dead"},
    "buildups": {**_NAMES, "layer": "name", "dead": "load", "floor": "buildup", "kind": "buildup"},
    "members": {"element": "member", "label": "member", "name": "area", "added_dead": "dead"},
}
# These give way to a column that is named more plainly.
_VAGUE = {"areas": {"element", "label"}, "buildups": {"label", "floor", "kind"}, "members": {"label"}}
_LAYERS_APART = Text("Layers need a table of their own, with a build-up's name that each area then gives.")

# A column may count floors or number them: “N° de pisos”, “N° de piso”.
_NUMBER = r"(?:n|no|nro|nros|num|numero|number|nr)"
_HOW_MANY = r"(?:cant|cantidad|cuantos|total|count|qty)"
_ONE = r"(?:piso|nivel|planta|entrepiso|floor|level|storey|story)"
_MANY = r"(?:pisos|niveles|plantas|entrepisos|losas|floors|levels|storeys|stories)"
_COUNT = re.compile(
    rf"(?:{_NUMBER}|{_HOW_MANY}) ?{_MANY}\b.*|{_HOW_MANY} {_ONE}|(?:{_ONE}|{_MANY}) {_HOW_MANY}"
    rf"|{_MANY} (?:que |a )?"
    r"(?:soport|carg|igual|tipic|tipo|repet|encima|arriba|sobre|super|tribut|carried|support|above).*"
    rf"|(?:{_NUMBER} )?(?:repeticion(?:es)?|veces|se repite|repeats?|repetitions|times)"
)
_COUNT_OR_FLOOR = re.compile(rf"{_NUMBER} ?{_ONE}|{_MANY}(?: {_NUMBER})?|{_ONE} {_NUMBER}")
_VAGUE_COUNT = re.compile(rf"{_HOW_MANY}|quantity|multiplicador|multiplier")
_QUANTITY = re.compile(
    rf"(?:(?:{_NUMBER}|cant|cantidad) )?(?:capas|layers|piezas|pzas|manos|veces|unidades)"
    r"|(?:cant|cantidad|count|qty|quantity|multiplicador|multiplier)(?: (?:und|unid|u|pza|pzas|m2|und m2|pzas m2))?"
)


@dataclass(slots=True)
class Source:
    """A column of the sheet, with its part of the preview."""

    number: int
    heading: Heading
    contents: list[Content]
    shown: Column
    spot: Spot
    # One meaning, or several to ask about.
    candidates: tuple[str, ...] = ()
    # Those in a column of units on its right.
    units_beside: frozenset[str] = frozenset()

    @property
    def has_numbers(self) -> bool:
        return any(map(is_numeric, self.contents))

    @property
    def is_numeric(self) -> bool:
        return 2 * sum(map(is_numeric, self.contents)) > len(self.contents)

    @property
    def units(self) -> set[str]:
        return {self.heading.unit} if self.heading.unit else {*map(unit_of, self.contents), *self.units_beside} - {""}


def sources_of(block: Block, table_key: str, journal: Journal) -> list[Source]:
    choices = {name: meaning.label for name, meaning in MEANINGS[block.kind].items()}
    contents: dict[int, list[Content]] = {column: [] for column in block.headers}
    for row in block.rows:
        for column, content in block.sheet.rows[row].items():
            if content not in BLANKS:
                contents.setdefault(column, []).append(content)
    sources = []
    for column in sorted(contents):
        (header, heading), letter = block.headers.get(column, ("", Heading())), letters(column)
        shown = Column(letter, header, f"{table_key}.{letter}", offered(choices), UNUSED, "")
        sources.append(Source(column, heading, contents[column], shown, block.spot(journal, letter)))
    for source, right in pairwise(sources):
        is_unheaded = not right.shown.header and right.number == source.number + 1 and source.has_numbers
        if is_unheaded and right.contents and all(unit_in(str(content)) for content in right.contents):
            right.heading = Heading("unit")
        if right.heading.word == "unit":
            source.units_beside = frozenset(unit_in(str(content)) for content in right.contents)
    matrix = block.matrix if block.matrix and uses_matrix(block, table_key, journal) else {}
    for source in sources:
        counts = _as_count(source, block)
        source.candidates = ("matrix",) if source.number in matrix else counts or _candidates(source, sources, block)
    answers = {source.number: source.spot.answer(source.shown.key, choices) for source in sources}
    _give_way(sources, block, answers)
    claims = Counter(source.candidates for source in sources if not answers[source.number])
    for source in sources:
        _settle(source, answers[source.number], claims[source.candidates] > 1, block)
    _refuse_twins(sources, block)
    if block.kind == "buildups":
        _warn_of_uneven_layers(sources)
    if block.kind == "areas" and not any(source.shown.meaning in {"dead", "buildup"} for source in sources):
        # Leaving these out would leave the areas without their weight.
        for source in sources:
            if not answers[source.number] and source.heading.word == "unit_weight" and source.has_numbers:
                source.spot.refuse(_LAYERS_APART)
    return sources


def uses_matrix(block: Block, table_key: str, journal: Journal) -> bool:
    headers = Joined(tuple(f"“{excerpt(name, 20)}”" for name in list(block.matrix.values())[:3]))
    question = Text("Are the numbers under {headers} tributary areas, each of one floor?", headers=headers)
    choices = {"tributary": Text("Yes, tributary areas"), UNUSED: Text("No, leave them out")}
    taken = "tributary" if block.is_plainly_tributary else None
    return block.spot(journal).ask(f"{table_key}.matrix", question, choices, taken) == "tributary"


def _candidates(source: Source, sources: list[Source], block: Block) -> tuple[str, ...]:
    kind, word, meanings = block.kind, source.heading.word, MEANINGS[block.kind]
    others = [other for other in sources if other is not source and other.contents]
    words = {other.heading.word for other in others}
    if block.is_marked and source.contents and _RENAMED[kind].get(word, word) not in meanings and word != "weight":
        return tuple(meanings)
    if not source.contents and word in {"surcharge", "load", "weight", "own_weight", "part", "area"}:
        return (UNUSED,)
    match kind, word:
        case "areas", "area":
            rival = "size" in words or any(other.heading.word == "area" and other.units for other in others)
            is_size = source.heading.unit or (source.is_numeric and (source.units or not rival))
            return ("area",) if is_size else ("name",)
        case "members", "area" | "size":
            if "tributary" in words:
                return (UNUSED,) if source.units or word == "size" else ("area",)
            return ("tributary",) if source.is_numeric else ("area",)
        case "areas", "floor" if "floor" in words and source.is_numeric:
            if any(str(content)[0] in "+-" or not str(content).isdigit() for content in source.contents):
                return ("elevation",)
        case "areas", "weight" | "dead" if mentions_live(source.shown.header) and source.contents:
            return "dead", "live", UNUSED
        case "areas", "surcharge":
            return "live", "added_dead", UNUSED
        case "areas", "load":
            return (UNUSED,) if {"dead", "live"} <= words else ("dead", "live", UNUSED)
        case "areas", "own_weight" if not source.has_numbers:
            return (UNUSED,) if "buildup" in words else ("buildup",)
        case "areas", "own_weight" | "part":
            if not source.has_numbers or not all(map(meanings["dead"].takes, source.units)):
                return (UNUSED,)
            # The dead load beside it may hold it already.
            return ("added_dead", UNUSED) if words & {"dead", "weight", "buildup"} else ("added_dead",)
        case "areas", "" if source.has_numbers and source.heading.unit in FLOOR_LOADS:
            # One more part of the dead load, such as “Cielo raso”.
            if is_building_part(source.shown.header) and words & {"own_weight", "part"}:
                return "added_dead", UNUSED
        case "buildups", "" if not source.shown.header and _groups_layers(source, others):
            return "buildup", UNUSED
        case "buildups", "weight" | "unit_weight" | "load":
            if fitting := [name for name in ("load", "unit_weight") if any(map(meanings[name].takes, source.units))]:
                is_mislabelled = word == "unit_weight" and fitting == ["load"]
                return ("unit_weight", "load", UNUSED) if is_mislabelled else (fitting[-1 if "load" in words else 0],)
            if word == "weight" and {"thickness", "load"} <= words and "unit_weight" not in words:
                return ("unit_weight",)
            if word == "weight":
                is_load = "unit_weight" in words or "thickness" not in words
                return ("load",) if is_load else ("unit_weight", "load", UNUSED)
        case "members", "dead" | "weight" | "load" | "own_weight" | "surcharge":
            # It may be the member's whole load, which the tributary area gives already.
            is_force = all(map(meanings["dead"].takes, source.units)) and "added_dead" not in words
            return ("dead", UNUSED) if is_force and source.contents else (UNUSED,)
    name = _RENAMED[kind].get(word, word)
    return (name,) if name in meanings else (UNUSED,)


def _groups_layers(source: Source, others: list[Source]) -> bool:
    """Names left of the layers' own may be of several build-ups, or only of the parts of one."""
    names = {str(each) for each in source.contents if is_name(each) and not section_of(str(each))}
    is_left = any(each.heading.word in {"label", "layer", "element"} for each in others if each.number > source.number)
    return len(names) > 1 and is_left and all(each.heading.word != "buildup" for each in others)


def _give_way(sources: list[Source], block: Block, answers: dict[int, str | None]) -> None:
    """Of columns with one meaning, the empty, the vague and those in a unit of something else are not used."""
    meanings = MEANINGS[block.kind]

    def claim(source: Source) -> tuple[bool, ...]:
        meaning = meanings[source.candidates[0]]
        fits = meaning.entry is None or all(map(meaning.takes, source.units))
        return bool(source.contents), fits, source.heading.word not in _VAGUE[block.kind]

    free = [each for each in sources if not answers[each.number] and len(each.candidates) == 1]
    claims = {source.number: claim(source) for source in free}
    for name, meaning in meanings.items():
        rivals = [source for source in free if source.candidates == (name,)]
        for source in () if meaning.may_repeat else rivals:
            best = max(claims[rival.number] for rival in rivals)
            if name in answers.values() or claims[source.number] < best or (len(rivals) > 1 and not source.contents):
                source.candidates = (UNUSED,)


def _settle(source: Source, answer: str | None, is_claimed_twice: bool, block: Block) -> None:
    meanings, shown, candidates = MEANINGS[block.kind], source.shown, source.candidates
    header = excerpt(shown.header)
    question: Words = Text("What does the column “{header}” hold?", header=header or shown.letter)
    if len(candidates) == 1 and is_claimed_twice and not meanings[candidates[0]].may_repeat:
        label = meanings[candidates[0]].label
        header = header or shown.letter
        question = Text("Several columns look like “{meaning}”. Is “{header}” the one?", meaning=label, header=header)
        candidates += (UNUSED,)
    elif "live" in candidates and source.heading.word == "surcharge":
        question = surcharge_question(shown.header)
    elif candidates[0] == "count":
        question = Text("Does “{header}” say how many floors each row stands for?", header=header)
    elif candidates == ("quantity", UNUSED):
        question = Text(
            "Is each layer multiplied by “{header}”? If its load includes that already, do not use it.", header=header
        )
    elif candidates in {("added_dead", UNUSED), ("dead", UNUSED)}:
        question = Text("Is “{header}” added to the dead load? If that holds it already, do not use it.", header=header)
    if len(candidates) > 1:
        choices = {name: meanings[name].label for name in (*candidates, answer or UNUSED)}
        answer = source.spot.ask(shown.key, question, choices) or ""
    shown.meaning = candidates[0] if answer is None else answer
    meaning = meanings.get(shown.meaning)
    shown.read_as = meaning.in_unit(source.heading.unit) if meaning else Text("To be answered")
    if shown.meaning == UNUSED and source.has_numbers:
        unused = Text("The column “{header}” has numbers, and is not used.", header=header)
        source.spot.warn(unused if header else Text("This column has numbers but no heading, and is not used."))
    elif shown.meaning != UNUSED and source.number in block.sheet.hidden_columns:
        source.spot.warn(Text("The column “{header}” is hidden, and is read all the same.", header=header))


def _warn_of_uneven_layers(sources: list[Source]) -> None:
    """In a member's takedown, one item may be on the roof alone, or on a part of the floor."""
    for source in (each for each in sources if each.shown.meaning == UNUSED):
        header = source.shown.header
        is_extent = _COUNT.fullmatch(plain(header)) or heading_of(header).word in {"area", "size", "tributary"}
        if is_extent and len({str(each) for each in source.contents if is_numeric(each)}) > 1:
            text = Text(
                "“{header}” is not the same on every row, yet all the layers are added. Check that they lie together.",
                header=excerpt(header),
            )
            source.spot.warn(text)


def _refuse_twins(sources: list[Source], block: Block) -> None:
    letter_of: dict[str, str] = {}
    for source in sources:
        meaning = MEANINGS[block.kind].get(source.shown.meaning)
        first = letter_of.setdefault(source.shown.meaning, source.shown.letter)
        if meaning and not meaning.may_repeat and first != source.shown.letter:
            cause = Text(
                "Column {letter} is “{meaning}” too. Use only one of them.", letter=first, meaning=meaning.label
            )
            source.spot.refuse(cause)


def _as_count(source: Source, block: Block) -> tuple[str, ...]:
    """The column's possible meanings, if a count of floors or of layers is among them."""
    column, contents, word = source.number, source.contents, source.heading.word
    words = plain(source.shown.header.replace("#", "n "))
    if not contents:
        return ()
    if block.kind == "buildups":
        # It may as well be an area, or be in the load already.
        is_quantity = _QUANTITY.fullmatch(words) and source.units.isdisjoint(FLOOR_LOADS)
        multiplies = any(is_numeric(each) and not re.fullmatch(r"1(?:[.,]0+)?", str(each)) for each in contents)
        return ("quantity", UNUSED) if is_quantity and multiplies else ()
    if _COUNT.fullmatch(words):
        return ("count", "floor") if word == "floor" and not re.search(_HOW_MANY, words) else ("count",)
    is_either, is_vague = _COUNT_OR_FLOOR.fullmatch(words), block.kind == "areas" and _VAGUE_COUNT.fullmatch(words)
    are_small = (re.fullmatch("[1-9][0-9]?", str(each)) for each in contents)
    if not ((is_either or is_vague or word == "floor") and all(are_small)):
        return ()
    numbers = [int(str(each)) for each in contents]
    has_rival = any(at != column for at in block.headed("floor"))
    # Beside a column of floors' names, “Pisos” may be a count even where it runs 1, 2, 3.
    is_plural_beside = has_rival and bool(re.match(_MANY, words))
    if block.kind == "members":
        may_count = is_either or _multiplies(block, column)
        is_doubtful = is_plural_beside or bool(may_count and not _varies_by_member(block, column, words))
    else:
        is_doubtful = bool(is_vague or (is_either and (is_plural_beside or not is_series(numbers))))
    if not is_doubtful or (set(numbers) == {1} and (word != "floor" or block.kind == "areas")):
        return ()
    return ("count", "floor") if word == "floor" else ("count", UNUSED)


def _varies_by_member(block: Block, column: int, words: str) -> bool:
    """One member on floors 3, 2 and 1. Counts of 1 and 4 are no such series."""
    names = next(iter(block.headed("member", "element", "label")), 0)
    by_member: dict[str, list[int]] = {}
    name = ""
    for line in map(block.sheet.rows.__getitem__, block.rows):
        name = str(line.get(names, name))
        if str(line.get(column, "")).isdigit():
            by_member.setdefault(name, []).append(int(str(line[column])))
    varying = [each for each in by_member.values() if len(set(each)) > 1]
    return any(is_series(sorted(each)) and (len(set(each)) > 2 or not re.fullmatch(_MANY, words)) for each in varying)


def _multiplies(block: Block, column: int) -> bool:
    """Whether the first row has a number that is another one times this column's."""
    for line in map(block.sheet.rows.__getitem__, block.rows[:3]):
        texts = {at: str(each).replace(",", ".") for at, each in line.items()}
        numbers = {at: float(text) for at, text in texts.items() if re.fullmatch(r"[0-9]{1,6}(?:\.[0-9]+)?", text)}
        if (count := numbers.pop(column, 0)) > 1:
            sizes = [numbers[at] for at in block.headed("tributary") if numbers.get(at)]
            return any(abs(size * count - other) < 0.01 * other for size in sizes for other in numbers.values())
    return False
