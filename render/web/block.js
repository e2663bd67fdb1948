// The answer for a block.

import { blockTrials, rowAt, runsOf } from "./block-heads.js";
import { blockTrace } from "./block-trace.js";
import { emissionNote, flushingNote, unratedNote, velocityNote } from "./cautions.js";
import { choose } from "./judge.js";
import { emitterCount, untabled } from "./lines.js";
import { checkRun, farTooLong, longestRun, longestWords } from "./runs.js";
import { withTrace } from "./scales.js";
import { answerOf, choiceOf } from "./verdicts.js";
import { amount, joined, say, units } from "./words.js";

/**
 * A sentence if a run is not desirable even alone, so that no submain can mend it; or else "".
 * @param {BlockModel} model
 * @param {Case} given
 */
function tooLongRun(model, given) {
  const runs = runsOf(given).map((run) => ({ ...run, head: given.head }));
  const failing = runs.find((run) => checkRun(model, run).verdict?.band !== "desirable");
  if (!failing) return "";
  const longest = longestRun(model, failing);
  if (!(longest < failing.length)) return "";
  return longestWords(failing === runs[0] ? "run-too-long" : "back-run-too-long", longest);
}

/**
 * A sentence if the block is desirable with its submain in the middle of the rows; or else "".
 * @param {BlockModel} model
 * @param {Case} given
 */
function fromTheMiddle(model, given) {
  const { size, symbol } = units.length;
  const typed = Math.ceil((given.length + given["back-length"]) / 2 / size - 1e-9);
  const halved = { ...given, length: typed * size, "back-length": typed * size };
  const named = model.pipes.filter(({ name }) => name === given["submain-pipe"]).slice(0, 1);
  const tried = choose(named.length ? named : model.pipes, blockTrials(model, halved, true));
  if (tried?.verdict.band !== "desirable" || tried.verdict.isNearLimit) return "";
  return say("from-the-middle", { length: `${typed} ${symbol}` });
}

/** @param {Case} given */
function layoutNote(given) {
  const [first, second] = runsOf(given).map(({ length }) => amount(length, units.length));
  return second ? say("two-runs", { first, second }) : "";
}

/**
 * For a block that the tables do not have. It can still fail, if a run is far too long.
 * @param {BlockModel} model
 * @param {Case} given
 * @param {string} advice
 * @returns {Answer}
 */
function untabledAnswer(model, given, advice) {
  const runs = runsOf(given);
  const ofRuns = runs.map((run) => farTooLong(model, { ...run, head: given.head }));
  const failure = ofRuns.find((one) => one !== null);
  if (failure) return answerOf(failure, { more: [advice] });
  const hasRows = !Number.isNaN(rowAt(model, given, given.head).lowest);
  const lengths = runs.map(({ length }) => length);
  const why = hasRows ? say("off-submain") : untabled(model.line, lengths);
  return { text: joined([why, longestWords("longest-run", longestRun(model, given))]) };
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
  const passes = trial?.verdict?.band === "desirable";
  const cause = passes ? "" : tooLongRun(model, given);
  const advice = cause ? fromTheMiddle(model, given) || cause : "";
  if (!trial?.verdict) return untabledAnswer(model, given, advice);
  const { verdict, pipe, heads, submain, velocity } = trial;
  const isSolved = verdict.variation !== undefined;
  // Under the emitters' range the tables cannot tell which pipe comes nearest.
  if (isChosen && !isSolved) return answerOf(verdict, { more: [advice] });
  const flow = amount(submain.flow, units.flow, Math.ceil);
  const takes = isSolved ? say("block-takes", { flow }) : "";
  const notes = [
    layoutNote(given),
    passes ? "" : takes,
    isSolved ? emissionNote(model.emission, heads) : "",
  ];
  const inSubmain = Math.max(given.head, submain.highest);
  const { toFlush } = rowAt(model, given, given.head);
  const more = [
    passes ? takes : advice,
    velocityNote(verdict, velocity, model.velocity),
    unratedNote(pipe, inSubmain),
    model.criterion.range ? "" : unratedNote(model.pipe, Math.max(inSubmain, heads.highest)),
    flushingNote(model, "flushing-rows", toFlush, submain.lowest, given.headUnit),
  ];
  const answer =
    isChosen && !cause
      ? choiceOf({ pipe, verdict }, { more, notes })
      : answerOf(verdict, { key: "with", pipe, more, notes });
  const found = isSolved ? { "block-flow": flow } : undefined;
  return { ...answer, found, isTooFast: velocity > model.velocity.most };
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
