// The field for uneven ground, which is a list of lengths and slopes.

import { readAll } from "./controls.js";
import { button, make } from "./elements.js";
import { measuredControl } from "./measured.js";
import { spelledOut } from "./quantities.js";
import { say } from "./words.js";

const REACH = /^(.+?)[:@\s]+(?:level|0\s*%?|([\d.,]+\s*[%‰])[:\s]*(up|down)(?:hill)?)$/i;

/**
 * The flags of a reach that is written like `30m:2%:downhill`.
 * @param {string} text
 */
function reachFlags(text) {
  const [, length, size, way] = REACH.exec(spelledOut(text)) ?? ["", text];
  const key = way?.toLowerCase() === "up" ? "uphill" : "downhill";
  return new URLSearchParams({ length, [key]: size ?? (length === text ? "" : "0 %") });
}

/**
 * Stretches of ground from the inlet on. As examples, their values are named like `length-2`.
 * @param {ReachesField} field
 * @returns {Control}
 */
export function reachesControl(field) {
  /** @type {{length: Control, slope: Control}[]} */
  let rows = [];
  const list = make("div");
  /** @typedef {{text: string, examples: string[]}} Reach */
  /** @returns {Reach[]} */
  const reaches = () =>
    rows.map(({ length, slope }) => {
      const [way, size] = slope.entries()[0] ?? ["downhill", ""];
      const text = `${length.entries()[0]?.[1] ?? ""}:${size}:${way}`;
      return { text, examples: [...length.examples(), ...slope.examples()].map((one) => one.name) };
    });
  /** @param {Reach[]} changed */
  const change = (changed) => {
    lay(changed);
    adder.focus();
    list.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const adder = button(say("add-reach"), () => change([...reaches(), ...reaches().slice(-1)]));

  /** @param {Reach[]} laid */
  function lay(laid) {
    list.replaceChildren();
    rows = laid.map(({ text, examples }, index) => {
      const [length, slope] = [field.length, field.slope].map(measuredControl);
      for (const control of [length, slope]) control.show(reachFlags(text), examples);
      const number = `${index + 1}`;
      const remover = button("×", () => change(reaches().filter((_, other) => other !== index)), {
        "aria-label": say("remove-reach", { number }),
      });
      remover.disabled = laid.length === 1;
      const group = { class: "reach", role: "group", "aria-label": say("reach", { number }) };
      list.append(make("div", group, length.element, slope.element, remover));
      return { length, slope };
    });
  }

  lay(field.start.map((text) => ({ text, examples: ["length", "downhill", "uphill"] })));
  return {
    element: make("fieldset", {}, make("legend", {}, field.label), list, adder),
    keys: [field.key],
    entries: () => reaches().map(({ text }) => [field.key, text]),
    examples: () =>
      reaches().flatMap(({ examples }, index) => {
        const label = say("reach", { number: `${index + 1}` });
        return examples.map((name) => ({ name: `${name}-${index + 1}`, label, value: "" }));
      }),
    isOwn: () =>
      rows.length !== field.start.length ||
      rows.some((row) => row.length.isOwn() || row.slope.isOwn()),
    show(given, examples) {
      const texts = given.has(field.key) ? given.getAll(field.key) : [""];
      /** @param {number} index */
      const ofReach = (index) =>
        ["length", "downhill", "uphill"].filter((name) =>
          examples.includes(`${name}-${index + 1}`),
        );
      lay(texts.map((text, index) => ({ text, examples: ofReach(index) })));
    },
    read() {
      const found = rows.map(({ length, slope }) => readAll([length, slope]));
      return found.every((reach) => reach !== null) ? { reach: found } : null;
    },
    set({ reach }) {
      reach?.forEach(({ slope }, index) => {
        if (slope !== rows[index].slope.read()?.slope) rows[index].slope.set({ slope });
      });
    },
  };
}
