// The trace through the five panels of the block chart, and the handles on it.

import { rowAt } from "./block-heads.js";
import { isSamePressure } from "./laterals.js";
import { clamp, scaleOf, tooSteep } from "./scales.js";
import { amount, PERCENT, say, units } from "./words.js";

const GUIDE_POINTS = 48;

/**
 * The share of a sloping submain, as the guide lines give it.
 * @param {BlockModel} model
 * @param {number} level its share if it were level
 * @param {number} gain its fall over the head
 */
function withFall({ guide, guidesTurn }, level, gain) {
  const reach = level + Math.abs(gain);
  const lost = reach && reach * guide(gain / reach);
  return guidesTurn ? 1 - (1 - lost) / Math.max(1 - level + gain, 1) : lost;
}

/**
 * A block in the terms of the chart. Its shares are variations, or else heads lost over `head`.
 * @param {BlockModel} model
 * @param {Case} given
 * @param {SubmainPipe} pipe
 */
function chartTerms(model, given, pipe) {
  const { lowest, highest } = rowAt(model, given, given.head);
  const compensates = Boolean(model.criterion.range);
  const head = compensates ? model.head : given.head;
  const dripline = given.rows * (given.length + given["back-length"]);
  const gradient = pipe.meanGradient(
    (dripline * model.line.emitterFlow(given.head)) / model.line.spacing,
  );
  const span = (given.rows - 1) * given["row-spacing"];
  return {
    head,
    dripline,
    gradient,
    span,
    fall: given["submain-slope"] * span,
    ofRow: compensates ? Math.max(given.head - lowest, 0) / head : 1 - lowest / highest,
    ofLevelSubmain: model.submainShare((gradient * span) / head),
  };
}

/** @param {BlockModel} model */
function blockScales(model) {
  const [measure, size] = [model.criterion.range ? "loss" : "variation", 1 / model.perShare];
  return {
    rows: scaleOf(model, `row-${measure}`, "what-row", size),
    submains: scaleOf(model, `submain-${measure}`, "what-submain", size),
    lengths: scaleOf(model, "row-length", "what-length", units.length.size),
    totals: scaleOf(model, "dripline", "what-dripline", units.length.size),
    gradients: scaleOf(model, "gradient", "what-friction", PERCENT.size),
    falls: scaleOf(model, "submain-fall", "what-slope", units.length.size),
    rises: scaleOf(model, "submain-rise", "what-slope", units.length.size),
  };
}

/**
 * @param {BlockModel} model
 * @param {Case} given
 * @param {SubmainPipe} pipe
 * @returns {Drawn}
 */
export function blockTrace(model, given, pipe) {
  const { rows, submains, lengths, totals, gradients, falls, rises } = blockScales(model);
  const terms = chartTerms(model, given, pipe);
  const { dripline, gradient, fall, ofRow, ofLevelSubmain } = terms;
  const ground = fall < 0 ? rises : falls;
  /** @type {Point[]} */
  const alongGuides = Array.from({ length: GUIDE_POINTS + 1 }, (_, point) => {
    const part = (fall * point) / GUIDE_POINTS;
    const share = withFall(model, ofLevelSubmain, part / terms.head);
    return [ground.place(Math.abs(part)), submains.place(share)];
  });
  const [onLevel, onFall] = [alongGuides[0], alongGuides[GUIDE_POINTS]];
  const [left, right] = [gradients.place(gradient), rows.place(ofRow)];
  const [run, total] = [lengths.place(given.length), totals.place(dripline)];
  /** @type {Point[]} */
  const [fromRun, onSlope, fromTotal, onPipe, onLength, inBand] = [
    [lengths.at, run],
    [right, run],
    [totals.at, total],
    [left, total],
    [left, onLevel[1]],
    [right, onFall[1]],
  ];

  /** @type {Handle[]} */
  const handles = [
    {
      label: say("drag-length"),
      at: fromRun,
      move([, y]) {
        const length = lengths.valueAt(y);
        return given["back-length"] === given.length
          ? { length, "back-length": length }
          : { length };
      },
    },
    {
      label: say("drag-rows"),
      at: fromTotal,
      move([, y]) {
        const round = y < total ? Math.floor : Math.ceil; // so that a key press always counts
        return { rows: clamp(round((given.rows * totals.valueAt(y)) / dripline), 2, Infinity) };
      },
    },
    {
      label: say("drag-slope"),
      at: onFall,
      move([x]) {
        const height = x < falls.start ? -rises.valueAt(x) : falls.valueAt(x);
        return { "submain-slope": height / terms.span };
      },
    },
  ];
  const fault =
    lengths.fault(given.length) ||
    rows.fault(ofRow) ||
    totals.fault(dripline) ||
    gradients.fault(gradient) ||
    submains.fault(ofLevelSubmain) ||
    (ground.fault(Math.abs(fall)) && tooSteep(fall)) ||
    submains.fault(withFall(model, ofLevelSubmain, fall / terms.head));
  const pressure = amount(model.head, units.pressure);
  const remark = say(isSamePressure(given.head, model.head) ? "exact" : "other-pressure", {
    pressure,
  });
  const trace = {
    moves: [
      [fromRun, onSlope, inBand],
      [fromTotal, onPipe, onLength, onLevel],
      [onFall, inBand],
    ],
    lines: [alongGuides],
    rings: [onSlope, onPipe, onLength, onFall],
    dots: [inBand],
    steps: [onSlope, onPipe, onLength, onFall, inBand],
  };
  return { fault, remark, handles, trace };
}
