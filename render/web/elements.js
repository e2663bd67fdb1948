// Making elements. Text is only ever added as text.

/**
 * @template {keyof HTMLElementTagNameMap} Name
 * @param {Name} name
 * @param {Record<string, string>} [attributes]
 * @param {(Node | string)[]} children
 */
export function make(name, attributes = {}, ...children) {
  const element = document.createElement(name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  element.append(...children);
  return element;
}

/**
 * @param {string} name
 * @param {Record<string, string | number>} attributes
 */
export function shape(name, attributes) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, `${value}`);
  return element;
}

/**
 * @param {string} text
 * @param {() => void} act
 * @param {Record<string, string>} [attributes]
 */
export function button(text, act, attributes = {}) {
  const element = make("button", { type: "button", ...attributes }, text);
  element.addEventListener("click", act);
  return element;
}

/**
 * @param {ParentNode} parent
 * @param {string} selector
 */
export function part(parent, selector) {
  return /** @type {HTMLElement} */ (parent.querySelector(selector));
}

/**
 * @param {HTMLSelectElement} select
 * @param {[string, string][]} options each with its value and its text
 */
export function offer(select, options) {
  select.replaceChildren(...options.map(([value, text]) => make("option", { value }, text)));
  return select;
}

/**
 * The parts of a text, such that a line never breaks between a number and its unit.
 * @param {string} text
 */
export function unbroken(text) {
  const parts = text.split(/(\d[\d.,]* (?:%|[A-Za-z³/]{1,5}(?![A-Za-zÀ-ÿ])))/);
  return parts.map((piece, index) => (index % 2 ? make("span", { class: "whole" }, piece) : piece));
}

let lastId = 0;

/**
 * A control under its label.
 * @param {string} text
 * @param {HTMLElement} control
 * @param {HTMLElement} [shown] the control with what stands beside it
 */
export function labelled(text, control, shown = control) {
  lastId += 1;
  control.id = `control-${lastId}`;
  return make("div", { class: "field" }, make("label", { for: control.id }, text), shown);
}
