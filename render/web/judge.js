// The one judge and the one chooser, as `nomograms/_design` has them. Their rules are page data.
// Each piece of evidence makes its own findings, and the gravest finding is the verdict.

import { amount, inPoints, PERCENT, say, settings, units } from "./words.js";

const NEAR = 0.003; // the tables are right to within this
const { rules } = settings;

/**
 * Compares lists by their first entries that differ.
 * @param {number[]} one
 * @param {number[]} other
 */
function compared(one, other) {
  return one.map((value, index) => value - other[index]).find(Boolean) ?? 0;
}

/**
 * The least for the gravest.
 * @param {Finding} finding
 */
function gravity({ band, reason, value = 0 }) {
  return [-rules.bands.indexOf(band), rules.ranking.indexOf(reason), -value];
}

/**
 * @param {(Evidence | null)[]} pieces null for one that the tables do not have
 * @returns {Verdict | null}
 */
export function judge(...pieces) {
  const evidence = pieces.filter((piece) => piece !== null);
  if (evidence.length < pieces.length) return null;
  const findings = evidence.flatMap((piece) => piece.findings);
  const [gravest] = findings.sort((one, other) => compared(gravity(one), gravity(other)));
  const excesses = evidence.map(({ excess }) => excess);
  const over = excesses.reduce((sum, excess) => sum + Math.max(excess, 0), 0);
  return {
    ...gravest,
    faults: findings.filter(({ band }) => band !== "desirable").map(({ reason }) => reason),
    excess: over || Math.max(...excesses),
    variation: evidence.find((piece) => piece.variation !== undefined)?.variation,
    isNearLimit: evidence.some((piece) => piece.isNearLimit),
  };
}

/**
 * Of a pipe that fails, in the order of the rules: the gravest first.
 * @param {{verdict: Verdict}} candidate
 */
function drawbacks({ verdict }) {
  /** @type {Record<Drawback, number>} */
  const found = {
    is_too_weak: Number(verdict.faults.includes("rating")),
    is_too_fast: Number(verdict.faults.includes("velocity")),
    band: rules.bands.indexOf(verdict.band),
    is_for_another_use: 0, // it counts only for a lateral whose pipe `design` chooses
    fault_count: new Set(verdict.faults).size,
  };
  return rules.drawbacks.map((name) => found[name]);
}

/**
 * The first pipe that passes. If none does, the first that comes close to the best.
 * @template {Pipe} Offered
 * @template {{verdict: Verdict | null}} Trial
 * @param {Offered[]} pipes narrowest first, series after series
 * @param {(pipe: Offered) => Trial} trialWith
 * @returns {(Trial & {pipe: Offered, verdict: Verdict}) | undefined}
 */
export function choose(pipes, trialWith) {
  const failed = [];
  for (const pipe of pipes) {
    const trial = trialWith(pipe);
    const { verdict } = trial;
    if (verdict?.band === "desirable") return { ...trial, pipe, verdict };
    if (verdict) failed.push({ ...trial, pipe, verdict });
  }
  const [fewest] = failed.map(drawbacks).sort(compared);
  const rivals = failed.filter((candidate) => !compared(drawbacks(candidate), fewest));
  const best = Math.min(...rivals.map(({ verdict }) => verdict.excess));
  return rivals.find(({ verdict }) => verdict.excess <= best + rules.nearlyAsGood);
}

/**
 * @param {string} reason
 * @param {string} words
 * @param {number} [value]
 * @returns {Finding}
 */
function failure(reason, words, value) {
  return { band: "not-acceptable", reason, words, value };
}

/**
 * The lowest and the highest head of some outlets, and what they are judged by.
 * @param {Criterion} criterion
 * @param {Heads} heads
 * @param {number} [opening] the head under which the tables do not hold for these emitters
 * @returns {Evidence | null} null if the tables do not have these heads
 */
export function spread(criterion, { lowest, highest, mean }, opening = -Infinity) {
  if (Number.isNaN(lowest + highest)) return null;
  if (criterion.range) return spreadInRange(criterion.range, lowest, highest);
  if (lowest < opening) return null;
  const { measure, limits } = criterion;
  if (lowest <= rules.dry * highest) {
    const excess = 1 - limits[0] - Math.min(lowest, 0) / Math.max(highest, 1);
    return { findings: [failure("dry", say("reason.dry"))], variation: 1, excess };
  }
  const uneven = criterion.unevenness(Math.min(lowest / (measure === "eu" ? mean : highest), 1));
  const reason = say(`reason.${measure}`, {
    value: inPoints(measure === "eu" ? 1 - uneven : uneven),
  });
  const limit = amount(limits[0], PERCENT);
  const words = limits[0] === limits[1] ? say("reason.against", { reason, limit }) : reason;
  const band = rules.bands[limits.filter((one) => uneven > one).length];
  return {
    findings: [{ band, reason: measure, words }],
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
 * @returns {Evidence}
 */
function spreadInRange([least, most], lowest, highest) {
  const [start, end] = [least, most].map((head) => amount(head, units.pressure));
  const range = say("answer.extent", { start, end });
  const low = amount(lowest, units.pressure, Math.floor);
  const high = amount(highest, units.pressure, Math.ceil);
  /** @type {Finding[]} */
  const findings = [
    { band: "desirable", reason: "in-range", words: say("reason.in-range", { value: low, range }) },
  ];
  if (lowest < least) findings.push(failure("under-range", say("under-range", { range })));
  else if (highest > most) {
    findings.push(failure("over-range", say("reason.over-range", { value: high, range })));
  }
  const excess = Math.max(least - lowest, highest - most) / most;
  const variation = lowest < least ? undefined : 1 - lowest / highest;
  return { findings, excess, variation, isNearLimit: Math.abs(excess) * most < NEAR * highest };
}

/**
 * The highest head in a pipe. One whose rating is not known is taken to bear it.
 * @param {Pipe} pipe
 * @param {number} head
 * @returns {Evidence}
 */
export function load({ rating }, head) {
  if (!rating) return { findings: [], excess: -1 };
  const value = amount(head, units.pressure, Math.ceil);
  const words = say("reason.rating", { value, limit: amount(rating, units.pressure) });
  const findings = head > rating ? [failure("rating", words, head)] : [];
  return { findings, excess: head / rating - 1 };
}

/**
 * The velocity in a pipe that the page chooses, for which the limit is a rule.
 * @param {number} velocity
 * @param {VelocityLimit} limit
 * @returns {Evidence}
 */
export function speed(velocity, limit) {
  const value = amount(velocity, units.velocity, Math.ceil);
  const words = say("reason.velocity", { value, limit: limit.words });
  const findings = velocity > limit.most ? [failure("velocity", words)] : [];
  return { findings, excess: velocity / limit.most - 1 };
}

/**
 * Whether a pipe leaves the head that is required of it.
 * @param {number} excess the share by which it misses; not positive if it does not
 * @param {string} words
 * @returns {Evidence}
 */
export function delivery(excess, words) {
  const band = excess > 0 ? "not-acceptable" : "desirable";
  return { findings: [{ band, reason: "required-head", words }], excess };
}
