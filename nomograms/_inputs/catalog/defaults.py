"""The built-in catalogs, without the cost of loading the file readers.

The products of the two default ones are stored as the readers give them. After a change to their
CSV files, store them again with `python -m nomograms._inputs.catalog.store_defaults`. A test fails
until that is done.
"""

import json
from functools import cache
from pathlib import Path

from nomograms._base.files import DATA, FilePath
from nomograms._base.phrasebook import message
from nomograms._inputs.catalog.model import Emitters, Pipe

BUILT_IN = message("built-in")  # the form of a catalog that comes with the program
DEFAULTS = {
    "metric": ("pe-tube", "driplines", "pvc-pn10"),
    "us": ("us-tubing", "us-driplines", "us-class-200"),
}
_FOLDER = DATA / "catalogs"
STORED = _FOLDER / "defaults.json"


def built_in_catalogs() -> list[str]:
    """The names that stand for a catalog wherever a file may."""
    return [*DEFAULTS, *sorted(path.stem for path in _FOLDER.glob("*.csv"))]


def is_built_in(source: FilePath, folder: Path = Path()) -> bool:
    """A user's file of the same name in `folder` goes before a built-in catalog."""
    if not isinstance(source, str) or source not in built_in_catalogs():
        return False
    return not (folder / source).is_file()


def built_in_files(name: str) -> list[Path]:
    return [_FOLDER / f"{part}.csv" for part in DEFAULTS.get(name, (name,))]


@cache
def default_pipes(name: str) -> tuple[Pipe, ...]:
    pipes = []
    for values in json.loads(STORED.read_bytes())[name]:
        if emitters := values["emitters"]:
            if emitters["working_range"]:
                emitters["working_range"] = tuple(emitters["working_range"])
            values["emitters"] = Emitters(**emitters)
        pipes.append(Pipe(**values | {"uses": tuple(values["uses"])}))
    return tuple(pipes)
