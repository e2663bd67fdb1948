"""Store the products of the default catalogs, for `defaults.py`."""

import json
from dataclasses import asdict

from nomograms._inputs.catalog.catalog_file import read_catalog_file
from nomograms._inputs.catalog.defaults import DEFAULTS, STORED


def stored_text() -> str:
    """JSON with one product on each line."""
    catalogs = []
    for name in DEFAULTS:
        pipes = read_catalog_file(name, None, None, None, None, "en")[0].pipes
        rows = ",\n".join(json.dumps(asdict(pipe)) for pipe in pipes)
        catalogs.append(f'"{name}": [\n{rows}\n]')
    return "{" + ",\n".join(catalogs) + "}\n"


if __name__ == "__main__":
    STORED.write_text(stored_text(), encoding="utf-8")
