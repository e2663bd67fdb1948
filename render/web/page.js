// The page: which sheet is shown, and keeping the address in step with it.

import { readAddress, writeAddress } from "./address.js";
import { forgetCarried } from "./carried.js";
import { labelled, make, offer, part } from "./elements.js";
import { enliven } from "./live.js";
import { pageData } from "./tables.js";
import { say, settings } from "./words.js";
import { zoomable } from "./zoom.js";

const { sheets, opening } = settings;
const isBook = sheets.length > 1;
const standIn = part(document, "#without-script");
const openingMarkup = part(standIn, "article").outerHTML;
const stage = make("div");
const questions = make("select", { name: "question" });
const subjects = make("select", { name: "sheet" });
const subjectField = labelled(say("product"), subjects);
let current = opening;
/** @type {string[]} the products and series that the user has looked at, the latest first */
const lookedAt = [];

/** @param {[string, string][]} entries */
function remember(entries) {
  writeAddress(isBook ? [["sheet", sheets[current].name], ...entries] : entries);
}

/** @param {number} number */
function showChoice(number) {
  const { question, name } = sheets[number];
  const alike = sheets.filter((sheet) => sheet.question === question);
  questions.value = question;
  offer(
    subjects,
    alike.map((sheet) => [sheet.name, sheet.subject || sheet.name]),
  ).value = name;
  subjectField.hidden = alike.length === 1 && !alike[0].subject;
}

/**
 * @param {number} number
 * @returns {ReturnType<typeof enliven> | null} null if the sheet is a still picture
 */
function showSheet(number) {
  current = number;
  showChoice(number);
  // The writer's own markup. In a `noscript` element, a browser with scripts keeps it as text.
  stage.innerHTML =
    number === opening ? openingMarkup : (part(document, `#sheet-${number}`).textContent ?? "");
  const [article, figure] = [part(stage, "article"), part(stage, "figure")];
  article.removeAttribute("id"); // or the browser would scroll to it
  /** @type {Model | null} */
  const model = pageData(`model-${number}`);
  figure.append(
    make("figcaption", {}, make("p", {}, say(model ? "hint" : "still")), zoomable(figure)),
  );
  return model && enliven(article, model, remember);
}

/** An address that holds a case and names no sheet is for the first sheet of the book. */
function followAddress() {
  const given = readAddress();
  const name = isBook ? given.get("sheet") : null;
  const unnamed = given.toString() ? 0 : opening;
  const number = name === null ? unnamed : sheets.findIndex((sheet) => sheet.name === name);
  forgetCarried();
  if (number >= 0) showSheet(number)?.show(given);
  else showSheet(opening)?.refuse(say("unknown-sheet", { name: `${name}`.slice(0, 60) }));
}

/** @param {number} number */
function turnTo(number) {
  const live = showSheet(number);
  if (live) live.resume();
  else remember([]);
}

// A question is asked of the product or series that the user had last, if it has such a sheet.
questions.addEventListener("change", () => {
  lookedAt.unshift(sheets[current].owner);
  const alike = sheets.filter((sheet) => sheet.question === questions.value);
  const owner = lookedAt.find((name) => alike.some((sheet) => sheet.owner === name));
  turnTo(sheets.indexOf(alike.find((sheet) => sheet.owner === owner) ?? alike[0]));
});
subjects.addEventListener("change", () => {
  turnTo(sheets.findIndex(({ name }) => name === subjects.value));
});

offer(
  questions,
  settings.questions.map((question) => [question, question]),
);
const nav = make("nav", {}, labelled(say("question"), questions), subjectField);
followAddress();
addEventListener("hashchange", followAddress);
// This comes last, so that the notice and the first chart stay if anything above has failed.
standIn.replaceWith(...(isBook ? [nav] : []), stage);
document.body.classList.add("scripted");
document.body.classList.toggle("book", isBook);
