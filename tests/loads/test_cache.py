import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from loads import cache
from loads.cache import Cache, afresh, by_content, cached_property, kept, reused


def held(raw, *rest):
    return [raw, *rest]


def test_the_same_content_gives_the_same_object_and_the_rest_of_the_key_counts():
    assert by_content(held, {"a": [1]}, "x") is by_content(held, {"a": [1]}, "x")
    assert by_content(held, {"a": [1]}, "x") is not by_content(held, {"a": [1]}, "y")


def test_content_that_is_merely_equal_is_told_apart():
    values = [1, 1.0, True, 0.0, -0.0, {"a": 1, "b": 2}, {"b": 2, "a": 1}]
    assert [repr(by_content(held, value)[0]) for value in values] == list(map(repr, values))


def test_editing_a_document_changes_nothing_that_was_kept():
    raw = {"a": [1, "edited afterwards"]}
    by_content(held, raw)
    raw["a"].pop()
    assert by_content(held, {"a": [1, "edited afterwards"]}) == [{"a": [1, "edited afterwards"]}]


def test_content_that_is_not_json_is_worked_each_time():
    raw = {"a": object()}
    assert by_content(held, raw) == [raw]
    assert by_content(held, raw) is not by_content(held, raw)


def test_loads_count_by_identity_and_geometry_by_value():
    of_loads, of_geometry, one, other = reused(held), kept(held), float("1.5"), float("1.5")
    assert of_loads((one,)) is of_loads((one,))
    assert of_loads((one,)) is not of_loads((other,))
    assert of_geometry((one,)) is of_geometry((other,))


def test_a_fresh_calculation_takes_no_load_from_the_cache_and_leaves_none():
    work = reused(held)
    before = work("before")
    with afresh():
        during = work("during")
        assert work("before") is not before
        assert work("during") is during
    assert work("before") is before
    assert work("during") is not during


def test_a_fresh_calculation_keeps_its_geometry_whatever_the_cache_drops(monkeypatch):
    monkeypatch.setattr(cache, "CACHE", Cache(20))
    work = kept(held)
    with afresh():
        first = [work(number) for number in range(100)]
        assert all(work(number) is each for number, each in enumerate(first))
    assert work(0) is not first[0]


def test_an_error_is_not_kept():
    answers = iter([ValueError(), "mended"])

    @kept
    def work(_key):
        if isinstance(answer := next(answers), Exception):
            raise answer
        return answer

    with pytest.raises(ValueError, match=r"^$"):
        work("same")
    assert work("same") == "mended"


def test_what_has_gone_unused_for_longest_makes_way(monkeypatch):
    monkeypatch.setattr(cache, "CACHE", small := Cache(100))
    work = kept(held)
    often, once = work(-1), work(-2)
    for number in range(200):
        work(number)
        assert work(-1) is often
    assert work(-2) is not once
    assert len(small.newer) <= 100 / 2 / 3


def test_threads_that_share_a_small_cache_each_get_their_own_answer(monkeypatch):
    monkeypatch.setattr(cache, "CACHE", Cache(20))
    work, numbers = kept(held), [number % 13 for number in range(5000)]
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(work, numbers)) == [[number] for number in numbers]


def test_one_thread_working_a_property_out_does_not_hold_up_another():
    both = threading.Barrier(2, timeout=30)

    class Slow:
        @cached_property
        def turn(self):
            return both.wait()

    with ThreadPoolExecutor(2) as pool:
        assert set(pool.map(lambda each: each.turn, [Slow(), Slow()])) == {0, 1}
