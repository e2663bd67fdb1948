// Reading the alignment charts, `sizing` and `mainline`.

import { choose, delivery, judge, load, speed } from "./judge.js";
import { nearStart, scaleOf, withTrace } from "./scales.js";
import { answerOf, choiceOf } from "./verdicts.js";
import { amount, PERCENT, say, sentence, settings, units } from "./words.js";

const DISCS_APART = 5; // mm

/**
 * A straight edge from the flow to the allowed friction, and another through the chosen pipe.
 * @param {AlignedModel} model
 * @param {number} flow
 * @param {number} gradient
 * @param {Pipe} pipe
 * @param {((gradient: number) => Partial<Case>) | null} allowing the values that allow a friction
 * @returns {Drawn}
 */
function ruler(model, flow, gradient, pipe, allowing) {
  const flows = scaleOf(model, "flow", "what-flow", units.flow.size);
  const gradients = scaleOf(model, "gradient", "what-allowed", PERCENT.size);
  /** @type {Point[]} */
  const [from, to] = [
    [flows.at, flows.place(flow)],
    [gradients.at, gradients.place(gradient)],
  ];
  /** @type {Handle[]} */
  const handles = [
    { label: say("drag-flow"), at: from, move: ([, y]) => ({ flow: flows.valueAt(y) }) },
  ];
  if (allowing) {
    const label = say("drag-friction");
    handles.push({ label, at: to, move: ([, y]) => allowing(gradients.valueAt(y)) });
  }
  const middle = model.scales.diameter.at;
  const share = (middle - from[0]) / (to[0] - from[0]);
  /** @type {Point} */
  const onBore = [middle, from[1] + share * (to[1] - from[1])];
  const fault = flows.fault(flow) || gradients.fault(Math.max(gradient, 0));
  /** @type {Point} */
  const onReal = [gradients.at, gradients.place(pipe.gradient(flow))];
  const isApart =
    !gradients.fault(pipe.gradient(flow)) && Math.abs(onReal[1] - to[1]) > DISCS_APART;
  // Where no friction is allowed for, the one line is that through the pipe.
  const steps = allowing
    ? [from, to, nearStart(onBore, from), isApart ? onReal : undefined]
    : [from, undefined, undefined, to];
  const lines = isApart ? [[from, onReal]] : [];
  const trace = { moves: [[from, to]], lines, rings: [from, to], dots: [onBore], steps };
  return { fault, handles, trace };
}

/**
 * What the ruler shows, and why the answer names a wider pipe if it does.
 * @param {AlignedModel} model
 * @param {number} flow
 * @param {number} allowed
 * @param {Pipe} chosen
 */
function rulerNotes(model, flow, allowed, chosen) {
  const byFriction = model.pipes.find((pipe) => pipe.gradient(flow) <= allowed);
  const isTooFast = byFriction && byFriction !== chosen && speedIn(byFriction, flow).excess > 0;
  const bore = model.leastBore(flow, allowed);
  const gradient = amount(allowed, PERCENT, Math.floor);
  return [
    isTooFast ? say("narrower-too-fast", { pipe: byFriction.words }) : "",
    bore ? say("least-bore", { gradient, bore: amount(bore, units.bore, Math.ceil) }) : "",
  ];
}

/**
 * @param {AlignedPipe} pipe
 * @param {number} flow
 */
function speedIn({ area, velocity }, flow) {
  return speed(flow / area, velocity);
}

/**
 * @param {AlignedModel} model
 * @param {Case} given
 * @returns {Reading}
 */
export function readSizing(model, { flow, gradient }) {
  const chosen = choose(model.pipes, (pipe) => {
    const words = say("loses", { gradient: amount(pipe.gradient(flow), PERCENT, Math.ceil) });
    const friction = delivery(pipe.gradient(flow) / gradient - 1, words);
    return { verdict: judge(friction, speedIn(pipe, flow)) };
  });
  if (!chosen) return { answer: { text: say("off-tables") }, handles: [] };
  const answer = choiceOf(chosen, { notes: rulerNotes(model, flow, gradient, chosen.pipe) });
  const drawn = ruler(model, flow, gradient, chosen.pipe, (allowed) => ({ gradient: allowed }));
  return withTrace(answer, drawn);
}

/**
 * One stretch of a mainline with one pipe. Without an inlet head, it gets the least that will do.
 * @param {Case} given
 * @param {number} fall
 * @param {AlignedPipe} pipe
 */
function checkMainline(given, fall, pipe) {
  const { flow, headUnit, "required-head": required, "filter-loss": inFilter } = given;
  const { slack, leastHead } = settings.rules;
  const lost = pipe.gradient(flow) * given.length - fall;
  const head = given.head || inFilter + Math.max(required + lost, leastHead);
  const [atEnd, highest] = [head - inFilter - lost, head + Math.max(fall, 0)];
  const limit = amount(required, headUnit);
  let words = say("end-gets", { value: amount(atEnd, headUnit, Math.floor), limit });
  if (atEnd <= 0) words = say("end-gets-nothing");
  if (!given.head) words = say("inlet-needs", { head: amount(head, headUnit, Math.ceil) });
  const atTheEnd = delivery((required - slack - atEnd) / required, words);
  return { verdict: judge(atTheEnd, load(pipe, highest), speedIn(pipe, flow)), highest };
}

/**
 * A mainline may lose what its inlet head and its fall have over the required head.
 * @param {AlignedModel} model
 * @param {Case} given
 * @returns {Reading}
 */
export function readMainline(model, given) {
  const { flow, length, head } = given;
  const fall = given.fall + given.slope * length;
  const needed = given["required-head"] + given["filter-loss"] - fall;
  const chosen = choose(model.pipes, (pipe) => checkMainline(given, fall, pipe));
  if (Math.abs(fall) > length) return { answer: { text: say("fall-over-length") }, handles: [] };
  if (!chosen) return { answer: { text: say("off-tables") }, handles: [] };

  /** @param {number} gradient */
  const allowing = (gradient) =>
    head > needed ? { length: (head - needed) / gradient } : { head: needed + gradient * length };
  const allowed = head ? (head - needed) / length : chosen.pipe.gradient(flow);
  const drawn = ruler(model, flow, allowed, chosen.pipe, head ? allowing : null);
  const least = Math.max(needed, given["filter-loss"]);
  if (head && head <= least) {
    const words = say("too-little-head", { head: amount(least, given.headUnit, Math.ceil) });
    const verdict = /** @type {Verdict} */ (judge(delivery(1, words)));
    return { answer: answerOf(verdict), handles: drawn.handles };
  }
  const pressure = amount(chosen.highest, units.pressure, Math.ceil);
  const height = amount(Math.abs(fall), units.length);
  const more = [
    fall ? say(fall > 0 ? "ground-falls" : "ground-rises", { height }) : "",
    chosen.pipe.rating ? "" : sentence(say("mainline-warning.unrated", { pressure })),
  ];
  const lost = amount(chosen.pipe.gradient(flow) * length, given.headUnit, Math.ceil);
  const byVelocity = say("by-velocity", { limit: model.velocity.words });
  const notes = [
    say("friction-takes", { head: lost }),
    ...(head ? rulerNotes(model, flow, allowed, chosen.pipe) : [byVelocity]),
  ];
  return withTrace(choiceOf(chosen, { more, notes }), drawn);
}
