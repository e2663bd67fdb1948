// A verdict in words.

import { joined, say } from "./words.js";

/**
 * @param {Verdict} verdict
 * @param {object} [words]
 * @param {string} [words.key] the phrase, which begins with the band
 * @param {Pipe} [words.pipe] the pipe that it names
 * @param {string[]} [words.more] sentences that stay in view with it
 * @param {string[]} [words.notes] sentences that stand under the fields
 * @returns {Answer}
 */
export function answerOf(verdict, { key = "answer.verdict", pipe, more = [], notes = [] } = {}) {
  const { band, words, variation, isNearLimit } = verdict;
  const lead = say(`band.${band}`);
  const headline = say(key, { band: lead, reason: words, pipe: pipe?.words ?? "" });
  return {
    band,
    variation,
    pipe: pipe?.name,
    lead,
    text: joined([headline, ...more]),
    notes: [isNearLimit ? say("near-limit") : "", ...notes],
  };
}

/**
 * The answer for a pipe that the page has chosen.
 * @param {{pipe: Pipe, verdict: Verdict}} chosen
 * @param {{more?: string[], notes?: string[]}} words
 */
export function choiceOf({ pipe, verdict }, words) {
  return answerOf(verdict, {
    ...words,
    pipe,
    key: verdict.band === "desirable" ? "use" : "nearest",
  });
}
