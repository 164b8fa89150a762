"""The editor's controls, for templates."""

from django import template
from django.utils.safestring import SafeString

from loads.document.nodes import Node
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
