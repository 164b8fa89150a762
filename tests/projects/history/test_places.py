import pytest
from django.utils import translation

from projects.history.places import in_words


@pytest.mark.parametrize(
    ("path", "words"),
    [
        (("members", "D", "levels", "floors", "service"), "Elemento “D” › Piso “floors” › Servicio"),
        (("checks", "K", "results", "L"), "Verificación “K” › Resultado › L"),
        (("totals", "later_key"), "Totales › later_key"),
    ],
)
def test_keys_are_translated_and_names_are_not(path, words):
    with translation.override("es"):
        assert in_words(path) == words
