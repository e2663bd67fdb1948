"""The mains and valves of a field as an input file for EPANET, with one hour for each shift."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from nomograms._base.units import Units
from nomograms._design.field import FieldDesign
from nomograms._design.field_case import SOURCE_NAME
from nomograms._reports.epanet import FileUnits, file_text, harmless
from nomograms._version import VERSION

_LONGEST_NAME = 20  # EPANET allows 31, and a name may get a number and a prefix
_STUB = 0.01  # m of wide pipe, because a valve may not stand on a reservoir
_WIDE = 0.5  # m
_IN_A_LINE = 12  # periods of a pattern


def input_file(design: FieldDesign, units: Units) -> str:
    model = _Model(design, FileUnits.of(units))
    title = [
        f"Mains of a drip irrigation field, from nomograms {VERSION}",
        "; The reservoir has the head after the pump, the filter and the valves at the source.",
        "; Each block or outlet is a fixed demand behind its regulator. Hour 0 is the first shift.",
        "; The pipes are longer by the allowance for fittings, if there is one.",
    ]
    head = design.sized.head - design.field.allowances.at_inlet
    sections = {
        "TITLE": title,
        "JUNCTIONS": model.junctions(),
        "RESERVOIRS": [f"Inlet {head / model.units.metre:.8g}"],
        "PIPES": model.pipes(),
        "VALVES": model.valves(),
        "PATTERNS": model.patterns(),
        "TIMES": [f"Duration {len(design.shifts) - 1}:00", "Pattern Timestep 1:00"],
        "OPTIONS": [f"Units {model.units.name}", "Headloss H-W", "Trials 500", "Accuracy 0.00001"],
        "COORDINATES": model.coordinates(),
    }
    return file_text(sections)


def _labels(prefix: str, names: Iterable[str]) -> dict[str, str]:
    """The users' names, as far as EPANET takes them. No two come out alike."""
    labels: dict[str, str] = {}
    taken = set()
    for number, name in enumerate(names, start=1):
        label = re.sub(r"[^A-Za-z0-9-]", "_", harmless(name))[:_LONGEST_NAME]
        labels[name] = prefix + (f"{label}.{number}" if label.lower() in taken else label)
        taken.add(label.lower())
    return labels


@dataclass(frozen=True)
class _Model:
    design: FieldDesign
    units: FileUnits

    @cached_property
    def nodes(self) -> dict[str, str]:
        return _labels("J_", self.design.main_to)

    @cached_property
    def outlets(self) -> dict[str, str]:
        return _labels("D_", (draw.valve.name for draw in self.design.draws))

    def _level(self, junction: str) -> float:
        levels = self.design.sized.task.levels
        return 0.0 if junction == SOURCE_NAME else float(levels[self.design.main_to[junction]])

    def _junction(self, label: str, level: float) -> str:
        return f"{label} {level / self.units.metre + 0.0:.7g}"

    def junctions(self) -> Iterator[str]:
        design = self.design
        yield from (self._junction(label, self._level(name)) for name, label in self.nodes.items())
        for main in design.field.mains:
            if len(laid := design.laid(main)) > 1:
                level = self._level(main.start) + main.rise * laid[0].length / main.length
                yield self._junction(f"R{self.nodes[main.end]}", level)
        for draw in design.draws:
            node = self._junction(self.outlets[draw.valve.name], self._level(draw.valve.at))
            yield f"{node} {draw.flow / self.units.flow:.7g} Shift{design.shift_of(draw).number}"

    def _sizes(self, length: float, bore: float) -> str:
        return f"{length / self.units.metre:.7g} {bore / self.units.bore:.7g}"

    def pipes(self) -> Iterator[str]:
        design, longer = self.design, 1 + (self.design.field.allowances.extra_length or 0.0)
        yield f"Start Inlet {self.nodes[SOURCE_NAME]} {self._sizes(_STUB, _WIDE)} 150"
        for main in design.field.mains:
            laid, start, end = design.laid(main), self.nodes[main.start], self.nodes[main.end]
            stops = [f"R{end}", end] if len(laid) > 1 else [end]  # two sizes meet at a reducer
            for piece, stop in zip(laid, stops, strict=True):
                sizes = self._sizes(longer * piece.length, piece.pipe.bore)
                c = piece.pipe.hazen_williams_c
                yield f"P{stop} {start} {stop} {sizes} {c:g} ; {harmless(piece.pipe.name)}"
                start = stop

    def valves(self) -> Iterator[str]:
        for draw in self.design.draws:
            outlet, setting = self.outlets[draw.valve.name], draw.head * self.units.pressure
            ends = f"{self.nodes[draw.valve.at]} {outlet}"
            yield f"V{outlet} {ends} {_WIDE / self.units.bore:.7g} PRV {setting:.7g} 0"

    def patterns(self) -> Iterator[str]:
        shifts = self.design.shifts
        for shift in shifts:
            factors = ["1" if other is shift else "0" for other in shifts]
            for first in range(0, len(factors), _IN_A_LINE):
                yield f"Shift{shift.number} {' '.join(factors[first : first + _IN_A_LINE])}"

    def coordinates(self) -> Iterator[str]:
        """Those of the plan, or else by the distance from the source."""
        design, places = self.design, self._places()
        apart = max(main.length for main in design.mains) / 20 if design.mains else 1.0
        at = {"Inlet": places[SOURCE_NAME] - apart}
        at |= {label: places[name] for name, label in self.nodes.items()}
        for main in design.mains:
            if len(laid := design.laid(main)) > 1:
                start, end = places[main.start], places[main.end]
                at[f"R{self.nodes[main.end]}"] = (
                    start + (end - start) * laid[0].length / main.length
                )
        counts = dict.fromkeys(places, 0)
        for valve in design.field.valves:
            counts[valve.at] += 1
            at[self.outlets[valve.name]] = places[valve.at] + apart * (counts[valve.at] - 1j)
        for label, place in at.items():
            yield f"{label} {place.real / self.units.metre:.7g} {place.imag / self.units.metre:.7g}"

    def _places(self) -> dict[str, complex]:
        """Each as x + iy, with y upwards."""
        design = self.design
        if plan := design.field.plan:
            return {name: complex(spot.x, -spot.y) for name, spot in plan.junctions}
        step = sum(main.length for main in design.mains) / max(len(design.mains), 1) / 2
        places, fed, lanes = {SOURCE_NAME: 0j}, set[str](), 0
        for main in design.mains:
            start = places[main.start]
            height = start.imag
            if main.start in fed:  # a second branch gets a line of its own
                lanes += 1
                height = -step * lanes
            places[main.end] = complex(start.real + main.length, height)
            fed.add(main.start)
        return places
