import pytest

from tests.loads.importing.tables import asked, empty, imported, read, said


def _sheet(names):
    return "Nivel|Uso" + "".join(f"\n{name}|Oficinas" for name in names)


def _names(document):
    return [floor["name"] for floor in document["floors"]]


@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.parametrize(
    "listed",
    [
        "Azotea, Piso 10, Piso 2, PB, Sótano 1, Sótano 2",
        "Cubierta, Oficinas, Comercio",
        "Oficinas, Comercio, Sótano",
        "Tercer piso, Segundo piso, Primer piso, Semisótano",
        "3er piso, 2do piso, 1° piso",
        "Techo 2do piso, Techo 1er piso, Techo sótano",
        "N+6.40, N+3.20, N±0.00, N-3.00",
        "Roof, Level 2, Ground floor, Basement",
        "Nivel 1, Nivel -1, Nivel -2",
        "Planta alta, Planta baja",
        "3, 2, 1",
        "N3, N2, N1",
        "Tanque, Azotea, Piso 1",
        "Azotea N+6.00, Piso 1 N+3.00",
    ],
)
def test_by_the_names(listed, step):
    names = listed.split(", ")
    reading = read(_sheet(names[::step]))
    assert _names(reading.document) == names
    assert said(reading.notes) == [f"From the top down, the floors are taken as: {listed}."]


def test_floors_in_alphabetical_order():
    assert _names(imported(_sheet(["Azotea", "Piso 1", "Piso 10", "Piso 2"]))) == [
        "Azotea",
        "Piso 10",
        "Piso 2",
        "Piso 1",
    ]


def test_by_elevations():
    assert _names(imported("Planta|Cota (m)\nB|+3.0\nA|-2.5\nC|6")) == ["C", "B", "A"]


@pytest.mark.parametrize("names", [["Lobby", "Oficinas"], ["N-1", "N-2"], ["S1", "S2"], ["Lobby", "Piso 2", "Terraza"]])
def test_with_no_evidence(names):
    assert asked(read(_sheet(names))) == {"order": ["down", "up"]}
    assert _names(imported(_sheet(names), {"order": "up"})) == names[::-1]


def test_names_against_elevations():
    assert list(asked(read("Planta|Cota (m)\nPiso 1|6\nPiso 2|3"))) == ["order"]


def test_evidence_may_be_overruled():
    assert _names(imported(_sheet(["Nivel 1", "Nivel 2"]), {"order": "down"})) == ["Nivel 1", "Nivel 2"]


def test_new_floors_among_the_projects():
    into = empty() | {"floors": [{"name": name} for name in ("Azotea", "Piso 2", "Piso 1")]}
    merged = imported(_sheet(["Sótano", "piso 1", "Piso 3"]), into=into)
    assert _names(merged) == ["Azotea", "Piso 3", "Piso 2", "Piso 1", "Sótano"]
    assert asked(read(_sheet(["Mezanine"]), into=into)) == {"place.mezanine": ["0", "1", "2", "3"]}
    assert _names(imported(_sheet(["Mezanine"]), {"place.mezanine": "2"}, into))[1:3] == ["Piso 2", "Mezanine"]


def test_a_name_that_stands_for_several_floors():
    text = _sheet(["Azotea", "Pisos 1 al 3"])
    assert asked(read(text)) == {"floors.pisos-1-al-3": ["several", "one"]}
    assert _names(imported(text, {"floors.pisos-1-al-3": "several"})) == ["Azotea", "Piso 3", "Piso 2", "Piso 1"]
    assert "counts as one floor" in said(read(_sheet(["Piso típico"])).warnings)[0]
