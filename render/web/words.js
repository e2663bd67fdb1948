// Phrases and numbers, in the language and the units of the page.

import { pageData } from "./tables.js";

/** @type {Settings} */
export const settings = pageData("settings");
export const units = settings.units;
/** @type {Unit} */
export const PERCENT = { symbol: "%", size: 0.01 };

/**
 * @param {string} key
 * @param {Record<string, string>} [values]
 */
export function say(key, values = {}) {
  return settings.words[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
}

/** @param {string[]} sentences of which some may be empty */
export function joined(sentences) {
  return sentences.filter(Boolean).join(settings.sentenceGap);
}

/** @param {string} text */
export function sentence(text) {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/**
 * To three significant figures, with all whole digits and without an exponent.
 * @param {number} value
 * @param {(value: number) => number} [round]
 */
export function numeral(value, round = Math.round) {
  if (!value) return "0";
  const places = Math.min(12, Math.max(0, 2 - Math.floor(Math.log10(Math.abs(value)))));
  const text = (round(Number((value * 10 ** places).toFixed(6))) / 10 ** places).toFixed(places);
  return (places ? text.replace(/\.?0+$/, "") : text).replace(".", settings.decimalMark);
}

/**
 * @param {number} value
 * @param {Unit} unit
 * @param {(value: number) => number} [round] `Math.floor` for an upper limit
 */
export function amount(value, unit, round) {
  return `${numeral(value / unit.size, round)} ${unit.symbol}`;
}

/**
 * A result, to a tenth of a point.
 * @param {number} fraction
 */
export function inPoints(fraction) {
  return `${(100 * fraction).toFixed(1).replace(".", settings.decimalMark)} %`;
}
