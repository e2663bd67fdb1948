"""Drip-irrigation design charts from a pipe catalog."""

from pathlib import Path as _Path

if not (_Path(__file__).parent / "solvers").is_dir():
    # In a checkout, solvers/ and render/ stand beside this folder and not inside it.
    __path__.append(str(_Path(__file__).parent.parent))
