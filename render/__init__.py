"""Ink on paper, in millimetres, and its writers. Internal: use the names in `nomograms`."""
