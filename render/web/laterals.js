// Reading the charts for a line on a uniform slope: `lateral`, `general` and `dripline`.

import { emissionNote, flushingHead, flushingNote, unratedNote } from "./cautions.js";
import { inflowOf, lookUpLine, untabled } from "./lines.js";
import { offChart, scaleOf, tooSteep } from "./scales.js";
import { flowFor } from "./tables.js";
import { answerOf, judge, rated, velocityNote } from "./verdicts.js";
import { amount, PERCENT, say, units } from "./words.js";

const SAME_PRESSURE = 0.004; // a typed pressure that is this near to a drawn one is on its chart
const SAFETY = 0.0015; // a longest run stays this far inside its limit
const MOST_EMITTERS = 20000;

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
  const fault =
    across.fault(ratio, model.kind === "lateral" ? { low: "read-smallest" } : {}) ||
    gainFault ||
    losses.fault(friction, { high: "shorten" });
  return { start, onSlope, onFriction, inBand, losses, handles, fault };
}

/**
 * @param {TubeModel} model
 * @param {{length: number, head: number, slope: number, flow?: number}} given
 */
function checkTube({ line, criterion, pipe }, given) {
  const found = lookUpLine(line, given);
  const judged = judge(criterion, found, line.opening);
  const verdict = rated(judged, pipe, Math.max(given.head, found.highest));
  return { verdict, inflow: inflowOf(line, given.head, found), ...found };
}

/**
 * @param {TubeModel} model
 * @param {Case} given
 * @param {ReturnType<typeof checkTube>} found
 * @param {string[]} more
 * @param {string[]} notes
 */
function tubeAnswer(model, given, found, more, notes) {
  const { line, pipe, maxVelocity, criterion } = model;
  const { inflow, outlets, verdict } = found;
  if (!verdict) return { text: untabled(line, [given.length]) };
  if (verdict.variation === undefined) return answerOf(verdict, { more, notes });
  const flow = amount(inflow, units.flow);
  return answerOf(verdict, {
    more: [
      ...more,
      velocityNote(inflow / pipe.area, maxVelocity),
      criterion.range ? "" : unratedNote(pipe, Math.max(given.head, found.highest)),
      flushingNote(
        model,
        "flushing",
        flushingHead(model, given, found),
        given.head,
        given.headUnit,
      ),
    ],
    notes: [
      emissionNote(model.emission, found),
      line.emitterFlow ? say("emitters", { count: `${outlets}`, flow }) : "",
      ...notes,
    ],
  });
}

/**
 * @param {LateralModel} model
 * @param {Case} given
 * @returns {Reading}
 */
export function readLateral(model, given) {
  const found = checkTube(model, given);
  const { flow, outlets } = found;
  const raised = outlets && outlets <= model.fewOutlets ? model.allowance(1 / outlets) : 1;
  /** @param {number} inflow */
  const friction = (inflow) => (model.pipe.gradient(raised * inflow) * given.length) / given.head;
  const chart = quadrants(model, given, friction(flow));
  const { start, onSlope, onFriction, inBand, handles } = chart;
  if (given.flow) {
    handles.push({
      label: say("drag-flow"),
      at: onFriction,
      move: ([, y]) => ({ flow: flowFor(friction, chart.losses.valueAt(y), flow) }),
    });
  }
  if (chart.fault) return offChart(chart.fault, handles);
  const notes = [flow < model.laminarBelow ? say("laminar") : "", outlets ? say("exact") : ""];
  const moves = [onSlope, onFriction].map((turn) => [start, turn, inBand]);
  const trace = { moves, rings: [start, onSlope, onFriction], dots: [inBand] };
  return { answer: tubeAnswer(model, given, found, [], notes), trace, handles };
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
  if (fault) return offChart(fault, handles);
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
  const moves = [most > 0 ? [start, onSlope, inBand, onFriction] : [start, onSlope]];
  const trace =
    most > 0
      ? { moves: [...moves, [start, onFriction]], rings: moves[0].slice(0, 3), dots: [onFriction] }
      : { moves, rings: moves[0], dots: [] };
  return { answer, trace, handles };
}

/**
 * The length up to which every run is desirable; NaN if the tables do not have it.
 * @param {DriplineModel} model
 * @param {Case} given
 */
function longestRun(model, { head, slope }) {
  /** @param {number} count */
  const excess = (count) =>
    checkTube(model, { length: count * model.line.spacing, head, slope }).verdict?.excess ?? NaN;
  const safety = model.criterion.range ? (SAFETY * head) / model.criterion.range[1] : SAFETY;
  let [passing, trial] = [NaN, 12];
  while (trial <= MOST_EMITTERS && excess(trial) <= -safety) {
    [passing, trial] = [trial, Math.ceil(trial * 1.03)];
  }
  if (!(excess(trial) > -safety)) return NaN;
  while (passing + 1 < trial && excess(passing + 1) <= -safety) passing += 1;
  return passing * model.line.spacing;
}

/**
 * @param {number} typed
 * @param {number} drawn
 */
export function isSamePressure(typed, drawn) {
  return Math.abs(typed / drawn - 1) < SAME_PRESSURE;
}

/**
 * A pressure between two panels is marked on both.
 * @param {DriplineModel} model
 * @param {Case} given
 * @returns {Reading}
 */
export function readDripline(model, given) {
  const { length, head, slope } = given;
  const own = model.panels.findIndex((drawn) => isSamePressure(head, drawn));
  const above = model.panels.findIndex((drawn) => drawn > head);
  const panels = own >= 0 ? [own] : above > 0 ? [above - 1, above] : [];
  const plots = panels.map((panel) => ({
    slopes: scaleOf(model, `slope-${panel + 1}`, "what-slope", PERCENT.size),
    lengths: scaleOf(model, `length-${panel + 1}`, "what-length", units.length.size),
  }));
  /** @type {Handle[]} */
  const handles = plots.map(({ slopes, lengths }) => ({
    label: say("drag-run"),
    at: [slopes.place(slope), lengths.place(length)],
    move: ([x, y]) => ({ slope: slopes.valueAt(x), length: lengths.valueAt(y) }),
  }));
  if (!panels.length) {
    const drawn = model.panels.map((one) => amount(one, units.pressure));
    const range = { low: drawn[0], high: drawn[drawn.length - 1] };
    return offChart(say(above < 0 ? "off-panels-high" : "off-panels-low", range), handles);
  }
  const fault =
    (plots[0].slopes.fault(slope) && tooSteep(slope)) ||
    plots[0].lengths.fault(length, { high: "shorten" });
  if (fault) return offChart(fault, handles);
  const found = checkTube(model, given);
  const longest = longestRun(model, given);
  const run = longest
    ? say("longest-run", { length: amount(longest, units.length, Math.floor) })
    : "";
  const answer = tubeAnswer(model, given, found, [run], own < 0 ? [say("between-panels")] : []);
  const dots = handles.map(({ at }) => at);
  /** @type {Point[][]} */
  const moves = plots.map(({ slopes, lengths }, index) => {
    const [x, y] = dots[index];
    return [[x, slopes.at], dots[index], [lengths.at, y]];
  });
  return { answer, trace: { moves, rings: [], dots }, handles };
}
