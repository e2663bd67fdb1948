// A field for a number with its unit beside it. A slope has its direction there too.

import { framed, numberInput } from "./controls.js";
import { make, offer } from "./elements.js";
import { readQuantity, splitUnit, unitNamed } from "./quantities.js";
import { clamp } from "./scales.js";
import { numeral, say } from "./words.js";

const FINEST_SLOPE = 1e-4; // a dragged slope is rounded to this, so that level ground can be hit

/**
 * The list beside a number. Each entry is a unit of one of the field's ways.
 * @param {MeasuredField} field
 */
function unitList({ label, ways }) {
  const name = say(ways.length > 1 ? "way-of" : "unit-of", { label });
  const select = make("select", { "aria-label": name });
  const entries = ways.flatMap((way) =>
    way.measure.units.map((symbol) => {
      const unit = /** @type {Unit} */ (unitNamed(symbol, way.measure.dimension));
      return { way, unit };
    }),
  );

  /**
   * @param {Way} way
   * @param {Unit} unit it is added to the list if it is not on offer
   */
  const choose = (way, unit) => {
    let index = entries.findIndex((one) => one.way === way && one.unit.size === unit.size);
    if (index < 0) index = entries.push({ way, unit }) - 1;
    offer(
      select,
      entries.map((one, place) => [`${place}`, `${one.unit.symbol} ${one.way.label}`.trim()]),
    );
    select.selectedIndex = index;
    select.disabled = entries.length === 1;
  };
  choose(ways[0], entries[0].unit);
  return { select, choose, chosen: () => entries[select.selectedIndex] };
}

/**
 * @param {MeasuredField} field
 * @returns {Control}
 */
export function measuredControl(field) {
  const { ways } = field;
  const input = numberInput(field, "decimal");
  const { select, choose, chosen } = unitList(field);
  const { element, read, isExample, markExample } = framed(field, input, select);
  let before = chosen();
  let lacksUnit = false; // a bare number in an address does not take the unit that is shown

  const typedNumber = () => Number(input.value.replace(",", "."));

  /** The number with its unit, as on the command line. */
  const text = () => {
    const { number, symbol } = splitUnit(input.value);
    if (!number || lacksUnit) return input.value.trim();
    return `${number}${symbol || chosen().unit.symbol}`;
  };

  /**
   * Shows a unit that was typed with the number in the list.
   * @param {Way} way
   * @returns {boolean} whether there was one
   */
  const followTypedUnit = (way) => {
    const typed = unitNamed(splitUnit(input.value).symbol, way.measure.dimension);
    const usual = /** @type {Unit} */ (unitNamed(way.measure.units[0], way.measure.dimension));
    choose(way, typed ?? (way === chosen().way ? chosen().unit : usual));
    before = chosen();
    return Boolean(typed);
  };

  /**
   * @param {Way} way
   * @param {string} whole a number, perhaps with its unit
   */
  const write = (way, whole) => {
    input.value = whole;
    if (followTypedUnit(way)) input.value = splitUnit(whole).number;
  };

  input.addEventListener("input", () => {
    lacksUnit = false;
    followTypedUnit(chosen().way);
  });
  input.addEventListener("change", () => write(chosen().way, input.value));
  // The user's own number takes the new unit. An example keeps its size and its mark.
  select.addEventListener("input", () => {
    const { way, unit } = chosen();
    if (isExample() && way === before.way) {
      input.value = numeral((typedNumber() * before.unit.size) / unit.size);
    }
    [before, lacksUnit] = [chosen(), false];
  });

  const showStart = () => {
    write(ways.find(({ key }) => key === field.key) ?? ways[0], field.start);
    markExample(Boolean(field.start));
  };
  showStart();
  return {
    element,
    keys: ways.map(({ key }) => key),
    entries: () => (input.value.trim() ? [[chosen().way.key, text()]] : []),
    examples() {
      const isLevel = ways.length > 1 && !typedNumber();
      const value = isLevel ? say("level") : `${input.value} ${select.selectedOptions[0].text}`;
      return isExample() ? [{ name: chosen().way.key, label: field.label, value }] : [];
    },
    isOwn: () => !isExample() && Boolean(input.value.trim()),
    show(given, examples) {
      const way = ways.find(({ key }) => given.has(key));
      if (!way && field.isUsual) return showStart();
      const ifLeftOut = ways.length > 1 ? "0" : ""; // ground without a slope is level
      const whole = way ? (given.get(way.key) ?? "") : ifLeftOut;
      write(way ?? ways[0], whole);
      lacksUnit = Boolean(way) && !splitUnit(whole).symbol;
      markExample(way ? examples.includes(way.key) : false);
    },
    read() {
      const { measure, sign, gives, key } = chosen().way;
      input.name = key;
      const size = read(() => readQuantity(text(), measure));
      const others = Object.fromEntries(ways.map((way) => [way.gives, 0]));
      return size === null ? null : { ...others, [gives]: sign * size };
    },
    set(values) {
      let value = Reflect.get(values, ways[0].gives);
      if (!Number.isFinite(value)) return;
      if (ways.length > 1) {
        const steps = Math.round(value / FINEST_SLOPE);
        write(ways[steps < 0 ? 1 : 0], "");
        value = Math.abs(steps) * FINEST_SLOPE;
      }
      const { way, unit } = chosen();
      input.value = numeral(clamp(value, way.measure.lowest, way.measure.highest) / unit.size);
      lacksUnit = false;
      markExample(false);
    },
  };
}
