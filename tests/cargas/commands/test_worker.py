"""Real servers and workers, and their deaths."""

import json
import os
import re
import signal
import subprocess

import pytest

from bench import tower
from tests.accounts import FIRST_START_FORM
from tests.memos import SETTING
from tests.poppler import assert_validly_signed
from tests.processes import migrated, run_cargas, running, serving, sql, until
from tests.web import Visitor


def job(data_dir):
    return sql(data_dir, "SELECT state, attempt, resumed, failure FROM reports_memo")


def is_alive(pid):
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True, text=True, check=False).stdout
    return bool(state.strip()) and "Z" not in state


def post(visitor, page, action, form):
    return visitor.open(action, form | {"csrfmiddlewaretoken": visitor.open(page).csrf_token})


def ask_for_a_draft(server, **setting):
    visitor, home = Visitor(), f"{server.url}/"
    post(visitor, server.first_start_link, server.first_start_link, FIRST_START_FORM)
    post(visitor, home, f"{home}projects/sample/", {"code": "pe-e020"})
    assert post(visitor, home, f"{home}projects/1/memo/", SETTING | setting | {"purpose": "draft"}).status == 200
    return visitor


@pytest.mark.both_databases
def test_a_worker_killed_in_a_render_is_replaced_and_the_memo_resumed(tmp_path):
    with serving(migrated(tmp_path)) as server:
        visitor = ask_for_a_draft(server, depth="summary")
        until(lambda: job(tmp_path)[0] == "rendering")
        assert os.getpriority(os.PRIO_PROCESS, server.workers[0]) > os.getpriority(os.PRIO_PROCESS, server.process.pid)
        os.kill(server.workers[0], signal.SIGKILL)
        until(lambda: len(server.workers) == 2)
        assert visitor.open(f"{server.url}/memos/1/download/").status == 404
        # Spares the test the wait for its silence to count.
        sql(tmp_path, "UPDATE reports_memo SET heartbeat = '2000-01-01 00:00:00'")
        until(lambda: job(tmp_path) == ("ready", 2, True, ""))
        (tmp_path / "memo.pdf").write_bytes(visitor.open(f"{server.url}/memos/1/download/").body)
        assert_validly_signed(tmp_path / "memo.pdf")


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM, signal.SIGINT])
@pytest.mark.both_databases
def test_the_worker_ends_with_its_server_and_hands_its_memo_back(tmp_path, how):
    # A run that was started in the background ignores Ctrl+C, and the server would inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with serving(migrated(tmp_path)) as server:
        ask_for_a_draft(server)
        until(lambda: sql(tmp_path, "SELECT stage FROM reports_memo")[0])
        server.process.send_signal(how)
        until(lambda: not is_alive(server.workers[0]))
        assert server.process.wait(timeout=60) == (-how if how == signal.SIGKILL else 0)
        assert job(tmp_path) == ("waiting", 2, False, "")
        assert "Traceback" not in server.output


@pytest.mark.both_databases
def test_a_separate_worker_outlasts_its_database_and_bounds_a_render(tmp_path):
    with serving(migrated(tmp_path), "--no-worker") as server:
        visitor = ask_for_a_draft(server)
        assert not server.workers
        sql(tmp_path, "ALTER TABLE reports_memo RENAME TO away")
        with running(tmp_path, "worker", CARGAS_MEMO_SECONDS="1") as (_process, log):
            until(lambda: "cannot use the database" in log.read_text())
            # With nobody writing to it, reading the seal's key never ends.
            (tmp_path / "signing-identity.pem").unlink(missing_ok=True)
            os.mkfifo(tmp_path / "signing-identity.pem")
            sql(tmp_path, "ALTER TABLE away RENAME TO reports_memo")
            until(lambda: job(tmp_path) == ("failed", 1, False, "too_long"))
            until(lambda: log.read_text().count(" started") == 2)
        assert "Reintentar" in visitor.open(f"{server.url}/memos/1/").text


@pytest.mark.parametrize("seconds", ["0", "-5", "1.5", "ten"])
def test_an_unusable_time_limit(tmp_path, seconds):
    done = run_cargas("worker", data_dir=tmp_path, CARGAS_MEMO_SECONDS=seconds)
    assert done.returncode == 1
    assert done.stderr.startswith("CARGAS_MEMO_SECONDS")


def test_jobs_have_a_worker_of_their_own_that_may_die_or_be_cancelled(tmp_path):
    def workers():
        return [int(pid) for pid in re.findall(r"Worker (\d+) started, for jobs", server.output)]

    def is_at(*wanted):
        return sql(tmp_path, "SELECT state, attempt, stage FROM jobs_job ORDER BY id DESC")[: len(wanted)] == wanted

    with serving(tmp_path) as server:
        visitor, home = Visitor(), f"{server.url}/projects/1/"
        post(visitor, server.first_start_link, server.first_start_link, FIRST_START_FORM)
        token = re.search(
            r"cargas_[\w-]{43}", post(visitor, *[f"{server.url}/profile/tokens/"] * 2, {"name": "A"}).text
        )
        document = json.dumps(tower.on_plan()).encode()
        visitor.open(f"{server.url}/api/v1/projects", document, Authorization=f"Bearer {token[0]}")
        assert not workers()
        # However long a memo takes, it holds up no job.
        os.kill(server.workers[0], signal.SIGSTOP)
        try:
            post(visitor, f"{home}revisions/", f"{home}revisions/", {"name": "A", "reason": "Obra"})
            until(lambda: is_at("rendering"))
            os.kill(workers()[0], signal.SIGKILL)
            sql(tmp_path, "UPDATE jobs_job SET heartbeat = '2000-01-01 00:00:00'")
            until(lambda: is_at("ready", 2))
            assert sql(tmp_path, "SELECT count(*) FROM projects_revision") == (1,)
            visitor.open(f"{home}export/xlsx/")
            until(lambda: is_at("rendering"))
            post(visitor, f"{home}revisions/", f"{server.url}/jobs/2/cancel/", {})
            until(lambda: re.search("Job 2.* no longer wanted", server.output))
            assert visitor.open(f"{server.url}/jobs/2/download/").status == 404
        finally:
            os.kill(server.workers[0], signal.SIGCONT)
