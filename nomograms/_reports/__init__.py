"""Answers in words. A design's module has `report(design, show)` and `warnings(design, show)`."""
