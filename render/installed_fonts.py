"""Fonts that are not ours: what their files say, and finding one for a text or a weight."""

import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

# Parts of the file names of sans-serif CJK fonts. These are tried first, in this order.
_LIKELY = ("wqy-microhei", "wqy", "msyh", "simhei", "heiti", "droidsansfallback", "cjk", "gothic")
# Bits of `fsType` in a font's OS/2 table. Of the first three, the one that allows most holds.
_RESTRICTED, _PRINTABLE, _EDITABLE, _NO_SUBSETS, _BITMAPS_ONLY = 0x2, 0x4, 0x8, 0x100, 0x200
_BOLD = 700  # as a weight class


@dataclass(frozen=True)
class Traits:
    family: str
    weight: int
    is_italic: bool
    may_embed: bool  # as a subset of its outlines, which is how every file holds a font


@cache
def traits_of(path: Path) -> Traits | None:
    """None for a font that does not state them, or is damaged."""
    from fontTools.ttLib import TTFont

    try:
        with TTFont(path, fontNumber=0, lazy=True) as font:
            stated, family = font["OS/2"], font["name"].getDebugName(1)
    except Exception:  # fontTools fails in many ways on a damaged file
        return None
    is_restricted = stated.fsType & (_RESTRICTED | _PRINTABLE | _EDITABLE) == _RESTRICTED
    may_embed = not (is_restricted or stated.fsType & (_NO_SUBSETS | _BITMAPS_ONLY))
    return Traits(family, stated.usWeightClass, bool(stated.fsSelection & 1), may_embed)


def bold_beside(regular: Path, usable: Callable[[Path], bool]) -> Path | None:
    """The bold face of the same family, among the files of its folder that are named alike."""
    if (own := traits_of(regular)) is None:
        return None
    stem = re.sub(r"[-_ ]?(regular|book|roman)$", "", regular.stem.lower())
    wanted = Traits(own.family, _BOLD, own.is_italic, may_embed=True)
    alike = (path for path in regular.parent.glob("*") if path.name.lower().startswith(stem))
    return next((one for one in sorted(alike) if traits_of(one) == wanted and usable(one)), None)


def installed_font(text: str, usable: Callable[[Path], bool] = bool) -> Path | None:
    candidates = (path for path in _font_files() if _coverage(path).issuperset(map(ord, text)))
    return next(filter(usable, candidates), None)


def _folders() -> list[Path]:
    if (chosen := os.environ.get("NOMOGRAMS_FONT_PATH")) is not None:
        return [Path(folder) for folder in chosen.split(os.pathsep) if folder]
    folders = (
        "/usr/share/fonts",
        "/usr/local/share/fonts",
        "~/.local/share/fonts",
        "~/.fonts",
        "/System/Library/Fonts",
        "/Library/Fonts",
        "~/Library/Fonts",
        "${WINDIR}/Fonts",
        "${LOCALAPPDATA}/Microsoft/Windows/Fonts",
    )
    return [Path(os.path.expanduser(os.path.expandvars(name))) for name in folders]  # noqa: PTH111


@cache
def _font_files() -> list[Path]:
    def rank(path: Path) -> tuple[int, bool, str]:
        name = path.name.lower()
        likely = next((index for index, part in enumerate(_LIKELY) if part in name), len(_LIKELY))
        return likely, any(style in name for style in ("bold", "italic", "oblique")), str(path)

    files = (path for folder in _folders() if folder.is_dir() for path in folder.rglob("*"))
    return sorted(
        (path for path in files if path.suffix.lower() in (".ttf", ".ttc", ".otf")), key=rank
    )


@cache
def _coverage(path: Path) -> frozenset[int]:
    from fontTools.ttLib import TTFont

    try:
        with TTFont(path, fontNumber=0, lazy=True) as font:
            outlined = "glyf" in font or "CFF " in font
            in_colour = any(table in font for table in ("CBDT", "sbix", "COLR"))
            return frozenset(font.getBestCmap() if outlined and not in_colour else ())
    except Exception:  # a damaged font on the machine is no fault of this chart
        return frozenset()
