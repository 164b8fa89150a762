"""What a page shows, for its actions to carry back."""

from django import template
from django.utils.safestring import SafeString, mark_safe

from projects.editing.staleness import digest
from projects.editor.widgets import attributes

register = template.Library()


@register.simple_tag(takes_context=True)
def seen(context: template.Context, address: str, *verbs: str) -> SafeString:
    """For the element whose `data-at` is `address`."""
    node = context["workspace"].root.find(address)
    return mark_safe(attributes({f"data-seen-{verb}": digest(node, verb) for verb in verbs}))
