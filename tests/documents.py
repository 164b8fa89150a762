"""Small project documents, and what the engine makes of them."""

import pytest

from loads import RefusalError, as_json, calculate, language

PERU, BOLIVIA, HONDURAS, ECUADOR, MEXICO = CODES = (
    "pe-e020",
    "bo-nbds-2006",
    "hn-choc-08",
    "ec-nec-se-cg",
    "mx-ntc-2023",
)
# Newtons in a kgf, and kN in a kgf.
G = 9.80665
KN = G / 1000


def layer(name="Losa", **fields):
    return {"name": name, **fields}


def buildup(*layers, name="Típico"):
    return {"name": name, "layers": list(layers)}


def area(occupancy="dwelling", name="A", **fields):
    return {"name": name, "occupancy": occupancy, "area": "100 m^2", "buildup": "Típico", **fields}


def floor(*areas, name="Piso 1"):
    return {"name": name, "height": "3 m", "areas": list(areas or [area()])}


def document(code=PERU, units="kgf", *, layers=None, **parts):
    """One floor with 100 m² of dwelling on 500 kgf/m² (or 5 kN/m²), unless told otherwise."""
    dead = layer(load="500 kgf/m^2" if units == "kgf" else "5 kN/m^2", justification="Plano E-01")
    return {
        "format": 1,
        "name": "Los Olivos",
        "code": code,
        "units": units,
        "buildups": [buildup(*([dead] if layers is None else layers))],
        "floors": [floor()],
        **parts,
    }


def one_area(code=PERU, occupancy="dwelling", units="kgf", *, options=None, layers=None, **fields):
    """A document whose only area has these fields."""
    return document(code, units, layers=layers, options=options or {}, floors=[floor(area(occupancy, **fields))])


def results_of(project):
    """The results as JSON, in English."""
    with language("en"):
        return as_json(calculate(project))


def area_loads(*arguments, **fields):
    """The results of the area of `one_area`."""
    return results_of(one_area(*arguments, **fields))["floors"][0]["areas"][0]


def notices_of(project, level=None):
    """The notices as one English text."""
    notices = results_of(project)["notices"]
    return "\n".join(f"{each['clause']}: {each['text']}" for each in notices if level in {None, each["level"]})


def refusal_of(project):
    """Why the project is refused, in English, one problem a line."""
    with pytest.raises(RefusalError) as refusal, language("en"):
        calculate(project)
    with language("en"):
        return str(refusal.value)


def with_check(code, kind, units="kgf", *, options=None, **inputs):
    """A document that has one check and no floors."""
    return document(code, units, floors=[], options=options or {}, checks=[{"name": "K", "kind": kind, **inputs}])


def check_results(*arguments, **inputs):
    """The results of the check of `with_check`."""
    return results_of(with_check(*arguments, **inputs))["checks"][0]["results"]
