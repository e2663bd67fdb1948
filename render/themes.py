"""Themes: the ink for each role. The order of the roles is the order of painting."""

from typing import NamedTuple

POINT = 25.4 / 72  # mm


class Ink(NamedTuple):
    stroke: str | None = None
    width: float = 0.0  # mm
    dash: tuple[float, ...] = ()  # mm on, mm off
    opacity: float = 1.0  # of the stroke
    fill: str | None = None
    hatch: tuple[float, ...] = ()  # angles of hatching over the fill, in degrees
    hatch_spacing: float = 0.0  # mm
    size: float = 0.0  # of text, in points
    bold: bool = False


Theme = dict[str, Ink]

_BLACK, _WHITE = "#000000", "#ffffff"
_DARK, _MUTED, _BLUE, _RED = "#1b232b", "#4d5863", "#17497a", "#c22a1c"


def _areas(inks: Theme) -> Theme:
    """Bands and their legend swatches, which share an ink."""
    return {f"{kind} {name}": ink for kind in ("band", "swatch") for name, ink in inks.items()}


# Pale enough to write on. Neighbours in the list differ in hue and in lightness.
_SHIFT_FILLS = (
    "#b5d6ef", "#fbe7a6", "#a5d6bd", "#f9d9cf", "#c6b9e2", "#e3edbf", "#f0bd8e", "#dfe3e8",
)  # fmt: skip
SHIFT_ROLES = tuple(f"shift shade-{shade}" for shade in range(len(_SHIFT_FILLS)))

# The bands step down in lightness, so that a grey copy or a colour-blind eye tells them apart.
_COLOR: Theme = {
    "stripe": Ink(fill="#eef2f6"),
    **_areas(
        {
            "not-acceptable": Ink(fill="#f6f4f3"),
            "acceptable": Ink(fill="#f9dc85"),
            "desirable": Ink(fill="#74c3ab"),
        }
    ),
    "zone beyond": Ink(fill=_WHITE),
    "zone even": Ink(fill="#cfe1f2"),
    "swatch zone": Ink(fill="#cfe1f2"),
    "zone odd": Ink(fill="#edf3fa"),
    "strip even": Ink(fill="#cfe1f2"),
    "strip odd": Ink(fill="#edf3fa"),
    "soil": Ink(fill="#e9e0d1"),
    **{
        f"depth step-{step}": Ink(fill=fill)
        for step, fill in enumerate(("#eaf3fa", "#cde2f2", "#a9cde8", "#7fb3da", "#5596c8"))
    },
    **{
        f"wet step-{step}": Ink(fill=fill)
        for step, fill in enumerate(("#f5f9fc", "#dcebf6", "#bfdaee", "#9cc5e5", "#78afd9"))
    },
    "dry": Ink(fill="#f0d9a8"),
    **{role: Ink(fill=fill) for role, fill in zip(SHIFT_ROLES, _SHIFT_FILLS, strict=True)},
    "cover": Ink(fill=_BLUE),
    "grid fine": Ink(_DARK, 0.08, opacity=0.09),
    "grid": Ink(_DARK, 0.12, opacity=0.24),
    "rule faint": Ink("#dde2e7", 0.15),
    "rule": Ink("#8f9aa4", 0.2),
    "rule strong": Ink(_BLUE, 0.6),
    "leader": Ink(_MUTED, 0.15),
    "guide": Ink(_DARK, 0.22, dash=(1.2, 0.8)),
    "edge": Ink(_DARK, 0.3),
    "outline": Ink(_DARK, 0.18),
    "ground": Ink("#6b4f2a", 0.4),
    "curve": Ink(_BLUE, 0.2),
    "curve strong": Ink(_BLUE, 0.38),
    "curve dashed": Ink(_BLUE, 0.38, dash=(2.0, 1.0)),
    "curve laminar": Ink(_BLUE, 0.25, dash=(1.4, 0.6)),
    "curve dash-dot": Ink(_BLUE, 0.3, dash=(2.2, 0.6, 0.3, 0.6)),
    "curve dotted": Ink(_BLUE, 0.38, dash=(0.5, 0.7)),
    "submain": Ink(_DARK, 1.1),
    "mainline": Ink(_DARK, 1.6),
    "submain fine": Ink(_DARK, 0.55),
    "mainline fine": Ink(_BLUE, 1.2),
    "water": Ink(fill="#a9cde8"),
    "symbol": Ink(fill=_WHITE),
    "emitter": Ink(fill=_BLUE),
    "cover edge": Ink(),
    "axis": Ink(_DARK, 0.3),
    "mark": Ink(_BLUE, 0.35),
    "turning-line": Ink(_BLUE, 0.25),
    "point": Ink(fill=_DARK),
    "tick": Ink(_DARK, 0.18),
    "pipe-mark": Ink(_BLUE, 0.35),
    "trace": Ink(_RED, 0.42, dash=(1.8, 0.9)),
    "trace solid": Ink(_RED, 0.45),
    "trace arrow": Ink(fill=_RED),
    "trace ring": Ink(_RED, 0.35),
    "trace answer": Ink(fill=_RED),
    "step-halo": Ink(fill=_WHITE),
    "step": Ink(fill=_RED),
    "step-key": Ink(fill=_RED),
    "work-step": Ink(fill=_BLUE),
    "sign": Ink(_DARK, 0.7),
    "warning-sign": Ink(fill=_DARK),
    "logo": Ink(),
    "cover title": Ink(fill=_WHITE, size=42, bold=True),
    "cover title small": Ink(fill=_WHITE, size=30, bold=True),
    "cover name": Ink(fill=_WHITE, size=19, bold=True),
    "cover text": Ink(fill=_WHITE, size=13),
    "title": Ink(fill=_DARK, size=21, bold=True),
    "title small": Ink(fill=_DARK, size=15, bold=True),
    "question": Ink(fill=_BLUE, size=13),
    "condition": Ink(fill=_DARK, size=12, bold=True),
    "details": Ink(fill=_MUTED, size=9),
    "subtitle": Ink(fill=_DARK, size=10),
    "outcome": Ink(fill=_DARK, size=10, bold=True),
    "heading": Ink(fill=_BLUE, size=8.5, bold=True),
    "heading large": Ink(fill=_BLUE, size=10, bold=True),
    "instruction": Ink(fill=_DARK, size=9),
    "instruction-value": Ink(fill=_RED, size=9),
    "onward": Ink(fill=_BLUE, size=9),
    "body": Ink(fill=_DARK, size=8),
    "body strong": Ink(fill=_DARK, size=8, bold=True),
    "entry": Ink(fill=_DARK, size=8.7),
    "entry strong": Ink(fill=_DARK, size=8.7, bold=True),
    "prose": Ink(fill=_DARK, size=9.5),
    "prose strong": Ink(fill=_DARK, size=9.5, bold=True),
    "small": Ink(fill=_MUTED, size=7),
    "axis-title": Ink(fill=_DARK, size=8.3),
    "scale-title": Ink(fill=_DARK, size=9.5, bold=True),
    "tick-label": Ink(fill=_DARK, size=7.5),
    "tick-label strong": Ink(fill=_DARK, size=8.7, bold=True),
    "curve-label": Ink(fill=_BLUE, size=7.2),
    "curve-label strong": Ink(fill=_BLUE, size=8.7),
    "diagonal-label": Ink(fill=_DARK, size=7),
    "caption": Ink(fill=_BLUE, size=8.5, bold=True),
    "area-label": Ink(fill=_DARK, size=8.7, bold=True),
    "area-label small": Ink(fill=_DARK, size=7),
    "pipe-label": Ink(fill=_BLUE, size=8.2, bold=True),
    "trace-label": Ink(fill=_RED, size=8, bold=True),
    "step-number": Ink(fill=_WHITE, size=8.5, bold=True),
}

_ONE_DOT = 0.18  # mm; a thinner line breaks up when printed in pure black at 150 dpi


def _in_black(ink: Ink) -> Ink:
    if ink.stroke:
        ink = ink._replace(stroke=_BLACK, width=max(ink.width, _ONE_DOT))
    if ink.fill:
        is_dark = ink.size > 0 or ink.fill in (_RED, _DARK)
        ink = ink._replace(fill=_BLACK if is_dark else _WHITE)
    return ink


def _hatched(spacing: float, *angles: float) -> Ink:
    return Ink(fill=_WHITE, hatch=angles, hatch_spacing=spacing)


_SHIFT_HATCHES = (
    _hatched(2.2, 45),
    Ink(fill=_WHITE),
    _hatched(2.2, -45),
    _hatched(2.8, 45, -45),
    _hatched(1.6, 0),
    _hatched(1.1, 60),
    _hatched(2.4, 0, 90),
    _hatched(1.1, -60),
)

_MONO: Theme = {role: _in_black(ink) for role, ink in _COLOR.items()} | {
    **_areas({"not-acceptable": _hatched(2.4, 45, -45), "acceptable": _hatched(2.4, 45)}),
    **dict.fromkeys(("zone even", "swatch zone"), _hatched(2.2, -12)),
    "soil": _hatched(1.7, -45),
    **{f"depth step-{step}": _hatched(3.0 / step, 45) for step in range(1, 5)},
    "wet step-1": _hatched(3.0, 45),
    "wet step-2": _hatched(1.4, -45),
    "wet step-3": _hatched(2.0, 45, -45),
    "wet step-4": _hatched(1.0, 45, -45),
    "dry": _hatched(0.9, 90),
    **dict(zip(SHIFT_ROLES, _SHIFT_HATCHES, strict=True)),
    "grid fine": Ink(),  # in pure black it would only look like dirt
    "grid": Ink(_BLACK, _ONE_DOT, dash=(0.3, 0.4)),
    "rule faint": Ink(),
    "step-number": _COLOR["step-number"],
    "edge": Ink(_BLACK, 0.5),
    "emitter": Ink(fill=_BLACK),
    "work-step": Ink(fill=_BLACK),
    "cover edge": Ink(_BLACK, 1.2),
    "curve": Ink(_BLACK, 0.25),
    "curve strong": Ink(_BLACK, 0.45),
    "guide": Ink(_BLACK, 0.35, dash=(1.4, 0.7)),
    "trace": Ink(_BLACK, 0.55, dash=(2.4, 1.1)),
    "trace solid": Ink(_BLACK, 0.65),
}

THEMES: dict[str, Theme] = {
    "color": _COLOR,
    "mono": _MONO | {"hatch": Ink(_BLACK, _ONE_DOT)},
}


_TEXT_CONTRAST, _RULE_CONTRAST = 4.5, 2.0  # WCAG 2 asks 4.5 of small text


def accented(theme: Theme, colour: str) -> Theme:
    """The same theme with its title, headings and rules in `colour`, which is `#rrggbb`."""
    text, rule = _darkened(colour, _TEXT_CONTRAST), _darkened(colour, _RULE_CONTRAST)
    filled = ("cover", "title", "title small", "question", "heading", "heading large", "work-step")
    inks = {role: theme[role]._replace(fill=text) for role in filled}
    inks |= {role: theme[role]._replace(stroke=rule) for role in ("rule", "rule strong")}
    return theme | inks


def _darkened(colour: str, contrast: float) -> str:
    """The colour, or its lightest shade that has this contrast ratio with white paper."""
    channels = bytes.fromhex(colour[1:])
    shades = (bytes(one * percent // 100 for one in channels) for percent in range(100, -1, -1))
    return "#" + next(one for one in shades if 1.05 / (_luminance(one) + 0.05) >= contrast).hex()


def _luminance(channels: bytes) -> float:
    """The relative luminance of an sRGB colour, as WCAG 2 defines it."""
    red, green, blue = (
        level / 12.92 if level <= 0.04045 else ((level + 0.055) / 1.055) ** 2.4
        for level in (channel / 255 for channel in channels)
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def for_figures(theme: Theme) -> Theme:
    """The same theme with the smaller type and finer lines that suit a narrow figure."""
    return {
        role: ink._replace(
            size=max(6.4, 0.84 * ink.size) if ink.size else 0.0,
            width=round(min(ink.width, max(_ONE_DOT, 0.8 * ink.width)), 3),
        )
        for role, ink in theme.items()
    }
