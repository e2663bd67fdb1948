// What a good band can hide. Each function gives a warning, or "" if there is no cause for one.

import { amount, inPoints, PERCENT, say, sentence, units } from "./words.js";

const FLUSHING_MARGIN = 1.02; // on the friction, so that the table errs to the safe side

/**
 * @param {Pipe} pipe
 * @param {number} head the highest in it
 */
export function unratedNote({ words, doubtfulAbove }, head) {
  if (!(head > (doubtfulAbove ?? Infinity))) return "";
  const pressure = amount(head, units.pressure, Math.ceil);
  return sentence(say("answer.unrated", { pipe: words, pressure }));
}

/**
 * For a pipe whose verdict has another reason.
 * @param {Verdict} verdict
 * @param {number} velocity
 * @param {VelocityLimit} limit
 */
export function velocityNote({ band, reason }, velocity, limit) {
  if (velocity <= limit.most || reason === "velocity") return "";
  const values = { velocity: amount(velocity, units.velocity, Math.ceil), limit: limit.words };
  return say(band === "desirable" ? "answer.too-fast" : "answer.also-too-fast", values);
}

/**
 * @param {Emission} emission
 * @param {Heads} heads
 */
export function emissionNote({ uniformity, least, hasCv }, { lowest, mean }) {
  const eu = uniformity(Math.min(lowest / mean, 1));
  if (!(eu < least)) return "";
  const values = { eu: inPoints(Math.floor(1000 * eu) / 1000), limit: amount(least, PERCENT) };
  return sentence(say(hasCv ? "answer.low-eu" : "answer.low-eu-without-cv", values));
}

/**
 * The inlet head that flushes a line; NaN if it is far too long for that.
 * @param {TubeModel} model
 * @param {{head: number, slope: number}} given
 * @param {{flow: number, outlets: number}} found with every emitter at the inlet head
 */
export function flushingHead({ flushing, line }, { head, slope }, { flow, outlets }) {
  if (!flushing || !line.spacing) return 0;
  const ofOne = flow / outlets / head ** flushing.exponent;
  const lost = Math.exp(flushing.lost(Math.log(ofOne), Math.log(outlets), slope));
  return flushing.endHead + FLUSHING_MARGIN * lost - slope * outlets * line.spacing;
}

/**
 * @param {TubeModel} model
 * @param {string} key the phrase
 * @param {number} needed the head that flushes the line
 * @param {number} head that it has
 * @param {Unit} unit
 */
export function flushingNote({ flushing }, key, needed, head, unit) {
  if (!flushing || needed <= head) return "";
  const velocity = flushing.velocityWords;
  if (Number.isNaN(needed)) return sentence(say("lateral-answer.no-flushing", { velocity }));
  return say(key, { pressure: amount(needed, unit, Math.ceil) });
}
