"""`check`: how evenly a running system waters."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Annotated

from nomograms._api.answer import Answer, Presentation
from nomograms._api.catalog import CatalogOption, CatalogSource, catalog_with
from nomograms._base.errors import NomogramsError
from nomograms._base.files import FilePath
from nomograms._base.phrasebook import Language, check_language
from nomograms._base.text import quoted
from nomograms._base.units import TypedUnits, shown_unit
from nomograms._design.field_check import BlockCheck, EmitterLaw, FieldCheck
from nomograms._inputs.catalog.choosing import named_pipe
from nomograms._inputs.catalog.model import EXPONENT_SPAN
from nomograms._inputs.quantities import Number, bounded, optional
from nomograms._inputs.readings.model import CONTAINER, DURATION, Catch, Readings
from nomograms._inputs.readings.table_readings import FileOptions, read_readings
from nomograms._inputs.readings.typed import Listed, typed_readings, with_pressures
from nomograms._page.sheet import ChartContext, Sheet
from nomograms._reports.field_check import report
from nomograms._wording.field_check import warnings


def check_readings(
    readings: Annotated[
        FilePath | None, "a table with one reading a row, or a grid; it may hold many blocks"
    ] = None,
    *,
    flows: Annotated[Listed | None, "in place of a table, such as 2.1,1.9,0,2.0L/h"] = None,
    volumes: Annotated[Listed | None, "or volumes caught in one time, such as 35,32,0,33mL"] = None,
    times: Annotated[Listed | None, "or times to fill one container, such as 86,94,0,91s"] = None,
    time: Annotated[str | None, "for which each volume was caught, such as 1min"] = None,
    volume: Annotated[str | None, "of the container that was filled, such as 50mL"] = None,
    unit: Annotated[str | None, "of readings that have none, such as mL/min, mL or s"] = None,
    pressures: Annotated[
        Listed | None, "at each emitter or at a few places, such as 1.0,0.9,0.9,0.8bar"
    ] = None,
    block: Annotated[str | None, "check only the block of this name"] = None,
    pipe: Annotated[str | None, "the catalog's dripline, to compare the mean flow with"] = None,
    catalog: CatalogOption = None,
    exponent: Annotated[
        float | None, "of the emitters, 0 if they compensate; else the pipe's, or 0.5"
    ] = None,
    sheet: str | None = None,
    encoding: str | None = None,
    columns: Mapping[str, str] | None = None,
    language: Language = "en",
) -> Answer:
    """How evenly does a running system water? A blank is a missing reading, and 0 is blocked.

    `sheet`, `encoding`, `columns` and `language` are as for `read_catalog`.

    Example: nomograms check examples/readings.csv --pipe "Dripline 16" -o check.pdf
    """
    catch = Catch(unit, optional("time", time, DURATION), optional("volume", volume, CONTAINER))
    lists = {"flow": flows, "volume": volumes, "time": times}
    typed = {kind: given for kind, given in lists.items() if given is not None}
    if len(typed) + (readings is not None) != 1:
        raise NomogramsError(
            "give the readings in one way: as a table, or as a list of flows, volumes or times"
        )
    if readings is not None:
        language = check_language(language)
        options = FileOptions(sheet, encoding, columns or {}, language)
        read = read_readings(Path(readings), catch, options)
    elif sheet is not None or encoding is not None or columns:
        raise NomogramsError("sheet, encoding and columns say how to read a table; name it too")
    else:
        read = typed_readings(*typed.popitem(), catch)
    if block is not None:
        read = _only(read, str(block))
    if pressures is not None:
        read = with_pressures(read, pressures)
    law = _emitter_law(read, pipe, catalog, exponent)
    field = FieldCheck(tuple(BlockCheck(one, law, read.has_unit) for one in read.blocks))
    return Answer(field, _PRESENTATION, _typed_units(read))


def _only(read: Readings, name: str) -> Readings:
    named = [one for one in read.blocks if one.name == name]
    named = named or [one for one in read.blocks if (one.name or "").casefold() == name.casefold()]
    if not named:
        listed = ", ".join(quoted(one.name) for one in read.blocks[:12] if one.name)
        raise NomogramsError(
            f"the readings have no block {quoted(name)}; they have {listed or 'no names'}"
        )
    return replace(read, blocks=named)


def _emitter_law(
    read: Readings, name: str | None, catalog: CatalogSource, exponent: Number | None
) -> EmitterLaw:
    if exponent is not None and not any(block.heads for block in read.blocks):
        raise NomogramsError("the exponent is used only with pressures; give them, or leave it out")
    if name is None:
        if catalog is not None:
            raise NomogramsError("the catalog is used only for its pipe; name the pipe too")
        return EmitterLaw(
            None, None if exponent is None else bounded("exponent", exponent, *EXPONENT_SPAN)
        )
    if exponent is not None:
        raise NomogramsError("the pipe has its own exponent; give the pipe or the exponent")
    pipe = named_pipe(catalog_with(catalog, name), name)
    if pipe.emitters is None:
        raise NomogramsError(
            f"the catalog gives no emitters for {quoted(pipe.name)}; name a dripline that has them"
        )
    return EmitterLaw(pipe)


def _typed_units(read: Readings) -> TypedUnits:
    flow = shown_unit("gph" if read.flow_unit in ("floz", "gal") else read.flow_unit, "flow")
    return TypedUnits(pressure=shown_unit(read.pressure_unit, "head"), emitter_flow=flow)


def _sheet(field: FieldCheck, context: ChartContext) -> Sheet:
    from nomograms._charts import field_check_result

    return field_check_result.make_sheet(context, field)


_PRESENTATION = Presentation(report, warnings, _sheet)
