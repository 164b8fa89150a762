import pytest

from tests.documents import HONDURAS, MEXICO, PERU, notices_of, refusal_of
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
        ("1,2D", {}, "Write factors with a point"),
        (None, {}, "Combination “Mía” › formula"),
        ("D", {"name": "U1"}, "already named “U1”"),
    ],
)
def test_refused(formula, fields, message):
    assert message in refusal_of(with_own(formula, **fields))
