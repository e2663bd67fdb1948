"""The shortcut of replacing a line by a few reaches that each carry their mean flow."""

import numpy as np

from .arrays import Floats, floats

BLASIUS_EXPONENT = 1.75


def reach_error(outlets: Floats, reaches: int, flow_exponent: float = BLASIUS_EXPONENT) -> Floats:
    """The share by which equal reaches understate the loss, for each whole count of outlets.

    >>> round(float(reach_error(np.array([500]), 1)[0]), 3)
    0.182
    """
    true_losses = np.cumsum(np.arange(1, outlets.max() + 1) ** flow_exponent)
    in_a_reach = outlets / reaches
    mean_flows = np.outer(np.arange(reaches) + 0.5, in_a_reach) + 0.5
    estimate = in_a_reach * (mean_flows**flow_exponent).sum(axis=0)
    return floats(1 - estimate / true_losses[outlets.astype(np.intp) - 1])
