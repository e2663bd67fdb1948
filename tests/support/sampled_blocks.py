"""Solved blocks with seeded faults, and what a technician would read at their 16 places."""

from dataclasses import dataclass
from functools import cache

import numpy as np

import nomograms
from nomograms._api.block import read_block
from nomograms._design.block import complete_block

EXPONENT, RATED_HEAD, RATED_FLOW = 0.46, 10.197, 2000 / 60  # of Dripline 16, in m and mL a minute
BLOCK = {"pipe": "Dripline 16", "rows": 31, "row_spacing": "1.5m", "head": "1.2bar"}
SOUND = [
    {"length": "50m", "submain_diameter": "57mm"},
    {"length": "70m", "downhill": "1%", "submain_diameter": "68mm"},
    {"length": "40m", "uphill": "1%", "submain_diameter": "57mm"},
]
UNSOUND = [
    {"length": "110m", "submain_diameter": "68mm"},
    {"length": "70m", "uphill": "4%", "submain_diameter": "57mm"},
    {"length": "160m", "submain_diameter": "81mm"},
    {"length": "220m", "submain_diameter": "99mm"},
    {"length": "80m", "uphill": "6%", "submain_diameter": "68mm"},
    {"length": "80m", "submain_diameter": "28mm"},
    {"length": "60m", "submain_uphill": "14%", "submain_diameter": "57mm"},
    {"length": "120m", "uphill": "2%", "submain_diameter": "45mm"},
]
CLOGGING = ("partly clogged", "clogged ends", "blocked")
FAULTS = ("none", "pressure", *CLOGGING, "both")


@cache
def solved_heads(index):
    """By row and emitter."""
    design = complete_block(read_block(**BLOCK, **(SOUND + UNSOUND)[index]))
    return np.maximum(design.solution.heads[0], 0)


def true_uniformity(flows):
    ordered = np.sort(flows, axis=None)
    return ordered[: len(ordered) // 4].mean() / ordered.mean()


def _left_open(kind, shape, chance):
    """The share of its flow that each emitter still gives."""
    if kind == "blocked":
        return 1.0 * (chance.random(shape) > chance.uniform(0.01, 0.15))
    share = chance.uniform(0.1, 0.5)
    if kind == "clogged ends":
        share = 3 * share * np.linspace(0, 1, shape[1]) ** 2
    return np.where(chance.random(shape) < share, chance.uniform(0.3, 0.9, shape), 1.0)


@dataclass
class Trial:
    fault: str
    truth: float
    greater: str  # the cause that makes the whole block more uneven
    flows: np.ndarray  # 4 by 4, in whole mL a minute
    bars: np.ndarray  # there, by a gauge that is read to 0.02 bar

    @property
    def corners(self):
        return self.bars[::3, ::3].ravel()

    def checked(self, pressures):
        answer = nomograms.check_readings(
            flows=self.flows.ravel(),
            unit="mL/min",
            pressures=[f"{one:.2f}bar" for one in pressures],
            pipe="Dripline 16",
        )
        return answer["blocks"][0]

    def is_right(self, cause):
        """Where both faults were seeded, the greater one alone is right too."""
        if self.fault == "both":
            return cause in ("both", self.greater)
        return cause == ("clogging" if self.fault in CLOGGING else self.fault)


def trial(fault, seed):
    chance = np.random.default_rng([seed, FAULTS.index(fault)])
    is_unsound = fault in ("pressure", "both")
    index = len(SOUND) + chance.integers(len(UNSOUND)) if is_unsound else chance.integers(3)
    heads = solved_heads(int(index))
    new = RATED_FLOW * (heads / RATED_HEAD) ** EXPONENT
    state = chance.normal(1, chance.uniform(0.02, 0.05), heads.shape)
    if fault in (*CLOGGING, "both"):
        kind = fault if fault in CLOGGING else chance.choice(CLOGGING)
        state *= _left_open(kind, heads.shape, chance)
    places = np.ix_(*(np.linspace(0, count - 1, 4).round().astype(int) for count in heads.shape))
    bars = (heads[places] / RATED_HEAD + chance.normal(0, 0.01, (4, 4))).clip(0)
    return Trial(
        fault,
        true_uniformity(new * state),
        "pressure" if true_uniformity(new) < true_uniformity(state) else "clogging",
        (new * state)[places].round(),
        0.02 * (bars / 0.02).round(),
    )


def rates(fault, count, least_ratio):
    """How often the range holds the truth, and how often each way names the right cause.

    A cause is named only for a sample that is not desirable.
    """
    found = {"range": [], "16 gauges": [], "4 gauges": [], "the sheet": []}
    for one in (trial(fault, seed) for seed in range(count)):
        block = one.checked(one.bars.ravel())
        low, high = block["distribution_uniformity_low"], block["distribution_uniformity_high"]
        found["range"].append(low <= one.truth <= high)
        if block["cause"] and fault != "none":
            is_even = one.corners.min() / one.corners.max() >= least_ratio
            by_sheet = "clogging" if is_even else "pressure"
            found["16 gauges"].append(one.is_right(block["cause"]))
            found["4 gauges"].append(one.is_right(one.checked(one.corners)["cause"]))
            found["the sheet"].append(one.is_right(by_sheet))
    return found
