"""Where a command's result goes: a chart's file, and an answer in words or as JSON."""

import argparse
import json
import sys
from collections.abc import Collection, Mapping
from dataclasses import dataclass, replace
from typing import Any

import nomograms
from nomograms._api.signatures import keywords_of
from nomograms._base.units import UnitSystem
from nomograms._cli.flags import Parser, add_flags, take

_UNITS_HELP = "metric, or gpm, inches, feet and psi; else the answer is in those that you typed"


def print_json(values: Mapping[str, Any]) -> None:
    is_unicode = (sys.stdout.encoding or "").lower().startswith("utf")
    print(json.dumps(values, indent=2, ensure_ascii=not is_unicode, allow_nan=False))


def add_output(parser: argparse._ActionsContainer, required: bool, others: str = "") -> None:
    meaning = "the chart to write: .pdf, .svg, .png or .html"
    meaning += f"{others}; give it once for each file"
    parser.add_argument(
        "-o", "--output", action="append", required=required, metavar="FILE", help=meaning
    )
    parser.add_argument(
        "--dpi", type=float, metavar="NUMBER", help="resolution of a PNG (default 300)"
    )


def add_answer_flags(
    parser: Parser, other_files: str = "", skip: Collection[str] = ()
) -> list[str]:
    """Add the flags for the output and the style, and return the names of those for the style."""
    output_flags = parser.add_argument_group("output")
    output_flags.add_argument("--json", action="store_true", help="print the answer as JSON")
    add_output(output_flags, required=False, others=other_files)
    keywords = keywords_of(nomograms.Style)
    of_answer = {name: keywords.pop(name) for name in ("units", "language")}
    of_answer["units"] = replace(of_answer["units"], help=_UNITS_HELP, default=None)
    of_sheet = parser.add_argument_group("style")
    names = add_flags(output_flags, of_answer) + add_flags(of_sheet, keywords, skip)
    parser.list_briefly("style of the sheet; see `nomograms chart lateral --help`", [of_sheet])
    return names


@dataclass(frozen=True)
class Wanted:
    """How the user wants an answer."""

    units: UnitSystem | None  # None for those of the case
    style: "nomograms.Style"
    as_json: bool
    outputs: list[str]
    dpi: float | None

    @classmethod
    def taken_from(cls, given: dict[str, Any], style_names: list[str]) -> "Wanted":
        styling = take(given, style_names)
        return cls(
            units=styling.get("units"),
            style=nomograms.Style(**styling),
            as_json=given.pop("json"),
            outputs=given.pop("output", []),
            dpi=given.pop("dpi", None),
        )

    def give(self, answer: "nomograms.Answer") -> None:
        for output in self.outputs:
            answer.save(output, self.style, dpi=self.dpi)
        if self.as_json:
            print_json(answer.to_dict())
        else:
            written = f"\n\nWrote {', '.join(self.outputs)}" if self.outputs else ""
            print(answer.report(self.units, self.style.language) + written)
