"""Sheds for the memo's and the exports' tests, with figures that are easy to redo by hand."""

from loads import read_document
from tests.documents import PERU, buildup, document, layer
from tests.processes import ROOT

ENTERED = {
    "windward": "40 kgf/m^2",
    "leeward": "-25 kgf/m^2",
    "roof_windward": "-45 kgf/m^2",
    "roof_leeward": "-25 kgf/m^2",
    "roof_parallel": "-35 kgf/m^2",
    "internal": "10 kgf/m^2",
    "justification": "Estudio de viento",
}
_OF_CODE = {
    PERU: ({"ground_snow": "50 kgf/m^2"}, {"speed": "100 km/h", "openings": "windward"}),
    "ec-nec-se-cg": ({"altitude": "2800 m"}, {"speed": "25 m/s", "exposure": "A", "leeward_factor": -0.6}),
}


def steel_shed():
    return read_document((ROOT / "loads/codes/ecuador/samples/shed.json").read_bytes())


def naves(code=PERU, count=2, *, sheet=10, wind=None, options=None, **fields):
    """Spans of 16 m at 3 in 4 or as told, side by side, with three bays of 5 m. Only the sheet and trusses weigh."""
    own_options, own_wind = _OF_CODE.get(code, ({}, ENTERED))
    roof = {"occupancy": "roof", "buildup": "Típico", "shape": "two_slopes", "ridge": "y", "slope": "75 %"}
    roof |= {"purlin_spacing": "2.5 m", "trusses": "5 kgf/m^2", "girt_spacing": "2 m"} | fields
    areas = [{"name": f"Nave {n + 1}", "bays": f"{chr(65 + n)}-1:{chr(66 + n)}-4"} | roof for n in range(count)]
    return document(
        code,
        buildups=[buildup(layer("Chapa", load=f"{sheet} kgf/m^2", justification="Catálogo"))],
        options={"soil_pressure": "2 kgf/cm^2"} | own_options | (options or {}),
        floors=[{"name": "Techo", "height": "6 m", "areas": areas}],
        plan={"x_spacings": f"{count}x16", "y_spacings": "3x5"},
        checks=[{"name": "Viento", "kind": "wind_building"} | own_wind | (wind or {})],
    )
