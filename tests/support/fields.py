"""Field files for tests: written from a dictionary, and drawn by a seed."""

import json
import random
import tomllib
from dataclasses import replace
from pathlib import Path

from epanet_blocks import seeded_field

import nomograms

PRICES = Path(__file__).parents[2] / "examples" / "prices.csv"


def write_field(path, document):
    def keys(table):
        return [f"{key} = {json.dumps(value, ensure_ascii=False)}" for key, value in table.items()]

    lines = keys({k: v for k, v in document.items() if not isinstance(v, dict | list)})
    for name, value in document.items():
        if isinstance(value, dict):
            lines += [f"[{name}]", *keys(value)]
        elif isinstance(value, list):
            lines += [line for table in value for line in (f"[[{name}]]", *keys(table))]
    path.write_text("\n".join(lines), encoding="utf-8")
    return path


def main(start, end, length, rise=0.0, **more):
    slope = {"rise" if rise > 0 else "fall": f"{abs(rise)}m"}
    return {"from": start, "to": end, "length": f"{length}m", **slope, **more}


def outlet(name, at, flow, head, **more):
    return {"name": name, "at": at, "flow": f"{flow}L/s", "head": f"{head}m", **more}


def seeded_tree(draw, count):
    """Its mains, as from, to, length and rise."""
    names = ["source", *(f"n{number}" for number in range(count))]
    lengths = [draw.randint(40, 400) for _ in range(count)]
    return [
        (
            draw.choice(names[: number + 1]),
            end,
            length,
            round(length * draw.uniform(-0.02, 0.02), 1),
        )
        for number, (end, length) in enumerate(zip(names[1:], lengths, strict=True))
    ]


def _block_keys(block):
    given = block.keywords().items()
    return {key: one for key, one in given if one is not None and key != "submain_diameter"}


def seeded_file(seed, folder):
    """A file of blocks on a tree, and the same blocks as the EPANET model takes them."""
    draw = random.Random(seed)
    tree = seeded_tree(draw, draw.randint(2, 6))
    blocks = {end: seeded_field(1000 * seed + number) for number, (_, end, *_) in enumerate(tree)}
    exponent = draw.choice([0.46, 0.5, 0.7])  # EPANET has one for all that do not compensate
    blocks = {
        name: replace(one, rows=min(one.rows, 24), exponent=exponent if one.exponent else 0)
        for name, one in blocks.items()
    }
    source = {"flow": f"{draw.randint(8, 16)}L/s", "filter-loss": "2m"}
    source |= draw.choice([{"lift": "4m"}, {"lift": "4m"}, {"head": f"{draw.randint(30, 45)}m"}])
    document = {
        "catalog": draw.choice(["metric", PRICES.as_posix()]),
        "source": source,
        "crop": {"need": "5mm/day"},
        "mains": [main(*one) for one in tree],
        "blocks": [{"name": at, "at": at, **_block_keys(one)} for at, one in blocks.items()],
    }
    return nomograms.design_field(write_field(folder / "field.toml", document)), blocks


def seeded_rectangle(seed):
    """Its keywords, and its dripline."""
    draw, line = random.Random(seed), seeded_field(seed)
    names = ("diameter", "emitter_flow", "rated_head", "spacing", "exponent", "barb_loss")
    keywords = {name: line.keywords()[name] for name in (*names, "working_range", "row_spacing")}
    return {
        **keywords,
        "length": f"{draw.randint(60, 260)}m",
        "width": f"{draw.randint(40, 130)}m",
        draw.choice(["downhill", "uphill"]): f"{draw.choice([0, 0.5, 1, 2, 3])}%",
        draw.choice(["cross_downhill", "cross_uphill"]): f"{draw.choice([0, 0, 1, 2])}%",
        "source_flow": f"{draw.choice([2, 4, 7, 12])}L/s",
        "need": f"{draw.randint(4, 8)}mm/day",
        "water_at": draw.choice(["top-left", "top", "right", "bottom", "bottom-right"]),
        "distance": f"{draw.choice([0, 30, 250])}m",
        "catalog": draw.choice(["metric", PRICES]),
    }, line


def designed_rectangle(seed, folder):
    """The answer, and its blocks as they stand in the layout that it writes."""
    keywords, line = seeded_rectangle(seed)
    answer = nomograms.design_field(**keywords)
    answer.save(folder / "layout.toml")

    def block(table):
        def number(key):
            return float(table.get(key, "0").rstrip("m%"))

        return replace(
            line,
            rows=table["rows"],
            length=number("length"),
            last_length=None,
            back_length=number("back-length"),
            slope=number("downhill") / 100,
            submain_slope=number("submain-downhill") / 100,
            middle="submain-feed" in table,
        )

    tables = tomllib.loads((folder / "layout.toml").read_text(encoding="utf-8"))["blocks"]
    return answer, {table["name"]: block(table) for table in tables}


def seeded_design(seed, folder):
    return (designed_rectangle if seed % 2 else seeded_file)(seed, folder)
