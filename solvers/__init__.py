"""Hydraulics on NumPy arrays, in SI units. Internal: use the names in `nomograms`."""
