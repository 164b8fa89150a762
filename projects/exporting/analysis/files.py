"""The text files of ETABS and SAP2000. No text of the user's gets into them but as a safe name."""

import textwrap
from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _

from loads.numbers import Value
from projects.exporting.analysis.earthquake import Earthquake
from projects.exporting.analysis.model import LoadModel
from projects.exporting.analysis.roofs import plain

_ETABS_VERSION, _SAP_VERSION = "21.2.0", "22.0.0"
# The name that each program gives its default source, which ours stands in for.
_ETABS_MASS, _SAP_MASS = "MsSrc1", "MSSSRC1"
# From loads alone: Dead has the self-weight under either choice, so the elements' mass would count it twice.
_ETABS_MASS_OPTIONS = (
    'INCLUDEELEMENTS "No"    INCLUDEADDEDMASS "No"    INCLUDELOADS "Yes"    INCLUDEMOVE "No"    '
    'INCLUDELATERALMASS "Yes"    INCLUDEVERTICALMASS "No"    LUMPATSTORIES "Yes"    ISDEFAULT "Yes"'
)
_SAP_MASS_OPTIONS = {"Elements": "No", "Masses": "No", "Loads": "Yes", "IsDefault": "Yes"}


def e2k(model: LoadModel) -> bytes:
    force = {"kgf": "KGF", "si": "KN"}[model.units]
    sections = {
        "PROGRAM INFORMATION": [f'PROGRAM  "ETABS"  VERSION "{_ETABS_VERSION}"'],
        "CONTROLS": [f'UNITS  "{force}"  "M"  "C"'],
        "LOAD PATTERNS": [
            f'LOADPATTERN "{each.name}"  TYPE  "{each.type}"  SELFWEIGHT  {each.self_weight}' for each in model.patterns
        ],
        "MASS SOURCE": [
            f'MASSSOURCE  "{_ETABS_MASS}"    {_ETABS_MASS_OPTIONS}',
            *(f'MASSSOURCELOAD  "{_ETABS_MASS}"  "{name}"  {number(factor)}' for name, factor in model.masses.items()),
        ],
        "LOAD CASES": [
            f'LOADCASE "{each.name}"  {rest}'
            for each in model.patterns
            for rest in ('TYPE  "Linear Static"  INITCOND  "PRESET"', f'LOADPAT  "{each.name}"  SF  1')
        ],
        "LOAD COMBINATIONS": [
            f'COMBO "{combo.name}"  {rest}'
            for combo in model.combos
            for rest in (
                'TYPE "Linear Add"',
                *(f'LOADCASE "{case}"  SF {number(factor)}' for case, factor in combo.factors.items()),
            )
        ],
    }
    lines = [line for name, rows in sections.items() for line in (f"$ {name}", *(f"  {row}" for row in rows), "")]
    return _encoded([*(f"$ {line}" for line in _heading(model)), "", *lines, "  END", "$ END OF MODEL FILE"])


def s2k(model: LoadModel) -> bytes:
    force, first = {"kgf": "Kgf", "si": "KN"}[model.units], {"ComboType": "Linear Add", "AutoDesign": "No"}
    tables: dict[str, list[dict[str, object]]] = {
        "PROGRAM CONTROL": [{"ProgramName": "SAP2000", "Version": _SAP_VERSION, "CurrUnits": f"{force}, m, C"}],
        "LOAD PATTERN DEFINITIONS": [
            {"LoadPat": each.name, "DesignType": each.type.replace("Seismic", "Quake"), "SelfWtMult": each.self_weight}
            for each in model.patterns
        ],
        "MASS SOURCE": [
            {"MassSource": _SAP_MASS, **({} if index else _SAP_MASS_OPTIONS), "LoadPat": name, "Multiplier": number(by)}
            for index, (name, by) in enumerate(model.masses.items())
        ],
        "LOAD CASE DEFINITIONS": [
            {"Case": each.name, "Type": "LinStatic", "InitialCond": "Zero"} for each in model.patterns
        ],
        "CASE - STATIC 1 - LOAD ASSIGNMENTS": [
            {"Case": each.name, "LoadType": "Load pattern", "LoadName": each.name, "LoadSF": 1}
            for each in model.patterns
        ],
        "COMBINATION DEFINITIONS": [
            {"ComboName": combo.name, **({} if index else first), "CaseName": case, "ScaleFactor": number(factor)}
            for combo in model.combos
            for index, (case, factor) in enumerate(combo.factors.items())
        ],
    }
    lines = [line for name, rows in tables.items() for line in (f'TABLE:  "{name}"', *map(_row, rows), "")]
    return _encoded([*_heading(model), "", *lines, "END TABLE DATA"])


def _heading(model: LoadModel) -> list[str]:
    notes = [model.mass_warning, *(_of_earthquake(model.earthquake) if model.earthquake else ())]
    notes += [*model.weight_notes, *model.roof_notes, *_of_roofs(model)]
    return ["File written by Cargas", *(line for note in notes for line in textwrap.wrap(note, 100))]


def _of_earthquake(earthquake: Earthquake) -> Iterator[str]:
    """As notes: the programs' own lines for a seismic pattern are not known for certain."""

    def listed(**values: Value) -> str:
        return ", ".join(f"{symbol} {_short(value)} {value.unit}".strip() for symbol, value in values.items())

    yield from earthquake.notes
    yield _(
        "C: coefficient. k: exponent. P: weight. V: base shear. By floor, from the base up: z: height. F: force. "
        "Mt: accidental torsion. x, y: centre of mass."
    )
    for way in earthquake.ways:
        yield f"{way.pattern}: {listed(C=way.coefficient, k=way.exponent, P=way.weight, V=way.base_shear)}"
        for each in way.storeys:
            centre = dict(zip("xy", each.centre, strict=False))
            yield f"{way.pattern} {each.number}: {listed(z=each.height, F=each.force, Mt=each.torsion, **centre)}"


def _of_roofs(model: LoadModel) -> Iterator[str]:
    """As notes, since there is no geometry to put them on."""
    if model.roof_patterns:
        yield _("The pressures of each pattern, by floor from the lowest up:")
    for pattern in model.roof_patterns:
        yield from (f"{pattern.name} {each.number}: {each.where}: {plain(each.pressure)}" for each in pattern.surfaces)


def _short(value: float) -> str:
    return f"{value:.{6 if abs(value) < 10 else 3}f}".rstrip("0").removesuffix(".")


def _row(fields: dict[str, object]) -> str:
    return "".join(f'   {key}="{value}"' if " " in str(value) else f"   {key}={value}" for key, value in fields.items())


def number(factor: float) -> str:
    """With a point and no exponent, whatever the language."""
    return f"{factor:.12f}".rstrip("0").removesuffix(".")


def _encoded(lines: Iterable[str]) -> bytes:
    return "".join(f"{line}\r\n" for line in lines).encode("cp1252")
