"""The verdicts of the compensation, gravity and hose methods, for their answers and sheets."""

from nomograms._design.compensation import CompensationDesign
from nomograms._design.gravity import Check, GravityDesign
from nomograms._design.hose import HoseDesign
from nomograms._wording.verdicts import headline
from nomograms._wording.words import Words


def compensation_headline(design: CompensationDesign, say: Words) -> str:
    if design.verdict.reason != "flow":
        return headline(say, design.verdict)
    return headline(
        say,
        design.verdict,
        "compensation-answer.result",
        what=say(f"compensation.{design.by}").lower(),
        count=str(len(design.ratios)),
        before=say.variation(design.variations()[0]),
    )


def gravity_headline(design: GravityDesign, say: Words) -> str:
    if design.verdict.reason != "checks":
        return headline(say, design.verdict)
    band = say(f"band.{design.verdict.band}")
    if failed := [condition(say, check) for check in design.checks() if not check.holds]:
        conditions = say("nonuniform.separator").join(failed[:3])
        return say("gravity-answer.infeasible", band=band, conditions=conditions)
    lost, allowed = say.head(float(design.losses.sum()), 4), say.head(design.allowed_loss, 4)
    return say("gravity-answer.feasible", band=band, loss=lost, allowed=allowed)


def condition(say: Words, check: Check) -> str:
    rounded = say.at_most if check.name == "loss" else say.at_least
    return say(
        f"gravity-answer.check-{check.name}",
        zone=str(check.zone),
        head=rounded(check.value, say.units.head),
        share=say.fixed(check.value, 2),
    )


def hose_headline(design: HoseDesign, say: Words) -> str:
    outflow, flow = say.variation(design.flow_variation), say.flow(design.flows[0])
    return headline(say, design.verdict, "hose-answer.verdict", outflow=outflow, flow=flow)
