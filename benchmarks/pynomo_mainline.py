"""The three scales of the mainline chart in PyNomo, as a yardstick for speed."""

from math import log10

import numpy as np
import scipy

scipy.arange = np.arange  # PyNomo still expects it there

from pynomo.nomographer import Nomographer  # noqa: E402


def scale(title: str, low: float, high: float, function: object) -> dict[str, object]:
    ticks = {"scale_type": "log smart", "tick_levels": 4, "tick_text_levels": 3}
    return {"title": title, "u_min": low, "u_max": high, "function": function, **ticks}


block = {
    "block_type": "type_1",
    "f1_params": scale("Q, L/s", 0.1, 300, lambda flow: log10(15.27 * flow**1.852)),
    "f2_params": scale("D, mm", 11, 800, lambda bore: -4.871 * log10(bore / 10)),
    "f3_params": scale("loss, percent", 0.03, 20, lambda percent: -log10(percent / 100)),
    "isopleth_values": [[10, "x", 1]],
}
Nomographer(
    {
        "filename": "pynomo.pdf",
        "paper_width": 18,
        "paper_height": 20,
        "block_params": [block],
        "transformations": [("rotate", 0.01), ("scale paper",)],
    }
)
