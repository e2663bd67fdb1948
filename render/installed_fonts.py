"""Finding an installed font that covers some text."""

import os
from collections.abc import Callable
from functools import cache
from pathlib import Path

# Parts of the file names of sans-serif CJK fonts. These are tried first, in this order.
_LIKELY = ("wqy-microhei", "wqy", "msyh", "simhei", "heiti", "droidsansfallback", "cjk", "gothic")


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
