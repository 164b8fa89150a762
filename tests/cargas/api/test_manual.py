import re

from tests import accounts
from tests.manual import printed_by_example
from tests.processes import serving
from tests.web import Visitor


def test_the_librarys_example_runs(tmp_path):
    area, column, problem = printed_by_example("library.md", tmp_path)
    # 0.15 × 2400 + 100; offices in E.020 table 1; 1.4 × 460 + 1.7 × 250.
    assert area == "D = 460, L = 250, factored = 1069 kgf/m²"
    # Each of those × 20 m².
    assert column == "D = 9200, L = 5000, factored = 21380 kgf"
    assert problem.startswith("('floors', 0, 'areas', 0, 'live')")


def test_the_apis_example_runs_against_a_real_server(tmp_path):
    with serving(tmp_path / "data") as server:
        visitor = Visitor()
        forms = {server.first_start_link: accounts.FIRST_START_FORM, f"{server.url}/profile/tokens/": {"name": "Mío"}}
        for url, form in forms.items():
            reply = visitor.open(url, form | {"csrfmiddlewaretoken": visitor.open(url).csrf_token})
        token = re.search(r'value="(cargas_[\w-]+)"', reply.text)[1]
        printed = printed_by_example("api.md", tmp_path, SERVER=server.url, TOKEN=token, no_proxy="*")
    # 180 m² × 460, then 180 m² × (0.20 × 2400 + 100).
    assert printed == ["version 1: D = 82800 kgf", "version 2: D = 104400 kgf", "412 stale_version"]
