"""The charts, one file for each kind. What they share is in `parts`."""
