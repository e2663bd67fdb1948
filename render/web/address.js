// The case in the address, in the words of the command line.

import { readQuantity } from "./quantities.js";
import { say } from "./words.js";

// A browser refuses very many changes of the address, as a long drag would make.
const MOST_CHANGES = 25; // in ten seconds; any more wait for a pause
const PAUSE = 250; // ms

/** @type {number[]} */
let changeTimes = [];
let waitingChange = 0;

export function readAddress() {
  clearTimeout(waitingChange);
  return new URLSearchParams(location.hash.slice(1));
}

/** @param {[string, string][]} entries */
export function writeAddress(entries) {
  const query = new URLSearchParams(entries).toString();
  const readable = query.replace(/%2F|%3A|%2C/g, decodeURIComponent).replace(/\+/g, "%20");
  const change = () => {
    changeTimes.push(performance.now());
    try {
      history.replaceState(null, "", `#${readable}`);
    } catch {
      // A viewer inside another app may have no address to change. The page works without it.
    }
  };
  clearTimeout(waitingChange);
  changeTimes = changeTimes.filter((time) => time > performance.now() - 10000);
  if (changeTimes.length < MOST_CHANGES) change();
  else waitingChange = window.setTimeout(change, PAUSE);
}

/**
 * The flags whose values are still those of the example.
 * @param {URLSearchParams} given
 */
export function examplesIn(given) {
  return given.getAll("example").flatMap((names) => names.split(","));
}

/**
 * Whether a flag only repeats what the chart is drawn for.
 * @param {Model} model
 * @param {string} key
 * @param {string} text
 */
function isDrawnFor({ fixed = {} }, key, text) {
  const own = new Map(Object.entries(fixed)).get(key);
  /** @param {string} name */
  const folded = (name) => name.toLowerCase().replace(/\s/g, "");
  if (own === undefined) return false;
  if (Array.isArray(own)) return own.some((name) => folded(name) === folded(text));
  try {
    return readQuantity(text, own) > 0;
  } catch {
    return false;
  }
}

/**
 * Why the address cannot be answered as it stands, or "" if it can. Nothing in it is passed over.
 * @param {URLSearchParams} given
 * @param {Control[]} controls
 * @param {Model} model
 */
export function addressFault(given, controls, model) {
  /** @type {Set<Control>} */
  const filled = new Set();
  for (const [key, text] of given) {
    const control = controls.find(({ keys }) => keys.includes(key));
    const entry = `${key}=${text}`.slice(0, 60);
    if (control && filled.has(control) && key !== "reach") return say("given-twice", { entry });
    if (control) filled.add(control);
    else if (!["sheet", "example"].includes(key) && !isDrawnFor(model, key, text)) {
      return say("not-used", { entry });
    }
  }
  return "";
}
