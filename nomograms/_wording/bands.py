"""The limits of the acceptance bands in words. A chart needs them without any design."""

from nomograms._wording.words import Words
from nomograms.solvers.uniformity import Criterion


def band_edges(say: Words, criterion: Criterion) -> dict[str, str]:
    """The limits of the bands, in the measure of the criterion."""
    return {
        band: say.percent(1 - limit if criterion.measure == "eu" else limit)
        for band, limit in vars(criterion.limits).items()
    }
