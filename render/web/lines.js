// Looking a line up in its tables. `nomograms/_web/line_tables.py` says how they are laid out.

import { joined, say, settings } from "./words.js";

/**
 * The heads along a line with these ratios of friction and fall to the inlet head.
 * @param {LineTables} line
 * @param {{head: number, flow: number, friction: number, gain: number, outlets: number}} place
 * @returns {Heads}
 */
export function headsAt(line, { head, flow, friction, gain, outlets }) {
  const reach = friction + Math.abs(gain);
  /** @param {Table} table */
  const lookUp = (table) =>
    head * (1 + reach * table(outlets ? 1 / outlets : 0, reach, gain / reach, flow));
  return {
    lowest: lookUp(line.lowest),
    highest: Math.max(lookUp(line.first), lookUp(line.last)),
    mean: line.mean ? lookUp(line.mean) : NaN,
  };
}

/**
 * How many emitters a length holds; 0 if their spacing is not known.
 * @param {LineTables} line
 * @param {number} length
 */
export function emitterCount({ spacing }, length) {
  if (!spacing) return 0;
  return Math.max(Math.floor(length / spacing + settings.rules.nearlyASpacing), 1);
}

/**
 * The heads along a line, and its flow with every emitter at the inlet head.
 * @param {LineTables} line
 * @param {{length: number, head: number, slope: number, flow?: number}} given
 */
export function lookUpLine(line, { length, head, slope, flow: total }) {
  const outlets = emitterCount(line, length);
  const flow = total || outlets * (line.emitterFlow?.(head) ?? NaN);
  const ratio = (line.spacing ? outlets * line.spacing : length) / head;
  const [friction, gain] = [line.gradient(flow) * ratio, slope * ratio];
  return { ...headsAt(line, { head, flow, friction, gain, outlets }), flow, outlets };
}

/**
 * Why the tables do not have a line, or rows, of these lengths.
 * @param {LineTables} line
 * @param {number[]} lengths
 */
export function untabled(line, lengths) {
  const isShort = lengths.some((one) => one && emitterCount(line, one) < (line.fewest ?? 0));
  if (isShort) return joined([say("off-few", { count: `${line.fewest}` }), say("try-longer")]);
  return joined([say("off-uneven"), say("shorten")]);
}

/**
 * The flow that a line really takes.
 * @param {LineTables} line
 * @param {number} head
 * @param {Heads & {flow: number}} found
 */
export function inflowOf({ emitterFlow }, head, { flow, mean }) {
  if (!emitterFlow) return flow;
  return (flow * emitterFlow(mean)) / emitterFlow(head) || flow; // the tables may lack the mean
}
