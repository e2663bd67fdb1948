// The band of a case, from its lowest and highest head, and the words for it.

import { amount, inPoints, joined, PERCENT, say, sentence, units } from "./words.js";

const DRY = 1e-3; // of the highest head
const NEAR = 0.003; // the tables are right to within this

/**
 * @param {Criterion} criterion
 * @param {Heads} heads
 * @param {number} [opening] the head under which the tables do not hold for these emitters
 * @returns {Verdict | null} null if the tables do not have these heads
 */
export function judge(criterion, { lowest, highest, mean }, opening = -Infinity) {
  if (Number.isNaN(lowest + highest)) return null;
  if (criterion.range) return judgeRange(criterion.range, lowest, highest);
  if (lowest < opening) return null;
  if (lowest <= DRY * highest) {
    const reason = say("reason.dry");
    return { band: "not-acceptable", cause: "dry", reason, variation: 1, excess: 1 };
  }
  const { measure, limits } = criterion;
  const uneven = criterion.unevenness(Math.min(lowest / (measure === "eu" ? mean : highest), 1));
  const value = inPoints(measure === "eu" ? 1 - uneven : uneven);
  const reason = say(`reason.${measure}`, { value });
  const limit = amount(limits[0], PERCENT);
  return {
    band: uneven <= limits[0] ? "desirable" : uneven <= limits[1] ? "acceptable" : "not-acceptable",
    cause: measure,
    reason: limits[0] === limits[1] ? say("reason.against", { reason, limit }) : reason,
    variation: 1 - lowest / highest,
    excess: uneven - limits[0],
    isNearLimit: limits.some((one) => Math.abs(uneven - one) < NEAR),
  };
}

/**
 * Under their range the emitters give less water than the tables take, so there is no number.
 * @param {[number, number]} range
 * @param {number} lowest
 * @param {number} highest
 * @returns {Verdict}
 */
function judgeRange([least, most], lowest, highest) {
  const [start, end] = [least, most].map((head) => amount(head, units.pressure));
  const range = say("answer.extent", { start, end });
  const excess = Math.max(least - lowest, highest - most) / most;
  const found = { excess, isNearLimit: Math.abs(excess) * most < NEAR * highest };
  if (lowest < least) {
    const reason = say("under-range", { range });
    return { ...found, band: "not-acceptable", cause: "under-range", reason };
  }
  const isOver = highest > most;
  const cause = isOver ? "over-range" : "in-range";
  const value = amount(isOver ? highest : lowest, units.pressure, isOver ? Math.ceil : Math.floor);
  return {
    ...found,
    band: isOver ? "not-acceptable" : "desirable",
    cause,
    reason: say(`reason.${cause}`, { value, range }),
    variation: 1 - lowest / highest,
  };
}

/**
 * @param {number} head
 * @param {number} rating
 */
export function ratingReason(head, rating) {
  const value = amount(head, units.pressure, Math.ceil);
  return say("reason.rating", { value, limit: amount(rating, units.pressure) });
}

/**
 * The verdict, unless the pipe is too weak for the highest head in it.
 * @param {Verdict | null} verdict
 * @param {Pipe} pipe
 * @param {number} head
 * @returns {Verdict | null}
 */
export function rated(verdict, { rating }, head) {
  if (!verdict || !rating) return verdict;
  const excess = Math.max(verdict.excess, head / rating - 1);
  if (head <= rating || verdict.cause === "over-range") return { ...verdict, excess };
  const reason = ratingReason(head, rating);
  return { band: "not-acceptable", cause: "rating", reason, variation: verdict.variation, excess };
}

/**
 * @param {Verdict | null} verdict
 * @param {object} [words]
 * @param {string} [words.key] the phrase, which begins with the band
 * @param {Pipe} [words.pipe] the pipe that it names
 * @param {string[]} [words.more] sentences that stay in view with it
 * @param {string[]} [words.notes] sentences that stand under the fields
 * @returns {Answer}
 */
export function answerOf(verdict, { key = "answer.verdict", pipe, more = [], notes = [] } = {}) {
  if (!verdict) return { text: say("off-tables") };
  const { band, reason, variation, isNearLimit } = verdict;
  const headline = say(key, { band: say(`band.${band}`), reason, pipe: pipe?.words ?? "" });
  return {
    band,
    variation,
    pipe: pipe?.name,
    text: joined([headline, ...more]),
    notes: [isNearLimit ? say("near-limit") : "", ...notes],
  };
}

/**
 * @param {number} velocity
 * @param {number} limit
 */
function velocityWords(velocity, limit) {
  const value = amount(velocity, units.velocity, Math.ceil);
  return { value, velocity: value, limit: amount(limit, units.velocity, Math.floor) };
}

/**
 * The verdict where the velocity limit is a rule. One that fails already keeps its reason.
 * @param {Verdict} verdict
 * @param {number} velocity
 * @param {number} limit
 * @returns {Verdict}
 */
export function withinVelocity(verdict, velocity, limit) {
  if (velocity <= limit || verdict.band === "not-acceptable") return verdict;
  const reason = say("reason.velocity", velocityWords(velocity, limit));
  return { ...verdict, band: "not-acceptable", cause: "velocity", reason };
}

/**
 * A warning, or "" if the water is slow enough.
 * @param {number} velocity
 * @param {number} limit
 */
export function velocityNote(velocity, limit) {
  return velocity > limit ? sentence(say("answer.velocity", velocityWords(velocity, limit))) : "";
}
