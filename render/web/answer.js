// The answer as it is shown. One that rests on a value of the example says so, and gets no tick.

import { button, make, unbroken } from "./elements.js";
import { say } from "./words.js";

const SIGNS = { desirable: "✓", acceptable: "!", "not-acceptable": "✕" };

/** It stays the same element from sheet to sheet, so that a screen reader follows it. */
export const answerElement = make("div", { id: "answer", role: "status", "aria-live": "polite" });
let shownWords = "";
let keepExamples = () => {};

/**
 * Which values are still the example's; "" if none are.
 * @param {Example[]} examples
 * @param {boolean} hasOwn
 */
function caveatOf(examples, hasOwn) {
  if (!examples.length) return "";
  if (!hasOwn) return say("only-example");
  const named = examples.map(({ label, value }) =>
    value ? say("named-value", { label: label.toLowerCase(), value }) : label.toLowerCase(),
  );
  return say("still-example", { values: [...new Set(named)].join(say("separator")) });
}

/**
 * @param {Answer} answer
 * @param {object} basis
 * @param {Example[]} basis.examples the values that are still the example's
 * @param {boolean} basis.hasOwn whether the user has given any value
 * @param {() => void} basis.keepExamples makes those values the user's own
 */
export function showAnswer({ band, variation, pipe, lead = "", text, isTooFast }, basis) {
  const { examples, hasOwn } = basis;
  const facts = {
    verdict: band,
    "pressure-variation": variation?.toFixed(4),
    pipe,
    example: examples.map(({ name }) => name).join(",") || undefined,
  };
  for (const [name, value] of Object.entries(facts)) {
    if (value === undefined) answerElement.removeAttribute(`data-${name}`);
    else answerElement.setAttribute(`data-${name}`, value);
  }
  const caveat = caveatOf(examples, hasOwn);
  keepExamples = basis.keepExamples;
  if (shownWords === text + caveat) return; // or it would be read out again
  shownWords = text + caveat;

  // Even pressure earns no tick if the water is too fast.
  const shown = isTooFast && band === "desirable" ? "acceptable" : band;
  answerElement.className = shown && !caveat ? shown : "";
  const sign = shown && !caveat ? SIGNS[shown] : "?";
  const bold = text.startsWith(lead) ? lead : "";
  answerElement.replaceChildren(
    make("span", { class: "sign", "aria-hidden": "true" }, sign),
    make("p", {}, make("strong", {}, ...unbroken(bold)), ...unbroken(text.slice(bold.length))),
  );
  if (!caveat) return;
  const keeper = hasOwn ? [button(say("keep-example"), () => keepExamples())] : [];
  const words = make("span", {}, ...unbroken(caveat));
  answerElement.prepend(make("div", { class: "caveat" }, words, ...keeper));
}

// The answer stands at the foot of what is visible, above a keyboard too, and hides nothing.
new ResizeObserver(() => {
  document.documentElement.style.setProperty("--answer-height", `${answerElement.offsetHeight}px`);
}).observe(answerElement);
for (const event of ["resize", "scroll"]) {
  window.visualViewport?.addEventListener(event, () => {
    const { height, offsetTop, scale } = /** @type {VisualViewport} */ (window.visualViewport);
    const covered = scale > 1.01 ? 0 : Math.max(innerHeight - height - offsetTop, 0);
    answerElement.style.setProperty("--covered", `${covered}px`);
  });
}
