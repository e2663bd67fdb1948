// Reading the block chart. `nomograms/_web/block.py` says how a submain is tabled.

import { emissionNote, flushingHead, flushingNote, unratedNote } from "./cautions.js";
import { isSamePressure } from "./laterals.js";
import { emitterCount, inflowOf, lookUpLine, untabled } from "./lines.js";
import { clamp, offChart, scaleOf } from "./scales.js";
import { answerOf, judge, rated, velocityNote, withinVelocity } from "./verdicts.js";
import { amount, PERCENT, say, units } from "./words.js";

/**
 * The front row and any back row, at one head in the submain.
 * @param {BlockModel} model
 * @param {Case} given
 * @param {number} head
 */
function rowsAt(model, given, head) {
  const { line } = model;
  const sides = [
    { length: given.length, slope: given.slope },
    { length: given["back-length"], slope: -given.slope },
  ];
  const found = sides
    .filter((side) => side.length)
    .map((one) => ({ ...one, head, ...lookUpLine(line, { ...one, head }) }));
  return {
    lowest: Math.min(...found.map((row) => row.lowest)),
    highest: Math.max(...found.map((row) => row.highest)),
    inflow: found.reduce((sum, row) => sum + inflowOf(line, head, row), 0),
    flow: found.reduce((sum, row) => sum + row.flow, 0),
    toFlush: Math.max(...found.map((row) => flushingHead(model, row, row))),
  };
}

/**
 * The block with one pipe. It has no verdict if the tables do not have it.
 * @param {BlockModel} model
 * @param {Case} given
 * @param {SubmainPipe} pipe
 */
function checkBlock(model, given, pipe) {
  const { head, rows } = given;
  const atInlet = rowsAt(model, given, head);
  const flow = rows * atInlet.inflow;
  const loss = (pipe.gradient(flow) * rows * given["row-spacing"]) / head;
  let exponent = 0.5;
  /** @param {Table} table */
  const lookUp = (table) => table(1 / rows, pipe.power(flow), exponent, loss);
  // The power by which a row's inflow follows its head is read where most of the rows are.
  for (let round = 0; round < 3; round += 1) {
    const share = Math.min(0.25 + 0.75 * (lookUp(model.submain.last) || 0.5), 0.95);
    const power = Math.log(rowsAt(model, given, share * head).inflow / atInlet.inflow);
    exponent = Math.max(power / Math.log(share), 0);
  }
  const [first, last] = [model.submain.first, model.submain.last].map((one) => head * lookUp(one));
  const inflow = flow * lookUp(model.submain.inflow);
  const heads = {
    lowest: rowsAt(model, given, last).lowest,
    highest: rowsAt(model, given, first).highest,
    mean: meanHead(model.line, head, inflow / (rows * atInlet.flow)),
  };
  const inRows = Math.max(heads.highest, first);
  const judged = judge(model.criterion, heads, model.line.opening);
  const verdict = rated(rated(judged, pipe, head), model.pipe, inRows);
  const [velocity, endShare] = [inflow / pipe.area, last / head];
  return { pipe, verdict, heads, inflow, velocity, endShare };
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
 * The first pipe that passes within the velocity limit, or else the narrowest of the nearest.
 * @param {BlockModel} model
 * @param {Case} given
 * @returns {ReturnType<typeof checkBlock> | undefined}
 */
function choosePipe(model, given) {
  const trials = model.pipes.map((pipe) => {
    const trial = checkBlock(model, given, pipe);
    const overSpeed = trial.velocity / model.maxVelocity - 1;
    const isWeak = given.head > (pipe.rating ?? Infinity);
    const faults = 2 * Number(isWeak) + Number(!(overSpeed <= 0));
    const excess = Math.max(trial.verdict?.excess ?? Infinity, overSpeed > 0 ? overSpeed : -1);
    return { ...trial, faults, excess };
  });
  const fewest = Math.min(...trials.map(({ faults }) => faults));
  const sound = trials.filter(({ faults }) => faults === fewest);
  const least = Math.min(...sound.map(({ excess }) => excess));
  const enough = least > 0 ? least + model.nearlyAsGood : 0;
  // A pipe that the tables do not have may be the right one, unless it loses far too much.
  const trial = sound.find((one) => one.excess <= enough || (!one.verdict && one.endShare > 0.5));
  if (!trial?.verdict) return trial;
  return { ...trial, verdict: withinVelocity(trial.verdict, trial.velocity, model.maxVelocity) };
}

/**
 * The trace on the four quadrants, and the handles on it.
 * @param {BlockModel} model
 * @param {Case} given
 * @param {SubmainPipe} pipe
 */
function blockTrace(model, given, pipe) {
  const { head, rows } = given;
  const compensates = Boolean(model.criterion.range);
  const [part, size] = [compensates ? "loss" : "variation", 1 / model.perShare];
  const ofRow = scaleOf(model, `row-${part}`, "what-row", size);
  const ofSubmain = scaleOf(model, `submain-${part}`, "what-submain", size);
  const lengths = scaleOf(model, "row-length", "what-length", units.length.size);
  const totals = scaleOf(model, "dripline", "what-dripline", units.length.size);
  const gradients = scaleOf(model, "gradient", "what-friction", PERCENT.size);

  const { lowest, highest } = rowsAt(model, given, head);
  const rowShare = compensates ? Math.max(head - lowest, 0) / model.head : 1 - lowest / highest;
  const ofBoth = given.length + given["back-length"];
  const flow = (rows * ofBoth * model.line.emitterFlow(head)) / model.line.spacing;
  const gradient = pipe.gradient(flow);
  const loss = gradient * (rows - 1) * given["row-spacing"];
  const submainShare = model.submainShare(loss / (compensates ? model.head : head));

  const [left, right] = [gradients.place(gradient), ofRow.place(rowShare)];
  const [top, total] = [ofSubmain.place(submainShare), totals.place(rows * ofBoth)];
  /** @type {Point[]} */
  const [fromRow, onSlope, fromTotal, onPipe, onLength, inBand] = [
    [lengths.at, lengths.place(given.length)],
    [right, lengths.place(given.length)],
    [totals.at, total],
    [left, total],
    [left, top],
    [right, top],
  ];
  /** @type {Handle[]} */
  const handles = [
    { label: say("drag-length"), at: fromRow, move: ([, y]) => ({ length: lengths.valueAt(y) }) },
    {
      label: say("drag-rows"),
      at: fromTotal,
      move([, y]) {
        const round = y < total ? Math.floor : Math.ceil; // so that a key press always counts
        return { rows: clamp(round(totals.valueAt(y) / ofBoth), 2, Infinity) };
      },
    },
  ];
  const moves = [
    [fromRow, onSlope, inBand],
    [fromTotal, onPipe, onLength, inBand],
  ];
  const fault =
    lengths.fault(given.length, { high: "shorten-rows" }) ||
    (Number.isNaN(rowShare) && untabled(model.line, [given.length, given["back-length"]])) ||
    ofRow.fault(rowShare, { high: "shorten-rows" }) ||
    totals.fault(rows * ofBoth, { low: "read-smallest", high: "halve-block" }) ||
    gradients.fault(gradient, { high: "halve-block" }) ||
    ofSubmain.fault(submainShare, { high: "halve-block" });
  return { fault, handles, trace: { moves, rings: [onSlope, onPipe, onLength], dots: [inBand] } };
}

/**
 * @param {BlockModel} model
 * @param {Case} given
 * @returns {Reading}
 */
export function readBlock(model, given) {
  const named = model.pipes.find(({ name }) => name === given["submain-pipe"]);
  const trial = named ? checkBlock(model, given, named) : choosePipe(model, given);
  const { fault, handles, trace } = blockTrace(
    model,
    given,
    trial?.pipe ?? named ?? model.pipes[0],
  );
  const longest = emitterCount(model.line, Math.max(given.length, given["back-length"]));
  if (fault) return offChart(fault, handles);
  if (longest > model.mostInRow)
    return offChart(say("off-high", { what: say("what-length") }), handles);
  if (!trial?.verdict) return offChart(say("off-uneven"), handles);
  const { verdict, pipe, heads, inflow, velocity, endShare } = trial;
  // Under the emitters' range the tables cannot tell which pipe comes nearest.
  if (!named && verdict.cause === "under-range") {
    return { answer: answerOf(verdict), trace, handles };
  }
  const drawn = amount(model.head, units.pressure);
  const isSolved = verdict.variation !== undefined;
  const notes = [
    isSolved ? emissionNote(model.emission, heads) : "",
    isSolved ? say("block-takes", { flow: amount(inflow, units.flow) }) : "",
    isSamePressure(given.head, model.head) ? "" : say("other-pressure", { pressure: drawn }),
    say("exact"),
  ];
  const key = named ? "with" : verdict.band === "desirable" ? "use" : "nearest";
  const highest = Math.max(given.head, heads.highest);
  const { toFlush } = rowsAt(model, given, given.head);
  const more = [
    verdict.cause === "velocity" ? "" : velocityNote(velocity, model.maxVelocity),
    unratedNote(pipe, highest),
    model.criterion.range ? "" : unratedNote(model.pipe, highest),
    flushingNote(model, "flushing-rows", toFlush, endShare * given.head, given.headUnit),
  ];
  return { answer: answerOf(verdict, { key, pipe, more, notes }), trace, handles };
}
