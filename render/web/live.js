// One live sheet: its form, its trace and its answer.

import { addressFault, examplesIn } from "./address.js";
import { answerElement, showAnswer } from "./answer.js";
import { readBlock } from "./block.js";
import { carryFrom, carryTo, handOn } from "./carried.js";
import { plainControl, readAll } from "./controls.js";
import { make, part, unbroken } from "./elements.js";
import { readDripline, readGeneral, readLateral } from "./laterals.js";
import { measuredControl } from "./measured.js";
import { readNonuniform } from "./nonuniform.js";
import { overlay } from "./overlay.js";
import { readMainline, readSizing } from "./pipe-sizes.js";
import { splitUnit, unitNamed } from "./quantities.js";
import { reachesControl } from "./reaches.js";
import { readSubmain } from "./submain.js";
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

/** @param {Field} field */
function controlFor(field) {
  if (field.type === "reaches") return reachesControl(field);
  return field.type === "measured" ? measuredControl(field) : plainControl(field);
}

/**
 * The unit in which the user gives pressures.
 * @param {[string, string][]} entries
 */
function headUnit(entries) {
  const given = new Map(entries);
  const text = given.get("head") ?? given.get("required-head") ?? "";
  return unitNamed(splitUnit(text).symbol, "head") ?? units.pressure;
}

/**
 * On a touch screen, Enter goes on to the next number, and after the last it closes the keyboard.
 * @param {HTMLFormElement} form
 */
function enterGoesOn(form) {
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener("keydown", ({ key, target }) => {
    if (key !== "Enter" || !(target instanceof HTMLInputElement)) return;
    if (!matchMedia("(pointer: coarse)").matches) return;
    const inputs = [...form.querySelectorAll("input")];
    target.blur();
    inputs[inputs.indexOf(target) + 1]?.focus();
  });
}

/**
 * The notes keep their height during a drag, or the chart under them would move away from the finger.
 * @param {HTMLElement} notes
 * @param {HTMLElement} paper
 */
function holdHeight(notes, paper) {
  paper.addEventListener("gotpointercapture", () => {
    notes.style.height = `${notes.getBoundingClientRect().height}px`;
  });
  paper.addEventListener("lostpointercapture", () => notes.style.removeProperty("height"));
}

/**
 * Adds the form, the trace and the answer to a sheet.
 * @param {HTMLElement} article
 * @param {Model} model
 * @param {(entries: [string, string][]) => void} onChange gets the case as the address holds it
 */
export function enliven(article, model, onChange) {
  const controls = model.fields.map(controlFor);
  const form = make("form", {}, ...controls.map(({ element }) => element));
  const notes = make("ul", { class: "notes" });
  const remark = make("p", { class: "remark" });
  const values = () => controls.flatMap((control) => control.entries());
  const examples = () => controls.flatMap((control) => control.examples());
  const draw = overlay(part(article, ".paper"), (moved) => {
    for (const control of controls) control.set(moved);
    changed();
  });

  /** @param {string} fault of the address */
  function update(fault) {
    const given = readAll(controls);
    const isReadable = given && !fault;
    /** @type {Reading} */
    let reading = { answer: { text: fault || say("mend") }, handles: [] };
    if (isReadable) {
      const read = READERS[model.kind];
      reading = read(/** @type {never} */ (model), { ...given, headUnit: headUnit(values()) });
    }
    const { answer } = reading;
    const texts = [...(answer.notes ?? []), ...(model.cautions ?? [])].filter(Boolean);
    notes.replaceChildren(...texts.map((text) => make("li", {}, ...unbroken(text))));
    remark.replaceChildren(...unbroken(reading.remark ?? ""));
    remark.classList.toggle("untraced", !reading.trace);
    const hasOwn = controls.some((control) => control.isOwn());
    showAnswer(answer, { examples: isReadable ? examples() : [], hasOwn, keepExamples });
    draw(reading);
    if (examples().length) return; // a result of the example must not pass for the user's
    for (const [meaning, text] of Object.entries(answer.found ?? {})) handOn(meaning, text);
  }

  function carry() {
    for (const [index, { meaning }] of model.fields.entries()) carryFrom(meaning, controls[index]);
  }

  function changed() {
    carry();
    update("");
    const names = examples().map(({ name }) => name);
    onChange(names.length ? [...values(), ["example", names.join(",")]] : values());
  }

  function keepExamples() {
    const given = new URLSearchParams(values());
    for (const control of controls) control.show(given, []);
    changed();
  }

  form.addEventListener("input", changed);
  enterGoesOn(form);
  article.classList.add("live");
  part(article, "figure").before(form, answerElement, notes);
  part(article, ".window").after(remark);
  holdHeight(notes, part(article, ".paper"));
  return {
    refuse: update,
    /** @param {URLSearchParams} given the address; the example stays if it holds no case */
    show(given) {
      if ([...given.keys()].some((key) => key !== "sheet")) {
        for (const control of controls) control.show(given, examplesIn(given));
      }
      carry();
      update(addressFault(given, controls, model));
    },
    /** Takes up the values that the user gave on other sheets. */
    resume() {
      for (const [index, { meaning }] of model.fields.entries()) carryTo(meaning, controls[index]);
      changed();
    },
  };
}
