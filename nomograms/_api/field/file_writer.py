"""The layout of a rectangle as a field file, for the user to edit."""

import json
import os
from collections.abc import Iterator, Mapping
from numbers import Real
from pathlib import Path
from typing import Any

from nomograms._api.catalog import CatalogSource, as_catalog
from nomograms._api.field.file_keys import TABLES, TOP
from nomograms._api.field.rectangle import RectangleKeywords, block_keywords
from nomograms._base.errors import NomogramsError
from nomograms._base.numerals import plain
from nomograms._base.units import Units
from nomograms._design.block_case import Block
from nomograms._design.field import FieldDesign
from nomograms._design.field_case import Main
from nomograms._inputs.quantities import listed
from nomograms._wording.words import Words

_FIGURES = 9  # so that the file gives the same design


def field_file(design: FieldDesign, given: RectangleKeywords, say: Words, folder: Path) -> str:
    """The values that the user typed are kept as they were. `folder` is where the file will be."""
    typed: Mapping[str, Any] = given
    alike, units = block_keywords(given, say.units), say.units
    catalog = _catalog_keys(alike.pop("catalog"), folder)
    reading_tables: dict[str, Any] = {
        name: catalog.pop(name) for name in ("columns", "fill") if name in catalog
    }
    lines = [f"# {line}" for line in say.each("field-answer.file-notes")]
    lines += _keys(catalog | {key: typed.get(keyword) for key, keyword in TOP.items()})
    for name, table in reading_tables.items():
        lines += ["", f"[{name}]", *(f"{_text(key)} = {_value(one)}" for key, one in table.items())]
    for name, keys in TABLES.items():
        if rows := list(_keys({key: typed.get(keyword) for key, keyword in keys.items()})):
            lines += ["", f"[{name}]", *rows]
    for main in design.field.mains:
        lines += ["", "[[mains]]", *_keys(_main_keys(main, units))]
    for draw in design.draws:
        block = draw.valve.feeds
        assert isinstance(block, Block)
        valve = {
            "name": draw.valve.name,
            "at": draw.valve.at,
            "shift": design.shift_of(draw).number,
        }
        lines += ["", "[[blocks]]", *_keys(valve | alike | _layout_keys(block, units))]
    return "\n".join([*lines, ""])


def _catalog_keys(catalog: CatalogSource, folder: Path) -> dict[str, Any]:
    origin = as_catalog(catalog)._origin
    if origin is None:
        raise NomogramsError(
            "a field file names its catalog, and this catalog has no file; read it from one"
        )
    source = origin.source
    name = _seen_from(folder, source) if isinstance(source, Path) else source
    return {"catalog": name, **origin.reading}


def _seen_from(folder: Path, file: Path) -> str:
    try:
        return Path(os.path.relpath(file, folder.resolve())).as_posix()
    except ValueError:  # it is on another drive
        return file.as_posix()


def _length(value: float, units: Units) -> str | None:
    return f"{plain(units.length.from_si(value), _FIGURES)}{units.length.symbol}" if value else None


def _slope(value: float) -> str | None:
    return f"{plain(100 * value, _FIGURES)}%" if value else None


def _main_keys(main: Main, units: Units) -> dict[str, object]:
    return {
        "from": main.start,
        "to": main.end,
        "length": _length(main.length, units),
        "rise" if main.rise > 0 else "fall": _length(round(abs(main.rise), 9), units),
    }


def _layout_keys(block: Block, units: Units) -> dict[str, object]:
    layout, slope = block.layout, block.rows.ground
    assert isinstance(slope, float)
    return {
        "rows": layout.rows,
        "length": _length(layout.length, units),
        "back_length": _length(layout.back_length, units),
        "downhill": _slope(slope),
        "submain_downhill": _slope(layout.submain_slope),
        "submain_feed": "middle" if layout.fed_in_middle else None,
    }


def _keys(table: Mapping[str, object]) -> Iterator[str]:
    for key, value in table.items():
        if value is not None:
            yield f"{key.replace('_', '-')} = {_value(value)}"


def _value(value: object) -> str:
    if isinstance(value, Real):
        return str(value) if isinstance(value, int) else repr(float(value))
    return _text(";".join(listed(value)))


def _text(text: str) -> str:
    """JSON quotes a text as TOML does, but for one control character."""
    return json.dumps(text, ensure_ascii=False).replace("\x7f", "\\u007f")
