// The trace on the block chart.

import { rowAt } from "./block-heads.js";
import { isSamePressure } from "./laterals.js";
import { clamp, scaleOf } from "./scales.js";
import { amount, PERCENT, say, units } from "./words.js";

/**
 * The trace on the four quadrants, and the handles on it.
 * @param {BlockModel} model
 * @param {Case} given
 * @param {SubmainPipe} pipe
 * @returns {Drawn}
 */
export function blockTrace(model, given, pipe) {
  const { head, rows } = given;
  const compensates = Boolean(model.criterion.range);
  const [part, size] = [compensates ? "loss" : "variation", 1 / model.perShare];
  const ofRow = scaleOf(model, `row-${part}`, "what-row", size);
  const ofSubmain = scaleOf(model, `submain-${part}`, "what-submain", size);
  const lengths = scaleOf(model, "row-length", "what-length", units.length.size);
  const totals = scaleOf(model, "dripline", "what-dripline", units.length.size);
  const gradients = scaleOf(model, "gradient", "what-friction", PERCENT.size);

  const { lowest, highest } = rowAt(model, given, head);
  const rowShare = compensates ? Math.max(head - lowest, 0) / model.head : 1 - lowest / highest;
  const ofBoth = given.length + given["back-length"];
  const flow = (rows * ofBoth * model.line.emitterFlow(head)) / model.line.spacing;
  const gradient = pipe.meanGradient(flow);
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
    (given["submain-slope"] ? say("off-level-block") : "") ||
    lengths.fault(given.length) ||
    ofRow.fault(rowShare) ||
    totals.fault(rows * ofBoth) ||
    gradients.fault(gradient) ||
    ofSubmain.fault(submainShare);
  const pressure = amount(model.head, units.pressure);
  const remark = isSamePressure(head, model.head)
    ? say("exact")
    : say("other-pressure", { pressure });
  const trace = { moves, rings: [onSlope, onPipe, onLength], dots: [inBand], steps: [] };
  return { fault, remark, handles, trace };
}
