// The page: which sheet is shown, and keeping the address in step with it.

import { readAddress, writeAddress } from "./address.js";
import { labelled, make, offer, part } from "./elements.js";
import { enliven } from "./live.js";
import { pageData } from "./tables.js";
import { say, settings } from "./words.js";
import { zoomable } from "./zoom.js";

const { sheets } = settings;
const isBook = sheets.length > 1;
const stage = make("div");
const status = make("div", { id: "answer", role: "status", "aria-live": "polite" });
const questions = make("select", { name: "question" });
const subjects = make("select", { name: "sheet" });
const subjectField = labelled(say("product"), subjects);
let current = 0;
/** @type {ReturnType<typeof enliven> | null} */
let live = null;

/** @param {[string, string][]} entries */
function remember(entries) {
  writeAddress(isBook ? [["sheet", sheets[current].name], ...entries] : entries);
}

/**
 * @param {number} number
 * @param {URLSearchParams} given
 */
function showSheet(number, given) {
  current = number;
  const { question } = sheets[number];
  const alike = sheets.filter((sheet) => sheet.question === question);
  questions.value = question;
  offer(
    subjects,
    alike.map(({ name, subject }) => [name, subject || name]),
  ).value = sheets[number].name;
  subjectField.hidden = alike.length === 1 && !alike[0].subject;

  // The writer's own markup, which a browser with scripts keeps as text.
  stage.innerHTML = part(document, `#sheet-${number}`).textContent ?? "";
  const [article, figure] = [part(stage, "article"), part(stage, "figure")];
  article.removeAttribute("id"); // or the browser would scroll to it
  /** @type {Model | null} */
  const model = pageData(`model-${number}`);
  figure.append(
    make("figcaption", {}, make("p", {}, say(model ? "hint" : "still")), zoomable(figure)),
  );
  status.hidden = !model;
  for (const name of Object.keys(status.dataset)) delete status.dataset[name];
  live = model && enliven(article, model, status, remember);
  live?.show(given);
}

function followAddress() {
  const given = readAddress();
  const name = isBook ? given.get("sheet") : null;
  const number = name === null ? 0 : sheets.findIndex((sheet) => sheet.name === name);
  if (number >= 0) {
    showSheet(number, given);
    return;
  }
  showSheet(0, new URLSearchParams());
  live?.refuse(say("unknown-sheet", { name: `${name}`.slice(0, 60) }));
}

questions.addEventListener("change", () => {
  /** @param {{subject: string}} sheet */
  const product = ({ subject }) => subject.split(" · ")[0];
  const alike = sheets.filter((sheet) => sheet.question === questions.value);
  const chosen = alike.find((sheet) => product(sheet) === product(sheets[current])) ?? alike[0];
  showSheet(sheets.indexOf(chosen), new URLSearchParams());
  remember(live?.entries() ?? []);
});

// The values that the user gave go along to another product, so that products can be compared.
subjects.addEventListener("change", () => {
  const kept = live?.isExample() ? [] : (live?.entries() ?? []);
  const number = sheets.findIndex(({ name }) => name === subjects.value);
  showSheet(number, new URLSearchParams());
  live?.take(new URLSearchParams(kept));
  remember(live?.entries() ?? []);
});

offer(
  questions,
  [...new Set(sheets.map(({ question }) => question))].map((question) => [question, question]),
);
if (isBook)
  part(document, "main").append(
    make("nav", {}, labelled(say("question"), questions), subjectField),
  );
part(document, "main").append(stage, status);
document.body.classList.add("scripted");
addEventListener("hashchange", followAddress);
followAddress();

// The answer stands at the foot of what is visible, above a keyboard too, and hides nothing.
new ResizeObserver(() => {
  document.documentElement.style.setProperty("--answer-height", `${status.offsetHeight}px`);
}).observe(status);
for (const event of ["resize", "scroll"]) {
  window.visualViewport?.addEventListener(event, () => {
    const { height, offsetTop, scale } = /** @type {VisualViewport} */ (window.visualViewport);
    const covered = scale > 1.01 ? 0 : Math.max(innerHeight - height - offsetTop, 0);
    status.style.setProperty("--covered", `${covered}px`);
  });
}
