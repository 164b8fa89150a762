"""Writing SVG. Text is escaped here, and styles are attributes, which both a strict CSP and WeasyPrint accept."""

from collections.abc import Iterable
from html import escape

from django.utils.safestring import SafeString, mark_safe

INK = "#1d2a33"
MUTED = "#5a6872"
RULE = "#b9c2c9"
ACCENT = "#0b5c73"


def element(tag: str, children: Iterable[str] = (), /, **attributes: object) -> str:
    """`children` are elements. An attribute's underscores become hyphens, and a trailing one is dropped."""
    written = "".join(
        f' {name.rstrip("_").replace("_", "-")}="{escape(_plain(value))}"'
        for name, value in attributes.items()
        if value is not None
    )
    return f"<{tag}{written}>{''.join(children)}</{tag}>"


def _plain(value: object) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".") if isinstance(value, float) else str(value)


def text(words: object, x: float, y: float, anchor: str = "start", size: float = 12, **attributes: object) -> str:
    styled = {"fill": INK, "font_family": "Cargas Sans", "font_size": size, "text_anchor": anchor} | attributes
    return element("text", [escape(str(words))], x=x, y=y, **styled)


def line(x1: float, y1: float, x2: float, y2: float, stroke: str = INK, **attributes: object) -> str:
    return element("line", x1=x1, y1=y1, x2=x2, y2=y2, stroke=stroke, **attributes)


def rect(x: float, y: float, width: float, height: float, fill: str, **attributes: object) -> str:
    return element("rect", x=x, y=y, width=width, height=height, fill=fill, **attributes)


def tooltip(words: object) -> str:
    """It is also the element's accessible name."""
    return element("title", [escape(str(words))])


def points(corners: Iterable[tuple[float, float]]) -> str:
    return " ".join(f"{x:.1f},{y:.1f}" for x, y in corners)


def shortened(words: object, letters: int) -> str:
    whole = str(words)
    return whole if len(whole) <= letters else whole[: letters - 1] + "…"


def picture(width: float, height: float, title: object, parts: Iterable[str], /, **attributes: object) -> SafeString:
    defaults: dict[str, object] = {"role": "img", "aria_label": title, "class_": "drawing"}
    box = f"0 0 {width:.0f} {height:.0f}"
    return mark_safe(element("svg", parts, xmlns="http://www.w3.org/2000/svg", viewBox=box, **defaults | attributes))
