import pytest

from loads import calculate
from loads.numbers import TEXT
from loads.rules import usable_loads
from tests.documents import BOLIVIA, CODES, HONDURAS, MEXICO, PERU, notices_of, refusal_of
from tests.loads.takedown.members import base, forces, stack, use


def with_own(formula, code=PERU, carries=(), **fields):
    """D = 5000, and L = 2000 (1900 in Mexico)."""
    own = {"combinations": [{"name": "Mía", "formula": formula, **fields}]}
    return stack(use(size=10), code=code, carries=carries, parts=own)


def test_it_joins_the_code_s_and_leaves_them_as_they_are():
    level = base(with_own("1.5CM + 1.8CV"))
    assert level["envelope"]["own-strength"] == {
        "max": pytest.approx(11_100),
        "min": 4500,
        "max_by": "Mía",
        "min_by": "U3",
    }
    assert (level["factored"], level["envelope"]["pe-e060"]["max"]) == pytest.approx((7500 + 3600, 7000 + 3400))


def test_a_lighter_one_never_lowers_the_result():
    assert base(with_own("D + L"))["factored"] == pytest.approx(7000 + 3400)


def test_signs_and_both_directions():
    level = base(with_own("D + L ± Ex ± 0.3Ey", carries=forces(Ex=1000, Ey=-5000), limit_state="service"))
    assert level["service"] == pytest.approx(7000 + 1000 + 1500)
    assert base(with_own("2D ± 2W", carries=forces(Wx=100, Wy=3000)))["factored"] == pytest.approx(16_000)


def test_mexico_s_own_names():
    assert base(with_own("2D + Wa", MEXICO))["factored"] == pytest.approx(10_000 + 1000)


def test_honduras_gets_a_factored_load_and_is_told_what_it_forgot():
    assert base(with_own("1.4D + 1.7L", HONDURAS))["factored"] == pytest.approx(7000 + 3400)
    assert "has this load: Roof live load" in notices_of(with_own("1.4D + 1.7L", HONDURAS), "warning")
    assert "has this load" not in notices_of(with_own("1.4D + 1.7(L + Lr)", HONDURAS))


@pytest.mark.parametrize(
    ("formula", "fields", "message"),
    [
        ("1.2D + 1.6Q", {}, "formula: In “1.2D + 1.6Q”, “Q” is not understood"),
        ("D + La", {}, "“La” is not understood"),
        ("1;2D", {}, "Use factors, and these loads"),
        (None, {}, "Combination “Mía” › formula"),
        ("D", {"name": "U1"}, "already named “U1”"),
    ],
)
def test_refused(formula, fields, message):
    assert message in refusal_of(with_own(formula, **fields))


def read(formula, code=PERU, **fields):
    (own,) = calculate(with_own(formula, code, **fields)).basis.own_sets
    return own.expanded["Mía"]


@pytest.mark.parametrize(
    ("code", "formula", "expected"),
    [
        (PERU, "1.4 CM + 1.7 CV + 1.7 Lr", [{"D": 1.4, "L": 1.7, "Lr": 1.7}]),
        (PERU, "1.2CM + 1.6CV + 0.5Qt", [{"D": 1.2, "L": 1.6, "S": 0.5}]),
        (PERU, "1.4CM + 1.7CV", [{"D": 1.4, "L": 1.7, "Lr": 1.7}, {"D": 1.4, "L": 1.7, "S": 1.7}]),
        (PERU, "CM + CV + (CVt o Qt)", [{"D": 1, "L": 1, "Lr": 1}, {"D": 1, "L": 1, "S": 1}]),
        (PERU, "0,9D − 1,6W", [{"D": 0.9, "Wx": -1.6}, {"D": 0.9, "Wy": -1.6}]),
        (PERU, "cm + CT", [{"D": 1, "T": 1}, {"D": 1, "T": -1}]),
        (HONDURAS, "1.2CM + 1.6CV + 0.5CVt", [{"D": 1.2, "L": 1.6, "Lr": 0.5}]),
        (MEXICO, "1.1(CM + Wg)", [{"D": 1.1, "S": 1.1}]),
        (MEXICO, "CM + 1.5Wm + 1.2Wm,az", [{"D": 1, "L": 1.5, "Lr": 1.2}]),
        (MEXICO, "0,9D − 1,6W", [{"D": 0.9, "Wx": -1.6}, {"D": 0.9, "Wy": -1.6}]),
        (MEXICO, "CM - S", [{"D": 1, "Ex": -1}, {"D": 1, "Ey": -1}]),
        (BOLIVIA, "1.2(PP + CM) + 1.6CV", [{"D": 1.2, "L": 1.6}]),
        (BOLIVIA, "CP + 1.6ET", [{"D": 1, "F": 1, "H": 1.6}]),
    ],
)
def test_a_formula_means_what_the_page_prints(code, formula, expected):
    assert read(formula, code) == expected
    assert "Mía" not in str([each.places for each in calculate(with_own(formula, code)).notices])


@pytest.mark.parametrize("limit_state", ["strength", "service"])
@pytest.mark.parametrize("code", CODES)
def test_every_printed_symbol_is_accepted_for_its_load(code, limit_state):
    basis = calculate(with_own("D", code)).basis
    for load in usable_loads(basis):
        symbol = TEXT.symbol(basis.code.symbol(load))
        for typed in (symbol, symbol.replace("_", ""), symbol.replace("_", "").replace(",", "")):
            assert any(load in each for each in read(typed, code, limit_state=limit_state)), typed


def test_mexico_s_w_may_be_the_mean_live_load_or_wind():
    project = with_own("2 D + 2 W", MEXICO)
    # W is 80 kgf/m² in a dwelling.
    assert base(project)["factored"] == pytest.approx(2 * 5000 + 2 * 800)
    assert "“W” may be Wind (Vx, Vy) or Mean floor live load (Lm)" in notices_of(project, "warning")


def test_the_parts_of_the_dead_load_with_two_factors_are_bounded():
    assert read("1.2PP + 1.5CM", BOLIVIA) == [{"D": 1.2}, {"D": 1.5}]
    assert "at most 20 %" in notices_of(with_own("1.2PP + 1.5CM", BOLIVIA), "warning")
