"""The products of the two default catalogs, without the cost of loading the file readers.

They are stored as the readers give them. After a change to their CSV files, store them again with
`python -m nomograms._inputs.catalog.store_defaults`. A test fails until that is done.
"""

import json
from functools import cache

from nomograms._base.files import DATA
from nomograms._base.phrasebook import message
from nomograms._inputs.catalog.model import Emitters, Pipe

BUILT_IN = message("built-in")  # the form of a catalog that comes with the program
DEFAULTS = {
    "metric": ("pe-tube", "driplines", "pvc-pn10"),
    "us": ("us-tubing", "us-driplines", "us-class-200"),
}
STORED = DATA / "catalogs" / "defaults.json"


@cache
def default_pipes(name: str) -> tuple[Pipe, ...]:
    pipes = []
    for values in json.loads(STORED.read_bytes())[name]:
        if emitters := values["emitters"]:
            working_range = emitters["working_range"] and tuple(emitters["working_range"])
            values["emitters"] = Emitters(**emitters | {"working_range": working_range})
        pipes.append(Pipe(**values | {"uses": tuple(values["uses"])}))
    return tuple(pipes)
