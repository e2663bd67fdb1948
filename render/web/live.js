// One live sheet: its form, its trace and its answer.

import { addressFault } from "./address.js";
import { readBlock } from "./block.js";
import { groundControl, plainControl, readAll, switchControl } from "./controls.js";
import { make, part, unbroken } from "./elements.js";
import { readDripline, readGeneral, readLateral } from "./laterals.js";
import { readNonuniform } from "./nonuniform.js";
import { overlay } from "./overlay.js";
import { readMainline, readSizing, readSubmain } from "./pipe-sizes.js";
import { unitOf } from "./quantities.js";
import { reachesControl } from "./reaches.js";
import { say, units } from "./words.js";

/** @type {Record<string, (model: never, given: Case) => Reading>} */
const READERS = {
  lateral: readLateral,
  dripline: readDripline,
  block: readBlock,
  general: readGeneral,
  nonuniform: readNonuniform,
  sizing: readSizing,
  mainline: readMainline,
  submain: readSubmain,
};
const SIGNS = { desirable: "✓", acceptable: "!", "not-acceptable": "✕" };

/** @param {Field} field */
function controlFor(field) {
  if (field.type === "reaches") return reachesControl(field);
  if (field.type === "switch") return switchControl(field);
  return field.type === "ground" ? groundControl(field) : plainControl(field);
}

/**
 * @param {HTMLElement} element
 * @param {Answer} answer
 */
function showAnswer(element, { band, variation, pipe, text }) {
  const facts = { verdict: band, "pressure-variation": variation?.toFixed(4), pipe };
  for (const [name, value] of Object.entries(facts)) {
    if (value === undefined) element.removeAttribute(`data-${name}`);
    else element.setAttribute(`data-${name}`, value);
  }
  if (element.lastChild?.textContent === text) return; // or it would be read out again
  const sign = make("span", { class: "sign", "aria-hidden": "true" }, band ? SIGNS[band] : "?");
  const name = band && text.startsWith(say(`band.${band}`)) ? say(`band.${band}`) : "";
  const words = [make("strong", {}, name), ...unbroken(text.slice(name.length))];
  element.replaceChildren(sign, make("p", {}, ...words));
}

/**
 * Adds the form and the trace to a sheet. It opens with its example unless a case is given.
 * @param {HTMLElement} article
 * @param {Model} model
 * @param {HTMLElement} status where the answer stands
 * @param {(entries: [string, string][]) => void} onChange
 */
export function enliven(article, model, status, onChange) {
  const controls = model.fields.map(controlFor);
  const form = make("form", {}, ...controls.map(({ element }) => element));
  let isExample = true;
  const notes = make("ul", { class: "notes" });
  const entries = () => controls.flatMap((control) => control.entries());
  const draw = overlay(part(article, ".paper"), (values) => {
    for (const control of controls) control.set(values);
    changed();
  });

  function headUnit() {
    const field = model.fields.find(({ key }) => key === "head");
    const text = new Map(entries()).get("head") ?? "";
    return field?.type === "quantity" ? unitOf(text, field.measure) : units.pressure;
  }

  /** @param {string} fault of the address */
  function update(fault) {
    const given = readAll(controls);
    /** @type {Reading} */
    const reading =
      given && !fault
        ? READERS[model.kind](/** @type {never} */ (model), { ...given, headUnit: headUnit() })
        : { answer: { text: fault || say("mend") }, handles: [] };
    const texts = [...(reading.answer.notes ?? []), ...(model.cautions ?? [])].filter(Boolean);
    notes.replaceChildren(...texts.map((text) => make("li", {}, ...unbroken(text))));
    showAnswer(status, reading.answer);
    draw(reading);
  }

  function changed() {
    isExample = false;
    update("");
    onChange(entries());
  }

  form.addEventListener("input", changed);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("keydown", ({ key, target }) => {
    const closesKeyboard = key === "Enter" && matchMedia("(pointer: coarse)").matches;
    if (closesKeyboard && target instanceof HTMLInputElement) target.blur();
  });
  article.classList.add("live");
  part(article, "figure").after(make("div", { class: "case" }, form, notes));
  return {
    entries,
    isExample: () => isExample,
    refuse: update,
    /** @param {URLSearchParams} given the address */
    show(given) {
      isExample = [...given.keys()].every((key) => key === "sheet");
      if (!isExample) for (const control of controls) control.show(given);
      update(addressFault(given, controls, model));
    },
    /** @param {URLSearchParams} kept from another product; its other fields keep their start */
    take(kept) {
      isExample = !kept.toString();
      for (const [index, control] of controls.entries()) {
        const field = model.fields[index];
        const followsProduct = field.key === "flow" && "hint" in field && field.hint;
        const isKept = field.type === "switch" || control.keys.some((key) => kept.has(key));
        if (!isExample && isKept && !followsProduct) control.show(kept);
      }
      update("");
    },
  };
}
