"""The words of sheets, in Spanish and English: headings and their units, what a column may mean, and names of loads."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from loads.cache import kept
from loads.document import SIGNED, Quantity, Slope
from loads.importing.cells import Content, Figure
from loads.importing.reading import UNUSED, TableKind
from loads.messages import Text, excerpt, folded
from loads.numbers import AREA, FORCE, LENGTH, NUMBER, PRESSURE, UNIT_WEIGHT, factor, unit_named

_FILLERS = frozenset({"de", "del", "la", "el", "los", "las", "en", "por", "of", "the", "in", "y", "and", "o", "or"})
# Some words mean one thing or another by their table: see `loads.importing.columns`.
_PHRASES = {
    "floor": "nivel, niveles, piso, pisos, planta, plantas, entrepiso, floor, floors, level, storey, story, desde, "
    "nombre piso, nombre nivel, nombre planta, floor name, n piso, no piso, n nivel, desde planta, from floor",
    "to_floor": "hasta, hasta piso, hasta nivel, hasta planta, to, to floor",
    "elevation": "cota, elevacion, npt, elevation, altura acumulada",
    "area": "area, areas",
    "name": "ambiente, ambientes, zona, sector, local, espacio, pano, tablero, recinto, nombre area, zone, room, "
    "space, area name, name area",
    "label": "nombre, name, descripcion, description, concepto, conceptos, detalle, rubro",
    "occupancy": "uso, usos, destino, ocupacion, tipo uso, uso ocupacion, ocupacion uso, uso destino, destino piso, "
    "occupancy, use, usage",
    "size": "superficie, tamano, area techada, area construida, area planta, area losa, area total, size, surface, "
    "floor area, plan area",
    "height": "altura, h, alto, altura entrepiso, altura piso, altura planta, height, storey height, story height, "
    "floor height",
    "slope": "pendiente, inclinacion, slope, pitch",
    "buildup": "composicion, composiciones, sistema, sistema piso, tipo losa, tipo piso, paquete, build up, buildup, "
    "build ups, assembly, floor system",
    "dead": "cm, c m, cp, d, dl, wd, wcm, muerta, carga muerta, cargas muertas, carga permanente, peso muerto, "
    "cm total, carga muerta total, dead, dead load, total dead load",
    "live": "cv, c v, s c, ll, wl, wm, wcv, viva, carga viva, cargas vivas, carga viva maxima, carga uso, live, "
    "live load, imposed load, carga viva l, live load l",
    "surcharge": "sc, scm",
    "own_weight": "pp, peso propio, losa, peso losa, aligerado, self weight, slab",
    "part": "acabados, acabado, piso terminado, tabiqueria, tabiques, instalaciones, finishes, partitions",
    "added_dead": "cm adicional, carga muerta adicional, carga adicional, peso adicional, cm extra, sdl, "
    "carga muerta extra, extra dead load, added dead load, additional dead load, superimposed dead load",
    "element": "elemento, elementos, element, componente, component",
    "layer": "capa, capas, layer, layers",
    "material": "material, materiales, material catalogo, catalogue material",
    "thickness": "espesor, e, esp, grosor, peralte, thickness",
    "unit_weight": "peso volumetrico, peso vol, p vol, pv, p v, peso especifico, peso esp, p e, densidad, γ, gamma, "
    "unit weight, density, specific weight",
    "weight": "peso, w, peso unitario, peso unit, p unit, p u, weight",
    "load": "carga, cargas, parcial, peso parcial, peso total, carga total, total, subtotal, peso superficial, load",
    "role": "funcion, rol, papel, role",
    "justification": "justificacion, fuente, referencia, justification, source",
    "member": "miembro, columna, viga, marca, elemento estructural, member, column, beam, mark",
    "kind": "tipo, clase, tipo elemento, tipo columna, ubicacion, kind, type, kind member, member kind, member type",
    "tributary": "area tributaria, areas tributarias, tributaria, area trib, a trib, a tributaria, at, a t, "
    "area aferente, area cooperante, tributary, tributary area, trib area",
    "section": "seccion, section, bxh, b x h",
    "length": "longitud, luz, largo, length, span",
    "unit": "unidad, unidades, und, unid, unit, units",
}
_WORDS = {phrase: word for word, phrases in _PHRASES.items() for phrase in phrases.split(", ")}
_BRACKETS = re.compile(r"[(\[{]([^)\]}]*)[)\]}]")
_SURCHARGE = re.compile(r"\bsobre ?cargas?\b")
_QUANTITY = re.compile(rf"({NUMBER})\s*(.*)")
_APOSTROPHE = re.compile(r"(?<=[0-9])['’](?=[0-9]{3})")
_NUMERIC = re.compile(r"[-+−]?\s?[.,]?[0-9][0-9.,\s'’]*(?:[eE][-+]?[0-9]+)?(.{0,12})")
# Longer text is no number and no heading, and one such text may fill a million cells.
LONGEST_HEADING = 200
BLANKS = frozenset({"-", "--", "---", "–", "—", "(-)", "[-]", "n/a", "N/A", "n.a.", "N.A."})

_PRESSURES = ("kgf/m²", "tf/m²", "kN/m²")

# What the name of a row or of a section, in a table of layers, says about its load.
# “Sobrecarga” is live load in some countries and added dead load in others.
Nature = Literal["dead", "live", "surcharge"]

_NUMBERING = re.compile(r"^(?:[0-9]{1,2}(?:\.[0-9]{1,2})*[.)-]*|(?:[a-h]|[ivx]{1,4})[.)]-?) +(?=\w\w)")
_PREAMBLE = re.compile(r"^(?:(?:analisis|metrado|calculo|estimacion|resumen|evaluacion|determinacion) )+")
_LOADS = r"(?:cargas?|pesos?|acciones|accion|c|w|q)"
_LIVE = re.compile(
    rf"(?:{_LOADS} )?(?:vivas?|variables?|accidentales)\b(?! espesor)"
    rf"|{_LOADS} (?:vivos?|uso|ocupacion|util(?:es)?|explotacion|temporal(?:es)?|transitorias?|accidental"
    r"|movil(?:es)?|instantanea|no permanentes?|mantenimiento|personas)\b"
    r"|sobre ?cargas? (?:uso|vivas?|ocupacion|variables?)\b"
    r"|(?:cv[a-z]?|c v|s c|ll|wv|wl|wa|wcv|wviva|qv|ql|qk|qcv|pv viva|lr)\b|(?:l|lo|l0|wm)$"
    r"|(?:roof |floor )?(?:live|imposed|variable|occupancy)\b"
    rf"|(?:{_LOADS} )?(?:granizo|nieve|viento|hail|snow|wind)(?: loads?)?(?: [swg])?$"
)
_DEAD = re.compile(r"\b(?:muert[ao]s?|(?<!no )permanentes?|dead|permanent|superimposed|cm|cp|dl|peso propio)\b|^[dg]$")
_MENTIONS_LIVE = re.compile(r"\b(?:vivas?|cv|s c|live|sobre ?cargas?)\b")
_MAY_BE_LIVE = re.compile(
    r"(?:uso|ocupacion|ocupantes|personas|gente|mobiliario|muebles|mantenimiento|transito|vehiculos|ceniza|lluvia"
    r"|people|furniture|maintenance|traffic)\b"
)
_WITHOUT = re.compile(r"\b(?:sin|no|without|excluding|para|for)\b")
_VALUE = re.compile(r"[0-9] ?(?:k[gnp]|t(?:on|n|f)?\b|psf)|[=:] ?[0-9]")
_SUM = re.compile(
    r"\b(?:\w*total(?:es)?|tot|suma|sumatoria|sum|acumulad[oa]|resultante|resultado|adopt\w+|asum\w+|assum\w+"
    r"|redonde\w+|rounded|say|usar|usamos|tomamos|se (?:usa|toma)|diseno|design|overall)\b"
    r"|^(?:(?:peso|carga) (?:m2|metro cuadrado|unitari[oa]|final|neta)|peso|carga|parcial|w|q|p|wt|qt|ct)$"
)
_DEAD_SYMBOL = re.compile(r"(?:[wqg] ?)?(?:g|gk|d|m|cm|cp|cmt|dl)|(?:cargas?|pesos?|[wq]) (?:muert[ao]s?|permanentes?)")


@dataclass(frozen=True, slots=True)
class Heading:
    word: str = ""
    unit: str = ""
    # It has something in brackets that may be a unit, but is none that we know.
    is_qualified: bool = False


@kept
def plain(text: str) -> str:
    """Only the words that matter, without capitals, accents or signs."""
    words = re.findall(r"[^\W_]+", folded(text))
    return " ".join([word for word in words if word not in _FILLERS] or words)


def unit_in(text: str) -> str:
    """The unit that is all of a text such as “(kg/m2)” or “en m”."""
    return unit_named(re.sub(r"^(en|in)\s+", "", text[:60].strip("()[]{}$ "), flags=re.IGNORECASE)) or ""


@kept
def number_and_rest(text: str) -> tuple[str, str]:
    text = re.sub(r"^±\s?|(?<=^[-+−])\s", "", _APOSTROPHE.sub(" ", text))
    found = _QUANTITY.fullmatch(text) if len(text) <= 60 else None
    return (found[1], found[2]) if found else ("", "")


def unit_of(content: Content) -> str:
    if isinstance(content, str):
        return (unit_named(after) or "") if (after := number_and_rest(content)[1]) else ""
    return content.unit if isinstance(content, Figure) else ""


def is_numeric(content: Content | None) -> bool:
    if not isinstance(content, str):
        return isinstance(content, Figure)
    found = len(content) <= LONGEST_HEADING and _NUMERIC.fullmatch(content)
    return bool(found and (not found[1] or unit_in(found[1])))


def is_above_zero(content: Content | None) -> bool:
    return is_numeric(content) and bool(re.match("[0.,]*[1-9]", str(content)))


def surcharge_question(name: str) -> Text:
    header = excerpt(name)
    return Text(
        "“{header}” is live load in some countries and added dead load in others. Which is it here?", header=header
    )


@kept
def heading_of(text: str) -> Heading:
    text = text.strip()
    if len(text) > 120:
        return Heading()
    text = text.replace("（", "(").replace("）", ")")
    notes = _BRACKETS.findall(text)
    name = _BRACKETS.sub(" ", text).strip()
    # “Carga muerta (CM)” is not in centimetres.
    notes = [note for note in notes if not (_word(note) and _word(note) == _word(name))]
    unit = next(filter(None, map(unit_in, notes)), "")
    if not unit and (name.endswith(("%", "°")) or not _word(name, strictly=True)):
        name, unit = _without_unit(name)
    others = [note for note in notes if not unit_in(note)]
    word = "surcharge" if _SURCHARGE.search(folded(text)) else _word(name)
    if word == "area" and any(_word(note) == "tributary" for note in others):
        return Heading("tributary", unit)
    return Heading(word, unit, bool(others))


def _without_unit(text: str) -> tuple[str, str]:
    """“Área m2”, “CM, kg/m2”, “espesor_cm”."""
    for gap in re.finditer(r"[\s,_:]+|(?=[%°])", text):
        if (unit := unit_in(text[gap.end() :].replace("_", "/"))) and _word(text[: gap.start()]):
            return text[: gap.start()], unit
    return text, unit_in(text)


def _word(text: str, *, strictly: bool = False) -> str:
    """Also where it is said twice, as in “Nivel / Piso” or “Carga viva S/C”."""
    phrase = plain(text)
    if phrase in _WORDS:
        return _WORDS[phrase]
    words = phrase.split()
    for cut in range(1, len(words)):
        first = _WORDS.get(" ".join(words[:cut]))
        if first and first == _WORDS.get(" ".join(words[cut:])):
            return first
    return "surcharge" if not strictly and _SURCHARGE.search(phrase) else ""


@dataclass(frozen=True)
class Meaning:
    label: Text
    # For a column of quantities: what a value must be, and the units to choose from where the sheet has none.
    entry: Quantity | None = None
    units: tuple[str, ...] = ()
    # The first of those units goes without saying.
    is_usual: bool = False
    adds_up: bool = False
    may_repeat: bool = False

    def in_unit(self, unit: str) -> Text:
        return Text("{meaning}, in {unit}", meaning=self.label, unit=unit) if unit and self.entry else self.label

    def takes(self, unit: str) -> bool:
        if isinstance(self.entry, Slope):
            return unit in self.units
        return self.entry is not None and factor(unit, self.entry.kind.si) is not None


def _load(label: Text, *, may_repeat: bool = False) -> Meaning:
    return Meaning(label, Quantity(label, PRESSURE, least=0), _PRESSURES, adds_up=True, may_repeat=may_repeat)


def _length(label: Text, least: float | None = None) -> Meaning:
    return Meaning(label, Quantity(label, LENGTH, least=least), ("m", "cm", "mm", "ft"), is_usual=True)


def _size(label: Text, least: float | None = None) -> Meaning:
    return Meaning(label, Quantity(label, AREA, least=least), ("m²", "cm²", "ft²"), is_usual=True, adds_up=True)


_FLOORS = {
    "to_floor": Meaning(Text("To floor")),
    "count": Meaning(Text("Count of floors")),
    "matrix": replace(_size(Text("Tributary area of what its heading names"), 0), may_repeat=True),
}
_COMMON = {
    "unit": Meaning(Text("Unit of the column on its left"), may_repeat=True),
    UNUSED: Meaning(Text("Not used"), may_repeat=True),
}
MEANINGS: Mapping[TableKind, Mapping[str, Meaning]] = {
    "areas": {
        "floor": Meaning(Text("Floor")),
        "name": Meaning(Text("Name of the area")),
        "occupancy": Meaning(Text("Occupancy")),
        "area": _size(Text("Size of the area")),
        "height": _length(Text("Storey height")),
        "elevation": _length(Text("Elevation, for the order of the floors"), SIGNED),
        "slope": Meaning(Text("Slope"), Slope(Text("Slope")), ("%", "°")),
        "buildup": Meaning(Text("Build-up")),
        "dead": _load(Text("Dead load")),
        "added_dead": _load(Text("Added dead load"), may_repeat=True),
        "live": _load(Text("Live load")),
        **_FLOORS,
        **_COMMON,
    },
    "buildups": {
        "buildup": Meaning(Text("Build-up")),
        "name": Meaning(Text("Layer")),
        "material": Meaning(Text("Material")),
        "thickness": Meaning(Text("Thickness"), Quantity("", LENGTH, least=0), ("m", "cm", "mm", "in"), adds_up=True),
        "unit_weight": Meaning(Text("Unit weight"), Quantity("", UNIT_WEIGHT, least=0), ("kgf/m³", "tf/m³", "kN/m³")),
        "load": _load(Text("Load")),
        "quantity": Meaning(Text("Quantity, which multiplies the layer")),
        "role": Meaning(Text("Role")),
        "justification": Meaning(Text("Justification")),
        **_COMMON,
    },
    "members": {
        "member": Meaning(Text("Member")),
        "kind": Meaning(Text("Kind of member")),
        "floor": Meaning(Text("Floor")),
        **_FLOORS,
        "area": Meaning(Text("Name of the area")),
        "tributary": _size(Text("Tributary area"), 0),
        "dead": Meaning(Text("Added dead load"), Quantity("", FORCE, least=0), ("kgf", "tf", "kN"), adds_up=True),
        "section": Meaning(Text("Section")),
        "length": _length(Text("Length")),
        **_COMMON,
    },
}
# The names that a sheet may write once for several rows. The first is what the table is grouped by.
GROUPS: Mapping[TableKind, tuple[str, ...]] = {
    "areas": ("floor",),
    "buildups": ("buildup",),
    "members": ("member", "floor"),
}


def _load_words(name: str) -> str:
    return plain(_NUMBERING.sub("", folded(name[:200])))


def _having(pattern: str) -> Callable[[str], bool]:
    search = re.compile(pattern).search
    return lambda name: bool(search(_load_words(name)))


says_total = _having(r"\b(?:sub)?total\b")
is_slab = _having(r"\b(?:losa|aligerad|alivianad|nervad|slab|deck)")
is_finishes = _having(r"\b(?:acabados|terminados|finishes)\b")
is_combined = _having(
    r"^(?:wu|qu|cu|ws|(?:cargas? |[wq] )?(?:ultimas?|mayoradas?|servicio|factorizadas?|factoradas?|amplificadas?)"
    r"|(?:factored|service|ultimate) load|combinacion|combination)\b"
    r"|^(?:u )?(?:[0-9]+ )*[0-9]*(?:cm|cp|d|g|wd|wm|dl) (?:[0-9]+ )*[0-9]*(?:cv[a-z]*|l|q|wl|wv|ll|s c|sc)$"
)
is_building_part = _having(
    r"\b(?:losa|loset|aliger|alivian|nerv|vig[au]|bovedill|caseton|bloque|block|ladrill|concret|hormig|acer[oa]"
    r"|firme|morter|carpeta|contrapiso|sobrepiso|piso|pavim|acabad|terminad|tabiq|mur[oe]|pared|mampost|particion"
    r"|division|cielo|plafon|tumbado|yeso|tarraj|revo[qc]|enluc|repell|aplanad|masill|recubr|revest|ceram|porcelan"
    r"|baldos|mosaic|granit|marmol|parque[t ]|mader|duela|alfombr|azulej|rellen|entortad|enladrill|tezontle|imperm"
    r"|membran|manto|aisla|instalac|ducto|luminar|equipo|tanque|tinaco|teja|lamina|calamina|cubierta|cobertura"
    r"|correa|estructur|pegament|adhesiv|nivelac|pendiente|capa|grava|arena|tierra|vidrio|panel|plastofor|poliest"
    r"|reglament|increment|adicional|slab|deck|concrete|steel|screed|topping|finish|floor|tile|ceiling|partition"
    r"|wall|plaster|mortar|service|mep|insulat|waterproof|roofing|fill|joist|beam|timber|brick|allowance)"
)


@kept
def nature_of(name: str) -> Nature | None:
    """Of a row, by how its name starts."""
    words, word = _load_words(name), heading_of(name).word
    if word == "surcharge":
        return "surcharge"
    if word == "live" or _LIVE.match(words):
        return "live"
    return "dead" if word == "dead" or _DEAD_SYMBOL.fullmatch(words) else None


@kept
def section_of(text: str) -> Nature | None:
    """Of the rows under a heading. A line such as “Carga viva: 250 kg/m2” heads nothing."""
    words = _PREAMBLE.sub("", _load_words(text))
    if _VALUE.search(folded(text[:200])):
        return None
    if mentions_dead(text):
        return "dead"
    if _LIVE.match(words) and not words.startswith("variable espesor"):
        return "live"
    if _SURCHARGE.match(words) or words == "sc":
        return "surcharge"
    # “Azotea: carga viva”, but not “Losa para carga viva alta”.
    is_suffix = re.search(r"\b(?:cargas? vivas?|live loads?)$", words) and not _WITHOUT.search(words)
    return "live" if is_suffix else None


def is_whole_layer(text: str) -> bool:
    """A name and its load in one cell, as “Losa 0.12 x 2400 = 288 kg/m2”."""
    found = re.search(r"[0-9] ?([^\s0-9][^\s]*)$", text[:200])
    is_load = found is not None and unit_in(found[1]) in _PRESSURES
    return is_load and is_building_part(text) and not mentions_live(text)


def mentions_live(text: str) -> bool:
    words = _load_words(text)
    is_said = _MENTIONS_LIVE.search(words) or re.search(r"\b[dg] ?\+ ?[lq]\b", folded(text[:200]))
    return bool(is_said) and not _WITHOUT.search(words)


def mentions_dead(text: str) -> bool:
    return bool(_DEAD.search(re.sub(r"[0-9] cm\b", "", _load_words(text))))


def may_be_live(name: str) -> bool:
    return bool(_MAY_BE_LIVE.match(use_in(name)))


def is_unclear_load(name: str) -> bool:
    """As “Carga de funcionamiento”: it is called a load, and nothing says that it is dead."""
    is_load = re.match(r"(?:cargas?|acciones|accion) \w", _load_words(name))
    return bool(is_load) and not (mentions_dead(name) or is_building_part(name))


def use_in(name: str) -> str:
    """The “aulas” of “Carga por aulas”."""
    return re.sub(rf"^{_LOADS} ", "", _load_words(name))


def may_be_sum(name: str) -> bool:
    return bool(_SUM.search(_load_words(name))) or "σ" in folded(name) or "∑" in name


def is_symbol(name: str) -> bool:
    return len(_load_words(re.sub(r"\(.*\)", "", name)).replace(" ", "")) <= 3 and not is_building_part(name)


def is_abstract(name: str) -> bool:
    """It names a load or a whole floor, rather than a thing that is laid."""
    return is_symbol(name) or bool(re.match(r"(?:peso|carga|entrepiso|azotea|sistema)\b", _load_words(name)))
