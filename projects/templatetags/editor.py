"""The editor's controls and regions, for templates."""

from collections.abc import Hashable

from django import template
from django.utils.safestring import SafeString

from loads.rules import Node
from projects.editor import regions
from projects.editor.controls import Control, buttons_of, control_of

register = template.Library()
register.filter("item_buttons", buttons_of)


@register.simple_block_tag
def region(content: str) -> SafeString:
    return regions.region(content)


@register.simple_tag(takes_context=True)
def part(context: template.Context, file: str, key: str = "", **given: Hashable) -> SafeString:
    """A template of `projects/parts`."""
    return regions.part(file, key, given, context["numbering"])


@register.simple_tag(takes_context=True)
def field(context: template.Context, node: Node, name: str) -> SafeString:
    return regions.part("field", "", {"control": control_of(context["workspace"], node, name)}, context["numbering"])


@register.simple_tag(takes_context=True)
def bare_field(context: template.Context, node: Node, name: str) -> SafeString:
    given = {"control": control_of(context["workspace"], node, name), "is_bare": True}
    return regions.part("field", "", given, context["numbering"])


@register.filter
def cell(control: Control) -> SafeString:
    return control.bare(with_cause=False)


@register.simple_tag(takes_context=True)
def url_of(context: template.Context, address: str) -> str:
    return str(context["workspace"].url_of(address))
