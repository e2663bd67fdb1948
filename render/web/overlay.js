// The trace over a chart, and the handles that move it by pointer or by arrow keys.

import { make, shape } from "./elements.js";

const KEY_STEP = 1; // mm; five times as much with Shift
const DISC_RADIUS = 2.3; // mm
/** @type {Record<string, Point>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** @param {Point[][]} lines */
function pathData(lines) {
  return lines
    .map((line) => `M${line.map(([x, y]) => `${x.toFixed(3)} ${y.toFixed(3)}`)}`)
    .join("");
}

/**
 * @param {number} number of a step
 * @param {Point} centre
 */
function disc(number, [x, y]) {
  const [group, text] = [shape("g", { class: "disc" }), shape("text", { x, y })];
  text.textContent = `${number}`;
  group.append(shape("circle", { cx: x, cy: y, r: DISC_RADIUS }), text);
  return group;
}

/** @param {Trace} trace */
function traceShapes({ moves, lines = [], rings, dots, steps }) {
  /** @type {(name: string, r: number) => (centre: Point) => SVGElement} */
  const circle =
    (name, r) =>
    ([cx, cy]) =>
      shape("circle", { class: name, cx, cy, r });
  return [
    shape("path", { class: "moves", d: pathData(moves) }),
    shape("path", { class: "lines", d: pathData(lines) }),
    ...rings.map(circle("ring", 0.9)),
    ...dots.map(circle("dot", 1.2)),
    ...steps.flatMap((centre, index) => (centre ? [disc(index + 1, centre)] : [])),
  ];
}

/**
 * @param {HTMLElement} paper it holds the chart
 * @param {(values: Partial<Case>) => void} onMove
 * @returns {(reading: Omit<Reading, "answer">) => void} shows a reading
 */
export function overlay(paper, onMove) {
  const chart = /** @type {SVGSVGElement} */ (paper.querySelector("svg"));
  const { width, height } = chart.viewBox.baseVal;
  const sheet = shape("svg", { class: "trace", viewBox: `0 0 ${width} ${height}` });
  sheet.setAttribute("aria-hidden", "true");
  paper.append(sheet);
  /** @type {Handle[]} */
  let shown = [];
  /** @type {HTMLElement[]} */
  const knobs = [];

  /**
   * @param {PointerEvent} event
   * @returns {Point}
   */
  const placeOf = ({ clientX, clientY }) => {
    const box = chart.getBoundingClientRect();
    return [
      (width * (clientX - box.left)) / box.width,
      (height * (clientY - box.top)) / box.height,
    ];
  };

  /** @param {number} index */
  const newKnob = (index) => {
    const knob = make("button", { type: "button", class: "handle" });
    /** @type {Point} from the finger to the handle, so that a touch does not make it jump */
    let grip = [0, 0];
    knob.addEventListener("pointerdown", (event) => {
      const [x, y] = placeOf(event);
      grip = [shown[index].at[0] - x, shown[index].at[1] - y];
      knob.setPointerCapture(event.pointerId);
    });
    knob.addEventListener("pointermove", (event) => {
      if (!knob.hasPointerCapture(event.pointerId)) return;
      const [x, y] = placeOf(event);
      onMove(shown[index].move([x + grip[0], y + grip[1]]));
    });
    knob.addEventListener("keydown", (event) => {
      if (!(event.key in ARROWS) || event.altKey || event.metaKey) return;
      event.preventDefault();
      const [[x, y], [across, down]] = [shown[index].at, ARROWS[event.key]];
      const step = KEY_STEP * (event.shiftKey ? 5 : 1);
      onMove(shown[index].move([x + step * across, y + step * down]));
      if (chart.closest(".zoomed")) knob.scrollIntoView({ block: "nearest", inline: "nearest" });
    });
    return paper.appendChild(knob);
  };

  return ({ trace, handles }) => {
    sheet.replaceChildren(...(trace ? traceShapes(trace) : []));
    shown = handles;
    while (knobs.length < handles.length) knobs.push(newKnob(knobs.length));
    while (knobs.length > handles.length) knobs.pop()?.remove();
    handles.forEach(({ at: [x, y], label }, index) => {
      knobs[index].setAttribute("aria-label", label);
      knobs[index].title = label;
      knobs[index].style.left = `${(100 * x) / width}%`;
      knobs[index].style.top = `${(100 * y) / height}%`;
    });
  };
}
