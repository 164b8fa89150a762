"""Short runs of the drills of `bench.faults`, on real processes."""

from contextlib import nullcontext

import pytest

from bench.faults import editors, memos, outages
from bench.faults.installation import Installation
from tests import postgres

pytestmark = pytest.mark.both_databases


def assert_kept(drill, promises):
    rows = [row for row in drill if row.holds is not None]
    assert [row.holds for row in rows] == [True] * promises, "\n".join(map(str, rows))
    return rows


def test_editors_at_once_lose_nothing(installation):
    requests, _edits = assert_kept(editors.at_once(installation, alone=2, together=4, rivals=4, most=5, seconds=180), 2)
    assert requests.measured.startswith("50 requests, 0 5xx")


def test_a_killed_server_keeps_what_it_acknowledged(installation):
    assert_kept(editors.server_killed(installation, kills=2), 1)


def test_no_memo_is_half_made_by_a_killed_worker_or_signer(installation):
    assert_kept(memos.interrupted(installation, kills=2, memos=1, signatures=1, hurry=True), 2)


def test_a_full_disk_refuses_cleanly_and_then_recovers(tmp_path):
    with postgres.Postgres() if postgres.IS_CHOSEN else nullcontext() as own:
        assert_kept(outages.full_disk(Installation(tmp_path / "data", own), times=1, with_memo=False), 2)
