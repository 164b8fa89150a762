"""The drills would prove nothing if they could not see a loss."""

import pytest

from bench.faults.ledger import Ledger, Stored

FIELD = (1, "flat")


def stored(value, version):
    return Stored({FIELD: value}, {1: version})


def acknowledged(ledger, replaces):
    edit = ledger.new_edit(FIELD, replaces)
    edit.acknowledged = True
    return edit.text


@pytest.fixture
def ledger():
    return Ledger(stored(None, 1))


def test_it_misses_the_last_edit(ledger):
    first = acknowledged(ledger, None)
    second = acknowledged(ledger, first)
    assert (ledger.lost(stored(second, 3)), ledger.lost(stored(first, 2)), ledger.lost(stored(None, 1))) == (0, 1, 2)


def test_it_misses_an_earlier_edit_that_was_never_written(ledger):
    assert ledger.lost(stored(acknowledged(ledger, acknowledged(ledger, None)), 2)) == 1


def test_it_sees_a_silent_overwrite(ledger):
    acknowledged(ledger, None)
    assert ledger.lost(stored(acknowledged(ledger, None), 3)) == 1


def test_an_unanswered_edit_may_be_there_and_a_refused_one_may_not(ledger):
    edit = ledger.new_edit(FIELD, None)
    assert ledger.lost(stored(edit.text, 2)) == 1
    edit.in_doubt = True
    assert ledger.lost(stored(edit.text, 2)) == ledger.lost(stored(None, 1)) == 0
