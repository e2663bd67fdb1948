"""The words of the web page. The script fills in their fields."""

from string import Formatter
from typing import get_args

from nomograms._base.phrasebook import section_of
from nomograms._wording.words import Words
from nomograms.solvers.uniformity import Band

# What the answers of `design` say too.
_SHARED = (
    *(f"band.{band}" for band in get_args(Band)),
    *(f"reason.{name}" for name in ("pressure", "flow", "eu", "against", "dry")),
    *(f"reason.{name}" for name in ("in-range", "over-range", "rating", "velocity")),
    *(f"answer.{name}" for name in ("verdict", "extent", "too-fast", "also-too-fast")),
    *(f"answer.{name}" for name in ("unrated", "low-eu", "low-eu-without-cv")),
    "lateral-answer.no-flushing",
    "mainline-warning.unrated",
)


def page_words(say: Words) -> dict[str, str]:
    """The phrases of `[web]` by their names, and the shared ones by their whole keys."""

    def unfilled(key: str) -> str:
        section, name = key.split(".")
        parts = Formatter().parse(str(section_of("en", section)[name]))
        return say(key, **{field: f"{{{field}}}" for _, field, _, _ in parts if field})

    own = {name: unfilled(f"web.{name}") for name in section_of("en", "web")}
    return own | {key: unfilled(key) for key in _SHARED}
