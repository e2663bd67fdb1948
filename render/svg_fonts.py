"""The fonts of an SVG: named, or carried inside it."""

from base64 import b64encode
from dataclasses import dataclass
from hashlib import sha256
from io import BytesIO
from itertools import groupby
from pathlib import Path

from .drawing import Drawing
from .exponents import unmarked
from .fonts import OWN_FAMILY, Face, FontError

# These have the widths of our own face. Arial comes first, since Word tries only the first.
_SAME_WIDTHS = ("Arial", "Liberation Sans", "Arimo", "Helvetica")
_NEEDED_TABLES = {"cmap", "glyf", "head", "hhea", "hmtx", "loca", "maxp", "name", "OS/2", "post"}


@dataclass(frozen=True)
class SvgFonts:
    regular: str  # a CSS list of families
    bold: str
    rules: str = ""  # the @font-face rules, if the fonts are carried


def svg_fonts(drawing: Drawing) -> SvgFonts:
    """A carried font is named after its content, so those of two inlined drawings cannot clash."""
    characters: dict[Face, set[str]] = {}
    in_regular: set[Face] = set()
    for role, marks in groupby(drawing.texts(), lambda mark: mark.role):
        is_bold = drawing.theme[role].bold
        used = "".join(sorted(set(unmarked("".join([mark.text for mark in marks])))))
        for run in drawing.fonts.runs(used, 1, is_bold):
            characters.setdefault(run.face, set()).update(run.text)
            if not is_bold:
                in_regular.add(run.face)
    paths = {face: face.path for face in characters if face.path}
    users = drawing.fonts.preferred
    chosen = [users.face(bold).family for bold in (False, True)] if users else []
    others = [face.family for face in paths if face.family != OWN_FAMILY]
    named = [*chosen, *_SAME_WIDTHS, *others]
    if not drawing.fonts.carried:
        return SvgFonts(_family_list(named), _family_list(named))
    subsets = {face: _subset(path, characters[face]) for face, path in paths.items()}
    names = {face: f"nm-{sha256(subset).hexdigest()[:10]}" for face, subset in subsets.items()}
    regular = [name for face, name in names.items() if face in in_regular]
    bold = [name for face, name in names.items() if face not in in_regular]
    # Each face is declared for all weights, or a viewer would thicken it for bold text.
    rules = "".join(
        f"@font-face{{font-family:'{names[face]}';font-weight:100 900;"
        f"src:url(data:font/woff;base64,{b64encode(subset).decode()})}}\n"
        for face, subset in subsets.items()
    )
    return SvgFonts(_family_list(regular + named), _family_list(bold + regular + named), rules)


def _family_list(names: list[str]) -> str:
    safe = ("".join(c for c in name if c.isalnum() or c in " -") for name in dict.fromkeys(names))
    return ", ".join([*(f"'{name}'" for name in safe), "sans-serif"])


def _subset(path: Path, characters: set[str]) -> bytes:
    """A WOFF font with only these characters, and with no hinting or kerning to move them."""
    from fontTools.subset import Options, Subsetter
    from fontTools.ttLib import TTFont

    file = BytesIO()
    try:
        with TTFont(path, fontNumber=0, lazy=True, recalcTimestamp=False) as font:
            # Numbering the glyphs saves reading their names, which is slow in a Chinese font.
            font.setGlyphOrder([".notdef", *map("g{}".format, range(1, font["maxp"].numGlyphs))])
            unneeded = sorted(set(font.reader.keys()) - _NEEDED_TABLES)
            subsetter = Subsetter(Options(hinting=False, drop_tables=unneeded))
            subsetter.populate(text="".join(characters))
            subsetter.subset(font)
            font.flavor = "woff"
            font.save(file)
    except Exception as error:  # fontTools fails in many ways on a damaged file
        raise FontError(f"font {path} cannot be put into an SVG; give another font") from error
    return file.getvalue()
