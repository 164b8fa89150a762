from projects.editing.items import stored_form
from tests.documents import ECUADOR, document, notices_of


def test_a_file_s_doubtful_point_is_still_doubted_once_stored():
    member = {"name": "C", "kind": "interior_column", "carries": [{"floor": "P", "dead": "25.000 kg"}]}
    project = document(ECUADOR, members=[member])
    member["carries"][0]["floor"] = project["floors"][0]["name"]
    stored = stored_form(project)
    assert stored["members"][0]["carries"][0]["dead"] == "25.000 kgf"
    assert "1000 times too low" in notices_of(stored, "warning")
