"""The methods that a user can choose, and the trade's usual values for what is not given."""

from typing import Literal

from nomograms._inputs.catalog.model import Use
from nomograms.solvers.uniformity import Evenness, Limits

Method = Literal["classic", "refined"]
FrictionLaw = Literal[
    "darcy-weisbach", "swamee-jain", "hazen-williams", "blasius", "laminar", "fully-turbulent"
]
USUAL_EXPONENT = 0.5
ONE_BAR = 10.197  # m; the inlet head that a sheet takes for an emitter without a rated one
LOW_HEAD = 3.0  # m; up to this, as under a bucket or a drum, rows are long for their head and slow
TYPICAL_BARB_LOSS = 0.4  # velocity heads; real driplines have from 0.02 to almost 3
LEAST_GOOD_EU = 0.85
USUAL_FRICTION_FACTOR = 0.03  # Darcy's f, for the fully turbulent law
CLEAN_FILTER_LOSS = 2.0  # m
USUAL_FITTINGS = 0.05  # as a share of extra length
USUAL_LIMITS: dict[Evenness, Limits] = {
    "pressure": Limits(),
    "flow": Limits(0.1, 0.2),
    "eu": Limits(0.1, 0.2),  # 90 % and 80 %
}
MAX_VELOCITY: dict[Use, float] = {"lateral": 2.0, "submain": 1.5, "mainline": 1.5}  # m/s
DRIP_EFFICIENCY = 0.9  # the share of the water that reaches the crop
MOST_HOURS_A_DAY = 22.0
USUAL_SPARE = 0.03  # of each pipe
SURGE_SHARE = 0.72  # of its rating: the most for plastic pipe without a study of surge
USUAL_PUMP_HOURS, USUAL_YEARS, USUAL_INTEREST = 1000.0, 10.0, 0.05  # hours a year
