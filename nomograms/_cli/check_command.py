"""The `check` command."""

import nomograms
from nomograms._api.signatures import keywords_of
from nomograms._cli.flags import Parser, add_flags, add_table_flags, take_reading_flags
from nomograms._cli.output import Wanted, add_answer_flags


def run_check(arguments: list[str]) -> None:
    parser = Parser("check", nomograms.check_readings.__doc__ or "")
    add_flags(parser, keywords_of(nomograms.check_readings))
    style_names = add_answer_flags(parser)
    add_table_flags(parser, "table", "Catch=volume (mL)")
    given = parser.read(arguments)
    wanted, reading = Wanted.taken_from(given, style_names), take_reading_flags(given)
    wanted.give(nomograms.check_readings(**given, **reading, language=wanted.style.language))
