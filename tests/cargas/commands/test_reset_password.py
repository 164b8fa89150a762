import pytest

from cargas.cli import main
from projects.firms import people
from projects.firms.models import ResetLink
from tests.links import NEW_PASSWORD, NEW_PASSWORD_FORM, link_in, signs_in
from tests.processes import run_cargas


def test_it_prints_a_link_that_works_once(user, client, capsys):
    assert main(["reset-password", user.email.upper()]) == 0
    link = link_in(capsys.readouterr().out)
    assert [client.post(link, NEW_PASSWORD_FORM).status_code for _each in range(2)] == [302, 404]
    assert signs_in(user.email, NEW_PASSWORD)


@pytest.mark.parametrize(
    ("public", "options", "site"),
    [
        ("", [], "http://127.0.0.1:8000"),
        ("https://cargas.example.com", [], "https://cargas.example.com"),
        ("https://cargas.example.com", ["--url", "http://localhost:9000/"], "http://localhost:9000"),
    ],
)
def test_where_the_link_leads(user, settings, capsys, public, options, site):
    settings.PUBLIC_URL = public
    main(["reset-password", user.email, *options])
    assert f" {site}/password/reset/" in capsys.readouterr().out


@pytest.mark.parametrize("email", ["nadie@example.com", "rosa@example.com"])
def test_an_unknown_or_removed_person_gets_none(user, colleague, capsys, email):
    people.remove(user, colleague)
    assert main(["reset-password", email]) != 0
    assert email in capsys.readouterr().err
    assert not ResetLink.objects.exists()


def test_the_wrong_data_folder_is_explained(tmp_path):
    done = run_cargas("reset-password", "ana@example.com", data_dir=tmp_path, CARGAS_LANGUAGE="en")
    assert done.returncode != 0
    assert "Use the same CARGAS_* variables" in done.stderr
    assert "Traceback" not in done.stderr
