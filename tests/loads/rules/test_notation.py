import pytest

from loads.messages import InvalidError
from loads.rules import expand

LOADS = ("D", "L", "S", "W")
DEFINITIONS = {"CV": "L | S", "α": "0.75", "loop": "loop"}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("1.4D + 1.7 × L", [{"D": 1.4, "L": 1.7}]),
        ("-D − .5L", [{"D": -1, "L": -0.5}]),
        ("D ± 1.3W", [{"D": 1, "W": 1.3}, {"D": 1, "W": -1.3}]),
        ("D +/- W", [{"D": 1, "W": 1}, {"D": 1, "W": -1}]),
        ("D + L | S", [{"D": 1, "L": 1}, {"S": 1}]),
        ("α(D + 2CV)", [{"D": 0.75, "L": 1.5}, {"D": 0.75, "S": 1.5}]),
        ("D - (L - W)", [{"D": 1, "L": -1, "W": 1}]),
        ("D + (1.6 | 0)L", [{"D": 1, "L": 1.6}, {"D": 1}]),
        ("1.2D + 0.1D", [{"D": 1.3}]),
    ],
)
def test_expansion(text, expected):
    assert expand(text, LOADS, DEFINITIONS) == expected


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        *((text, "stops too soon") for text in ("", "D +", "1.2(D + L")),
        *((text, "not understood") for text in ("1;4D", "1.4X", "D)", "140D", "loop", "D / 2")),
        *((text, "sign is missing") for text in ("D L", "1 5D", "1.2D 1.6L", "1.2.3D")),
        ("D + 1.6", "no load after it"),
        ("(" * 50 + "D" + ")" * 50, "too many"),
        ("D" + " ± W" * 20, "too many"),
    ],
)
def test_refusals(text, cause):
    with pytest.raises(InvalidError, match=cause):
        expand(text, LOADS, DEFINITIONS)
