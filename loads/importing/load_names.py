"""What the name of a row or of a section, in a table of layers, says about its load."""

import re
from collections.abc import Callable
from typing import Literal

from loads.cache import kept
from loads.importing.vocabulary import SURCHARGE, heading_of, plain
from loads.messages import folded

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
_DEAD_SYMBOL = re.compile(r"(?:[wqg] ?)?(?:g|gk|d|m|cm|cp|cmt|dl)|(?:cargas? |pesos? )(?:muert[ao]s?|permanentes?)")


def _words(name: str) -> str:
    return plain(_NUMBERING.sub("", folded(name[:200])))


def _having(pattern: str) -> Callable[[str], bool]:
    search = re.compile(pattern).search
    return lambda name: bool(search(_words(name)))


says_total = _having(r"\b(?:sub)?total\b")
is_slab = _having(r"\b(?:losa|aligerad|alivianad|nervad|slab|deck)")
is_finishes = _having(r"\b(?:acabados|terminados|finishes)\b")
is_combined = _having(
    r"^(?:wu|qu|cu|ws|(?:cargas? )?(?:ultimas?|mayoradas?|servicio|factorizadas?|factoradas?|amplificadas?)"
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
    words, word = _words(name), heading_of(name).word
    if word == "surcharge":
        return "surcharge"
    if word == "live" or _LIVE.match(words):
        return "live"
    return "dead" if word == "dead" or _DEAD_SYMBOL.fullmatch(words) else None


@kept
def section_of(text: str) -> Nature | None:
    """Of the rows under a heading. A line such as “Carga viva: 250 kg/m2” heads nothing."""
    words = _PREAMBLE.sub("", _words(text))
    if _VALUE.search(folded(text[:200])):
        return None
    if mentions_dead(text):
        return "dead"
    if _LIVE.match(words) and not words.startswith("variable espesor"):
        return "live"
    if SURCHARGE.match(words) or words == "sc":
        return "surcharge"
    # “Azotea: carga viva”, but not “Losa para carga viva alta”.
    is_suffix = re.search(r"\b(?:cargas? vivas?|live loads?)$", words) and not _WITHOUT.search(words)
    return "live" if is_suffix else None


def mentions_live(text: str) -> bool:
    words = _words(text)
    is_said = _MENTIONS_LIVE.search(words) or re.search(r"\b[dg] ?\+ ?[lq]\b", folded(text[:200]))
    return bool(is_said) and not _WITHOUT.search(words)


def mentions_dead(text: str) -> bool:
    return bool(_DEAD.search(re.sub(r"[0-9] cm\b", "", _words(text))))


def may_be_live(name: str) -> bool:
    return bool(_MAY_BE_LIVE.match(use_in(name)))


def is_unclear_load(name: str) -> bool:
    """As “Carga de funcionamiento”: it is called a load, and nothing says that it is dead."""
    is_load = re.match(r"(?:cargas?|acciones|accion) \w", _words(name))
    return bool(is_load) and not (mentions_dead(name) or is_building_part(name))


def use_in(name: str) -> str:
    """The “aulas” of “Carga por aulas”."""
    return re.sub(rf"^{_LOADS} ", "", _words(name))


def may_be_sum(name: str) -> bool:
    return bool(_SUM.search(_words(name))) or "σ" in folded(name) or "∑" in name


def is_symbol(name: str) -> bool:
    return len(_words(re.sub(r"\(.*\)", "", name)).replace(" ", "")) <= 3 and not is_building_part(name)


def is_abstract(name: str) -> bool:
    """It names a load or a whole floor, rather than a thing that is laid."""
    return is_symbol(name) or bool(re.match(r"(?:peso|carga|entrepiso|azotea|sistema)\b", _words(name)))
