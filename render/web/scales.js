// The scales of a chart: from values to places, and back.

import { joined, say } from "./words.js";

const INSIDE = 0.4; // mm; a dragged value stays this far from the end, so that it can be rounded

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
    fault(value, advice = {}) {
      const share = shareOf(value);
      if (share >= -1e-6 && share <= 1 + 1e-6) return "";
      if (Number.isNaN(share)) return say("off-tables");
      const side = share < 0 ? "low" : "high";
      return joined([
        say(`off-${side}`, { what: say(what) }),
        advice[side] ? say(advice[side]) : "",
      ]);
    },
  };
}

/**
 * Why ground that is too steep cannot be read.
 * @param {number} fall
 */
export function tooSteep(fall) {
  return say(fall < 0 ? "off-uphill" : "off-downhill");
}

/**
 * The reading of a case that cannot be traced. Its handles can bring it back.
 * @param {string} text
 * @param {Handle[]} handles
 * @returns {Reading}
 */
export function offChart(text, handles) {
  return { answer: { text }, handles };
}
