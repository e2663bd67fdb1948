"""The same laterals solved in EPANET, as an independent reference."""

import os
import sys
import warnings
from contextlib import contextmanager
from importlib.util import find_spec
from unittest import SkipTest

import numpy as np

if sys.version_info < (3, 13) or find_spec("epanet"):
    from epanet import toolkit
else:
    toolkit = None

ROUGHNESS_MM = 0.0015


@contextmanager
def network(
    bore,
    spacing,
    coefficient,
    exponent,
    inlet_head,
    gains,
    barb_loss=0.0,
    c=None,
    roughness_mm=ROUGHNESS_MM,
    end_flow=0.0,
):
    """A lateral in SI units, ready to solve. Darcy–Weisbach unless a Hazen–Williams C is given."""
    if toolkit is None:
        raise SkipTest("owa-epanet has no wheel for this version of Python")
    project = toolkit.createproject()
    formula = toolkit.HW if c else toolkit.DW
    toolkit.init(project, os.devnull, "", toolkit.LPS, formula)
    toolkit.setoption(project, toolkit.TRIALS, 200)
    toolkit.setstatusreport(project, toolkit.NO_REPORT)
    if exponent:
        toolkit.setoption(project, toolkit.EMITEXPON, float(exponent))
    outflow = toolkit.EMITTER if exponent else toolkit.BASEDEMAND
    for number, gain in enumerate(gains, start=1):
        node = toolkit.addnode(project, f"n{number}", toolkit.JUNCTION)
        toolkit.setnodevalue(project, node, toolkit.ELEVATION, -float(gain))
        toolkit.setnodevalue(project, node, outflow, 1000 * float(coefficient))
    if end_flow:
        toolkit.adddemand(project, node, 1000 * end_flow, "", "")
    source = toolkit.addnode(project, "n0", toolkit.RESERVOIR)
    toolkit.setnodevalue(project, source, toolkit.ELEVATION, float(inlet_head))
    for number in range(1, len(gains) + 1):
        link = toolkit.addlink(project, f"p{number}", toolkit.PIPE, f"n{number - 1}", f"n{number}")
        roughness = float(c or roughness_mm)
        toolkit.setpipedata(
            project, link, float(spacing), 1000 * float(bore), roughness, float(barb_loss)
        )
    toolkit.openH(project)
    try:
        yield project
    finally:
        toolkit.closeH(project)
        toolkit.close(project)
        toolkit.deleteproject(project)


def run(project):
    """The hydraulic solve alone, from EPANET's own starting flows."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # negative pressures
        toolkit.initH(project, toolkit.INITFLOW)
        toolkit.runH(project)


def heads(project, count):
    return np.array(
        [toolkit.getnodevalue(project, n, toolkit.PRESSURE) for n in range(1, count + 1)]
    )


def solve(bore, spacing, coefficient, exponent, inlet_head, gains, barb_loss=0.0, c=None, **more):
    """The head at each emitter in m, and the inflow in m³/s."""
    with network(
        bore, spacing, coefficient, exponent, inlet_head, gains, barb_loss, c, **more
    ) as project:
        run(project)
        return heads(project, len(gains)), toolkit.getlinkvalue(project, 1, toolkit.FLOW) / 1000


def variation(emitter_heads):
    return 1 - max(emitter_heads.min(), 0) / emitter_heads.max()
