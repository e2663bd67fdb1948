"""The last step of the worked field: what must be bought."""

from dataclasses import replace

from nomograms._base.text import short_name
from nomograms._book.worked.steps import Step, TableLine, step
from nomograms._book.worked.supply import Supply, supply_words
from nomograms._design.usual_values import USUAL_SPARE
from nomograms._inputs.catalog.model import Pipe
from nomograms._wording.words import Words

_LONGEST_NAME = 32  # characters


def pipe_names(say: Words, supply: Supply, submain: Pipe) -> dict[str, str]:
    """A pipe that the catalog lacks is named by the bore to ask for."""

    def named(pipe: Pipe) -> str:
        name = short_name(pipe.name, _LONGEST_NAME)
        return name or say("worked.any-pipe", bore=say.bore(pipe.bore))

    lateral = short_name(supply.field.rows.pipe.name, _LONGEST_NAME)
    return {
        "lateral": lateral or say("worked.any-lateral"),
        "submain": named(submain),
        "mainline": named(supply.reading.pipe),
    }


def parts_step(say: Words, supply: Supply, submain: Pipe) -> Step:
    field, names = supply.field, pipe_names(say, supply, submain)
    lengths = {
        "lateral": field.blocks * field.dripline,
        "submain": field.blocks * field.submain_length,
        "mainline": field.mains_length,
    }
    bought = {
        use: say("worked.so-much", length=say.amount(length, say.units.length, 5), pipe=names[use])
        for use, length in lengths.items()
    }
    bought["ends"] = say("worked.each", count=str(2 * field.count * field.blocks))
    valves, source = ("taps", "tank") if field.by_gravity else ("valves", "pump")
    bought[valves] = say("worked.each", count=str(field.blocks))
    bought[source] = say("worked.source", **supply_words(say, supply))
    lines = (TableLine(say(f"part.{name}"), (text,)) for name, text in bought.items())
    told = step(say, "parts", "task", "result", {"spare": say.percent(USUAL_SPARE)})
    return replace(told, table=tuple(lines))
