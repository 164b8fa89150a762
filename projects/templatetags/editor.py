"""The editor's controls, for templates."""

from html import escape

from django import template
from django.utils.safestring import SafeString, mark_safe
from django.utils.translation import gettext as _

from loads.document import CARRY_KINDS, noun_of
from loads.rules import Node
from projects.editing.staleness import digest
from projects.editor.controls import Control

register = template.Library()


@register.simple_tag(takes_context=True)
def field(context: template.Context, node: Node, name: str) -> SafeString:
    return Control(context["workspace"], node, name).labelled()


@register.simple_tag(takes_context=True)
def bare_field(context: template.Context, node: Node, name: str) -> SafeString:
    return Control(context["workspace"], node, name).bare()


@register.filter
def cell(control: Control) -> SafeString:
    return control.bare(with_cause=False)


@register.filter
def item_buttons(item: Node) -> SafeString:
    """Not a template, since a page draws them for every row."""
    key, order = escape(item.raw["id"]), digest(item, "up")
    seen = f'data-seen-up="{order}" data-seen-down="{order}" data-seen-delete="{digest(item, "delete")}"'
    buttons = {
        f'data-do="up" id="up-{key}" class="icon up"': _("Move up"),
        f'data-do="down" id="down-{key}" class="icon down"': _("Move down"),
        'data-do="duplicate" class="icon copy"': _("Duplicate"),
        'data-do="delete" class="icon delete"': _("Delete"),
    }
    drawn = "".join(
        f'\n<button type="button" {own} title="{escape(title)}"></button>' for own, title in buttons.items()
    )
    return mark_safe(f'<span class="item-buttons" data-at="{escape(item.address)}" {seen}>{drawn}\n</span>')


@register.simple_tag(takes_context=True)
def url_of(context: template.Context, address: str) -> str:
    return str(context["workspace"].url_of(address))


@register.filter
def title_of(item: Node) -> str:
    """What kind of item it is, and the name or the number by which a message refers to it."""
    assert item.index is not None
    noun = CARRY_KINDS[item.variant][0] if item.variant else noun_of(item.kind)
    return f"{item.index + 1}. {noun}" + (f": {item.raw['name']}" if item.raw.get("name") else "")
