"""Nomography: where the scales of any formula must lie, so that a ruler gives its answer."""
