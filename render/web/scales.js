// The scales of a chart: from values to places, and back.

import { joined, say } from "./words.js";

const INSIDE = 0.4; // mm; a dragged value stays this far from the end, so that it can be rounded
const CLEAR = 4; // mm from a scale to the middle of a disc

/**
 * @param {number} value
 * @param {number} low
 * @param {number} high
 */
export function clamp(value, low, high) {
  return Math.min(Math.max(value, low), high);
}

/**
 * @param {Model} model
 * @param {string} name
 * @param {string} what the phrase that names its values
 * @param {number} [size] of its unit, in SI
 * @returns {Scale}
 */
export function scaleOf(model, name, what, size = 1) {
  const { low, high, start, end, at, log } = model.scales[name];
  const spread = log ? Math.log(high / low) : high - low;
  /** @param {number} value */
  const shareOf = (value) => (log ? Math.log(value / size / low) : value / size - low) / spread;
  return {
    at,
    start,
    end,
    place: (value) => start + (end - start) * clamp(shareOf(value) || 0, 0, 1),
    valueAt(place) {
      const margin = INSIDE / Math.abs(end - start);
      const share = clamp((place - start) / (end - start), margin, 1 - margin);
      return size * (log ? low * Math.exp(share * spread) : low + share * spread);
    },
    fault(value) {
      const share = shareOf(value);
      if (share >= -1e-6 && share <= 1 + 1e-6) return "";
      return say(share < 0 ? "off-low" : "off-high", { what: say(what) });
    },
  };
}

/**
 * The place of a disc that stands on a move, clear of the scale from which the move starts.
 * @param {Point} start
 * @param {Point} end
 * @returns {Point | undefined} none if the move is too short to hold it
 */
export function nearStart([x, y], [endX, endY]) {
  const share = CLEAR / Math.hypot(endX - x, endY - y);
  return share <= 0.5 ? [x + share * (endX - x), y + share * (endY - y)] : undefined;
}

/**
 * Why ground that is too steep cannot be read.
 * @param {number} fall
 */
export function tooSteep(fall) {
  return say(fall < 0 ? "off-uphill" : "off-downhill");
}

/**
 * A case that does not fit on the scales keeps its answer. Its handles can bring it back.
 * @param {Answer} answer
 * @param {Drawn} drawn
 * @returns {Reading}
 */
export function withTrace(answer, { fault, remark, trace, handles }) {
  if (!fault) return { answer, handles, remark, trace };
  return { answer, handles, remark: joined([fault, answer.band ? say("still-holds") : ""]) };
}
