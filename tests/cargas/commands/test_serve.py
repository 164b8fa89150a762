import socket
from concurrent.futures import ThreadPoolExecutor

import pytest

from cargas.commands.serve import address, allowed_hosts
from tests import postgres
from tests.accounts import FIRST_START_FORM
from tests.processes import migrated, run_cargas, serving, sql
from tests.web import Visitor


def refusal(*arguments, data_dir, **variables):
    done = run_cargas("serve", "--port", "0", *arguments, data_dir=data_dir, **variables)
    assert done.returncode != 0
    assert "Traceback" not in done.stderr
    return done.stderr


@pytest.mark.both_databases
def test_simultaneous_first_starts_make_one_account_and_a_restart_prints_no_link(tmp_path):
    # With a password's real cost, during which the others arrive.
    with serving(tmp_path, fresh=True) as server:
        link = server.first_start_link
        visitors = [Visitor() for _ in range(4)]
        forms = [
            FIRST_START_FORM | {"email": f"n{n}@example.com", "csrfmiddlewaretoken": visitor.open(link).csrf_token}
            for n, visitor in enumerate(visitors)
        ]
        with ThreadPoolExecutor(4) as pool:
            statuses = pool.map(lambda visitor, form: visitor.open(link, form).status, visitors, forms)
        assert sorted(statuses) == [200, 410, 410, 410]
    assert sql(tmp_path, "SELECT count(*) FROM firms_firm") == (1,)
    assert postgres.IS_CHOSEN or sql(tmp_path, "PRAGMA journal_mode") == ("wal",)
    with serving(tmp_path, "--no-worker") as server:
        assert server.first_start_link is None


def test_it_answers_to_the_configured_hosts_with_debug_off_and_logs_errors(tmp_path):
    with serving(migrated(tmp_path), "--no-worker", CARGAS_ALLOWED_HOSTS="cargas.example, other.example") as server:
        login = f"{server.url}/login/"
        assert Visitor().open(login, Host="other.example").status == 200
        assert Visitor().open(login, Host="unlisted.example").status == 400
        assert "unlisted.example" in server.output
        assert "Página no encontrada" in Visitor().open(f"{server.url}/nowhere/").text


@pytest.mark.parametrize(
    ("host", "configured", "hosts", "url"),
    [
        ("office-pc", "a.example", "a.example,office-pc", "http://office-pc:80"),
        ("::1", "", ",[::1]", "http://[::1]:80"),
        ("0.0.0.0", "", "*", "http://127.0.0.1:80"),
        ("0.0.0.0", "a.example", "a.example", "http://127.0.0.1:80"),
    ],
)
def test_allowed_hosts_and_address_follow_the_host(host, configured, hosts, url):
    assert (allowed_hosts(host, configured), address(host, 80)) == (hosts, url)


def test_a_port_in_use(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        assert f"El puerto {port} está en uso" in refusal("--port", port, data_dir=tmp_path)


def test_an_impossible_port(tmp_path):
    assert "65535" in refusal("--port", "70000", data_dir=tmp_path)


def test_an_unusable_data_folder(tmp_path):
    (tmp_path / "file").touch()
    folder = tmp_path / "file" / "data"
    assert f"Cannot write to the data folder {folder}" in refusal(data_dir=folder, CARGAS_LANGUAGE="en")


def test_a_damaged_database(tmp_path):
    (tmp_path / "cargas.sqlite3").write_text("not a database" * 100)
    assert "cargas.sqlite3" in refusal(data_dir=tmp_path)
