"""Which font sets each character, and how wide the text comes out.

A character is set in the first of these that has it: the user's font, our own face (which has
Arial's widths), DejaVu Sans (which ships with Matplotlib), an installed TrueType font,
a standard CJK font of PDF readers.
"""

import importlib.util
import zlib
from collections.abc import Sequence
from functools import cache, lru_cache
from hashlib import sha256
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

from reportlab.pdfbase.ttfonts import TTFont

from .exponents import RISE, raised_size, stretches
from .installed_fonts import bold_beside, installed_font, traits_of

OWN_FAMILY = "Nomograms Sans"
STAND_IN = "?"  # for a character that no font has

# The standard CJK fonts, each with an encoding whose characters it holds.
_STANDARD_CJK = (
    ("STSong-Light", "gb2312"),
    ("HeiseiKakuGo-W5", "shift_jis"),
    ("STSong-Light", "gbk"),
    ("HYGothic-Medium", "euc_kr"),
)


class FontError(ValueError):
    """A font cannot be used."""


class Face(NamedTuple):
    family: str
    path: Path | None  # None for a standard CJK font, which is not embedded


class Family(NamedTuple):
    """The files of a user's font. Without a bold face, the regular one sets bold text too."""

    regular: Path
    bold: Path | None = None

    def face(self, bold: bool) -> Face:
        return face_at(self.bold if bold and self.bold else self.regular)


@cache
def true_type(path: Path) -> TTFont:
    try:
        font = TTFont(f"nomograms-{sha256(bytes(path)).hexdigest()[:12]}", str(path))
        # ReportLab takes fonts with the same face name for one font, so the name must differ.
        font.face.name += b"-%08x" % zlib.crc32(path.read_bytes())
        return font
    except Exception as error:  # ReportLab's parser fails in many ways on a damaged file
        raise FontError(f"font {path} cannot be embedded; give a TrueType file") from error


def check_embeddable(path: Path) -> None:
    """Of a font that is not ours."""
    if (traits := traits_of(path)) and not traits.may_embed:
        raise FontError(f"font {path}: its licence forbids embedding it; give another font")
    true_type(path)


def family_of(paths: Sequence[Path]) -> Family:
    """From a regular and a bold face in either order, or from one face and the files beside it."""
    for path in paths:
        check_embeddable(path)
    regular, *others = sorted(paths, key=_weight)
    return Family(regular, others[0] if others else bold_beside(regular, _embeddable))


def _weight(path: Path) -> int:
    return traits.weight if (traits := traits_of(path)) else 0


@cache
def face_at(path: Path) -> Face:
    family = true_type(path).face.familyName
    return Face(family.decode("utf-8", "replace") if isinstance(family, bytes) else family, path)


@cache
def own_face(bold: bool) -> Face:
    name = "NomogramsSans-Bold.ttf" if bold else "NomogramsSans-Regular.ttf"
    return Face(OWN_FAMILY, Path(__file__).parent / "font" / name)


@cache
def _dejavu(bold: bool) -> Face:
    matplotlib = importlib.util.find_spec("matplotlib")  # without the cost of importing it
    assert matplotlib and matplotlib.origin
    folder = Path(matplotlib.origin).parent / "mpl-data" / "fonts" / "ttf"
    return Face("DejaVu Sans", folder / ("DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"))


def _has(face: Face, character: str) -> bool:
    return face.path is not None and bool(true_type(face.path).face.charToGlyph.get(ord(character)))


def _embeddable(path: Path) -> bool:
    try:
        check_embeddable(path)
    except FontError:
        return False
    return True


@cache
def _face_for(character: str, bold: bool, preferred: Family | None) -> Face | None:
    for weight in (bold, False):
        if preferred and _has(face := preferred.face(weight), character):
            return face
    for face_in, weight in ((own_face, bold), (_dejavu, bold), (_dejavu, False)):
        if _has(face := face_in(weight), character):
            return face
    path = installed_font(character, _embeddable)
    if path and _has(face_at(path), character):
        return face_at(path)
    for family, encoding in _STANDARD_CJK:
        if character.encode(encoding, "ignore"):
            return Face(family, None)
    return None


class Run(NamedTuple):
    """A stretch of text in one face and size. Its lengths are in points."""

    face: Face
    text: str
    width: float
    size: float
    rise: float  # above the baseline


@lru_cache(maxsize=8192)
def _runs(text: str, size: float, bold: bool, preferred: Family | None) -> tuple[Run, ...]:
    runs = []
    for stretch, raised in stretches(text):
        own_size, rise = (raised_size(size), RISE * size) if raised else (size, 0.0)
        shown = (c if _face_for(c, bold, preferred) else STAND_IN for c in stretch)
        for face, characters in groupby(shown, lambda c: _face_for(c, bold, preferred)):
            assert face is not None
            run = "".join(characters)
            ems = true_type(face.path).stringWidth(run, 1) if face.path else len(run)
            runs.append(Run(face, run, ems * own_size, own_size, rise))
    return tuple(runs)


@lru_cache(maxsize=8192)
def _width(text: str, size: float, bold: bool, preferred: Family | None) -> float:
    return sum(run.width for run in _runs(text, size, bold, preferred))


class Fonts(NamedTuple):
    preferred: Family | None = None
    carried: bool = False  # whether an SVG holds the fonts, as a PDF always does

    def runs(self, text: str, size: float, bold: bool = False) -> tuple[Run, ...]:
        return _runs(text, size, bold, self.preferred)

    def width(self, text: str, bold: bool = False, size: float = 1) -> float:
        """In points; without a size, in ems with any exponent counted at full size."""
        return _width(text, size, bold, self.preferred)

    def missing(self, text: str) -> set[str]:
        """The characters that no font has."""
        return {c for c in set(text) if _face_for(c, False, self.preferred) is None}

    def unembedded(self, text: str) -> set[str]:
        """The characters that only a standard CJK font has."""
        faces = ((c, _face_for(c, False, self.preferred)) for c in set(text))
        return {c for c, face in faces if face and not face.path}
