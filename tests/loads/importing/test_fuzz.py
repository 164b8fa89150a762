import random

from loads.rules import all_codes
from tests.loads.importing.damage import damaged, survives
from tests.loads.importing.tables import STACKED, as_csv, building, empty, read

ODD = (
    "Total|Sobrecarga|CM|Peso|Unidad|kg/m2|cm|Cota|Hasta|Sección|Material|Rol|Acabados|Carga|Pisos 1-3|PB|"
    "1,100|2.400|0|-3|1e99|15 cm|30x50|2 %|#REF!|=A1|\x07|Corredores|Concreto armado|Sótano|N+3.20|-|||||"
)
CELLS = [*{str(cell) for row in STACKED for cell in row if cell}, *ODD.split("|"), "x" * 130]


def test_damaged_text_is_read_or_refused():
    assert {survives(data) for data in damaged(as_csv().encode(), 300)} == {True, False}


def test_any_cells_with_any_answers_are_read_or_refused():
    chance, cells, outcomes = random.Random(7), sorted(CELLS), set()
    for _ in range(200):
        rows = [list(row) or [None] for row in STACKED]
        for _ in range(chance.randint(1, 10)):
            row = chance.choice(rows)
            row[chance.randrange(len(row))] = chance.choice(cells)
        data, into = as_csv(rows, ";").encode(), chance.choice([building(), empty(chance.choice(sorted(all_codes())))])
        first = read(data, into=into)
        columns = [column for table in first.tables for column in table.columns if chance.random() < 0.03]
        answers = {each.key: chance.choice(each.choices).value for each in (*first.questions, *columns)}
        outcomes.add(survives(data, answers, into=into))
    assert outcomes == {True, False}
