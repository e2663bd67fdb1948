"""What makes a sheet an edited one: few words, and a disc on the trace for each step."""

import numpy as np

MOST_WORDS, MOST_STEPS = 200, 5
_ON_THE_TRACE = 0.05  # mm


def word_count(paper):
    """Whatever has a letter counts, so units and symbols do. Bare numbers do not."""
    return sum(any(map(str.isalpha, word)) for word in paper.text.split())


def centre(shape):
    return shape.paths[0].mean(axis=0)


def discs(paper):
    """The middle of each disc on the chart, by its number."""
    return {int(disc.data["step"]): centre(disc) for disc in paper.find("step")}


def step_rows(paper):
    """For each step of the table, from the top down: its number, its words and its value."""
    keys = sorted(paper.find("step-key"), key=lambda key: centre(key)[1])
    tops = [centre(key)[1] - 2 for key in keys]

    def column(role, top, bottom):
        labels = (label for label in paper.labels if role in label.classes)
        return " ".join(label.text for label in labels if top < label.centre[1] < bottom)

    return [
        (
            int(key.data["step"]),
            *(column(role, top, end) for role in ("instruction", "instruction-value")),
        )
        for key, top, end in zip(keys, tops, [*tops[1:], np.inf], strict=False)
    ]


def distance_to_trace(paper, spot):
    distances = [np.linalg.norm(centre(dot) - spot) for dot in paper.find("answer")]
    for shape in paper.shapes:
        if shape.classes in (["trace"], ["trace", "solid"]):
            starts, steps = shape.paths[0][:-1], np.diff(shape.paths[0], axis=0)
            shares = ((spot - starts) * steps).sum(axis=1) / (steps**2).sum(axis=1).clip(1e-12)
            nearest = starts + shares.clip(0, 1)[:, None] * steps
            distances.append(np.linalg.norm(nearest - spot, axis=1).min())
    return min(distances, default=np.inf)


def step_faults(paper):
    rows = step_rows(paper)
    numbers = list(range(1, len(rows) + 1))
    if not 1 <= len(rows) <= MOST_STEPS or [number for number, *_ in rows] != numbers:
        yield f"the steps are {rows}"
    if (drawn := sorted(int(disc.data["step"]) for disc in paper.find("step"))) != numbers:
        yield f"the steps {numbers} have the discs {drawn}"
    yield from (f"step {number} lacks its words or value" for number, *row in rows if not all(row))
    printed = [label for label in paper.labels if "step-number" in label.classes]
    for disc in (*paper.find("step"), *paper.find("step-key")):
        inside = [one.text for one in printed if np.linalg.norm(one.centre - centre(disc)) < 1]
        if inside != [disc.data["step"]]:
            yield f"disc {disc.data['step']} shows {inside}"
    for number, spot in discs(paper).items():
        if distance_to_trace(paper, spot) > _ON_THE_TRACE:
            yield f"disc {number} is off the trace"
