// The fields of the form. Each gives its value to the address as the command line would take it.

import { button, labelled, make, offer, unbroken } from "./elements.js";
import { Mistake, readCount } from "./quantities.js";
import { say } from "./words.js";

/**
 * What every field has: a label, the mark of an example, and a place to explain a mistake.
 * @param {AnyField} field
 * @param {HTMLInputElement | HTMLSelectElement} input
 * @param {HTMLElement[]} beside what stands in its box after it
 */
export function framed({ key, label, hint }, input, ...beside) {
  const tag = make("span", { class: "tag" }, say("example"));
  const element = labelled(label, input, make("div", { class: "box" }, input, ...beside, tag));
  const note = make("div", { class: "mistake", id: `${input.id}-note`, "aria-live": "polite" });
  tag.id = `${input.id}-tag`;
  input.name = key;
  element.append(note);

  const isExample = () => element.classList.contains("is-example");
  /** @param {boolean} isOn */
  const markExample = (isOn) => {
    element.classList.toggle("is-example", isOn);
    input.setAttribute("aria-describedby", isOn ? tag.id : note.id);
  };
  markExample(false);
  input.addEventListener("input", () => markExample(false));

  /** @param {string} text */
  const mend = (text) => {
    input.value = text;
    input.focus();
    for (const name of ["input", "change"]) input.dispatchEvent(new Event(name, { bubbles: true }));
  };
  /**
   * @template Value
   * @param {() => Value} parse
   * @returns {Value | 0 | null} 0 if it is rightly left empty
   */
  const read = (parse) => {
    try {
      if (!input.value.trim() && !hint) throw new Mistake(say("missing"));
      const value = input.value.trim() ? parse() : 0;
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
  return { element, read, isExample, markExample };
}

/**
 * An input that opens the number pad. A touch selects its number, so that typing replaces it.
 * @param {AnyField} field
 * @param {"decimal" | "numeric"} inputmode
 */
export function numberInput({ hint }, inputmode) {
  const typing = { autocomplete: "off", autocapitalize: "off", spellcheck: "false", inputmode };
  const input = make("input", { type: "text", placeholder: hint ?? "", ...typing });
  input.addEventListener("focus", () => input.select());
  return input;
}

/**
 * A count, or a choice from a list.
 * @param {CountField | ChoiceField} field
 * @returns {Control}
 */
export function plainControl(field) {
  const { key } = field;
  const input = field.type === "choice" ? make("select") : numberInput(field, "numeric");
  const { element, read, isExample, markExample } = framed(field, input);
  /** @param {string} text it is shown even if it is not on offer, so that it can be refused */
  const write = (text) => {
    if (field.type === "choice" && input instanceof HTMLSelectElement) {
      const names = new Set(["", ...field.choices, text]);
      offer(
        input,
        [...names].map((name) => [name, name || (field.hint ?? "")]),
      );
    }
    input.value = text;
  };
  const parse = () => {
    if (field.type === "count") return readCount(input.value, field);
    if (field.choices.includes(input.value)) return input.value;
    throw new Mistake(say("unknown-pipe"));
  };
  write(field.start);
  markExample(Boolean(field.start));
  return {
    element,
    keys: [key],
    entries: () => (input.value.trim() ? [[key, input.value.trim()]] : []),
    examples: () => (isExample() ? [{ name: key, label: field.label, value: input.value }] : []),
    isOwn: () => !isExample() && Boolean(input.value.trim()),
    show(given, examples) {
      write(given.get(key) ?? "");
      markExample(given.has(key) && examples.includes(key));
    },
    read() {
      const value = read(parse);
      return value === null ? null : { [key]: value };
    },
    set(values) {
      const value = Reflect.get(values, key);
      if (value === undefined) return;
      write(`${value}`);
      markExample(false);
    },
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
