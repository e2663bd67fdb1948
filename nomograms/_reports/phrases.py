"""The rows that the tables of every answer share."""

from collections.abc import Iterable, Mapping

from nomograms._reports.text_layout import paragraph
from nomograms._wording.words import Words


def head_at(say: Words, station: float, head: float) -> str:
    return say(
        "answer.head-at", head=say.head(head, 4), station=say.amount(station, say.units.length, 4)
    )


def labelled(say: Words, rows: Mapping[str, str]) -> list[tuple[str, str]]:
    """Rows of a table, each with the label that its key stands for."""
    return [(say(f"label.{key}"), value) for key, value in rows.items()]


def advice_list(say: Words, advice: Iterable[str]) -> str:
    """Empty if there is no advice."""
    items = [paragraph(f"  - {item}", "    ") for item in advice]
    return "\n".join([say("advice.heading"), *items]) if items else ""
