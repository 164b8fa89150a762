import gc

import pytest

from loads import RefusalError, calculate
from tests.documents import document


def test_the_collector_is_left_as_it_was_found():
    with pytest.raises(RefusalError):
        calculate({})
    assert gc.isenabled()
    gc.disable()
    try:
        calculate(document("pe-e020"))
        assert not gc.isenabled()
    finally:
        gc.enable()
