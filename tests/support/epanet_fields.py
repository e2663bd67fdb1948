"""A designed field in EPANET, emitter by emitter, with Darcy–Weisbach friction in every pipe."""

import os
import warnings
from dataclasses import dataclass, replace

import numpy as np
from epanet_blocks import links_of, opened_project
from epanet_reference import ROUGHNESS_MM, run, toolkit


@dataclass(frozen=True)
class Watered:
    flow: float  # L/s from the source
    heads: dict  # of the emitters of each open block


def solve_shift(answer, blocks, shift, inlet_loss, path):
    """Only the source's head, the pipes and the regulators' settings come from the answer."""
    junctions, pipes = ["source 0"], ["start well source 0.01 500 0.001 0"]
    valves, emitters, levels = [], [], {"source": 0.0}
    waiting = list(answer["mains"])
    while waiting:
        main = next(one for one in waiting if one["from"] in levels)
        waiting.remove(main)
        node, level = main["from"], levels[main["from"]]
        for piece in main["pipes"]:
            end = main["to"] if piece is main["pipes"][-1] else f"r{main['to']}"
            level += main["rise_m"] * piece["length_m"] / main["length_m"]
            junctions.append(f"{end} {level}")
            sizes = f"{piece['length_m']} {piece['inside_diameter_mm']} {ROUGHNESS_MM} 0"
            pipes.append(f"{end} {node} {end} {sizes}")
            node = end
        levels[main["to"]] = level
    for found in (one for one in answer["blocks"] if one["name"] in shift["names"]):
        name, at = found["name"], found["at"]
        block = replace(blocks[name], sizes=((found["submain"][0]["inside_diameter_mm"], None),))
        junctions.append(f"{name}/Inlet {levels[at]}")
        valves.append(f"v{name} {at} {name}/Inlet 500 PRV {found['inlet_head_m']} 0")
        for start, end, level, length, bore, minor in links_of(block):
            node, flow = f"{name}/{end}", block.flow / 3600 if end[0] in "FB" else 0
            junctions.append(f"{node} {levels[at] + level} {0 if block.exponent else flow}")
            pipes.append(
                f"{name}/{end} {name}/{start} {name}/{end} {length} {bore} {ROUGHNESS_MM} {minor}"
            )
            if flow and block.exponent:
                emitters.append(f"{node} {flow / 10**block.exponent}")
    exponent = max(block.exponent for block in blocks.values()) or 0.5
    sections = {
        "JUNCTIONS": junctions,
        "RESERVOIRS": [f"well {answer['source_head_m'] - inlet_loss}"],
        "PIPES": pipes,
        "VALVES": valves,
        "EMITTERS": emitters,
        "OPTIONS": ["Units LPS", "Headloss D-W", "Trials 200", f"Emitter Exponent {exponent}"],
        "END": [],
    }
    path.write_text("\n".join(f"[{name}]\n" + "\n".join(one) for name, one in sections.items()))
    return _solve(path, shift["names"])


def _solve(path, names):
    heads = {name: [] for name in names}
    with opened_project() as project, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # negative pressures
        toolkit.open(project, str(path), os.devnull, "")
        toolkit.openH(project)
        run(project)
        for node in range(1, toolkit.getcount(project, toolkit.NODECOUNT) + 1):
            name, _, place = toolkit.getnodeid(project, node).partition("/")
            if place.startswith(("F", "B")):
                heads[name].append(toolkit.getnodevalue(project, node, toolkit.PRESSURE))
        flow = -toolkit.getnodevalue(project, toolkit.getnodeindex(project, "well"), toolkit.DEMAND)
        toolkit.closeH(project)
    return Watered(flow, {name: np.array(one) for name, one in heads.items()})


@dataclass(frozen=True)
class Misses:
    """Of the blocks that are called desirable, and of the shifts."""

    over_limit: list  # points of pressure variation
    under_range: list  # m, for compensating emitters, which work from 5 m
    flows: list  # % by which ours is more


def misses(answer, blocks, folder):
    found = Misses([], [], [])
    inlet_loss = 0.0 if "B1" in blocks else 2.0  # only the seeded files have a filter
    desirable = {one["name"] for one in answer["blocks"] if one["verdict"] == "desirable"}
    for shift in answer["shifts"]:
        watered = solve_shift(answer, blocks, shift, inlet_loss, folder / "shift.inp")
        found.flows.append(100 * (shift["flow_lps"] / watered.flow - 1))
        for name in sorted(desirable & watered.heads.keys()):
            heads = watered.heads[name]
            if blocks[name].exponent:
                found.over_limit.append(100 * (1 - heads.min() / heads.max()) - 20)
            else:
                found.under_range.append(5 - heads.min())
    return found


def periods(path):
    """For each hour of one of our own files: the pressure at each node, and the inflow."""
    found = []
    with opened_project() as project:
        toolkit.open(project, str(path), os.devnull, "")
        nodes = range(1, toolkit.getcount(project, toolkit.NODECOUNT) + 1)
        for node in nodes:
            toolkit.getcoord(project, node)  # an error if it has none
        toolkit.openH(project)
        toolkit.initH(project, 0)
        while True:
            toolkit.runH(project)
            pressures = {
                toolkit.getnodeid(project, one): toolkit.getnodevalue(
                    project, one, toolkit.PRESSURE
                )
                for one in nodes
            }
            inlet = toolkit.getnodeindex(project, "Inlet")
            found.append((pressures, -toolkit.getnodevalue(project, inlet, toolkit.DEMAND)))
            if not toolkit.nextH(project):
                break
        toolkit.closeH(project)
    return found
