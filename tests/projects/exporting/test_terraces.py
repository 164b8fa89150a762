import pytest

from projects import store
from tests.documents import MEXICO
from tests.editor import Editor
from tests.loads.areas.test_stacking import set_back


@pytest.mark.parametrize("top", ["roof", "dwelling"])
def test_the_hail_on_a_terrace_is_among_what_to_assign(signed_in, user, top):
    project = set_back(MEXICO, "*")
    project["floors"][0]["areas"][0]["occupancy"] = top
    text = Editor(signed_in, store.create(user, project), "export/?geometry=0").open().text
    # The right bay, 5 × 4 m, under 900 kgf/m³ × 0.125 m.
    assert "instead, on its 20 m² that no floor covers 500.0 190.0 100.0 80.0 112.5" in text
