"""Mains that branch from one source and never join again."""

from dataclasses import dataclass

from .arrays import Floats

SOURCE = -1


@dataclass(frozen=True)
class Tree:
    """Each main comes after the one that feeds it. Arrays have the mains on their last axis."""

    feeders: tuple[int, ...]  # for each main, the one that feeds it, or SOURCE

    def beyond(self, at_ends: Floats) -> Floats:
        """For each main, the sum of what stands at its end and after it, such as the flow.

        >>> import numpy as np
        >>> Tree((SOURCE, 0, 0)).beyond(np.array([1.0, 2.0, 4.0])).tolist()
        [7.0, 2.0, 4.0]
        """
        sums = at_ends.copy()
        for main, feeder in reversed(list(enumerate(self.feeders))):
            if feeder != SOURCE:
                sums[..., feeder] += sums[..., main]
        return sums

    def from_the_source(self, in_mains: Floats) -> Floats:
        """For each main, the sum along the path to its end, such as the lost head."""
        sums = in_mains.copy()
        for main, feeder in enumerate(self.feeders):
            if feeder != SOURCE:
                sums[..., main] += sums[..., feeder]
        return sums

    def path_to(self, main: int) -> list[int]:
        """The mains from the source on."""
        path = []
        while main != SOURCE:
            path.append(main)
            main = self.feeders[main]
        return path[::-1]
