import pytest

from tools.extraction import DJANGO, ENGINE, Source, from_python, from_template


def test_python_strings_with_plurals_and_contexts():
    code = '_("a" "b"); translation.ngettext("one", "many", n); pgettext_lazy("soil", "fill"); _(name); Text("no")'
    assert set(from_python(code, DJANGO)) == {Source("ab"), Source("one", "many"), Source("fill", context="soil")}


def test_engine_strings_even_nested_or_chosen():
    code = """Text("{x} here", x=Text("yes" if ok else "no")); f"{Text('inside')}" """
    assert {source.text for source in from_python(code, ENGINE)} == {"{x} here", "yes", "no", "inside"}


def test_an_f_string_is_refused_with_its_place():
    with pytest.raises(SyntaxError, match=r"roof\.py:1"):
        list(from_python('Text(f"{x}")', ENGINE, "roof.py"))


def test_template_strings_as_django_looks_them_up():
    template = """<p>gettext('prose') (
          {% translate "It's 5%" %} {% translate "fill" context "soil" %}
        {% include "x.html" with label=_("10%") %} {{ name|default:_('none') }}
      {% blocktranslate trimmed count n=n %} one
      floor {% plural %}{{ n }} "floors"{% endblocktranslate %}"""
    assert set(from_template(template)) == {
        Source("It's 5%%"),
        Source("fill", context="soil"),
        Source("10%%"),
        Source("none"),
        Source("one floor", '%(n)s "floors"'),
    }
