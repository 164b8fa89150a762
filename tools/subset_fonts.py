"""Make static/fonts/ from the TTF folder of Source Sans 3 (version 3.052, npm package `source-sans`)."""

import argparse
from pathlib import Path

from fontTools import subset
from fontTools.ttLib import TTFont

from tools.catalogues import ROOT

FACES = {"Regular": "regular", "It": "italic", "Semibold": "semibold", "Bold": "bold"}
UNICODES = (
    "20-7E,A0-24F,2B0-36F,1E00-1EFF,"  # Latin, its extensions and accents
    "370-3FF,"  # Greek
    "2000-20CF,2100-218F,"  # punctuation, superscripts and subscripts, currency, fractions
    "2190-22FF,25A0-25FF,2713"  # arrows, mathematics, shapes, a tick
)
# Engineers write a diameter with any of these. The font has only the letters.
ALIASES = {"⌀": "ø", "∅": "Ø"}
# Family, unique, full, PostScript and typographic names. The copyright and licence records stay as they are.
NAME_IDS = {1, 3, 4, 6, 16}


def add_aliases(font: TTFont) -> None:
    for table in font["cmap"].tables:
        if table.isUnicode() and table.cmap:
            table.cmap |= {ord(sign): table.cmap[ord(letter)] for sign, letter in ALIASES.items()}


def make(source: Path, target: Path) -> None:
    font = TTFont(source, recalcTimestamp=False)
    options = subset.Options(name_IDs=["*"], hinting=False, notdef_outline=True)
    options.layout_features += ["case", "lnum", "pnum", "subs", "sups", "tnum", "zero"]
    subsetter = subset.Subsetter(options)
    subsetter.populate(unicodes=subset.parse_unicodes(UNICODES))
    subsetter.subset(font)
    # The licence reserves the name "Source", which a modified font may not bear.
    for record in font["name"].names:
        if record.nameID in NAME_IDS:
            record.string = str(record).replace("Source Sans 3", "Cargas Sans").replace("SourceSans3", "CargasSans")
    add_aliases(font)
    font.flavor = "woff2"
    font.save(target)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    folder = parser.parse_args().folder
    for original, face in FACES.items():
        make(folder / f"SourceSans3-{original}.ttf", ROOT / "static" / "fonts" / f"cargas-sans-{face}.woff2")
