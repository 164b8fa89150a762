from concurrent.futures import ThreadPoolExecutor

import pytest

from loads.reuse import AFRESH, Reuse


def held(raw, *rest):
    return [raw, *rest]


def test_the_same_content_is_worked_once():
    reuse = Reuse(100)
    assert reuse.of(held, {"a": [1]}, "kgf") is reuse.of(held, {"a": [1]}, "kgf")
    assert reuse.of(held, {"a": [1]}, "si") == [{"a": [1]}, "si"]
    assert AFRESH.of(held, {}) is not AFRESH.of(held, {})


def test_values_that_python_takes_as_equal_are_told_apart():
    reuse, values = Reuse(100), [1, 1.0, True, 0.0, -0.0, {"a": 1, "b": 2}, {"b": 2, "a": 1}]
    assert [repr(reuse.of(held, value)[0]) for value in values] == list(map(repr, values))


def test_editing_the_document_afterwards_changes_nothing_that_is_kept():
    reuse, raw = Reuse(100), {"a": [1]}
    reuse.of(held, raw)
    raw["a"].append(2)
    assert reuse.of(held, {"a": [1]}) == [{"a": [1]}]


def test_what_is_not_plain_data_is_worked_each_time():
    reuse, raw = Reuse(100), {"a": object()}
    assert reuse.of(held, raw) is not reuse.of(held, raw)


def test_an_error_is_raised_each_time():
    reuse = Reuse(100)
    for _ in range(2):
        with pytest.raises(ValueError, match="invalid literal"):
            reuse.of(int, "x")


def test_the_longest_unused_makes_way_and_what_is_too_large_is_not_kept():
    reuse = Reuse(10)
    reuse.keep("a", 1, 4)
    reuse.keep("b", 2, 4)
    reuse.find("a")
    reuse.keep("c", 3, 4)
    reuse.keep("d", 4, 11)
    assert [reuse.find(key) for key in "abcd"] == [1, None, 3, None]


def test_threads_that_crowd_each_other_out_get_their_own_results():
    reuse, numbers = Reuse(5), [number % 13 for number in range(5000)]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(lambda number: reuse.of(str, number), numbers)) == list(map(str, numbers))
    assert sum(reuse.find(reuse.key(str, number)) is not None for number in range(13)) == 5
