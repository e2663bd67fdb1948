"""Makes the two faces in render/font from Liberation Sans: python docs/make_font.py FOLDER

FOLDER holds LiberationSans-Regular.ttf and LiberationSans-Bold.ttf.
"""

import sys
from pathlib import Path

from fontTools.subset import Options, Subsetter, parse_unicodes
from fontTools.ttLib import TTFont

FAMILY = "Nomograms Sans"  # the licence reserves the name Liberation for the unchanged fonts
FOLDER = Path(__file__).parents[1] / "render" / "font"
CHARACTERS = (
    "20-17F,18F,192,1A0-1A1,1AF-1B0,218-21B,259,2C6-2C7,2D8-2DD,2E3,"  # Latin
    "384-3CE,400-45F,490-4A3,4AE-4BB,4D8-4D9,4E8-4E9,"  # Greek and Cyrillic
    "1D62,1EA0-1EF9,"  # a subscript i, and Vietnamese
    "2013-2014,2018-201E,2022,2026,2030-2033,2070-2089,20AC,2113,2116,2122,215B-215E,"
    "2190-2193,2212,221A,2248,2264-2265"
)
COPYRIGHT, FAMILY_NAME, STYLE, UNIQUE_NAME, FULL_NAME, VERSION, POSTSCRIPT_NAME = range(7)
LICENCE, LICENCE_ADDRESS = 13, 14


def make_face(source: Path, style: str) -> None:
    font = TTFont(source / f"LiberationSans-{style}.ttf", recalcTimestamp=False)
    options = Options(
        hinting=False,
        layout_features=[],
        notdef_outline=True,
        name_IDs=[COPYRIGHT, STYLE, VERSION, LICENCE, LICENCE_ADDRESS],
    )
    options.drop_tables += ["FFTM", "GDEF", "GPOS", "GSUB", "kern"]
    subsetter = Subsetter(options)
    subsetter.populate(unicodes=parse_unicodes(CHARACTERS))
    subsetter.subset(font)
    stem = f"{FAMILY.replace(' ', '')}-{style}"
    names = {
        FAMILY_NAME: FAMILY,
        UNIQUE_NAME: stem,
        FULL_NAME: f"{FAMILY} {style}",
        POSTSCRIPT_NAME: stem,
    }
    for number, name in names.items():
        font["name"].setName(name, number, platformID=3, platEncID=1, langID=0x409)
    font.save(FOLDER / f"{stem}.ttf")


if __name__ == "__main__":
    for style in ("Regular", "Bold"):
        make_face(Path(sys.argv[1]), style)
