import os
import secrets
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

from reports.private_files import read_or_create


def test_the_file_is_private_and_made_once(tmp_path):
    path = tmp_path / "key"
    assert read_or_create(path, lambda: b"first") == b"first"
    assert read_or_create(path, lambda: b"second") == b"first"
    assert os.name == "nt" or path.stat().st_mode & 0o777 == 0o600


def test_racing_creators_all_get_the_winners_content(tmp_path):
    everyone_is_making_one = threading.Barrier(8)

    def make():
        everyone_is_making_one.wait(timeout=30)
        return secrets.token_bytes()

    with ThreadPoolExecutor(8) as pool:
        contents = set(pool.map(lambda _: read_or_create(tmp_path / "key", make), range(8)))
    assert contents == {(tmp_path / "key").read_bytes()}
    assert [path.name for path in tmp_path.iterdir()] == ["key"]


def test_a_failure_leaves_nothing_behind(tmp_path):
    with pytest.raises(ZeroDivisionError):
        read_or_create(tmp_path / "key", lambda: 1 / 0)
    assert list(tmp_path.iterdir()) == []
