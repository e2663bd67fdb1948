// Quantities as users type them, in the forms that the command line takes.

import { amount, say, settings } from "./words.js";

const QUANTITY =
  /^([-+]?)\s*(?:(?:(\d+)[ -])?(\d+)\/(\d+)|((?:\d+[.,]?\d*|[.,]\d+)(?:e[-+]?\d+)?))\s*(.*)$/i;
const RAISED_FRACTION = /(?:[¹²³⁰⁴-⁹]+[/⁄∕]|⅟)[\d₀-₉]+/g;
// Raised or lowered digits are marks, unless they belong to a unit such as m³ or mH₂O.
const FOOTNOTE_MARK = /(?<![A-Za-zм])[¹²³⁰-⁹⁽⁾₀-₉①-⑳]+/g;

/** A typing mistake. `mends` are texts that the user may have meant. */
export class Mistake extends Error {
  /**
   * @param {string} message
   * @param {string[]} [mends]
   */
  constructor(message, mends = []) {
    super(message);
    this.mends = mends;
  }
}

/**
 * With typographers' digits, fractions and minus signs made plain.
 * @param {string} text
 */
export function spelledOut(text) {
  const parts = text.replace(RAISED_FRACTION, (fraction) => ` ${fraction.normalize("NFKC")}`);
  const apart = parts.replace(FOOTNOTE_MARK, "").replace(/(\d)(?=[¼-¾⅐-⅞])/g, "$1 ");
  const signs = apart.normalize("NFKC").replace(/[⁄∕]/g, "/").replace(/−/g, "-");
  const plain = signs.replace(/- (?=\d+\/)/g, "-");
  return plain.trim().replace(/\s+/g, " ");
}

/**
 * @param {string} symbol
 * @param {Dimension} dimension
 * @returns {Unit | undefined}
 */
export function unitNamed(symbol, dimension) {
  const key = symbol.normalize("NFKC").toLowerCase().replace(/\s/g, "").replace(/\.+$/, "");
  const size = settings.sizes[dimension][key];
  return typeof size === "number" ? { symbol, size } : undefined;
}

/**
 * The number that a text begins with, and what follows it. Both are "" if there is no number.
 * @param {string} text
 */
export function splitUnit(text) {
  const spelled = spelledOut(text);
  const symbol = QUANTITY.exec(spelled)?.[6];
  if (symbol === undefined) return { number: "", symbol: "" };
  return { number: spelled.slice(0, spelled.length - symbol.length).trim(), symbol };
}

/**
 * @param {string} text
 * @param {Measure} measure
 */
export function readQuantity(text, measure) {
  const spelled = spelledOut(text);
  const parts = spelled.length < 60 ? QUANTITY.exec(spelled) : null;
  if (!parts || Number(parts[4]) === 0) {
    throw new Mistake(say("not-a-number"));
  }
  const [, sign, whole, numerator, denominator, decimal, symbol] = parts;
  if (/^[1-9]\d{0,2},\d{3}$/.test(decimal)) {
    const meant = ["", "."].map((mark) => `${decimal.replace(",", mark)} ${symbol}`.trim());
    throw new Mistake(say("ambiguous"), meant);
  }
  const number = decimal
    ? Number(decimal.replace(",", "."))
    : Number(whole ?? 0) + Number(numerator) / Number(denominator);
  const unit = unitNamed(number || symbol ? symbol : measure.units[0], measure.dimension);
  if (!unit) {
    const meant = measure.units.map((one) => `${splitUnit(text).number} ${one}`);
    throw new Mistake(symbol ? say("unknown-unit", { unit: symbol }) : say("no-unit"), meant);
  }
  if (sign === "-" && number) throw new Mistake(say("no-sign"));
  const value = number * unit.size;
  if (!(value >= measure.lowest * (1 - 1e-9) && value <= measure.highest * (1 + 1e-9))) {
    const low = amount(measure.lowest, unit, Math.ceil);
    throw new Mistake(
      say("out-of-range", { low, high: amount(measure.highest, unit, Math.floor) }),
    );
  }
  return value;
}

/**
 * @param {string} text
 * @param {CountField} field
 */
export function readCount(text, { lowest, highest }) {
  const count = /^\d+$/.test(spelledOut(text)) ? Number(spelledOut(text)) : NaN;
  if (count >= lowest && count <= highest) return count;
  throw new Mistake(say("not-a-count", { low: `${lowest}`, high: `${highest}` }));
}
