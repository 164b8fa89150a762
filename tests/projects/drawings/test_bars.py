import re

from loads.numbers import given
from projects.drawings.bars import Bar, bar_chart


def widths(chart):
    return [float(width) for width in re.findall(r'<rect[^>]* width="([^"]*)"', chart)]


def test_bars_are_in_proportion_and_may_share_a_scale():
    bars = [Bar("A", given(100, "kgf")), Bar("B", given(400, "kgf"))]
    short, long = widths(bar_chart("T", bars))
    assert long == 4 * short
    assert widths(bar_chart("T", bars, 800)) == [short / 2, long / 2]


def test_a_missing_value_is_words_and_no_bar():
    chart = bar_chart("T", [Bar("<A>", None, "no equivalent")])
    assert widths(chart) == []
    assert "&lt;A&gt;" in chart
    assert "no equivalent" in chart
