"""The words and numbers of a sheet, in its language and units."""

import tomllib
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from nomograms._numerals import Amounts
from nomograms._text import printable

_LONGEST_VALUE = 400  # characters of users' text


@cache
def phrases(language: str) -> dict[str, Any]:
    path = Path(__file__).parent.parent / "data" / "languages" / f"{language}.toml"
    return tomllib.loads(path.read_text(encoding="utf-8"))


@dataclass(frozen=True)
class Words(Amounts):
    """Call it with a key such as `lateral.title`. Phrases may name any unit, as `{flow_unit}`."""

    language: str

    def __call__(self, key: str, **values: str) -> str:
        return self.each(key, **values)[0]

    def each(self, key: str, **values: str) -> tuple[str, ...]:
        """A list of phrases: the steps of a procedure, or wordings from long to short."""
        section, name = key.split(".")
        found = phrases(self.language).get(section, {}).get(name) or phrases("en")[section][name]
        symbols = {
            f"{kind}_unit": unit.symbol for kind, unit in vars(self.units).items() if kind != "name"
        }
        filled = symbols | {name: printable(text)[:_LONGEST_VALUE] for name, text in values.items()}
        return tuple(
            text.format_map(filled) for text in ([found] if isinstance(found, str) else found)
        )

    @property
    def decimal_mark(self) -> str:
        return str(phrases(self.language)["decimal-mark"])

    def joined(self, sentences: Iterable[str]) -> str:
        return str(phrases(self.language)["sentence-gap"]).join(sentences)

    def _local(self, numeral: str) -> str:
        return numeral.replace(".", self.decimal_mark).replace("-", "−")

    def slope(self, slope: float) -> str:
        way = "level" if slope == 0 else "downhill" if slope > 0 else "uphill"
        return self(f"slope.{way}", slope=self.percent(abs(slope)))

    def band(self, band: str) -> str:
        return self(f"verdict.{band}")
