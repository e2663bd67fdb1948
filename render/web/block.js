// Reading the block chart.

import { blockTrials, rowAt, runsOf } from "./block-heads.js";
import { emissionNote, flushingNote, unratedNote, velocityNote } from "./cautions.js";
import { choose } from "./judge.js";
import { isSamePressure } from "./laterals.js";
import { emitterCount, untabled } from "./lines.js";
import { checkRun, farTooLong, longestRun, longestWords } from "./runs.js";
import { clamp, scaleOf, withTrace } from "./scales.js";
import { answerOf, choiceOf } from "./verdicts.js";
import { amount, joined, PERCENT, say, units } from "./words.js";

/**
 * The trace on the four quadrants, and the handles on it.
 * @param {BlockModel} model
 * @param {Case} given
 * @param {SubmainPipe} pipe
 * @returns {Drawn}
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

/**
 * A sentence if a run is not desirable even alone, so that no submain can mend it; or else "".
 * @param {BlockModel} model
 * @param {Case} given
 */
function tooLongRun(model, given) {
  const runs = runsOf(given).map((run) => ({ ...run, head: given.head }));
  const failing = runs.find((run) => checkRun(model, run).verdict?.band !== "desirable");
  const longest = failing ? longestRun(model, failing) : NaN;
  if (!failing || !(longest < failing.length)) return "";
  return longestWords(failing === runs[0] ? "run-too-long" : "back-run-too-long", longest);
}

/**
 * @param {BlockModel} model
 * @param {Case} given
 * @param {ReturnType<ReturnType<typeof blockTrials>> | undefined} trial
 * @param {boolean} isChosen whether the page chose the pipe
 * @returns {Answer}
 */
function blockAnswer(model, given, trial, isChosen) {
  const lengths = runsOf(given).map(({ length }) => length);
  if (emitterCount(model.line, Math.max(...lengths)) > model.mostInRow) {
    return { text: say("off-tables") };
  }
  const cause = trial?.verdict?.band === "desirable" ? "" : tooLongRun(model, given);
  if (!trial?.verdict) {
    const ofRuns = runsOf(given).map((run) => farTooLong(model, { ...run, head: given.head }));
    const failure = ofRuns.find((one) => one !== null);
    if (failure) return answerOf(failure, { more: [cause] });
    const hasRows = !Number.isNaN(rowAt(model, given, given.head).lowest);
    const why = hasRows ? say("off-submain") : untabled(model.line, lengths);
    return { text: joined([why, longestWords("longest-run", longestRun(model, given))]) };
  }
  const { verdict, pipe, heads, submain, velocity } = trial;
  const isSolved = verdict.variation !== undefined;
  // Under the emitters' range the tables cannot tell which pipe comes nearest.
  if (isChosen && !isSolved) return answerOf(verdict, { more: [cause] });
  const takes = isSolved ? say("block-takes", { flow: amount(submain.flow, units.flow) }) : "";
  const passes = verdict.band === "desirable";
  const notes = [passes ? "" : takes, isSolved ? emissionNote(model.emission, heads) : ""];
  const inSubmain = Math.max(given.head, submain.highest);
  const { toFlush } = rowAt(model, given, given.head);
  const more = [
    passes ? takes : cause,
    velocityNote(verdict, velocity, model.velocity),
    unratedNote(pipe, inSubmain),
    model.criterion.range ? "" : unratedNote(model.pipe, Math.max(inSubmain, heads.highest)),
    flushingNote(model, "flushing-rows", toFlush, submain.lowest, given.headUnit),
  ];
  if (isChosen && !cause) return choiceOf({ pipe, verdict }, { more, notes });
  return answerOf(verdict, { key: "with", pipe, more, notes });
}

/**
 * @param {BlockModel} model
 * @param {Case} given
 * @returns {Reading}
 */
export function readBlock(model, given) {
  const named = model.pipes.find(({ name }) => name === given["submain-pipe"]);
  const trialWith = blockTrials(model, given, !named);
  const chosen = named ? undefined : choose(model.pipes, trialWith);
  const answer = blockAnswer(model, given, named ? trialWith(named) : chosen, !named);
  return withTrace(answer, blockTrace(model, given, named ?? chosen?.pipe ?? model.pipes[0]));
}
