// The fields of the form. Each holds text as the command line would take it.

import { button, labelled, make, offer, unbroken } from "./elements.js";
import { Mistake, readCount, readQuantity, unitOf } from "./quantities.js";
import { clamp } from "./scales.js";
import { amount, say } from "./words.js";

const FINEST_SLOPE = 1e-4; // a dragged slope is rounded to this, so that level ground can be hit

/**
 * An input with its label, and a place to explain a mistake.
 * @template {HTMLInputElement | HTMLSelectElement} Input
 * @param {AnyField} field
 * @param {Input} input
 * @param {HTMLElement} [shown]
 */
function explained({ key, label, start, hint }, input, shown = input) {
  const element = labelled(label, input, shown);
  const note = make("div", { class: "mistake", id: `${input.id}-note`, "aria-live": "polite" });
  input.name = key;
  input.value = start;
  input.setAttribute("aria-describedby", note.id);
  element.append(note);

  /** @param {string} text */
  const mend = (text) => {
    input.value = text;
    input.focus();
    input.dispatchEvent(new Event("input", { bubbles: true }));
  };
  /**
   * @template Value
   * @param {(text: string) => Value} parse
   * @returns {Value | 0 | null} 0 if it is rightly left empty
   */
  const read = (parse) => {
    try {
      if (!input.value.trim() && !hint) throw new Mistake(say("missing"));
      const value = input.value.trim() ? parse(input.value) : 0;
      note.replaceChildren();
      input.removeAttribute("aria-invalid");
      return value;
    } catch (mistake) {
      if (!(mistake instanceof Mistake)) throw mistake;
      const mends = mistake.mends.map((text) => button(text, () => mend(text)));
      note.replaceChildren(make("p", {}, ...unbroken(mistake.message)), ...mends);
      input.setAttribute("aria-invalid", "true");
      return null;
    }
  };
  return { element, read };
}

/** @param {AnyField} field */
function textInput({ hint }) {
  const typing = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
  return make("input", { type: "text", enterkeyhint: "done", placeholder: hint ?? "", ...typing });
}

/**
 * Without the space before its unit, as on the command line.
 * @param {string} text
 */
function compact(text) {
  return text.trim().replace(/(\d) +(?=[^\d\s¼-¾⅐-⅞.,/])/, "$1");
}

/**
 * Puts a dragged value into an input, in the unit that it has.
 * @param {HTMLInputElement | HTMLSelectElement} input
 * @param {Measure} measure
 * @param {number} value
 */
function write(input, measure, value) {
  if (!Number.isFinite(value)) return;
  input.value = amount(clamp(value, measure.lowest, measure.highest), unitOf(input.value, measure));
}

/**
 * @param {QuantityField | CountField | ChoiceField} field
 * @returns {Control}
 */
export function plainControl(field) {
  const { key } = field;
  const input = field.type === "choice" ? make("select") : textInput(field);
  if (field.type === "count") input.inputMode = "numeric";
  /** @param {string} [other] a name from the address that is not on offer */
  const offerChoices = (other) => {
    if (field.type !== "choice" || !(input instanceof HTMLSelectElement)) return;
    const names = new Set(["", ...field.choices, other ?? ""]);
    offer(
      input,
      [...names].map((name) => [name, name || (field.hint ?? "")]),
    );
  };
  offerChoices();
  const { element, read } = explained(field, input);
  /** @param {string} text */
  const parse = (text) => {
    if (field.type === "quantity") return readQuantity(text, field.measure);
    if (field.type === "count") return readCount(text, field);
    if (field.choices.includes(text)) return text;
    throw new Mistake(say("unknown-pipe"));
  };
  return {
    element,
    keys: [key],
    entries() {
      const text = field.type === "choice" ? input.value : compact(input.value);
      return text ? [[key, text]] : [];
    },
    show(given) {
      offerChoices(given.get(key) ?? "");
      input.value = given.get(key) ?? (field.isUsual ? field.start : "");
    },
    read() {
      const value = read(parse);
      return value === null ? null : { [key]: value };
    },
    set(values) {
      const value = Reflect.get(values, key);
      if (value === undefined) return;
      if (field.type === "quantity") write(input, field.measure, value);
      else input.value = `${value}`;
    },
  };
}

/**
 * A slope is never a bare sign, so its way is chosen beside it.
 * @param {GroundField} field
 * @returns {Control}
 */
export function groundControl(field) {
  const { ways } = field;
  const input = textInput(field);
  const select = offer(
    make("select", { "aria-label": say("way") }),
    ways.map(({ key, label }) => [key, label]),
  );
  select.value = field.key;
  const { element, read } = explained(field, input, make("div", { class: "pair" }, input, select));
  element.classList.add("wide");
  const way = () => ways[select.selectedIndex];
  return {
    element,
    keys: ways.map(({ key }) => key),
    entries: () => [[select.value, compact(input.value)]],
    show(given) {
      select.value = (ways.find(({ key }) => given.has(key)) ?? ways[0]).key;
      input.value = given.get(select.value) ?? "0 %";
    },
    read() {
      const { measure, sign, gives } = way();
      input.name = select.value;
      const size = read((text) => readQuantity(text, measure));
      return size === null ? null : { slope: 0, fall: 0, [gives]: sign * size };
    },
    set({ slope }) {
      if (slope === undefined) return;
      const steps = Math.round(slope / FINEST_SLOPE);
      select.selectedIndex = steps < 0 ? 1 : 0;
      write(input, way().measure, Math.abs(steps) * FINEST_SLOPE);
    },
  };
}

/**
 * A flag without a value. An address sets it with `=true`, or by naming it alone.
 * @param {SwitchField} field
 * @returns {Control}
 */
export function switchControl(field) {
  const box = make("input", { type: "checkbox" });
  const { element, read } = explained({ ...field, start: "true" }, box);
  element.classList.add("wide", "switch");
  box.checked = true;
  return {
    element,
    keys: [field.key],
    entries: () => (box.checked ? [[field.key, "true"]] : []),
    show(given) {
      const text = given.get(field.key) ?? "false";
      box.checked = ["true", ""].includes(text);
      box.indeterminate = !box.checked && text !== "false";
    },
    read() {
      const found = read(() => {
        if (box.indeterminate) throw new Mistake(say("not-a-switch"));
      });
      return found === null ? null : { [field.key]: box.checked };
    },
    set() {},
  };
}

/**
 * Every control is read, so that each mistake is explained.
 * @param {Control[]} controls
 * @returns {Case | null}
 */
export function readAll(controls) {
  const parts = controls.map((control) => control.read());
  return parts.includes(null) ? null : Object.assign({}, ...parts);
}
