// The user's own values, which go along from question to question and from product to product.
// A value is kept by what it means, since `length` is a run on one sheet and a mainline on another.

/** @type {Map<string, {values: {way: number, text: string}[], examples: string[]}>} */
const carried = new Map();

/** @type {Map<string, string>} the results that were last handed on */
const handedOn = new Map();

export function forgetCarried() {
  carried.clear();
  handedOn.clear();
}

/**
 * Hands a result on to the questions that ask for it. It never replaces what the user typed.
 * @param {string} meaning
 * @param {string} amount with its unit
 */
export function handOn(meaning, amount) {
  const [held, text] = [carried.get(meaning)?.values[0].text, amount.replace(" ", "")];
  if (held !== undefined && held !== handedOn.get(meaning)) return;
  carried.set(meaning, { values: [{ way: 0, text }], examples: [] });
  handedOn.set(meaning, text);
}

/**
 * @param {string} meaning
 * @param {Control} control
 */
export function carryFrom(meaning, control) {
  if (!control.isOwn()) {
    carried.delete(meaning);
    return;
  }
  carried.set(meaning, {
    values: control.entries().map(([key, text]) => ({ way: control.keys.indexOf(key), text })),
    examples: control.examples().map(({ name }) => name),
  });
}

/**
 * @param {string} meaning
 * @param {Control} control it keeps its example if nothing is carried for it
 */
export function carryTo(meaning, control) {
  const own = carried.get(meaning);
  if (!own) return;
  const entries = own.values.map(({ way, text }) => [control.keys[way], text]);
  control.show(new URLSearchParams(entries), own.examples);
}
