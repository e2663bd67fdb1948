// Reading the two charts for submains. Either answers for any slope, but draws only its own.

import { unratedNote } from "./cautions.js";
import { choose, judge, load, speed, spread } from "./judge.js";
import { headsAt } from "./lines.js";
import { nearStart, scaleOf, withTrace } from "./scales.js";
import { choiceOf } from "./verdicts.js";
import { amount, PERCENT, say, units } from "./words.js";

/**
 * @param {SubmainModel} model
 * @param {number} slope
 */
function isSloping({ leastSlope }, slope) {
  return slope >= leastSlope * (1 - 1e-9);
}

/**
 * The pipe of the chart's rule is tried first.
 * @param {SubmainModel} model
 * @param {Case} given
 * @param {number} flow as it enters the chart
 * @returns {Answer}
 */
function chooseSubmain(model, given, flow) {
  const { head, slope, outlets } = given;
  const [ratio, limit] = [given.length / head, model.criterion.limits[0]];
  /** @param {Pipe} pipe */
  const trialWith = (pipe) => {
    const [friction, gain] = [pipe.gradient(flow) * ratio, slope * ratio];
    const heads = headsAt(model.line, { head, flow, friction, gain, outlets });
    const verdict = judge(
      spread(model.criterion, heads),
      load(pipe, heads.highest),
      speed(given.flow / pipe.area, model.velocity),
    );
    return { verdict, highest: heads.highest };
  };
  const allowed = isSloping(model, slope) ? slope : limit / ratio + Math.min(slope, 0);
  const ofZone = model.pipes.find(
    (pipe) => pipe.gradient(flow) <= allowed && given.flow <= model.velocity.most * pipe.area,
  );
  const byRule = ofZone && choose([ofZone], trialWith);
  const chosen = byRule?.verdict.band === "desirable" ? byRule : choose(model.pipes, trialWith);
  if (!chosen) return { text: say("off-tables") };
  const passes = chosen.verdict.band === "desirable";
  const ends = [head, head + slope * given.length];
  const still = { lowest: Math.min(...ends), highest: Math.max(...ends), mean: NaN };
  const isTooSteep = !passes && judge(spread(model.criterion, still))?.band !== "desirable";
  return choiceOf(chosen, {
    more: [
      isTooSteep ? say("slope-is-cause") : "",
      passes && ofZone && chosen !== byRule ? say("zone-fails", { pipe: ofZone.words }) : "",
      unratedNote(chosen.pipe, chosen.highest),
    ],
    notes: [isTooSteep ? say("split-submain") : "", outlets ? "" : say("many-outlets")],
  });
}

/**
 * @param {SubmainModel} model
 * @param {Case} given
 * @returns {Reading}
 */
export function readSubmain(model, given) {
  const { length, head, slope, outlets } = given;
  const raised = model.allowance(outlets ? 1 / outlets : 0);
  const flows = scaleOf(model, "flow", "what-flow", units.flow.size);
  const upright = model.isSloped
    ? scaleOf(model, "slope", "what-slope", PERCENT.size)
    : scaleOf(model, "length-ratio", "what-length-ratio");
  const [flow, value] = [raised * given.flow, model.isSloped ? slope : length / head];
  /** @type {Point} */
  const spot = [flows.place(flow), upright.place(value)];
  /** @type {Handle} */
  const handle = {
    label: say(model.isSloped ? "drag-flow-slope" : "drag-flow-length"),
    at: spot,
    move: ([x, y]) => ({
      flow: flows.valueAt(x) / raised,
      ...(model.isSloped ? { slope: upright.valueAt(y) } : { length: head * upright.valueAt(y) }),
    }),
  };
  const isForChart = slope >= 0 && model.isSloped === isSloping(model, slope);
  const leastSlope = amount(model.leastSlope, PERCENT);
  const fault = isForChart
    ? flows.fault(flow) || upright.fault(value)
    : say(model.isSloped ? "off-sloped" : "off-level", { slope: leastSlope });
  /** @type {Point[][]} */
  const moves = [
    [[spot[0], flows.at], spot],
    [[upright.at, spot[1]], spot],
  ];
  /** @type {Point[]} */
  const rings = Object.entries(model.scales)
    .filter(([name]) => name.startsWith("length-ratio-"))
    .map(([, beside]) => [beside.at, spot[1]]);
  const steps = [...moves.map(([onScale]) => nearStart(onScale, spot)), spot, ...rings];
  const trace = { moves: [...moves, [spot, ...rings.slice(-1)]], rings, dots: [spot], steps };
  return withTrace(chooseSubmain(model, given, flow), { fault, trace, handles: [handle] });
}
