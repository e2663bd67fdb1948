"""Seeded cases of every question, and what a user would type after reading each answer."""

import re
from dataclasses import dataclass, replace

import numpy as np

import nomograms
from nomograms import Catalog, Emitters, Pipe, Profile

AMOUNT = r"([\d.]+ [a-zA-Z/]+)"
METRES = {"m": 1.0, "ft": 0.3048, "bar": 10.19716, "psi": 0.70307}
PRODUCTS = (
    Pipe("Tape", 0.016, pressure_rating=11.0, emitters=Emitters(1 / 3.6e6, 7.0, 0.5, 0.3, 0.1)),
    Pipe("Line", 0.0142, emitters=Emitters(2 / 3.6e6, 10.0, 0.46, 0.4, 0.4)),
    Pipe("PC", 0.0175, emitters=Emitters(1.6 / 3.6e6, None, 0.0, 0.5, 0.4, None, (5.0, 30.0))),
    *(Pipe(f"Tube {mm}", mm / 1000, "Tube", pressure_rating=40.0) for mm in (10, 14, 17)),
    *(
        Pipe(f"Pipe {mm}", mm / 1000, "Pipe", pressure_rating=40.0)
        for mm in (28, 36, 45, 57, 68, 81, 102, 130)
    ),
)
CATALOG = Catalog("seeded", PRODUCTS)


class Dice:
    def __init__(self, seed):
        self.random = np.random.default_rng(seed)

    def pick(self, *values):
        return values[self.random.integers(len(values))]

    def between(self, low, high, unit):
        return f"{float(f'{np.exp(self.random.uniform(np.log(low), np.log(high))):.3g}')}{unit}"

    def slope(self, steepest, prefix=""):
        way = self.pick("uphill", "downhill", "downhill", None)
        return {prefix + way: self.between(0.2, steepest, "%")} if way else {}

    def perhaps(self, chance, **keywords):
        return keywords if self.random.random() < chance else {}


def _emitters(dice):
    """A dripline with its supply."""
    head, tube = dice.between(5, 16, "m"), {"diameter": "15mm", "spacing": "0.5m", "barb_loss": 0.3}
    return dice.pick(
        {"pipe": "Tape", "head": head},
        {"pipe": "Line", "head": head},
        {"pipe": "Line", "mean_flow": "2L/h"},
        {"pipe": "PC", "head": dice.between(6, 33, "m")},
        {"pipe": "PC"},
        tube | {"head": head, "emitter_flow": "2L/h", "rated_head": "10m"},
        tube | {"head": head, "flow": dice.between(300, 800, "L/h")},
    )


def lateral(dice):
    tube = {"head": dice.between(4, 50, "m"), "flow": dice.between(150, 1200, "L/h")}
    supply = dice.pick(_emitters(dice), _emitters(dice), tube, tube | {"diameter": "13.6mm"})
    return supply | {"length": dice.between(50, 300, "m")} | dice.slope(8)


def submain(dice):
    line = {"length": dice.between(20, 200, "m"), "flow": dice.between(0.5, 25, "L/s")}
    return (
        line
        | {"head": dice.pick(dice.between(5, 20, "m"), dice.between(30, 48, "m"))}
        | dice.slope(6)
        | dice.perhaps(0.5, outlets=dice.pick(6, 40))
        | dice.perhaps(0.3, pipe="Pipe 45")
    )


def block(dice):
    supply = _emitters(dice)
    longest = 300 if supply.get("pipe") == "PC" else 130
    rows = {"rows": dice.pick(6, 20, 45, 140), "row_spacing": dice.pick("0.8m", "2m")}
    return (
        supply
        | rows
        | {"length": dice.between(longest / 3, longest, "m")}
        | dice.slope(4)
        | dice.slope(4, "submain_")
        | dice.perhaps(0.25, back_length=dice.between(20, 60, "m"))
        | dice.perhaps(0.2, last_length=dice.between(20, 90, "m"))
        | dice.perhaps(0.15, find_crossing=True)
        | dice.perhaps(0.2, criterion=dice.pick("flow", "eu"), cv=0.03)
        | dice.pick({}, {}, {"submain_taper": True}, {"submain_pipe": "Pipe 45"})
    )


def mainline(dice):
    count, random = dice.pick(1, 2, 6), dice.random
    profile = Profile(
        (0, *np.cumsum(random.uniform(20, 400, count))),
        tuple(np.cumsum(random.normal(0, 6, count + 1))),
        (0, *10 ** random.uniform(-3.5, -1.9, count)),
    )
    return (
        {"profile": profile, "required_head": dice.between(5, 25, "m")}
        | dice.perhaps(0.8, head=dice.between(10, 45, "m"))
        | dice.perhaps(0.4, filter_loss="2m", fittings_k=8)
        | dice.perhaps(0.2, roughness="0.1mm")
    )


@dataclass(frozen=True)
class Change:
    """What is typed, and for a limit, what would ask a little less than it."""

    name: str
    typed: dict
    short_of_it: dict | None = None


def scaled(amount, times):
    number, unit = amount.split()
    return f"{float(number) * times:.6f}{unit}"


def metres(amount):
    number, unit = re.fullmatch(r"([\d.]+) ?(\w+)", amount).groups()
    return float(number) * METRES[unit]


def rated_for(rating, is_meant=lambda pipe: True):
    """The same catalog with stronger pipes."""
    stronger = (
        replace(pipe, pressure_rating=metres(rating)) if is_meant(pipe) else pipe
        for pipe in PRODUCTS
    )
    return {"catalog": Catalog("stronger", tuple(stronger))}


def with_bore(case, bore):
    """A named dripline keeps its emitters."""
    if "pipe" not in case:
        return {"diameter": bore}
    number, unit = re.fullmatch(r"([\d.]+) ?(\w+)", bore).groups()
    metres = float(number) * {"mm": 0.001, "in": 0.0254}[unit]
    pipes = (replace(one, bore=metres) if one.name == case["pipe"] else one for one in PRODUCTS)
    return {"catalog": Catalog("wider", tuple(pipes))}


def _shared(case, text):
    if found := re.search(rf"Use a pipe that is rated for {AMOUNT}", text):
        yield Change("rating", rated_for(found[1]), rated_for(scaled(found[1], 0.98)))
    if found := re.search(rf"Lower the inlet pressure to {AMOUNT}", text):
        yield Change("lower head", {"head": found[1]}, {"head": scaled(found[1], 1.02)})
    if found := re.search(rf"inlet pressure in the range of {AMOUNT} to {AMOUNT}", text):
        yield from (Change("heads", {"head": end, "mean_flow": None}) for end in found.groups())
    if found := re.search(rf"Use a bore of {AMOUNT}(?: to {AMOUNT})?", text):
        is_given = case.keys() & {"pipe", "diameter"}
        narrower = with_bore(case, scaled(found[1], 0.98)) if is_given else None
        yield Change("bore", with_bore(case, found[1]), narrower)
        if found[2]:
            yield Change("greatest bore", with_bore(case, found[2]))


def _same_pipe(text):
    found = re.search(r"This is for (.+?) \(", text)
    return {"pipe": found[1]} if found else {}


def lateral_remedies(case, text):
    yield from _shared(case, text)
    if found := re.search(rf"Shorten the run to {AMOUNT} or less", text):
        longer = f"{1.02 * metres(found[1]) + 0.5}m"
        yield Change("shorter", {"length": found[1]}, {"length": longer})
    if found := re.search(rf"Shorten the run to {AMOUNT}, so that it takes only {AMOUNT}", text):
        times = 1.03 + 0.5 / metres(found[1])
        longer = {"length": scaled(found[1], times), "flow": scaled(found[2], times)}
        is_given = not _same_pipe(text)  # else the velocity may set the limit
        yield Change(
            "less flow", {"length": found[1], "flow": found[2]}, longer if is_given else None
        )
    if "across the slope" in text:
        yield Change("across", {"uphill": None, "downhill": None})


def submain_remedies(case, text):
    yield from _shared(case, text)
    if "from its upper end" in text:
        yield Change("from the top", {"uphill": None, "downhill": case["uphill"]})
    if found := re.search(rf"A part can be {AMOUNT} long, with a flow of {AMOUNT}", text):
        outlets = re.search(r"has (\d+) outlets", text)
        part = {"length": found[1], "flow": found[2], "outlets": outlets[1] if outlets else None}
        longer = {"length": scaled(found[1], 1.1), "flow": scaled(found[2], 1.1)}
        longer |= _same_pipe(text) | {"enforce_velocity": "pipe" not in case}
        yield Change("split", part, None if outlets else longer)


def mainline_remedies(case, text):
    yield from _shared(case, text)
    if found := re.search(rf"Raise the inlet pressure to {AMOUNT}", text):
        yield Change("raise head", {"head": found[1]}, {"head": scaled(found[1], 0.985)})
    if found := re.search(rf"(?:A|with a) bore of {AMOUNT}(?: that is rated for {AMOUNT})?", text):
        given = re.search(rf"Give the inlet {AMOUNT}", text)

        def with_pipe(bore):
            pipe = with_bore({"pipe": "Pipe 45"}, bore)["catalog"].pipes[-6]
            pipe = replace(pipe, pressure_rating=metres(found[2]) if found[2] else None)
            return {"catalog": Catalog("one", (pipe,))} | ({"head": given[1]} if given else {})

        narrower = None if given else with_pipe(scaled(found[1], 0.99))
        yield Change("head and pipe" if given else "pipe", with_pipe(found[1]), narrower)


def block_layout(case, text):
    """The crossing that a sentence gives, with the flow of its first run."""
    found = re.search(rf"with (?:the whole )?{AMOUNT}(?: to {AMOUNT})? of each row in front", text)
    if not found:
        return {}
    back = re.search(rf"and {AMOUNT} behind", text)
    layout = {"length": found[1], "last_length": found[2], "back_length": back[1] if back else None}
    return layout | _run_flow(text) | {"find_crossing": False}


def _run_flow(text):
    found = re.search(rf"front run then takes {AMOUNT}", text)
    return {"flow": found[1]} if found else {}


def block_submain(text):
    """The sizes that a sentence gives."""
    sizes = re.findall(rf"{AMOUNT} of (Pipe \d+)", text)
    names = [f"{pipe}:{length}" for length, pipe in sizes] or re.findall(r"Pipe \d+", text)[:1]
    return {"submain_pipe": names, "submain_taper": False}


def block_remedies(case, text):
    yield from _shared(case, text)
    if ratings := dict(
        re.findall(rf"Use (a dripline|submain pipe) that is rated for {AMOUNT}", text)
    ):
        highest = max(ratings.values(), key=metres)
        part = {True: "a dripline", False: "submain pipe"}
        yield Change("rating", rated_for(highest, lambda pipe: part[pipe.is_dripline] in ratings))
    if "for the whole submain" in text or "Taper the submain" in text:
        yield Change("taper" if "Taper" in text else "submain", block_submain(text))
    if layout := block_layout(case, text):
        yield Change("crossing", layout)
    if "in its middle" in text:
        yield Change("middle", {"submain_feed": "middle"})
    if found := re.search(rf"Raise the inlet pressure to {AMOUNT}.+ up to {AMOUNT}", text):
        yield Change("raise head", {"head": found[1]}, {"head": scaled(found[1], 0.96)})
        yield Change("raise head", {"head": found[2]})
    if found := re.search(r"no more than (\d+) rows", text):
        more = int(found[1]) + 2 + int(found[1]) // 20
        yield Change("fewer rows", {"rows": found[1]}, {"rows": more})
    if found := re.search(rf"none is longer than {AMOUNT}", text):

        def cut_to(longest):
            names = case.keys() & {"length", "last_length", "back_length"}
            return {one: f"{min(metres(case[one]), longest)}m" for one in names if case[one]}

        longer = None if _run_flow(text) else cut_to(1.04 * metres(found[1]) + 1)
        yield Change("shorter", cut_to(metres(found[1])) | _run_flow(text), longer)
    if found := re.search(rf"same emitters and a bore of {AMOUNT}", text):
        yield Change("bore", with_bore(case, found[1]), with_bore(case, scaled(found[1], 0.97)))


QUESTIONS = {
    "lateral": (nomograms.design_lateral, lateral, lateral_remedies),
    "submain": (nomograms.design_submain, submain, submain_remedies),
    "block": (nomograms.design_block, block, block_remedies),
    "mainline": (nomograms.design_mainline, mainline, mainline_remedies),
}


def paragraphs(answer, units):
    """The first paragraph, and each remedy."""
    first, *others = answer.report(units).split("\n\n")
    advice = next((one for one in others if one.startswith("To make it desirable")), "")
    remedies = advice.split("\n  - ")[1:]
    return " ".join(first.split()), [" ".join(remedy.split()) for remedy in remedies]


def found_values(case, first):
    """What the first paragraph says that the program found or chose."""
    typed = {}
    if found := re.search(rf"(?:needs|at least) {AMOUNT} at the inlet", first):
        typed |= {"head": found[1], "mean_flow": None}
    if "rows" in case:
        typed |= block_layout(case, first)
        if "For the submain" in first:
            typed |= block_submain(first)
    elif "profile" not in case and (found := re.search(r"use (.+?) \(", first)):
        typed["pipe"] = found[1]
    return typed
