"""What the reader makes of a catalog."""

from nomograms import read_catalog


def read(path, **options):
    """The names of its products, with their bores in mm."""
    return [(pipe.name, round(1000 * pipe.bore, 2)) for pipe in read_catalog(path, **options).pipes]


def notes(path, **options):
    return " ".join(read_catalog(path, **options).to_dict()["notes"])
