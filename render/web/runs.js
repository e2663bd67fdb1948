// One run of tube or dripline: its verdict, and how long it may be.

import { judge, load, spread } from "./judge.js";
import { inflowOf, lookUpLine } from "./lines.js";
import { amount, say, settings, units } from "./words.js";

const SAFETY = 0.0015; // a longest run stays this far inside its limit

/**
 * @param {TubeModel} model
 * @param {{length: number, head: number, slope: number, flow?: number}} given
 */
export function checkRun({ line, criterion, pipe }, given) {
  const found = lookUpLine(line, given);
  const verdict = judge(
    spread(criterion, found, line.opening),
    load(pipe, Math.max(given.head, found.highest)),
  );
  return { verdict, inflow: inflowOf(line, given.head, found), ...found };
}

/**
 * The verdict on a run of dripline that the tables do not have; null if it cannot be told.
 *
 * A longer run takes more water, so it has less head at every place than a shorter one has. If
 * the shorter already falls too far under the inlet head, so does the longer.
 * @param {TubeModel} model
 * @param {{length: number, head: number, slope: number, flow?: number}} given
 */
export function farTooLong({ line, criterion, pipe }, { length, head, slope, flow }) {
  if (flow || !line.spacing || !line.fewest || criterion.measure === "eu") return null;
  let lowest = NaN;
  for (let part = length; !lowest && part > line.fewest * line.spacing; part *= 0.93) {
    lowest = lookUpLine(line, { length: part, head, slope }).lowest;
  }
  if (!(lowest < head)) return null;
  const atLeast = spread(criterion, { lowest, highest: head, mean: NaN }, line.opening);
  const verdict = judge(atLeast, load(pipe, head));
  if (verdict?.band !== "not-acceptable") return null;
  const isUneven = [criterion.measure, "dry"].includes(verdict.reason);
  const words = isUneven ? say("falls-too-much") : verdict.words;
  return { ...verdict, words, variation: undefined, isNearLimit: false };
}

/**
 * The length up to which every run is in this band or a better one; NaN if there is none in the
 * tables. Compensating emitters have no acceptable band.
 * @param {TubeModel & {line: EmitterLine}} model
 * @param {{head: number, slope: number}} given
 * @param {"desirable" | "acceptable"} [band]
 */
export function longestRun(model, { head, slope }, band = "desirable") {
  const { line, criterion } = model;
  const leeway = band === "acceptable" ? criterion.limits[1] - criterion.limits[0] : 0;
  if (band === "acceptable" && (criterion.range || !leeway)) return NaN;
  /** @param {number} count */
  const excess = (count) => {
    const { verdict } = checkRun(model, { length: count * line.spacing, head, slope });
    return verdict?.reason === "rating" ? verdict.excess : (verdict?.excess ?? NaN) - leeway;
  };
  const safety = criterion.range ? (SAFETY * head) / criterion.range[1] : SAFETY;
  // The count of emitters grows by 3 % until a run fails, and then one by one from the last pass.
  let [passing, trial] = [NaN, line.fewest];
  while (trial <= settings.rules.mostEmitters && excess(trial) <= -safety) {
    [passing, trial] = [trial, Math.ceil(trial * 1.03)];
  }
  if (!(excess(trial) > -safety)) return NaN;
  while (passing + 1 < trial && excess(passing + 1) <= -safety) passing += 1;
  return passing * line.spacing;
}

/**
 * A sentence, or "" if there is no such length.
 * @param {string} key
 * @param {number} longest
 */
export function longestWords(key, longest) {
  return longest ? say(key, { length: amount(longest, units.length, Math.floor) }) : "";
}
