"""A block as an input file for EPANET 2.2 or later, with a junction for every emitter."""

import re
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field

import numpy as np

from nomograms._base.text import unaccented
from nomograms._base.units import UNIT_SYSTEMS, Units
from nomograms._design.block import BlockDesign
from nomograms._design.block_network import network_of
from nomograms._design.tubing import Friction, is_rough
from nomograms._inputs.catalog.model import Pipe
from nomograms._version import VERSION
from nomograms.solvers import friction
from nomograms.solvers.arrays import Floats, floats
from nomograms.solvers.friction_laws import PLASTIC_ROUGHNESS, viscosity

_VISCOSITY = 1.1e-5 * 0.3048**2  # m²/s; EPANET states a viscosity as a multiple of this
_PSI_A_METRE = 0.4333 / 0.3048  # as EPANET has it
_TRICKLE = 1e-9  # m³/s
_ORIFICE = 0.5  # the exponent of a compensating emitter under its range
_SUCTION = -0.05  # m; an EPANET emitter with less head would draw in water that counts


@dataclass(frozen=True)
class FileUnits:
    """The size of each unit of an EPANET file in SI. `pressure` is that of 1 m in the file's."""

    name: str
    metre: float
    bore: float
    flow: float
    pressure: float

    @classmethod
    def of(cls, units: Units) -> "FileUnits":
        name, pressure = ("GPM", _PSI_A_METRE) if units.name == "us" else ("LPS", 1.0)
        usual = UNIT_SYSTEMS[units.name]
        return cls(name, usual.length.size, usual.bore.size, usual.flow.size, pressure)


def file_text(sections: Mapping[str, Iterable[str]]) -> str:
    parts = ("\n".join([f"[{name}]", *lines]) for name, lines in sections.items())
    return "\n\n".join([*parts, "[END]\n"])


def input_file(design: BlockDesign, units: Units) -> str:
    """In ASCII. Users' names stand only in comments."""
    network = _Network(design, FileUnits.of(units))
    network.add_submain()
    for side, counts in enumerate(design.block.counts):
        for row, count in enumerate(counts.tolist()):
            network.add_row(side, row, count)
    sections: dict[str, Iterable[str]] = {
        "TITLE": _title(network),
        "JUNCTIONS": network.junctions,
        "RESERVOIRS": [f"Inlet {design.solution.inlet_head / network.units.metre:.8g}"],
        "PIPES": network.pipes,
        "EMITTERS": network.emitters,
        "OPTIONS": list(network.options()),
        "COORDINATES": ["Inlet 0 0", *network.coordinates],
    }
    return file_text(sections)


def _title(network: "_Network") -> Iterator[str]:
    design = network.design
    yield f"Drip irrigation block of {design.block.layout.rows} rows, from nomograms {VERSION}"
    yield f"; Dripline: {harmless(design.block.rows.pipe.name) or 'unnamed'}"
    yield "; Row 7 leaves the submain at S7. Its emitter 12 is F7.12 in front and B7.12 behind."
    if not network.uses_roughness:
        yield "; Each pipe has the C that gives the design's friction at the design's flow."
    if network.compensates:
        yield "; An emitter inside its working range is a fixed demand. Under it, it is an orifice."
    elif network.is_pressure_driven:
        yield "; The emitters are pressure-driven demands, so that none draws water in."


def harmless(name: str) -> str:
    return re.sub(r"[^A-Za-z0-9 .,/()+-]", "_", unaccented(name[:60]))[:60]


@dataclass
class _Network:
    """The sections of the file as they fill up. Values come in SI units."""

    design: BlockDesign
    units: FileUnits
    junctions: list[str] = field(default_factory=list)
    pipes: list[str] = field(default_factory=list)
    emitters: list[str] = field(default_factory=list)
    coordinates: list[str] = field(default_factory=list)

    def __post_init__(self) -> None:
        block = self.design.block
        walls = [(block.rows.pipe, block.rows.friction)]
        walls += [(size.pipe, block.submain_friction) for size in block.submain]
        self.uses_roughness = all(
            law.roughness is not None
            or (law.name in ("darcy-weisbach", "swamee-jain") and not is_rough(pipe))
            for pipe, law in walls
        )
        self.line = block.rows.line
        self.compensates = block.rows.emitter_data.compensates
        self.is_pressure_driven = not self.compensates and "dry" in self.design.verdict.faults
        # A pressure-driven demand is met in full from this head on. EPANET 2.2 lets it rise
        # further above that, so no emitter may reach it. EPANET wants 0.1 or more.
        self.full_head = max(2 * self.design.highest.head, 0.11)

    def options(self) -> Iterator[str]:
        rows = self.design.block.rows
        yield f"Units {self.units.name}"
        yield f"Headloss {'D-W' if self.uses_roughness else 'H-W'}"
        yield f"Viscosity {viscosity(rows.friction.temperature) / _VISCOSITY:.5f}"
        yield from ("Trials 500", "Accuracy 0.00001")
        if self.is_pressure_driven:
            yield from ("Demand Model PDA", "Minimum Pressure 0")
            yield f"Required Pressure {self.full_head * self.units.pressure:.6g}"
            yield f"Pressure Exponent {self.line.exponent:.6g}"
        else:
            yield f"Emitter Exponent {_ORIFICE if self.compensates else self.line.exponent:.6g}"

    def add_submain(self) -> None:
        block, slope = self.design.block, self.design.block.layout.submain_slope
        arms = network_of(block, sampled=False).arms
        for way, letter, arm in zip((1, -1), "ab", arms, strict=False):
            carried = arm.carried(self.design.solution.row_flows)
            before, start = "Inlet", 0.0
            nodes = {
                round(size.start, 6): f"Reducer{number}{letter}"
                for number, size in enumerate(block.submain)
                if 0 < size.start < arm.stations[-1]
            }
            stations = [round(station, 6) for station in arm.stations.tolist()]
            nodes |= {at: f"S{row + 1}" for at, row in zip(stations, arm.rows, strict=True)}
            for station, node in sorted(nodes.items()):
                pipe = [one.pipe for one in block.submain if one.start < (start + station) / 2][-1]
                flow = carried[np.searchsorted(stations, [station])]
                (wall,) = self._walls(pipe, block.submain_friction, flow)
                self._add_node(node, 0.0, way * station, -slope * way * station)
                self._add_pipe(before, node, station - start, pipe, wall, 0.0)
                if pipe.name:
                    self.pipes[-1] += f" ; {harmless(pipe.name)}"
                before, start = node, station

    def add_row(self, side: int, row: int, count: int) -> None:
        block, rows, line = self.design.block, self.design.block.rows, self.line
        y = float(block.layout.positions[row])
        heads = self.design.solution.heads[side][row, :count]
        levels = -block.layout.submain_slope * y - rows.gains(side, count)
        carried = line.outflow(heads)[::-1].cumsum()[::-1]
        walls = self._walls(rows.pipe, rows.friction, carried)
        demands, coefficients = self._outlets(heads)
        emitters = rows.emitters
        step, before = -emitters.spacing if side else emitters.spacing, f"S{row + 1}"
        length = emitters.spacing + emitters.barb_length
        values = zip(*(one.tolist() for one in (levels, demands, coefficients, walls)), strict=True)
        for number, (level, demand, coefficient, wall) in enumerate(values, start=1):
            node = f"{'FB'[side]}{row + 1}.{number}"
            self._add_node(node, number * step, y, level, demand)
            self._add_pipe(before, node, length, rows.pipe, wall, emitters.barb_loss)
            if coefficient:
                self.emitters.append(f"{node} {coefficient / self.units.flow:.7g}")
            before = node

    def _outlets(self, heads: Floats) -> tuple[Floats, Floats]:
        """For each emitter its demand, and its flow at a pressure of 1 in the file's unit."""
        line, none = self.line, np.zeros_like(heads)
        if self.is_pressure_driven:
            return none + line.outflow(self.full_head), none
        if not self.compensates:
            return none, none + line.coefficient / self.units.pressure**line.exponent
        in_range = heads >= line.opening_head
        orifice = (
            line.outflow(line.opening_head) / (line.opening_head * self.units.pressure) ** _ORIFICE
        )
        is_orifice = ~in_range & (heads > _SUCTION)
        return np.where(in_range, line.outflow(heads), 0.0), np.where(is_orifice, orifice, 0.0)

    def _walls(self, pipe: Pipe, law: Friction, flows: Floats) -> Floats:
        """The roughness in thousandths of the unit of length, or else C, for each flow."""
        if self.uses_roughness:
            roughness = PLASTIC_ROUGHNESS if law.roughness is None else max(law.roughness, 1e-9)
            return np.full_like(flows, 1000 * roughness / self.units.metre)
        flows = np.maximum(flows, _TRICKLE)
        smooth = friction.gradient(flows, pipe.bore, friction.FULL_FLOW)
        ratio = smooth / law.law(pipe)(pipe.bore)(flows)
        return floats(friction.SMOOTH_PLASTIC * ratio ** (1 / friction.FLOW_EXPONENT))

    def _add_node(self, node: str, x: float, y: float, level: float, demand: float = 0.0) -> None:
        self.junctions.append(
            f"{node} {level / self.units.metre + 0.0:.7g} {demand / self.units.flow:.7g}"
        )
        self.coordinates.append(f"{node} {x / self.units.metre:.7g} {y / self.units.metre:.7g}")

    def _add_pipe(
        self, start: str, end: str, length: float, pipe: Pipe, wall: float, minor_loss: float
    ) -> None:
        sizes = f"{length / self.units.metre:.7g} {pipe.bore / self.units.bore:.7g}"
        self.pipes.append(f"P{end} {start} {end} {sizes} {wall:.6g} {minor_loss:.6g}")
