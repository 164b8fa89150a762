"""The text files of ETABS and SAP2000. No text of the user's gets into them but as a safe name."""

import textwrap
from collections.abc import Iterable, Iterator

from django.utils.translation import gettext as _

from loads.numbers import FORCE, MOMENT, Value
from projects.exporting.analysis.earthquake import Earthquake
from projects.exporting.analysis.etabs import e2k_lines
from projects.exporting.analysis.loaded import Loaded
from projects.exporting.analysis.model import LoadModel
from projects.exporting.analysis.numbers import Numbers
from projects.exporting.analysis.roofs import plain
from projects.exporting.analysis.sap import s2k_lines


def e2k(model: LoadModel, loaded: Loaded | None = None, mark: str = ".") -> bytes:
    lines = e2k_lines(model, loaded.structure if loaded else None, Numbers(mark))
    return _encoded([*(f"$ {line}" for line in _heading(model, loaded)), "", *lines])


def s2k(model: LoadModel, loaded: Loaded | None = None, mark: str = ".") -> bytes:
    return _encoded(
        [*_heading(model, loaded), "", *s2k_lines(model, loaded.structure if loaded else None, Numbers(mark))]
    )


def _heading(model: LoadModel, loaded: Loaded | None) -> list[str]:
    notes = [model.mass_warning]
    if loaded:
        notes += [*(f"- {each.in_file}" for each in loaded.notes), *_of_totals(model, loaded)]
    else:
        notes += _of_earthquake(model.earthquake) if model.earthquake else ()
        notes += [*model.weight_notes, *model.roof_notes, *_of_roofs(model)]
    return ["File written by Cargas", *(line for note in notes for line in textwrap.wrap(note, 100))]


def _of_totals(model: LoadModel, loaded: Loaded) -> Iterator[str]:
    yield _("The base reactions should balance these totals. FZ is downward.")
    for each in loaded.totals:
        unit = (MOMENT if each.component == "MZ" else FORCE).unit(model.units)
        yield f"{each.pattern} {each.component}: {_short(sum(each.by_floor))} {unit}"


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


def _encoded(lines: Iterable[str]) -> bytes:
    return "".join(f"{line}\r\n" for line in lines).encode("cp1252", "replace")
