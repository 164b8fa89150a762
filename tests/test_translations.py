import pytest

from tools.catalogues import catalogues
from tools.messages import problems


@pytest.mark.parametrize("catalogue", catalogues(), ids=lambda catalogue: catalogue.package)
def test_every_string_is_in_spanish_with_the_same_placeholders(catalogue):
    found = list(problems(catalogue))
    assert not found, "\n".join([f"Run `make messages` and edit {catalogue.path}", *found])
