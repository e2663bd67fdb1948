"""A catalog as the names of its products, with their bores in mm."""

from nomograms import read_catalog


def read(path, **options):
    return [(pipe.name, round(1000 * pipe.bore, 2)) for pipe in read_catalog(path, **options).pipes]
