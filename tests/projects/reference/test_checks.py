from dataclasses import replace
from typing import Annotated

import pytest

from loads.document import Choice, Flag, Model, entries_of
from loads.messages import InvalidError
from loads.numbers import given
from loads.rules import CheckKind, Output, all_codes

WIND = "pe-e020/kgf/checks/wind/"
CALCULATORS = [
    pytest.param(code, kind, id=f"{code.id}-{kind.id}")
    for code in all_codes().values()
    for kind in code.checks
    if not kind.needs_building
]


@pytest.mark.parametrize(("code", "kind"), CALCULATORS)
def test_every_calculator_asks_for_its_inputs_and_answers_or_says_why_not(visit, code, kind):
    entries = entries_of(kind.inputs) | {f"options.{name}": entries_of(code.options)[name] for name in kind.options}
    entries.pop("roof", None)
    if kind.source:
        entries = {name: entry for name, entry in entries.items() if name not in {kind.source, "direction"}}
    assert set(entries) <= set(visit(f"{code.id}/kgf/checks/{kind.id}/").all("name"))
    filled = {name: next(iter(each.choices)) for name, each in entries.items() if isinstance(each, Choice)}
    filled |= {name: "1" for name, each in entries.items() if each.widget == "number"}
    page = visit(f"{code.id}/si/checks/{kind.id}/", **filled)
    assert any(sign in page.html for sign in ("check-results", 'class="attention"', "To calculate, enter:"))


def test_wind(visit):
    page = visit(WIND, speed="100", height="20", shape_factor="0,8")
    pressure = 0.005 * 0.8 * (100 * 2**0.22) ** 2
    assert page.number("pressure") == pytest.approx(pressure, rel=1e-4)
    assert "E.020 art. 12.4" in page.text
    assert "The legend swaps V and Vh" in page.text


@pytest.mark.parametrize(("strength", "factor"), [("pe-e060", 1.25), ("pe-e090", 1.3)])
def test_the_set_behind_a_factored_load_is_asked_for(visit, strength, factor):
    page = visit(WIND, speed="100", height="5", shape_factor="1", **{"options.strength": strength})
    assert f">{factor * 0.005 * 100**2:g}</td>" in page.html


def test_empty_fields_are_asked_for_without_blame(visit):
    page = visit(WIND, speed="100")
    assert "To calculate, enter: Height above the ground; Shape factor." in page.text
    assert not page.all("aria-invalid")


@pytest.mark.parametrize(
    ("typed", "why"), [("-3", "below the least"), ("3 kg", "a length"), ("1,100", "1,100"), ("<b>x", "<b>x")]
)
def test_an_invalid_field_says_why_keeps_its_text_and_stops_the_result(visit, typed, why):
    page = visit(WIND, speed="100", height=typed, shape_factor="1")
    assert why in page.why("height")
    assert typed.replace("<", "&lt;").replace(">", "&gt;") in page.all("value")
    assert "<b>x" not in page.html
    assert not page.all("data-load")


class Ticked(Model):
    doubled: Annotated[bool, Flag("Doubled")] = True


@pytest.fixture
def declare(monkeypatch):
    def declare(function, **more):
        kind = CheckKind("made_up", "Made up", "1", "service", Ticked, {"n": Output("N")}, function)
        monkeypatch.setitem(all_codes()["pe-e020"].check_kinds, kind.id, replace(kind, **more))
        return "pe-e020/kgf/checks/made_up/"

    return declare


def test_a_box_that_starts_ticked_can_be_unticked(visit, declare):
    path = declare(lambda inputs, case: {"n": given(2 if inputs.doubled else 1)})
    assert visit(path).number("n") == 2
    assert visit(path, doubled=["false", "true"]).number("n") == 2
    assert visit(path, doubled="false").number("n") == 1


def test_an_option_reaches_the_check(visit, declare):
    path = declare(lambda inputs, case: {"n": case.basis.options.ground_snow}, options=("ground_snow",))
    assert visit(path, **{"options.ground_snow": "55"}).number("n") == 55


def test_a_refusal_is_shown_by_its_option_or_else_for_the_whole(visit, declare):
    def refusing(*path):
        def function(inputs, case):
            raise InvalidError("Not so.", *path)

        return declare(function, options=("ground_snow",))

    assert visit(refusing("ground_snow")).why("options.ground_snow") == "Not so."
    assert '<p class="attention">Not so.</p>' in visit(refusing()).html
