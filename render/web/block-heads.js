// The heads in a block. Its rows come from the tables, and its submain is marched from row to row.

import { flushingHead } from "./cautions.js";
import { judge, load, speed, spread } from "./judge.js";
import { inflowOf, lookUpLine } from "./lines.js";

const TABLED_HEADS = 32; // at which the inflow of a row is looked up
const HALVINGS = 16; // of the head at the far end of the submain

/**
 * The one or two runs of a row.
 * @param {Case} given
 */
export function runsOf(given) {
  const sides = [
    { length: given.length, slope: given.slope },
    { length: given["back-length"], slope: -given.slope },
  ];
  return sides.filter((side) => side.length);
}

/**
 * A row at one head in the submain.
 * @param {BlockModel} model
 * @param {Case} given
 * @param {number} head
 */
export function rowAt(model, given, head) {
  const { line } = model;
  const found = runsOf(given).map((run) => ({
    ...run,
    head,
    ...lookUpLine(line, { ...run, head }),
  }));
  return {
    lowest: Math.min(...found.map((run) => run.lowest)),
    highest: Math.max(...found.map((run) => run.highest)),
    inflow: found.reduce((sum, run) => sum + inflowOf(line, head, run), 0),
    flow: found.reduce((sum, run) => sum + run.flow, 0),
    toFlush: Math.max(...found.map((run) => flushingHead(model, run, run))),
  };
}

/**
 * The inflow of a row against its head, for all heads that the submain can have.
 * @param {BlockModel} model
 * @param {Case} given
 * @returns {(head: number) => number}
 */
function inflowCurve(model, given) {
  const top = given.head + Math.max(given["submain-slope"], 0) * given.rows * given["row-spacing"];
  const step = top / TABLED_HEADS;
  const inflows = Array.from(
    { length: TABLED_HEADS + 1 },
    (_, node) => rowAt(model, given, Math.max(node, 0.5) * step).inflow,
  );
  return (head) => {
    const place = Math.max(head, 0) / step;
    const node = Math.min(Math.floor(place), TABLED_HEADS - 1);
    return inflows[node] + (place - node) * (inflows[node + 1] - inflows[node]);
  };
}

/**
 * Marches from the last row to the inlet, which stands one row spacing before the first.
 * @param {Case} given
 * @param {Pipe} pipe
 * @param {(head: number) => number} inflowAt
 * @param {number} endHead
 */
function march(given, pipe, inflowAt, endHead) {
  let [head, flow, lowest, highest] = [endHead, 0, endHead, endHead];
  for (let row = 0; row < given.rows; row += 1) {
    [lowest, highest] = [Math.min(lowest, head), Math.max(highest, head)];
    flow += inflowAt(head);
    head += (pipe.gradient(flow) - given["submain-slope"]) * given["row-spacing"];
  }
  return { inletHead: head, flow, lowest, highest };
}

/**
 * The submain whose march ends at the inlet head; null if it does not reach its last row.
 * @param {Case} given
 * @param {Pipe} pipe
 * @param {(head: number) => number} inflowAt
 */
function solveSubmain(given, pipe, inflowAt) {
  /** @param {number} endHead */
  const surplus = (endHead) => march(given, pipe, inflowAt, endHead).inletHead - given.head;
  // Without friction the end would have `high`. A march from there takes too much water and so
  // loses too much, which gives a head that is too low.
  let high = given.head + given["submain-slope"] * given.rows * given["row-spacing"];
  let low = Math.max(high - surplus(high) || 0, 0);
  if (high <= 0 || !(surplus(low) <= 1e-9)) return null;
  for (let round = 0; round < HALVINGS; round += 1) {
    const middle = (low + high) / 2;
    if (surplus(middle) <= 0) low = middle;
    else high = middle;
  }
  return march(given, pipe, inflowAt, low);
}

/**
 * The head at which an emitter gives `share` of its flow at `head`.
 * @param {EmitterLine} line
 * @param {number} head
 * @param {number} share
 */
function meanHead({ emitterFlow }, head, share) {
  return head * 2 ** (Math.log(share) / Math.log(emitterFlow(2 * head) / emitterFlow(head)));
}

/**
 * Gives a function that tries a pipe in the block. A trial has no verdict if the tables lack it.
 * @param {BlockModel} model
 * @param {Case} given
 * @param {boolean} isChosen whether the page chooses the pipe, so that the velocity is a rule
 */
export function blockTrials(model, given, isChosen) {
  const { head, rows } = given;
  const inflowAt = inflowCurve(model, given);
  const fullFlow = rows * rowAt(model, given, head).flow;
  /** @param {Pipe} pipe */
  return (pipe) => {
    const submain = solveSubmain(given, pipe, inflowAt) ?? {
      flow: fullFlow,
      lowest: 0,
      highest: head,
    };
    const heads = {
      lowest: rowAt(model, given, submain.lowest).lowest,
      highest: rowAt(model, given, submain.highest).highest,
      mean: meanHead(model.line, head, submain.flow / fullFlow),
    };
    // If the submain itself is under the emitters' range, no table of a row is needed to tell.
    const { range } = model.criterion;
    if (range && Number.isNaN(heads.lowest) && submain.lowest < range[0]) {
      [heads.lowest, heads.highest] = [submain.lowest, heads.highest || head];
    }
    const velocity = submain.flow / pipe.area;
    const verdict = judge(
      spread(model.criterion, heads, model.line.opening),
      load(model.pipe, Math.max(heads.highest, submain.highest)),
      load(pipe, Math.max(head, submain.highest)),
      ...(isChosen ? [speed(velocity, model.velocity)] : []),
    );
    return { pipe, verdict, heads, submain, velocity };
  };
}
