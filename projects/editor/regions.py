"""Drawing and sending only what changed in a page.

A region is a stretch of HTML that goes by a digest of its content. A request lists those that its page holds, and the
reply leaves them out. A part is a region whose template sees nothing but what it is given, so that it is drawn only
once for the same things.
"""

import hashlib
import re
from collections.abc import Collection, Hashable, Mapping
from dataclasses import dataclass, field

from django.template import Context, Engine
from django.utils.safestring import SafeString, mark_safe

from loads.cache import kept
from loads.messages import in_english
from loads.numbers import Value

# No user's text can be taken for either, since its angle brackets are escaped.
_START, _END = re.compile(r"<!--([0-9a-f]{16})-->"), "<!--/-->"


def region(html: str) -> SafeString:
    """Of safe markup whose elements are closed. Regions do not nest: the inner ones count."""
    if _END in html or not html.strip():
        return mark_safe(html)
    digest = hashlib.sha256(html.encode(errors="surrogatepass")).hexdigest()[:16]
    return mark_safe(f"<!--{digest}-->{html}{_END}")


def without(page: str, held: Collection[str]) -> str:
    """The page, with only their digests in place of the regions that are `held`."""
    *stretches, rest = page.split(_END)
    sent = []
    for stretch in stretches:
        before, digest, _html = _START.split(stretch, maxsplit=1)
        sent.append(f"{before}<!--{digest}/-->" if digest in held else stretch + _END)
    return "".join([*sent, rest])


@dataclass(frozen=True)
class Drawn:
    """HTML for the cache, which would count each letter of a text as an item."""

    html: SafeString

    @property
    def cached_items(self) -> int:
        # What it was drawn from is kept with it, and is a few times as large.
        return len(self.html) // 50


@dataclass
class Numbering:
    """Names a page's figures. Each part counts its own, so that it stays the same while the rest changes."""

    # Whether a figure is being opened. Every part is then drawn afresh, since drawing a figure is what finds it.
    is_searching: bool = False
    found: dict[str, Value] = field(default_factory=dict)
    prefix: str = ""
    count: int = 0

    def name(self, value: Value) -> str:
        name = f"{self.prefix}{self.count}"
        assert name not in self.found, "Two parts of one template need different keys"
        self.found[name] = value
        self.count += 1
        return name


def part(template: str, key: str, given: Mapping[str, Hashable], numbering: Numbering) -> SafeString:
    """What is `given` must be immutable, and show the same whenever it is equal. `key` tells apart its figures."""
    if numbering.is_searching:
        return _drawn(template, key, given, numbering.found)
    return _kept(template, key, tuple(given.items()), in_english()).html


@kept
def _kept(template: str, key: str, given: tuple[tuple[str, Hashable], ...], _in_english: bool) -> Drawn:
    assert not any(isinstance(each, Value) for _name, each in given), "Values of different units can be equal"
    return Drawn(_drawn(template, key, dict(given), {}))


def _drawn(template: str, key: str, given: Mapping[str, Hashable], found: dict[str, Value]) -> SafeString:
    context = Context({**given, "numbering": Numbering(found=found, prefix=f"{template}.{key}.")})
    return region(Engine.get_default().get_template(f"projects/parts/{template}.html").render(context))
