"""What the script of a web page reads: tables to interpolate in, and the places of the scales."""

import json
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from .canvas import Axis

Json = dict[str, Any]  # its values may be tables

_DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"


@dataclass(frozen=True, eq=False)
class Table:
    """Values on a grid with rising axes, and NaN where there is none.

    The script interpolates linearly, or with `log` in the logarithms of axes and values. The
    values do not depend on an axis that has a single node.
    """

    axes: Sequence[ArrayLike]
    values: ArrayLike
    log: bool = False
    step: float = 1e-6  # to which the values, or their logarithms, are rounded

    @cached_property
    def text(self) -> str:
        """As JSON, in the form that `web/tables.js` reads."""
        values = np.asarray(self.values, dtype=np.float64).ravel()
        steps = np.round((np.log(values) if self.log else values) / self.step)
        known = np.isfinite(steps)
        changes = np.diff(steps[known].astype(np.int64), prepend=0)
        codes = np.zeros(len(steps), dtype=np.int64)
        codes[known] = np.where(changes < 0, -2 * changes, 2 * changes + 1)
        axes = [[float(f"{node:.9g}") for node in np.ravel(axis)] for axis in self.axes]
        packed = "".join(_digits(codes.tolist()))
        return json.dumps({"axes": axes, "log": self.log, "step": self.step, "values": packed})


def _digits(codes: list[int]) -> Iterator[str]:
    """Five bits to a digit, the lowest first. The sixth bit says that another digit follows."""
    for code in codes:
        while code > 31:
            yield _DIGITS[32 + code % 32]
            code //= 32
        yield _DIGITS[code]


class DataBlocks:
    """Writes JSON into a page. A table is written once, and read only when it is needed."""

    def __init__(self) -> None:
        self._tables: dict[str, str] = {}

    def block(self, name: str, data: Json) -> str:
        return _block(name, json.dumps(data, ensure_ascii=False, default=self._reference))

    def tables(self) -> str:
        return "\n".join(_block(name, text) for text, name in self._tables.items())

    def _reference(self, table: Table) -> Json:
        return {"table": self._tables.setdefault(table.text, f"table-{len(self._tables)}")}


def _block(name: str, text: str) -> str:
    safe = text.replace("<", "\\u003c")  # so that no text can end the element
    return f'<script type="application/json" id="{name}">{safe}</script>'


def axis_data(axis: Axis) -> Json:
    """The ends of a scale, their places, and the place of its axis."""
    scale = axis.scale
    start, end = scale.place([scale.low, scale.high]).round(3).tolist()
    ends = {"low": scale.low, "high": scale.high, "start": start, "end": end}
    return ends | {"at": round(axis.at, 3), "log": scale.log}
