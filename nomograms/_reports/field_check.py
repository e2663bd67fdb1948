"""The check of a running system, in words."""

from collections.abc import Iterator, Sequence

from nomograms._design.field_check import BlockCheck, FieldCheck
from nomograms._reports.text_layout import advice_list, paragraph, section
from nomograms._wording.field_check import (
    advice,
    field_advice,
    field_headline,
    findings,
    headline,
    measures,
    name_of,
    range_words,
    trust,
    uniformity_words,
    whole_percent,
)
from nomograms._wording.words import Words

_NONE = "-"


def report(field: FieldCheck, say: Words) -> Iterator[str]:
    if len(field.blocks) == 1:
        yield from _one_block(say, field.blocks[0])
        return
    yield paragraph(field_headline(say, field))
    yield _table(say, "check.ranking", [_verdict_cells(say, one) for one in field.ranked])
    yield _table(say, "check.measures", [_measure_cells(say, one) for one in field.ranked])
    yield advice_list(say, field_advice(say, field), say("check.to-do"))


def _one_block(say: Words, check: BlockCheck) -> Iterator[str]:
    yield paragraph(say.joined([headline(say, check), *findings(say, check)]))
    if check.verdict:
        yield paragraph(trust(say, check))
    yield advice_list(say, advice(say, check), say("check.to-do"))
    rows = [(say(f"check-label.{key}"), value) for key, value in measures(say, check).items()]
    yield section(name_of(say, check) if check.block.name else say("check.measures"), rows)


def _verdict_cells(say: Words, check: BlockCheck) -> dict[str, str]:
    cells = {"name": name_of(say, check), "verdict": say("check.no-verdict")}
    if check.verdict:
        cells["verdict"] = say.band(check.verdict.band)
        cells["uniformity"] = uniformity_words(say, check.verdict.value)
        cells["range"] = range_words(say, check)
    if check.causes and check.cause:
        cells["share"] = whole_percent(say, check.causes.pressure_share)
        cells["cause"] = say(f"check-cause.{check.cause}")
    return cells


def _measure_cells(say: Words, check: BlockCheck) -> dict[str, str]:
    cells = {"name": name_of(say, check), **measures(say, check)}
    if check.flow_ratio is not None:
        cells["of-expected"] = whole_percent(say, check.flow_ratio)
    return {key: cell for key, cell in cells.items() if key not in ("uniformity", "mean-pressure")}


def _table(say: Words, heading: str, rows: Sequence[dict[str, str]]) -> str:
    """With the columns that any row has."""
    fullest_first = sorted(rows, key=len, reverse=True)
    keys = list(dict.fromkeys(key for row in fullest_first for key in row))
    header = [say(f"check-column.{key}") for key in keys]
    return section(say(heading), [header, *([row.get(key, _NONE) for key in keys] for row in rows)])
