// Decides when each chart and step table is drawn, so that typing pays only for what is on screen.
// A part that changes off screen is blanked at once, so it can never show an old figure. It is drawn
// when it scrolls into view, before printing, or once the typing pauses.

import { msUntilAtRest } from "./pace.js";

/** @typedef {{redraw(): void, fitsWidth: boolean, width: number, visible: boolean, due: boolean}} Part */

/** @type {WeakMap<Element, Part>} */
const parts = new WeakMap();
/** @type {Set<Element>} */
const blanked = new Set();
let catchingUp = false;

/** @param {Element} element */
function draw(element) {
  const part = parts.get(element);
  blanked.delete(element);
  if (!part) return;
  part.due = true;
  part.redraw();
}

/** One part to a task, so that the next keystroke never has long to wait. */
function catchUp() {
  const [[next], wait] = [blanked, msUntilAtRest()];
  catchingUp = next !== undefined;
  if (!catchingUp) return;
  if (wait <= 0) draw(next);
  setTimeout(catchUp, wait);
}

const onScreen = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    Object.assign(parts.get(target) ?? {}, { visible: isIntersecting });
    if (isIntersecting && blanked.has(target)) draw(target);
  }
});

const resized = new ResizeObserver((entries) => {
  for (const { target, contentRect } of entries) {
    const part = parts.get(target);
    if (!part || contentRect.width === 0 || Math.abs(contentRect.width - part.width) <= 1) continue;
    part.width = contentRect.width;
    // Drawing changes the height, which an observer may not do within its own frame.
    if (part.fitsWidth && !blanked.has(target)) setTimeout(draw, 0, target);
  }
});

addEventListener("beforeprint", () => blanked.forEach(draw));

/**
 * @param {Element} element
 * @param {boolean} fitsWidth whether a change of width calls for a new drawing
 * @param {() => void} redraw
 * @returns {() => void} forgets the part
 */
export function addPart(element, fitsWidth, redraw) {
  parts.set(element, { redraw, fitsWidth, width: 600, visible: false, due: false });
  [resized, onScreen].forEach((observer) => observer.observe(element));
  return () => {
    [resized, onScreen].forEach((observer) => observer.unobserve(element));
    parts.delete(element);
  };
}

/**
 * The width to draw a changed part at, or nothing if it is to wait.
 * @param {Element} element
 */
export function widthToDraw(element) {
  const part = parts.get(element);
  if (part?.visible || part?.due) {
    part.due = false;
    element.removeAttribute("aria-busy");
    return part.width;
  }
  element.setAttribute("aria-busy", "true");
  blanked.add(element);
  if (!catchingUp) setTimeout(catchUp, 50);
  catchingUp = true;
  return undefined;
}
