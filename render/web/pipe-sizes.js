// Reading the charts that choose a pipe: `sizing`, `mainline` and the two for submains.

import { unratedNote } from "./cautions.js";
import { headsAt } from "./lines.js";
import { offChart, scaleOf, tooSteep } from "./scales.js";
import { answerOf, judge, rated, ratingReason, velocityNote, withinVelocity } from "./verdicts.js";
import { amount, PERCENT, say, sentence, units } from "./words.js";

/**
 * A straight edge from the flow to the allowed friction, and the first pipe above it.
 * @param {AlignedModel} model
 * @param {number} flow
 * @param {number} allowed
 * @param {(gradient: number) => Partial<Case>} allowing the values that allow a friction
 * @param {Pipe[]} pipes
 * @param {number} [highest] the head that the pipe must stand, if it is known
 * @returns {Reading}
 */
function align(model, flow, allowed, allowing, pipes, highest) {
  const flows = scaleOf(model, "flow", "what-flow", units.flow.size);
  const gradients = scaleOf(model, "gradient", "what-allowed", PERCENT.size);
  /** @type {Point[]} */
  const [from, to] = [
    [flows.at, flows.place(flow)],
    [gradients.at, gradients.place(allowed)],
  ];
  /** @type {Handle[]} */
  const handles = [
    { label: say("drag-flow"), at: from, move: ([, y]) => ({ flow: flows.valueAt(y) }) },
    { label: say("drag-friction"), at: to, move: ([, y]) => allowing(gradients.valueAt(y)) },
  ];
  const fault = flows.fault(flow) || gradients.fault(Math.max(allowed, 0));
  if (fault) return offChart(fault, handles);
  const middle = model.scales.diameter.at;
  const share = (middle - from[0]) / (to[0] - from[0]);
  /** @type {Trace} */
  const trace = {
    moves: [[from, to]],
    rings: [from, to],
    dots: [[middle, from[1] + share * (to[1] - from[1])]],
  };
  const pipe = pipes.find((one) => one.gradient(flow) <= allowed);
  if (!pipe) return { answer: { text: say("off-pipes") }, trace, handles };
  /** @param {Pipe} one */
  const tooFast = (one) =>
    velocityNote(flow / one.area, model.maxVelocities[model.pipes.indexOf(one)]);
  const slower = pipes.find((one) => one.gradient(flow) <= allowed && !tooFast(one));
  const notes = [
    say("least-bore", {
      gradient: amount(allowed, PERCENT, Math.floor),
      bore: amount(model.leastBore(flow, allowed), units.bore, Math.ceil),
    }),
  ];
  const more = [
    tooFast(pipe),
    slower && slower !== pipe ? say("answer.slower-pipe", { pipe: slower.words }) : "",
    highest && !pipe.rating
      ? sentence(
          say("mainline-warning.unrated", { pressure: amount(highest, units.pressure, Math.ceil) }),
        )
      : "",
  ];
  const reason = say("loses", {
    gradient: amount(pipe.gradient(flow), PERCENT, Math.ceil),
  });
  /** @type {Verdict} */
  const verdict = { band: "desirable", cause: "friction", reason, excess: 0 };
  return { answer: answerOf(verdict, { key: "use", pipe, more, notes }), trace, handles };
}

/**
 * @param {AlignedModel} model
 * @param {Case} given
 */
export function readSizing(model, { flow, gradient }) {
  return align(model, flow, gradient, (allowed) => ({ gradient: allowed }), model.pipes);
}

/**
 * One stretch. It may lose what its inlet head and its fall have over the required head.
 * @param {AlignedModel} model
 * @param {Case} given
 * @returns {Reading}
 */
export function readMainline(model, given) {
  const { flow, length, head } = given;
  const fall = given.fall + given.slope * length;
  const needed = given["required-head"] + given["filter-loss"] - fall;
  const highest = head + Math.max(fall, 0);
  const strong = model.pipes.filter(({ rating }) => highest <= (rating ?? Infinity));
  /** @param {number} gradient */
  const allowing = (gradient) =>
    head > needed ? { length: (head - needed) / gradient } : { head: needed + gradient * length };
  const reading = align(model, flow, (head - needed) / length, allowing, strong, highest);
  if (Math.abs(fall) > length) return offChart(tooSteep(fall), reading.handles);
  const least = Math.max(needed, given["filter-loss"]);
  if (head > least && strong.length) return reading;
  const reason =
    head > least
      ? ratingReason(highest, Math.max(...model.pipes.map(({ rating }) => rating ?? 0)))
      : say("too-little-head", { head: amount(least, units.head, Math.ceil) });
  const answer = answerOf({ band: "not-acceptable", cause: "head", reason, excess: 1 });
  return { answer, handles: reading.handles };
}

/**
 * The pipe of the chart's rule if it passes, else the narrowest that does, else the nearest.
 * @param {SubmainModel} model
 * @param {Case} given
 * @param {number} flow as it enters the chart
 * @returns {Answer}
 */
function chooseSubmain(model, given, flow) {
  const { head, slope, outlets } = given;
  const ratio = given.length / head;
  const allowed = model.isSloped ? slope : model.criterion.limits[0] / ratio;
  const trials = model.pipes.map((pipe) => {
    const [friction, gain] = [pipe.gradient(flow) * ratio, slope * ratio];
    const heads = headsAt(model.line, { head, flow, friction, gain, outlets });
    const judged = /** @type {Verdict} */ (
      rated(judge(model.criterion, heads), pipe, heads.highest)
    );
    const velocity = given.flow / pipe.area;
    const limit = given["enforce-velocity"] ? model.maxVelocity : Infinity;
    const verdict = withinVelocity(judged, velocity, limit);
    const unrated = unratedNote(pipe, heads.highest);
    return { pipe, verdict, velocity, unrated, isWide: pipe.gradient(flow) <= allowed };
  });
  const byRule = trials.find(({ isWide }) => isWide);
  const ofZone = trials.find(({ isWide, velocity }) => isWide && velocity <= model.maxVelocity);
  if (!byRule || !ofZone) return { text: say("off-pipes") };
  const passing = [byRule, ...trials].find(({ verdict }) => verdict.band === "desirable");
  if (passing) {
    const tooFast = velocityNote(passing.velocity, model.maxVelocity);
    const key = ofZone.verdict.band !== "desirable" ? "zone-fails" : tooFast && "zone-is-slower";
    return answerOf(passing.verdict, {
      key: "use",
      pipe: passing.pipe,
      more: [tooFast, key && say(key, { pipe: ofZone.pipe.words }), passing.unrated],
      notes: outlets ? [] : [say("many-outlets")],
    });
  }
  const strong = trials.filter(({ verdict }) => verdict.cause !== "rating");
  if (!strong.length) return answerOf({ ...ofZone.verdict, variation: undefined });
  /** @param {{verdict: Verdict}} trial */
  const miss = ({ verdict }) => Math.max(Number(verdict.variation), model.criterion.limits[0]);
  const nearest = strong.reduce((best, one) => (miss(one) <= miss(best) ? one : best));
  // A pipe that is wider than those of the chart may do better.
  if (nearest === trials[trials.length - 1]) return { text: say("off-pipes") };
  return answerOf(nearest.verdict, {
    key: "nearest",
    pipe: nearest.pipe,
    more: [nearest.unrated],
    notes: [say("split-submain")],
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
  if (slope < 0 || model.isSloped !== slope >= model.leastSlope * (1 - 1e-9)) {
    const key = model.isSloped ? "off-sloped" : "off-level";
    return offChart(say(key, { slope: amount(model.leastSlope, PERCENT) }), [handle]);
  }
  const fault = flows.fault(flow) || upright.fault(value);
  if (fault) return offChart(fault, [handle]);
  /** @type {Point[][]} */
  const moves = [
    [[spot[0], flows.at], spot],
    [[upright.at, spot[1]], spot],
  ];
  /** @type {Point[]} */
  const rings = Object.entries(model.scales)
    .filter(([name]) => name.startsWith("length-ratio-"))
    .map(([, beside]) => [beside.at, spot[1]]);
  const trace = { moves: [...moves, [spot, ...rings.slice(-1)]], rings, dots: [spot] };
  return { answer: chooseSubmain(model, given, flow), trace, handles: [handle] };
}
