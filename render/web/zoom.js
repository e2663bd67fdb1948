// Zooming a chart with two buttons or two fingers. Its window scrolls like any other.

import { button, make, part } from "./elements.js";
import { clamp } from "./scales.js";
import { say } from "./words.js";

const MOST_ZOOM = 5;
const ZOOM_STEP = 1.5;

/**
 * @param {HTMLElement} figure
 * @returns {HTMLElement} the buttons
 */
export function zoomable(figure) {
  const [frame, paper] = [part(figure, ".window"), part(figure, ".paper")];
  const { width, height } = /** @type {SVGSVGElement} */ (paper.querySelector("svg")).viewBox
    .baseVal;
  figure.style.setProperty("--aspect", `${width / height}`);
  let zoom = 1;
  let fingersApart = 0;

  /**
   * The spot of the chart at this place of the screen stays where it is.
   * @param {number} factor
   * @param {number} x
   * @param {number} y
   */
  const zoomAbout = (factor, x, y) => {
    const { left, top } = paper.getBoundingClientRect();
    const [scrolledX, scrolledY] = [frame.scrollLeft, frame.scrollTop];
    const growth = clamp(zoom * factor, 1, MOST_ZOOM) / zoom - 1;
    zoom *= 1 + growth;
    figure.style.setProperty("--zoom", `${zoom}`);
    figure.classList.toggle("zoomed", zoom > 1.001);
    frame.scrollTo(scrolledX + growth * (x - left), scrolledY + growth * (y - top));
  };
  /** @param {number} factor */
  const zoomOnAnswer = (factor) => {
    const box = (figure.querySelector(".trace .dot") ?? frame).getBoundingClientRect();
    zoomAbout(factor, box.x + box.width / 2, box.y + box.height / 2);
  };
  /** @param {TouchEvent} event */
  const pinch = (event) => {
    if (event.touches.length !== 2) return;
    if (event.cancelable) event.preventDefault();
    const [one, other] = event.touches;
    const apart = Math.hypot(one.clientX - other.clientX, one.clientY - other.clientY);
    if (event.type === "touchmove" && fingersApart) {
      const [x, y] = [(one.clientX + other.clientX) / 2, (one.clientY + other.clientY) / 2];
      zoomAbout(apart / fingersApart, x, y);
    }
    fingersApart = apart;
  };
  frame.addEventListener("touchstart", pinch, { passive: false });
  frame.addEventListener("touchmove", pinch, { passive: false });
  return make(
    "div",
    { class: "zoom" },
    button("−", () => zoomOnAnswer(1 / ZOOM_STEP), { "aria-label": say("zoom-out") }),
    button("+", () => zoomOnAnswer(ZOOM_STEP), { "aria-label": say("zoom-in") }),
  );
}
