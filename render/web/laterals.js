// Reading the charts for a line on a uniform slope: `lateral`, `general` and `dripline`.

import { emissionNote, flushingHead, flushingNote, unratedNote, velocityNote } from "./cautions.js";
import { untabled } from "./lines.js";
import { checkRun, farTooLong, longestRun, longestWords } from "./runs.js";
import { nearStart, scaleOf, tooSteep, withTrace } from "./scales.js";
import { flowFor } from "./tables.js";
import { answerOf } from "./verdicts.js";
import { amount, joined, PERCENT, say, units } from "./words.js";

const SAME_PRESSURE = 0.004; // a typed pressure that is this near to a drawn one is on its chart

/**
 * The four quadrants, for a line that loses `friction` of its inlet head.
 * @param {Model} model
 * @param {Case} given
 * @param {number} friction
 */
function quadrants(model, { length, head, slope }, friction) {
  const across = scaleOf(model, "length-ratio-x", "what-length-ratio");
  const down = scaleOf(model, "length-ratio-y", "what-length-ratio");
  const losses = scaleOf(model, "friction-ratio", "what-friction");
  const gains = scaleOf(model, "gain-ratio", "what-slope");
  const ratio = length / head;
  const [left, low] = [across.place(ratio), down.place(ratio)];
  const [right, high] = [gains.place(slope * ratio), losses.place(friction)];
  /** @type {Point[]} */
  const [start, onSlope, onFriction, inBand] = [
    [left, low],
    [right, low],
    [left, high],
    [right, high],
  ];
  const gainFault = gains.fault(slope * ratio) && tooSteep(slope);
  /** @type {Handle[]} */
  const handles = [
    {
      label: say("drag-length"),
      at: start,
      move: ([x, y]) => ({ length: head * Math.sqrt(across.valueAt(x) * down.valueAt(y)) }),
    },
    { label: say("drag-slope"), at: onSlope, move: ([x]) => ({ slope: gains.valueAt(x) / ratio }) },
  ];
  const fault = across.fault(ratio) || gainFault || losses.fault(friction);
  return { start, onSlope, onFriction, inBand, losses, handles, fault };
}

/**
 * @param {TubeModel} model
 * @param {Case} given
 * @param {ReturnType<typeof checkRun>} found
 * @param {{key?: string, more?: string[], notes?: string[]}} words
 * @returns {Answer}
 */
function tubeAnswer(model, given, found, { key, more = [], notes = [] }) {
  const { line, pipe, criterion } = model;
  const { inflow, outlets } = found;
  const verdict = found.verdict ?? farTooLong(model, given);
  if (!verdict) return { text: joined([untabled(line, [given.length]), ...more]) };
  if (verdict.variation === undefined) return answerOf(verdict, { more, notes });
  const flow = amount(inflow, units.flow);
  const toFlush = flushingHead(model, given, found);
  const answer = answerOf(verdict, {
    key,
    more: [
      ...more,
      velocityNote(verdict, inflow / pipe.area, model.velocity),
      criterion.range ? "" : unratedNote(pipe, Math.max(given.head, found.highest)),
      flushingNote(model, "flushing", toFlush, given.head, given.headUnit),
    ],
    notes: [
      emissionNote(model.emission, found),
      line.emitterFlow ? say("emitters", { count: `${outlets}`, flow }) : "",
      ...notes,
    ],
  });
  return { ...answer, isTooFast: inflow / pipe.area > model.velocity.most };
}

/**
 * @param {LateralModel} model
 * @param {Case} given
 * @returns {Reading}
 */
export function readLateral(model, given) {
  const found = checkRun(model, given);
  const { flow, outlets } = found;
  const raised = outlets && outlets <= model.fewOutlets ? model.allowance(1 / outlets) : 1;
  /** @param {number} inflow */
  const friction = (inflow) => (model.pipe.gradient(raised * inflow) * given.length) / given.head;
  const chart = quadrants(model, given, friction(flow));
  const { start, onSlope, onFriction, inBand, handles, fault } = chart;
  if (given.flow) {
    handles.push({
      label: say("drag-flow"),
      at: onFriction,
      move: ([, y]) => ({ flow: flowFor(friction, chart.losses.valueAt(y), flow) }),
    });
  }
  const notes = [flow < model.laminarBelow ? say("laminar") : ""];
  const remark = outlets ? say("exact") : "";
  const moves = [onSlope, onFriction].map((turn) => [start, turn, inBand]);
  const steps = [start, onFriction, onSlope, inBand];
  const trace = { moves, rings: [start, onSlope, onFriction], dots: [inBand], steps };
  return withTrace(tubeAnswer(model, given, found, { notes }), { fault, remark, trace, handles });
}

/**
 * @param {GeneralModel} model
 * @param {Case} given
 * @returns {Reading}
 */
export function readGeneral(model, given) {
  const ratio = given.length / given.head;
  const gain = given.slope * ratio;
  const most = model.lateral.most(gain);
  const { start, onSlope, onFriction, inBand, handles, fault } = quadrants(model, given, most || 0);
  /** @param {AllowedFriction} edges */
  const allowed = (edges) => {
    const limit = amount(edges.limit, PERCENT);
    if (!(edges.most(gain) > 0)) return say("no-friction", { limit });
    const least = amount(edges.least(gain) / ratio, PERCENT, Math.ceil);
    const greatest = amount(edges.most(gain) / ratio, PERCENT, Math.floor);
    const key = edges.least(gain) > 1e-6 ? "friction-between" : "friction-up-to";
    return say(key, { limit, least, greatest });
  };
  /** @type {Answer} */
  const answer = {
    band: most > 0 ? "desirable" : "not-acceptable",
    text: allowed(model.lateral),
    notes: [say("for-a-submain", { answer: allowed(model.submain) })],
  };
  const turns = [start, onSlope];
  const toFriction = [...turns, inBand, onFriction];
  const trace =
    most > 0
      ? {
          moves: [toFriction, [start, onFriction]],
          rings: [...turns, inBand],
          dots: [onFriction],
          steps: toFriction,
        }
      : { moves: [turns], rings: turns, dots: [], steps: turns };
  return withTrace(answer, { fault, trace, handles });
}

/**
 * @param {number} typed
 * @param {number} drawn
 */
export function isSamePressure(typed, drawn) {
  return Math.abs(typed / drawn - 1) < SAME_PRESSURE;
}

/**
 * The panel of this pressure, or the two that it lies between; none if it is beyond them all.
 * @param {DriplineModel} model
 * @param {number} head
 */
function panelsFor({ panels }, head) {
  const own = panels.findIndex((drawn) => isSamePressure(head, drawn));
  if (own >= 0) return [own];
  const above = panels.findIndex((drawn) => drawn > head);
  return above > 0 ? [above - 1, above] : [];
}

/**
 * A run on the panels of its pressure.
 * @param {DriplineModel} model
 * @param {{length: number, head: number, slope: number}} run
 * @returns {Drawn}
 */
function runOnPanels(model, { length, head, slope }) {
  const plots = panelsFor(model, head).map((panel) => ({
    slopes: scaleOf(model, `slope-${panel + 1}`, "what-slope", PERCENT.size),
    lengths: scaleOf(model, `length-${panel + 1}`, "what-length", units.length.size),
  }));
  /** @type {Handle[]} */
  const handles = plots.map(({ slopes, lengths }) => ({
    label: say("drag-run"),
    at: [slopes.place(slope), lengths.place(length)],
    move: ([x, y]) => ({ slope: slopes.valueAt(x), length: lengths.valueAt(y) }),
  }));
  const dots = handles.map(({ at }) => at);
  /** @type {Point[][]} */
  const moves = plots.map(({ slopes, lengths }, index) => {
    const [x, y] = dots[index];
    return [[x, slopes.at], dots[index], [lengths.at, y]];
  });
  const drawn = model.panels.map((one) => amount(one, units.pressure));
  const fault = plots.length
    ? (plots[0].slopes.fault(slope) && tooSteep(slope)) || plots[0].lengths.fault(length)
    : say("off-panels", { pressures: drawn.join(say("separator")) });
  const steps = moves
    .slice(0, 1)
    .flatMap(([onSlopes, dot, onLengths]) => [
      nearStart(onSlopes, dot),
      dot,
      nearStart(onLengths, dot),
    ]);
  const remark = plots.length > 1 ? say("between-panels") : "";
  return { fault, remark, handles, trace: { moves, rings: [], dots, steps } };
}

/**
 * Without a length, the answer is the longest run. If there is none, the shortest shows why.
 * @param {DriplineModel} model
 * @param {Case} given
 * @returns {Reading}
 */
export function readDripline(model, given) {
  const longest = longestRun(model, given);
  const run = {
    ...given,
    length: given.length || longest || model.line.fewest * model.line.spacing,
  };
  const [found, drawn] = [checkRun(model, run), runOnPanels(model, run)];
  if (given.length) {
    const more = [longestWords("longest-run", longest)];
    return withTrace(tubeAnswer(model, run, found, { more }), drawn);
  }
  if (!longest) {
    const fails = found.verdict && found.verdict.band !== "desirable";
    const answer = fails
      ? tubeAnswer(model, run, found, { key: "even-if-short" })
      : { text: say("type-a-length") };
    return { answer, handles: drawn.handles };
  }
  const lead = longestWords("longest-run", longest);
  const more = [longestWords("longest-acceptable", longestRun(model, given, "acceptable"))];
  // That run is meant to be near the limit, and it is on the safe side.
  const verdict = found.verdict && { ...found.verdict, isNearLimit: false };
  const words = { key: "at-that-length", more };
  const { text, ...answer } = tubeAnswer(model, run, { ...found, verdict }, words);
  return withTrace({ ...answer, lead, text: joined([lead, text]) }, drawn);
}
