"""Charts that several files of tests read. One worker runs those files, and draws each once."""

from functools import cache

import pytest

import nomograms

with_shared_charts = pytest.mark.xdist_group("charts")


@cache
def shared_chart(kind, style):
    return nomograms.chart(kind, style=style)
