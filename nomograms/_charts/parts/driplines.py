"""What the run-length sheet, the block sheet and the plan of a block say of their dripline."""

from nomograms._base.errors import warn
from nomograms._base.text import quoted
from nomograms._design.tubing import EmitterData, Friction
from nomograms._inputs.catalog.model import Emitters, Pipe
from nomograms._wording.verdicts import barb_words, friction_words
from nomograms._wording.words import Words


def emitter_words(say: Words, emitters: Emitters) -> str:
    return say(
        "dripline.rated" if emitters.exponent else "dripline.constant",
        flow=say.emitter_flow(emitters.flow),
        pressure=say.pressure(emitters.rated_head or 0),
        spacing=say.spacing(emitters.spacing),
    )


def exact_basis(say: Words, pipe: Pipe, emitters: EmitterData, friction: Friction) -> str:
    """The footer of a sheet that is solved emitter by emitter."""
    return say(
        "dripline.solved",
        exponent=say.number(emitters.exponent_in_force),
        barb_loss=barb_words(say, emitters),
        friction=friction_words(say, pipe, friction),
    )


def warn_of_missing_barb_loss(pipe: Pipe) -> None:
    name = quoted(pipe.name) if pipe.name else "the dripline"
    warn(
        f"{name} has no barb loss, so it is taken as 0 and the runs are too long; "
        "add its barb loss to the catalog, or give it with --barb-loss"
    )
