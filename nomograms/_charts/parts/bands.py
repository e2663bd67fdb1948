"""The acceptance bands, as every chart shades them and keys them."""

from collections.abc import Sequence

import numpy as np

from nomograms._page.sheet import Key
from nomograms._wording.verdicts import band_edges
from nomograms._wording.words import Words
from nomograms.render.drawing import Tags
from nomograms.render.geometry import Box, Numbers, Points
from nomograms.render.regions import Region
from nomograms.render.scales import Plot
from nomograms.solvers.uniformity import Criterion, Limits


def band_regions(
    say: Words,
    box: Box,
    desirable: Sequence[Points],
    acceptable: Sequence[Points] | None,
    tags: Tags = (),
) -> list[Region]:
    """In painting order. What neither set of rings covers is not acceptable."""
    rings = {"not-acceptable": [box.corners()], "acceptable": acceptable, "desirable": desirable}
    return [
        Region(f"band {band}", outline, say.each(f"band.{band}"), (("band", band), *tags))
        for band, outline in rings.items()
        if outline is not None
    ]


def rings_below(plot: Plot, x: Numbers, y: Numbers, values: Numbers, level: float) -> list[Points]:
    """The outlines of where `values`, with a row for each y, are no more than `level`."""
    import contourpy

    contours = contourpy.contour_generator(
        plot.x.place(x), plot.y.place(y), values, fill_type="OuterOffset"
    )
    areas, offsets = contours.filled(min(level, values.min()) - 1, level)  # type: ignore[misc]
    return [
        ring[:-1]
        for area, starts in zip(areas, offsets, strict=True)
        for ring in np.split(
            np.asarray(area, dtype=np.float64), np.asarray(starts, dtype=int)[1:-1]
        )
    ]


def band_keys(say: Words, limits: Limits) -> list[Key]:
    return criterion_keys(say, Criterion(limits))


def criterion_keys(say: Words, criterion: Criterion) -> list[Key]:
    if criterion.working_range:
        low, high = map(say.pressure, criterion.working_range)
        return [
            Key("swatch desirable", say("key.in-range", low=low, high=high)),
            Key("swatch not-acceptable", say("key.out-of-range")),
        ]
    edges, bands = band_edges(say, criterion), ["desirable", "acceptable", "not-acceptable"]
    if criterion.limits.acceptable == criterion.limits.desirable:
        bands.remove("acceptable")
    suffix = "" if criterion.measure == "pressure" else f"-{criterion.measure}"
    return [Key(f"swatch {band}", say(f"key.{band}{suffix}", **edges)) for band in bands]


def head_key(say: Words) -> Key:
    """The way from a gauge reading to the head that L/H needs."""
    return Key(None, say(f"key.head-{say.units.name}"))
