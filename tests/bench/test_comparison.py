"""The benchmark's verdicts and guards. Nothing here is timed."""

import subprocess
import sys

import pytest

from bench import comparison, sides, tower
from bench.comparison import Comparison, Line
from bench.report import ms


@pytest.mark.parametrize(
    ("line", "cells"),
    [
        (Line("A", (0.4, 0.1), ms, part=0.25), "400 ms | 100 ms | 0.25 | 0.25 | met"),
        (Line("A", (0.4, 0.101), ms, part=0.25), "400 ms | 101 ms | 0.25 | 0.25 | **missed**"),
        (Line("A", (0.4, 0.06), ms, most=0.05), "400 ms | 60 ms | 0.15 | 50 ms | **missed**"),
        (Line("A", (0.4, 0.8), ms), "400 ms | 800 ms | 2.00 |  | "),
    ],
)
def test_a_line_judges_today_against_its_target(line, cells):
    assert str(line) == f"| A | {cells} |"


def test_sides_that_give_other_figures_are_not_compared():
    with pytest.raises(RuntimeError, match=r"Release 1 gave 2\.0, and today gives 2\.001"):
        comparison._agreed([{"figures": [1.0, 2.0]}, {"figures": [1.0, 2.001]}])


def test_each_side_goes_first_in_turn_and_keeps_its_column():
    order = []
    works = [lambda name=name: order.append(name) or name for name in "ab"]
    assert [comparison._turn(number, works) for number in range(2)] == [["a", "b"], ["a", "b"]]
    assert order == ["a", "b", "b", "a"]


def test_a_side_that_runs_another_engine_is_refused(tmp_path):
    astray = sides.Side(sys.executable, tmp_path, {"PYTHONPATH": str(sides.ROOT)})
    with pytest.raises(RuntimeError, match="ran instead of the engine"):
        next(Comparison([astray, astray], 1).takedown())


def test_a_clone_without_release_1_says_how_to_fetch_it(tmp_path, monkeypatch):
    subprocess.run(["git", "init", "--quiet", tmp_path], check=True)
    monkeypatch.setattr(sides, "ROOT", tmp_path)
    monkeypatch.setattr(sides, "_FOLDER", tmp_path / "release")
    with pytest.raises(SystemExit, match="git fetch --unshallow"):
        sides.release_1()
    assert not (tmp_path / "release").exists()


def test_the_placed_loads_differ_in_kind_place_and_floors():
    loads = tower.with_loads()["plan"]["loads"]
    assert {load["kind"] for load in loads} == {"point", "line", "wall"}
    assert len({load["at"] for load in loads}) == len(loads) == 500
    assert sum("to_floor" in load for load in loads) == 125
