"""Seeded blocks, and the same blocks in EPANET: built here link by link, or opened from a file."""

import os
import sys
import tempfile
import warnings
from contextlib import contextmanager
from dataclasses import dataclass, replace
from importlib.util import find_spec
from unittest import SkipTest

import numpy as np
from epanet_reference import ROUGHNESS_MM, run, toolkit


@dataclass(frozen=True)
class Field:
    """In m, with bores in mm and the flow in L/h at 10 m. Slopes are positive downhill."""

    rows: int = 40
    row_spacing: float = 1.5
    length: float = 70
    last_length: float | None = None
    back_length: float = 0
    slope: float = 0
    submain_slope: float = 0
    middle: bool = False
    sizes: tuple = ((57, None),)  # each bore, and where it ends
    head: float = 10
    bore: float = 14.2
    flow: float = 2
    spacing: float = 0.4
    exponent: float = 0.5
    barb_loss: float = 0.4

    def keywords(self):
        """Those of `design_block`."""
        way = "down" if self.submain_slope > 0 else "up"
        starts = [0, *(end for _, end in self.sizes)]
        return {
            "rows": self.rows,
            "row_spacing": f"{self.row_spacing}m",
            "length": f"{self.length}m",
            "last_length": self.last_length and f"{self.last_length}m",
            "back_length": f"{self.back_length}m",
            "downhill" if self.slope > 0 else "uphill": f"{100 * abs(self.slope)}%",
            f"submain_{way}hill": f"{100 * abs(self.submain_slope)}%",
            "submain_feed": "middle" if self.middle else "end",
            "submain_diameter": [
                f"{bore}mm:{end - start}m" if end else f"{bore}mm"
                for (bore, end), start in zip(self.sizes, starts, strict=False)
            ],
            "head": f"{self.head}m",
            "diameter": f"{self.bore}mm",
            "emitter_flow": f"{self.flow}L/h",
            "rated_head": "10m",
            "spacing": f"{self.spacing}m",
            "exponent": self.exponent,
            "barb_loss": self.barb_loss,
            "working_range": None if self.exponent else "5m,40m",
        }


def seeded_field(seed):
    """Any layout. Rows and submain are sized by rules of thumb, so that all bands occur."""
    random = np.random.default_rng(seed)

    def pick(*values):
        return values[random.integers(len(values))]

    bore, flow, spacing = (
        pick(13.6, 14.2, 16.2, 17.5),
        pick(1, 1.6, 2, 4),
        pick(0.3, 0.4, 0.5, 0.75),
    )
    length = round(
        random.uniform(0.5, 1.3) * 70 * (5 * spacing / flow) ** 0.64 * (bore / 14.2) ** 1.7
    )
    exponent = pick(0.5, 0.5, 0.46, 0.7, 0)
    field = Field(
        rows=int(random.integers(8, 45)),
        row_spacing=pick(1, 1.5, 2, 3),
        length=length,
        last_length=pick(None, None, round(length * random.uniform(0.3, 1.1))),
        back_length=pick(0, round(length * random.uniform(0.3, 1))),
        slope=pick(0, 0.005, 0.01, 0.02, -0.005, -0.01),
        submain_slope=pick(0, 0, 0.01, 0.02, -0.01),
        middle=pick(False, False, True),
        head=pick(8, 10, 12, 15) if exponent else pick(15, 20),
        bore=bore,
        flow=flow,
        spacing=spacing,
        exponent=exponent,
        barb_loss=pick(0.1, 0.4, 0.8),
    )
    rows = field.rows / (1 + field.middle)
    inflow = rows * (length + field.back_length) / spacing * flow / 3.6e6
    first = round(1000 * (inflow / random.uniform(0.9, 2) / (np.pi / 4)) ** 0.5, 1)
    reach, second, third = rows * field.row_spacing, round(0.8 * first, 1), round(0.6 * first, 1)
    halves = ((first, round(reach / 2, 1)), (second, None))
    thirds = ((first, round(reach / 3, 1)), (second, round(0.65 * reach, 1)), (third, None))
    return replace(field, sizes=pick(((first, None),), halves, thirds))


@contextmanager
def opened_project():
    if toolkit is None:
        raise SkipTest("owa-epanet has no wheel for this version of Python")
    project = toolkit.createproject()
    try:
        yield project
    finally:
        toolkit.close(project)
        toolkit.deleteproject(project)


@contextmanager
def network(field):
    """The block, ready to solve."""
    with opened_project() as project:
        toolkit.init(project, os.devnull, "", toolkit.LPS, toolkit.DW)
        toolkit.setoption(project, toolkit.TRIALS, 200)
        toolkit.setoption(project, toolkit.EMITEXPON, field.exponent or 0.5)
        toolkit.setstatusreport(project, toolkit.NO_REPORT)
        links = list(links_of(field))
        outflow = toolkit.EMITTER if field.exponent else toolkit.BASEDEMAND
        for _, name, level, *_ in links:
            node = toolkit.addnode(project, name, toolkit.JUNCTION)
            toolkit.setnodevalue(project, node, toolkit.ELEVATION, float(level))
            if name[0] in "FB":
                toolkit.setnodevalue(project, node, outflow, field.flow / 3600 / 10**field.exponent)
        source = toolkit.addnode(project, "Inlet", toolkit.RESERVOIR)
        toolkit.setnodevalue(project, source, toolkit.ELEVATION, float(field.head))
        for start, end, _, length, bore, minor in links:
            link = toolkit.addlink(project, end, toolkit.PIPE, start, end)
            toolkit.setpipedata(
                project, link, float(length), float(bore), ROUGHNESS_MM, float(minor)
            )
        toolkit.openH(project)
        yield project
        toolkit.closeH(project)


def links_of(field):
    """From, to, the level there, length, bore and minor loss."""
    before = field.rows // 2 if field.middle else 0
    lengths = np.linspace(field.length, field.last_length or field.length, field.rows)
    for way, rows in ((1, range(before, field.rows)), (-1, range(before)[::-1])):
        node, at = "Inlet", 0
        for number, row in enumerate(rows, start=1):
            station = field.row_spacing * (number - 0.5 * field.middle)
            changes = [end for _, end in field.sizes[:-1] if at + 1e-6 < end < station - 1e-6]
            for stop in (*changes, station):
                bore = next(bore for bore, end in field.sizes if not end or stop < end + 1e-6)
                name, level = f"S{way * stop:.3f}", -way * stop * field.submain_slope
                yield node, name, level, stop - at, bore, 0
                node, at = name, stop
            for side, length, slope in (
                ("F", lengths[row], field.slope),
                ("B", field.back_length, -field.slope),
            ):
                last = node
                for emitter in range(1, int(length / field.spacing + 0.02) + 1):
                    name, fall = f"{side}{row}.{emitter}", emitter * field.spacing * slope
                    yield last, name, level - fall, field.spacing, field.bore, field.barb_loss
                    last = name


def _results(project):
    """The heads at the emitters in m, and the inflow in L/s."""
    is_us = toolkit.getflowunits(project) == toolkit.GPM
    heads = [
        toolkit.getnodevalue(project, node, toolkit.HEAD)
        - toolkit.getnodevalue(project, node, toolkit.ELEVATION)
        for node in range(1, toolkit.getcount(project, toolkit.NODECOUNT) + 1)
        if toolkit.getnodeid(project, node)[0] in "FB"
    ]
    inflow = -toolkit.getnodevalue(project, toolkit.getnodeindex(project, "Inlet"), toolkit.DEMAND)
    return np.array(heads) * (0.3048 if is_us else 1), inflow * (0.0630902 if is_us else 1)


def solve(field):
    with network(field) as project:
        run(project)
        return _results(project)


def solve_file(path):
    """Every node must have coordinates, or EPANET raises an error."""
    with opened_project() as project, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # negative pressures
        toolkit.open(project, str(path), os.devnull, "")
        for node in range(1, toolkit.getcount(project, toolkit.NODECOUNT) + 1):
            toolkit.getcoord(project, node)
        toolkit.openH(project)
        run(project)
        found = _results(project)
        toolkit.closeH(project)
        return found


def solve_file_in_2_2(path):
    """The same, in the EPANET 2.2 that WNTR holds."""
    if sys.version_info >= (3, 14) and not find_spec("wntr"):
        raise SkipTest("WNTR has no wheel for this version of Python")
    from wntr.epanet.toolkit import ENepanet

    head, elevation, demand, node_count, gpm = 10, 0, 9, 0, 1  # EPANET's codes
    with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        project = ENepanet(version=2.2)
        project.ENopen(str(path), f"{folder}/report", "")
        project.ENopenH()
        project.ENinitH(0)
        project.ENrunH()
        heads = [
            project.ENgetnodevalue(node, head) - project.ENgetnodevalue(node, elevation)
            for node in range(1, project.ENgetcount(node_count) + 1)
            if project.ENgetnodeid(node)[0] in "FB"
        ]
        inflow = -project.ENgetnodevalue(project.ENgetnodeindex("Inlet"), demand)
        is_us = project.ENgetflowunits() == gpm
        project.ENcloseH()
        project.ENclose()
    return np.array(heads) * (0.3048 if is_us else 1), inflow * (0.0630902 if is_us else 1)


def coordinates(path):
    """Of each node by its name, as EPANET reads them."""
    with opened_project() as project:
        toolkit.open(project, str(path), os.devnull, "")
        nodes = range(1, toolkit.getcount(project, toolkit.NODECOUNT) + 1)
        return {toolkit.getnodeid(project, n): tuple(toolkit.getcoord(project, n)) for n in nodes}
