// Reading the chart for a lateral on uneven ground.

import { velocityNote } from "./cautions.js";
import { judge, spread } from "./judge.js";
import { scaleOf, tooSteep, withTrace } from "./scales.js";
import { answerOf } from "./verdicts.js";
import { amount, say, units } from "./words.js";

const STEPS = 120; // points that are read along the line, beside its breaks

/**
 * Places along the line: the share of its length so far, and the fall so far over its length.
 * @param {Case["reach"]} reaches
 * @param {number} length
 */
function survey(reaches, length) {
  const places = [{ position: 0, fall: 0, isBreak: false }];
  for (const reach of reaches) {
    const { position, fall } = places[places.length - 1];
    const steps = Math.ceil((STEPS * reach.length) / length);
    for (let step = 1; step <= steps; step += 1) {
      const share = (reach.length * step) / steps / length;
      const isBreak = step === steps;
      places.push({ position: position + share, fall: fall + share * reach.slope, isBreak });
    }
  }
  return places;
}

/**
 * @param {NonuniformModel} model
 * @param {Case} given
 * @returns {Reading}
 */
export function readNonuniform(model, { reach: reaches, head, flow, diameter }) {
  const positions = scaleOf(model, "position", "what-length");
  const falls = scaleOf(model, "fall-ratio", "what-slope");
  const gains = scaleOf(model, "gain-ratio", "what-slope");
  const losses = scaleOf(model, "friction-ratio", "what-friction");
  const length = reaches.reduce((sum, reach) => sum + reach.length, 0);
  const friction = (model.gradient(flow, diameter) * length) / head;
  const places = survey(reaches, length).map((place) => {
    const [lost, gain] = [friction * model.shareLost(place.position), (place.fall * length) / head];
    /** @type {Point[]} */
    const [ground, inBand] = [
      [falls.place(place.fall), positions.place(place.position)],
      [losses.place(lost), gains.place(gain)],
    ];
    return { ...place, gain, ground, inBand, head: head * (1 - lost + gain) };
  });
  const breaks = places.filter((place) => place.isBreak);
  /** @type {Handle[]} */
  const handles = breaks.map((place, index) => ({
    label: say("drag-reach", { number: `${index + 1}` }),
    at: place.ground,
    move([x]) {
      const fall = (falls.valueAt(x) - (breaks[index - 1]?.fall ?? 0)) * length;
      const moved = { length: reaches[index].length, slope: fall / reaches[index].length };
      return { reach: reaches.map((reach, other) => (other === index ? moved : reach)) };
    },
  }));
  const steep = breaks.find(({ fall, gain }) => falls.fault(fall) || gains.fault(gain));
  const fault = losses.fault(friction) || (steep ? tooSteep(steep.fall) : "");

  const heads = places.map((place) => place.head);
  const [lowest, highest] = [Math.min(...heads), Math.max(...heads)];
  const notes = [
    lowest > 0
      ? say("heads", { low: amount(lowest, units.head), high: amount(highest, units.head) })
      : "",
    flow < model.laminarBelow(diameter) ? say("laminar") : "",
  ];
  const { ground, inBand } = breaks.reduce((worst, one) =>
    Math.abs(one.head - head) > Math.abs(worst.head - head) ? one : worst,
  );
  /** @type {Point[]} */
  const turns = [
    [inBand[0], ground[1]],
    [ground[0], inBand[1]],
  ];
  const trace = {
    moves: turns.map((turn) => [ground, turn, inBand]),
    lines: [places.map((place) => place.ground), places.map((place) => place.inBand)],
    rings: [...turns, ...breaks.map((place) => place.ground)],
    dots: breaks.map((place) => place.inBand),
    steps: [ground, ...turns, undefined, inBand],
  };
  const verdict = judge(spread(model.criterion, { lowest, highest, mean: NaN }));
  if (!verdict) return { answer: { text: say("off-tables") }, handles };
  const velocity = flow / model.area(diameter);
  const more = [velocityNote(verdict, velocity, model.velocity)];
  const answer = {
    ...answerOf(verdict, { more, notes }),
    isTooFast: velocity > model.velocity.most,
  };
  const remark = say("safe-bands");
  return withTrace(answer, { fault, remark, trace, handles });
}
