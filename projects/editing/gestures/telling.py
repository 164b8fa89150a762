"""Saying in a line what a gesture did, and on which floors."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from loads.document import CARRY_KINDS, carry_kind, noun_of
from loads.messages import Text, Words, excerpt, some
from projects.editing.gestures.listing import Floors
from projects.editing.gestures.selection import Selection


def subject_of(selection: Selection) -> Words:
    if selection.axes:
        return some(Text("Axis {name}", name=name) for name in selection.names)
    items = [
        each.name or (CARRY_KINDS[carry_kind(each.raw)][0] if each.kind == "loads" else noun_of(each.kind))
        for each in selection.items
    ]
    items += [each.get("name") or CARRY_KINDS[carry_kind(each)][0] for each in selection.carries]
    return some([*map(excerpt, selection.names), *items, *(Text("Panel") for _each in selection.panels)])


@dataclass(frozen=True)
class Telling:
    verb: str
    subject: Words
    floors: Floors
    # The lowest and the highest floor of each run that it changed. Empty if it changed them all.
    runs: tuple[tuple[str, str], ...] = ()
    # The floors that it made unlike those that they were linked to.
    unlinked: tuple[str, ...] = ()

    def words(self) -> str:
        """In the language that is active."""
        sentences = {
            "draw": _("Drawn: %(what)s."),
            "move": _("Moved: %(what)s."),
            "copy": _("Copied: %(what)s."),
            "mirror": _("Mirrored: %(what)s."),
            "delete": _("Deleted: %(what)s."),
            "turn": _("Turned the span of a panel."),
            "use": _("Changed the occupancy of a panel."),
        }
        said = [sentences.get(self.verb, _("Changed: %(what)s.")) % {"what": self.subject}]
        runs = [
            first if first == last else _("%(first)s to %(last)s") % {"first": first, "last": last}
            for first, last in self.runs
        ]
        said.append(_("On: %(floors)s.") % {"floors": some(runs)} if runs else _("On all floors."))
        if self.unlinked:
            said.append(_("No longer linked to the other floors: %(floors)s.") % {"floors": some(self.unlinked)})
        return " ".join(said)
