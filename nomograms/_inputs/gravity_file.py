"""A gravity-fed subunit, read from its TOML file."""

import tomllib
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np

from nomograms._base.errors import NomogramsError
from nomograms._base.files import DATA, FilePath, read_bytes
from nomograms._base.text import quoted
from nomograms._inputs.quantities import (
    BORE,
    FLOW,
    HEAD,
    LENGTH,
    LIMIT,
    SLOPE,
    SPACING,
    Measure,
    bounded,
    counted,
    quantity,
)
from nomograms._inputs.tables.decoding import decode
from nomograms.solvers.arrays import Floats
from nomograms.solvers.gravity import MOST_NODES, Emitter

PAPERS_SUBUNIT = DATA / "gravity.toml"

_RELIEF = Measure("length", 0.0, 50.0, "0 to 50 m", "0.5m or 2ft")
_REQUIRED = (
    "inlet_head", "downhill", "nodes", "node_spacing", "lateral_length", "lateral_flow", "relief",
    "flow_variation", "zones",
)  # fmt: skip
_OPTIONAL = ("laterals_per_node", "local_loss_factor", "submain")
_COEFFICIENTS = ("k_max", "k_min", "k_mean")
_MOST_ZONES = 8


@dataclass(frozen=True)
class Subunit:
    inlet_head: float
    slope: float
    nodes: int
    node_spacing: float
    laterals_per_node: int
    lateral_length: float
    lateral_flow: float
    relief: float
    flow_variation: float
    local_loss_factor: float
    zones: tuple[Emitter, ...]
    fixed_bores: tuple[float, ...]  # of each section, if the user fixed them

    @property
    def section_flows(self) -> Floats:
        return self.lateral_flow * self.laterals_per_node * np.arange(self.nodes, 0.0, -1)


def read_subunit(source: FilePath | Mapping[str, Any]) -> Subunit:
    if isinstance(source, Mapping):
        return _subunit(source)
    content = read_bytes(Path(source))
    try:
        return _subunit(tomllib.loads(decode(content, None, text_matters=False).text))
    except NomogramsError as error:
        raise NomogramsError(f"{source}: {error}") from error
    except (ValueError, RecursionError) as error:
        raise NomogramsError(f"{source}: it is not valid TOML: {error}") from error


def _subunit(keys: Mapping[str, Any]) -> Subunit:
    _check_keys("the subunit", keys, _REQUIRED, _OPTIONAL)
    nodes = counted("nodes", keys["nodes"], 2, MOST_NODES)
    spacing = quantity("node_spacing", keys["node_spacing"], SPACING)
    zones = tuple(map(_emitter, _tables(keys, "zones", ("mean_head", "exponent", *_COEFFICIENTS))))
    counted("the number of zones", len(zones), 1, _MOST_ZONES)
    return Subunit(
        inlet_head=quantity("inlet_head", keys["inlet_head"], HEAD),
        slope=quantity("downhill", keys["downhill"], SLOPE),
        nodes=nodes,
        node_spacing=spacing,
        laterals_per_node=counted("laterals_per_node", keys.get("laterals_per_node", 1), 1, 4),
        lateral_length=quantity("lateral_length", keys["lateral_length"], LENGTH),
        lateral_flow=quantity("lateral_flow", keys["lateral_flow"], FLOW),
        relief=quantity("relief", keys["relief"], _RELIEF),
        flow_variation=quantity("flow_variation", keys["flow_variation"], LIMIT),
        local_loss_factor=bounded("local_loss_factor", keys.get("local_loss_factor", 1.05), 1, 3),
        zones=zones,
        fixed_bores=_fixed_bores(_tables(keys, "submain", ("diameter", "length")), nodes, spacing),
    )


def _check_keys(
    name: str, keys: Mapping[str, Any], required: Collection[str], optional: Collection[str] = ()
) -> None:
    if unknown := [key for key in keys if key not in (*required, *optional)]:
        raise NomogramsError(
            f"{name} has an unknown key {quoted(unknown[0])}; "
            f"the keys are {', '.join((*required, *optional))}"
        )
    if missing := [key for key in required if key not in keys]:
        raise NomogramsError(f"{name} lacks {', '.join(missing)}; add what is missing")


def _tables(
    keys: Mapping[str, Any], name: str, required: Collection[str]
) -> list[Mapping[str, Any]]:
    tables = keys.get(name, [])
    if not isinstance(tables, list) or not all(isinstance(table, Mapping) for table in tables):
        raise NomogramsError(f"{name} must be a list of tables; begin each with a line [[{name}]]")
    for number, table in enumerate(tables, start=1):
        _check_keys(f"entry {number} of {name}", table, required)
    return tables


def _emitter(keys: Mapping[str, Any]) -> Emitter:
    k_max, k_min, k_mean = (bounded(name, keys[name], 1e-4, 1e4) for name in _COEFFICIENTS)
    if not k_min <= k_mean <= k_max:
        raise NomogramsError(f"k_mean {k_mean:g} must lie from k_min {k_min:g} to k_max {k_max:g}")
    head = quantity("mean_head", keys["mean_head"], HEAD)
    return Emitter(head, bounded("exponent", keys["exponent"], 0.02, 1), k_max, k_min, k_mean)


def _fixed_bores(
    stretches: list[Mapping[str, Any]], nodes: int, spacing: float
) -> tuple[float, ...]:
    bores: list[float] = []
    for stretch in stretches:
        sections = quantity("submain length", stretch["length"], LENGTH) / spacing
        if abs(sections - round(sections)) > 0.02:
            raise NomogramsError(
                f"submain length {quoted(stretch['length'])} "
                "must be a whole number of node spacings"
            )
        bores += [quantity("submain diameter", stretch["diameter"], BORE)] * round(sections)
    if stretches and len(bores) != nodes:
        raise NomogramsError(
            f"the submain lengths cover {len(bores)} node spacings; make them cover all {nodes}"
        )
    return tuple(bores)
