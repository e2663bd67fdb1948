"""The acceptance bands, as every chart shades them and keys them."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from nomograms._page.sheet import Key
from nomograms._wording.bands import band_edges
from nomograms._wording.words import Words
from nomograms.render.canvas import Canvas
from nomograms.render.curves import Curve, label_along
from nomograms.render.drawing import Polyline, Tags
from nomograms.render.geometry import Box, Numbers, Points, arc_lengths, clipped_path, cut_path
from nomograms.render.regions import Region, name_regions
from nomograms.render.scales import Plot, tidy
from nomograms.solvers.uniformity import Criterion, Limits

_READABLE_VARIATIONS = (0.1, 0.05, 0.15, 0.3)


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
    rings = []
    for area, starts in zip(areas, offsets, strict=True):
        corners, breaks = np.asarray(area, dtype=np.float64), np.asarray(starts, dtype=int)[1:-1]
        rings += [closed_ring[:-1] for closed_ring in np.split(corners, breaks)]
    return rings


def lines_at(plot: Plot, x: Numbers, y: Numbers, values: Numbers, level: float) -> list[Points]:
    """The lines along which `values`, with a row for each y, are equal to `level`."""
    import contourpy

    contours = contourpy.contour_generator(
        plot.x.place(x), plot.y.place(y), values, line_type="Separate"
    )
    return [np.asarray(line, dtype=np.float64) for line in contours.lines(level)]


def variations_inside(widest: float, *drawn: float) -> list[float]:
    """The pressure variations that get a thin line of their own, beside those already drawn."""
    return [
        variation
        for variation in _READABLE_VARIATIONS
        if all(abs(variation - other) > 0.015 for other in (widest, *drawn)) and variation < widest
    ]


def draw_variations(
    canvas: Canvas,
    say: Words,
    box: Box,
    lines: Mapping[float, Sequence[Points]],
    regions: Sequence[Region],
    only_labelled: bool = False,
) -> None:
    """Thin labelled lines of equal pressure variation, and the names of the bands between them."""
    curves = [
        Curve(tidy(100 * variation), say.percent(variation), path)
        for variation, paths in lines.items()
        for path in paths
    ]
    draw_lines_over_bands(canvas, box, "variation", curves, regions, only_labelled)


def draw_lines_over_bands(
    canvas: Canvas,
    box: Box,
    family: str,
    curves: Sequence[Curve],
    regions: Sequence[Region],
    only_labelled: bool = False,
) -> None:
    """The names of the bands come first, since they matter more. The lines part around them."""
    pieces = [replace(one, path=piece) for one in curves for piece in clipped_path(one.path, box)]
    before = len(canvas.labels)
    name_regions(canvas, box, regions, keep_off=[piece.path for piece in pieces])
    gaps = canvas.labels[before:]
    owners = [canvas.avoid(piece.path) for piece in pieces]
    for piece, owner in zip(pieces, owners, strict=True):
        reach = 0.5 * float(arc_lengths(piece.path)[-1])
        label = label_along(canvas, box, piece.label, piece.path, reach, owner)
        if label is None and only_labelled:
            continue
        tags = (("family", family), ("value", piece.value))
        cuts = [patch.grown(0.4) for patch in (*gaps, label) if patch]
        canvas.add(*(Polyline(piece.role, part, tags) for part in cut_path(piece.path, cuts)))


def variation_key(say: Words) -> Key:
    return Key("curve", say("key.variation"))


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


def head_words(say: Words, head: float) -> str:
    """As a gauge shows it, and as the head that the charts need."""
    pressure, height = say.pressure(head), say.head(head)
    return height if pressure == height else f"{pressure} ({height})"
