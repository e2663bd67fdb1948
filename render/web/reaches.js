// The field for uneven ground, which is a list of lengths and slopes.

import { groundControl, plainControl, readAll } from "./controls.js";
import { button, make } from "./elements.js";
import { spelledOut } from "./quantities.js";
import { say } from "./words.js";

const REACH = /^(.+?)[:@\s]+(?:level|0\s*%?|([\d.,]+\s*[%‰])[:\s]*(up|down)(?:hill)?)$/i;

/**
 * Stretches of ground from the inlet on, each written like `30m:2%:downhill`.
 * @param {ReachesField} field
 * @returns {Control}
 */
export function reachesControl(field) {
  /** @type {{length: Control, slope: Control}[]} */
  let rows = [];
  const list = make("div");
  const texts = () =>
    rows.map(({ length, slope }) => {
      const [[way, size]] = slope.entries();
      return `${length.entries()[0]?.[1] ?? ""}:${size}:${way}`;
    });
  /** @param {string[]} reaches */
  const change = (reaches) => {
    lay(reaches);
    adder.focus();
    list.dispatchEvent(new Event("input", { bubbles: true }));
  };
  const adder = button(say("add-reach"), () => change([...texts(), ...texts().slice(-1)]));

  /** @param {string[]} reaches */
  function lay(reaches) {
    list.replaceChildren();
    rows = reaches.map((text, index) => {
      const [, long, size, way] = REACH.exec(spelledOut(text)) ?? ["", text];
      const [length, slope] = [plainControl(field.length), groundControl(field.slope)];
      const key = way?.toLowerCase() === "up" ? "uphill" : "downhill";
      const given = new URLSearchParams({
        length: long,
        [key]: size ?? (long === text ? "" : "0 %"),
      });
      for (const control of [length, slope]) control.show(given);
      const number = `${index + 1}`;
      const remover = button("×", () => change(texts().filter((_, other) => other !== index)), {
        "aria-label": say("remove-reach", { number }),
      });
      remover.disabled = reaches.length === 1;
      const group = { class: "reach", role: "group", "aria-label": say("reach", { number }) };
      list.append(make("div", group, length.element, slope.element, remover));
      return { length, slope };
    });
  }

  lay(field.start);
  return {
    element: make("fieldset", { class: "wide" }, make("legend", {}, field.label), list, adder),
    keys: [field.key],
    entries: () => texts().map((text) => [field.key, text]),
    show: (given) => lay(given.has(field.key) ? given.getAll(field.key) : [""]),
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
