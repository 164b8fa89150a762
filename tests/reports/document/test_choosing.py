import pytest

from loads import calculate
from reports.document.choosing import differently_reduced, governing_per_metre
from reports.document.members import _kind_of_reduction
from tests.reports.document.pages import COUNTRIES, sample


@pytest.fixture(scope="module", params=COUNTRIES)
def members(request):
    takedown = calculate(sample(request.param)).takedown
    return [*takedown.members, *takedown.beams]


def firsts(levels):
    found = {}
    for level in levels:
        for reduced in (each for each in level.reductions if each.applied is not None):
            found.setdefault(_kind_of_reduction(reduced), level)
    return found


def test_the_first_of_each_kind_of_reduction_is_among_the_few_levels_chosen(members):
    every, chosen = [level for member in members for level in member.levels], list(differently_reduced(members))
    assert firsts(chosen) == firsts(every)
    assert len(chosen) < len(every)


def test_a_beam_is_given_where_it_carries_most_per_metre(members):
    def intensity(level):
        return (level.factored or level.service).max / level.element.length

    beams = [member for member in members if member.element.length]
    assert beams
    for member in beams:
        chosen = next(governing_per_metre([member]))
        assert intensity(chosen) == pytest.approx(max(map(intensity, member.levels)))
