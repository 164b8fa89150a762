"""The editor's controls, for templates."""

from django import template
from django.utils.safestring import SafeString

from loads.document.carries import CARRY_KINDS
from loads.document.nodes import Node
from loads.document.places import noun_of
from projects.controls import Control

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


@register.simple_tag(takes_context=True)
def url_of(context: template.Context, address: str) -> str:
    return str(context["workspace"].url_of(address))


@register.filter
def title_of(item: Node) -> str:
    """What kind of item it is, and the name or the number by which a message refers to it."""
    assert item.index is not None
    noun = CARRY_KINDS[item.variant][0] if item.variant else noun_of(item.kind)
    return f"{item.index + 1}. {noun}" + (f": {item.raw['name']}" if item.raw.get("name") else "")
