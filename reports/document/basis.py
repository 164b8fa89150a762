"""The code, the assumptions and the combinations."""

import re
from collections.abc import Mapping

from django.utils.html import escape, format_html, format_html_join
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from loads.document import BOTH_DIRECTIONS, LOAD_TYPES, ROOF_WIND, WIND, LoadType, entries_of
from loads.messages import Words
from loads.numbers import HTML
from loads.rules import CombinationSet
from projects.columns import member_columns
from projects.templatetags.figures import symbol
from projects.wording import in_words
from reports.document.blocks import Blocks
from reports.document.grid import Grid, Head
from reports.document.subject import Subject
from reports.document.writing import (
    cited,
    facts,
    lead,
    legend,
    paragraph,
    prose,
    sentences,
    title,
)

_MOST_ALTERNATIVES = 16
_NAME = re.compile(r"([^\W\d]\w*)")
_BRACKETED = re.compile(r"\([^()]*\)")
_AFTER_FACTOR = re.compile(r"(?<=[0-9)])(?=[A-Z(])")


def assumptions(subject: Subject) -> Blocks:
    basis = subject.basis
    options = ((entry, getattr(basis.options, name)) for name, entry in entries_of(basis.code.options).items())
    levels = [member.last for member in subject.takedown.members]
    names = {column.symbol: column.name for column in (*subject.columns, *member_columns(levels))}
    names |= {"P": _("Concentrated load"), "A_t": _("Tributary area")}
    units = f"m, {subject.force}, {subject.line}, {subject.pressure}."
    sets = {_("Service load"): basis.service, _("Factored load"): basis.strength}
    yield facts(
        [
            (_("Code"), f"{basis.code.country}: {basis.code.name}"),
            (_("Units"), sentences(units, _("The point is always the decimal mark."))),
            *((entry.label, in_words(entry, value)) for entry, value in options if value is not None),
            *((label, cited(each.name, each.clause)) for label, each in sets.items() if each),
            (_("Symbols"), glossary(names)),
        ]
    )
    if subject.is_full:
        yield paragraph(
            _(
                "Each distinct calculation is worked once, as formula, substitution, result and clause, and the tables "
                "give the other cases. A substitution has the digits that a calculator needs to give its result; "
                "angles are in degrees. Tables are rounded, and a dash in them is a load that does not act."
            )
        )
    else:
        yield paragraph(
            _(
                "This memo is at summary depth: it gives results, and leaves out most of the working. The attached "
                "results.json has every member at every level."
            )
        )


def notes(subject: Subject) -> Blocks:
    if text := subject.results.project.notes:
        yield from prose(text)


def combinations(subject: Subject) -> Blocks:
    """The sets behind the memo's figures."""
    roles = {subject.basis.service: _("Gives the service load"), subject.basis.strength: _("Gives the factored load")}
    yield lead(
        _(
            "Every alternative and sign is tried, with the least dead load where weight helps, and without the "
            "variable loads that help. The tables give the greatest."
        )
    )
    if any(floor.placed.wind for floor in subject.results.roofs):
        symbols = [symbol(subject.basis.code.symbol(load)) for load in (*WIND, *ROOF_WIND)]
        words = _(
            "The wind on a roof with a ridge is %(rx)s and %(ry)s. They act wherever %(x)s and %(y)s do, with the size "
            "of that factor and never its sign, since the wind from the opposite side is a case of its own. The "
            "greatest load takes their greatest case, and the least load their least."
        )
        yield paragraph(mark_safe(escape(words) % dict(zip(("x", "y", "rx", "ry"), symbols, strict=True))))
    for among, role in roles.items():
        if among:
            yield title(among.name, " · ".join(filter(None, [among.clause, role])))
            yield from _grid(among)
            yield legend(_legend(among))


def _grid(among: CombinationSet) -> Grid:
    grid = Grid([Head(_("Name"), width=24), Head(_("Combination"))])
    for name, text in among.printed.items():
        grid.row(name, _own(name, text, among) if name in among.expanded else _written(text, among))
    return grid


def _own(name: str, text: str, among: CombinationSet) -> SafeString:
    """As it was typed, and as it was understood."""
    alternatives = [mark_safe(among.written(each, HTML)) for each in among.combinations if each.name == name]
    shown = format_html_join("; ", "{}", ((each,) for each in alternatives[:_MOST_ALTERNATIVES]))
    return format_html("{} = {}{}", text, shown, "; …" if alternatives[_MOST_ALTERNATIVES:] else "")


def _written(text: str, among: CombinationSet) -> SafeString:
    """The notation, with the code's own symbols."""
    plain = spelled_out(text, {**BOTH_DIRECTIONS, **among.definitions})
    pieces = [
        symbol(among.symbol(LoadType(piece))) if piece in LOAD_TYPES else escape(piece.replace("-", "−"))
        for piece in _NAME.split(_AFTER_FACTOR.sub("\xa0", plain))
    ]
    return mark_safe("".join(pieces).replace("|", f" {_('or')} "))


def spelled_out(text: str, definitions: Mapping[str, str]) -> str:
    """With each defined name replaced by what it stands for, in brackets unless they would change nothing."""

    def replaced(found: re.Match[str]) -> str:
        if found[0] not in definitions:
            return found[0]
        inner = spelled_out(definitions[found[0]], definitions)
        begins_term = text[: found.start()].rstrip()[-1:] in {"", "+", "(", "|"}
        ends_term = text[found.end() :].lstrip()[:1] in {"", "+", "-", "±", ")", "|"}
        is_plain_sum = "|" not in _BRACKETED.sub("", inner)
        is_factor = re.fullmatch(r"[0-9.]+", inner)
        if _NAME.fullmatch(inner) or (begins_term and (is_factor or (ends_term and is_plain_sum))):
            return inner
        return inner if _BRACKETED.fullmatch(inner) else f"({inner})"

    return _NAME.sub(replaced, text)


def _legend(among: CombinationSet) -> SafeString:
    named = {load for combination in among.combinations for load, _factor in combination.factors}
    return glossary({among.symbol(load): load.label for load in LoadType if load in named})


def glossary(names: Mapping[str, Words]) -> SafeString:
    pairs = ((symbol(key), str(name)[:1].lower() + str(name)[1:]) for key, name in names.items())
    return format_html("{}.", format_html_join("; ", "{}: {}", pairs))
