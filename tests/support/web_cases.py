"""Seeded cases for the sheets of the default book, as keywords of the `design_...` functions."""

import math
import random

import nomograms


class Dice(random.Random):
    def amount(self, low, high, unit):
        return f"{math.exp(self.uniform(math.log(low), math.log(high))):.4g}{unit}"

    def slope(self, up, down):
        percent = round(self.uniform(-up, down), 2)
        return {"uphill" if percent < 0 else "downhill": f"{abs(percent)}%"}

    def perhaps(self, **keywords):
        return keywords if self.random() < 0.4 else {}


def tube(dice):
    line = {"length": dice.amount(30, 250, "m"), "head": dice.amount(0.5, 3, "bar")}
    return line | {"flow": dice.amount(100, 1100, "L/h")} | dice.slope(2, 5)


def dripline(dice):
    line = {"length": dice.amount(25, 190, "m"), "head": dice.amount(0.5, 2, "bar")}
    return line | dice.slope(2, 4)


def dripline_with_flow(dice):
    return dripline(dice) | dice.perhaps(flow=dice.amount(60, 700, "L/h"))


def compensating(dice):
    line = {"length": dice.amount(100, 550, "m"), "head": dice.amount(1, 3.5, "bar")}
    return line | dice.slope(3, 4)


def uneven(dice):
    def reach():
        ((way, size),) = dice.slope(2.5, 4).items()
        return f"{dice.amount(10, 50, 'm')}:{size}:{way}"

    line = {"head": dice.amount(7, 20, "m"), "flow": dice.amount(0.04, 0.22, "L/s")}
    reaches = [reach() for _ in range(dice.randint(1, 5))]
    return line | {"diameter": dice.amount(13, 20, "mm"), "reach": reaches}


def _submain(dice):
    line = {"length": dice.amount(15, 150, "m"), "head": dice.amount(8, 25, "m")}
    outlets = dice.perhaps(outlets=dice.randint(2, 45))
    return (
        line | {"flow": dice.amount(0.6, 12, "L/s")} | outlets | dice.perhaps(enforce_velocity=True)
    )


def sloped_submain(dice):
    return _submain(dice) | {"downhill": dice.amount(0.5, 6, "%")}


def level_submain(dice):
    return _submain(dice) | dice.slope(0.7, 0.49)


def mainline(dice):
    stretch = {"length": dice.amount(80, 900, "m"), "flow": dice.amount(1, 50, "L/s")}
    ground = dice.perhaps(rise=dice.amount(0.5, 9, "m")) or dice.slope(1, 2)
    head = {"head": dice.amount(20, 40, "m")} if dice.random() < 0.6 else {}
    return (
        stretch | head | {"required_head": "1.5bar"} | ground | dice.perhaps(filter_loss="0.2bar")
    )


def block(dice, head=(0.8, 1.5), length=(30, 120)):
    layout = {"rows": dice.randint(6, 90), "row_spacing": dice.amount(0.8, 3, "m")}
    rows = {"length": dice.amount(*length, "m"), "head": dice.amount(*head, "bar")}
    back = dice.perhaps(back_length=dice.amount(20, 70, "m"))
    submain = dice.perhaps(submain_pipe=f"PVC {dice.choice((40, 50, 63, 75))}")
    fall = dice.perhaps(**{f"submain_{way}": size for way, size in dice.slope(1.5, 5).items()})
    return layout | rows | dice.slope(1, 2) | back | submain | fall


def compensating_block(dice):
    return block(dice, (1.3, 2.2), (80, 330))


_PVC = {"series": "PVC PN 10"}
_LATERAL, _BLOCK = nomograms.design_lateral, nomograms.design_block
# For each sheet: its cases, the function that answers them, and what the sheet itself stands for.
SHEETS = {
    "lateral-pe-16": (tube, _LATERAL, {"pipe": "PE 16"}),
    "lateral-dripline-16": (dripline_with_flow, _LATERAL, {"pipe": "Dripline 16"}),
    "dripline-tape-16": (dripline, _LATERAL, {"pipe": "Tape 16"}),
    "dripline-dripline-pc-20": (compensating, _LATERAL, {"pipe": "Dripline PC 20"}),
    "nonuniform": (uneven, _LATERAL, {}),
    "submain-sloped-pvc-pn-10": (sloped_submain, nomograms.design_submain, _PVC),
    "submain-level-pvc-pn-10": (level_submain, nomograms.design_submain, _PVC),
    "mainline-pvc-pn-10": (mainline, nomograms.design_mainline, _PVC),
    "block-dripline-16": (block, _BLOCK, {"pipe": "Dripline 16"}),
    "block-dripline-pc-20": (compensating_block, _BLOCK, {"pipe": "Dripline PC 20"}),
}


def seeded(make_case, count):
    dice = Dice(make_case.__name__)
    return [make_case(dice) for _ in range(count)]


def designed(design, keywords):
    """The verdict, the pressure variation by the best method, and the pipe of a `design`."""
    answer = design(**keywords)
    pipes = answer.get("submain") or answer.get("sections") or [answer]
    variation = (answer.get("exact") or answer).get("pressure_variation")
    return answer["verdict"], variation, pipes[0].get("pipe")
