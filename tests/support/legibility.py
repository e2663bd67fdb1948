"""What makes a written sheet fit to print, checked on its SVG."""

import re
from itertools import compress

import numpy as np
from edited import step_faults
from matplotlib.path import Path as Outline
from paper import read_svg

_STROKES = {
    "curve",
    "trace",
    "edge",
    "axis",
    "tick",
    "guide",
    "ground",
    "pipe-mark",
    "leader",
    "outline",
    "rule",
}


def faults(svg):
    """Every fault of a sheet or figure, in words."""
    paper = read_svg(svg)
    paper.labels += paper.pictures  # they too must keep clear of all else
    checks = (
        _small_text,
        _off_the_page,
        _overlaps,
        _covered_by_discs,
        _strikes,
        _crowded_ticks,
        _false_labels,
        _stray_discs,
    )
    not_numbers = re.findall(r'="(?!data:)[^"]*\b(?:nan|inf)\b[^"]*"', svg)
    return [*not_numbers, *(fault for check in checks for fault in check(paper))]


def _stray_discs(paper):
    return step_faults(paper) if paper.find("step") or paper.find("step-key") else ()


def _small_text(paper):
    return (f"{label.text!r} is {label.size:.1f} pt" for label in paper.labels if label.size < 6)


def _off_the_page(paper):
    margin = 10 if paper.width > 200 else 0
    inked = [(label.text, label.corners) for label in paper.labels]
    inked += [(shape.classes, path) for shape in paper.shapes for path in shape.paths]
    left, top, right, foot = _bounds([spots for _, spots in inked]).T
    is_off = (left < margin) | (right > paper.width - margin)
    is_off |= (top < margin) | (foot > paper.height - margin)
    return (f"{name!r} leaves the page" for name, _ in compress(inked, is_off))


def _outline(label):
    return Outline(np.vstack((label.corners, label.corners[:1])), closed=True)


def _bounds(paths):
    """A row for each path: its left, top, right and foot."""
    if not paths:
        return np.empty((0, 4))
    spots, starts = np.concatenate(paths), np.cumsum([0, *map(len, paths[:-1])])
    return np.hstack((np.minimum.reduceat(spots, starts), np.maximum.reduceat(spots, starts)))


def _near(first, second):
    """The pairs of indexes, one of each list, of the paths whose bounds overlap."""
    left, top, right, foot = _bounds(first).T[..., None]
    other_left, other_top, other_right, other_foot = _bounds(second).T
    overlap = (left <= other_right) & (other_left <= right)
    overlap &= (top <= other_foot) & (other_top <= foot)
    return np.argwhere(overlap).tolist()


def _overlaps(paper):
    corners = [label.corners for label in paper.labels]
    for one, other in _near(corners, corners):
        first, second = paper.labels[one], paper.labels[other]
        if one < other and _outline(first).intersects_path(_outline(second)):
            yield f"{first.text!r} touches {second.text!r}"


def _covered_by_discs(paper):
    labels = [label for label in paper.labels if "step-number" not in label.classes]
    discs = paper.find("step")
    rings = [disc.paths[0] for disc in discs]
    for one, other in _near([label.corners for label in labels], rings):
        if _outline(labels[one]).intersects_path(Outline(rings[other])):
            yield f"{labels[one].text!r} is covered by disc {discs[other].data['step']}"
    for one, other in _near(rings, rings):
        apart = np.linalg.norm(rings[one].mean(axis=0) - rings[other].mean(axis=0))
        if one < other and apart < np.ptp(rings[one][:, 0]):
            yield f"discs {discs[one].data['step']} and {discs[other].data['step']} touch"


def _strikes(paper):
    strokes = [
        (shape, path)
        for shape in paper.shapes
        if shape.classes[0] in _STROKES
        for path in shape.paths
    ]
    for one, other in _near(
        [label.corners for label in paper.labels], [path for _, path in strokes]
    ):
        label, (shape, path) = paper.labels[one], strokes[other]
        if "step-number" in label.classes:  # its disc covers the stroke
            continue
        outline = _outline(label)
        if outline.intersects_path(Outline(path), filled=False) or outline.contains_point(path[0]):
            yield f"{label.text!r} is struck by {shape.classes}"


def _crowded_ticks(paper):
    for name in {tick.data["scale"] for tick in paper.find("tick")}:
        ticks = sorted(paper.find("tick", scale=name), key=lambda tick: float(tick.data["value"]))
        steps = np.diff([tick.paths[0][0] for tick in ticks], axis=0)
        if (gap := np.hypot(*steps.T).min(initial=np.inf)) < 0.7:
            yield f"ticks of {name} are {gap:.2f} mm apart"


def _false_labels(paper):
    """A number must stand by a tick, or in the gap of a curve, that has its value."""
    numbered = [
        one for one in paper.find("curve") if re.fullmatch(r"-?[\d.]+", one.data.get("value", ""))
    ]
    ends = {
        "tick-label": [(float(one.data["value"]), *one.paths[0][1]) for one in paper.find("tick")],
        "curve-label": [
            (abs(float(one.data["value"])), *one.paths[0][end])
            for one in numbered
            for end in (0, -1)
        ],
    }
    ends = {kind: np.array(rows).reshape(-1, 3) for kind, rows in ends.items()}
    for label in paper.labels:
        if (rows := ends.get(label.classes[0])) is not None and (
            number := label.number
        ) is not None:
            rounding = 0.005 if label.classes[0] == "curve-label" else 1e-9
            spots = rows[abs(rows[:, 0] - number) <= rounding * abs(number), None, 1:]
            edge = np.vstack((label.corners, (label.corners + label.corners[[3, 0, 1, 2]]) / 2))
            if np.linalg.norm(spots - edge, axis=2).min(initial=np.inf) > 2.6:
                yield f"{label.text!r} labels nothing of that value"
