"""What the pages need to know about signing."""

from django import template

from reports import issuing
from reports.signing import keyfiles, timestamps

register = template.Library()
register.filter(issuing.is_in_another_name)


@register.simple_tag
def signing_setup() -> dict[str, object]:
    return {
        "timestamps": timestamps.is_configured(),
        "largest": str(keyfiles.LARGEST_KEY_FILE),
        "too_large": keyfiles.too_large(),
    }
