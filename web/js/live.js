// Decides when each chart and step table is drawn, so that typing pays only for what is on screen.
// A part that changes off screen is blanked at once, so it can never show an old figure. It is drawn
// when it scrolls into view, before printing, or once the typing pauses.

/** @typedef {{redraw(): void, fitsWidth: boolean, width: number, visible: boolean, due: boolean}} Part */

/** Longer than the gap between two digits of a number. */
const PAUSE_MS = 400;

/** A device that takes longer than this to show a key's every effect is slow, until it does so within the second. */
const SLOW_MS = 45;
const QUICK_MS = 15;
/** On a slow device, what is off screen waits for more than the gap between two numbers. */
const LONG_PAUSE_MS = 1500;

/** @type {WeakMap<Element, Part>} */
const parts = new WeakMap();
/** @type {Set<Element>} */
const blanked = new Set();
let lastInput = -Infinity;
let catchingUp = false;
let isSlow = false;
/** @type {(() => void) | undefined} */
let heldBack;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let pause;

/** Judges the device by the time from `since` to the end of the next frame. @param {number} since */
function timeFrame(since) {
  requestAnimationFrame(() => setTimeout(() => (isSlow = performance.now() - since > (isSlow ? QUICK_MS : SLOW_MS))));
}

function release() {
  if (heldBack) timeFrame(performance.now());
  heldBack?.();
  heldBack = undefined;
}

/**
 * Whether all but the result itself is to wait for a pause in the typing. If so, `show` is called then.
 * @param {() => void} show
 */
export function holdBack(show) {
  const isTyping = performance.now() - lastInput < PAUSE_MS && document.activeElement?.matches("[inputmode], textarea");
  clearTimeout(pause);
  heldBack = isTyping && isSlow ? show : undefined;
  if (heldBack) pause = setTimeout(release, PAUSE_MS);
  else if (isTyping) timeFrame(lastInput);
  return heldBack !== undefined;
}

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
  const [[next], wait] = [blanked, lastInput + (isSlow ? LONG_PAUSE_MS : PAUSE_MS) - performance.now()];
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

addEventListener("input", () => (lastInput = performance.now()), { capture: true });
// A link that is about to be followed, and the note of the last case, have to hold the last key.
for (const type of ["pointerdown", "click", "beforeprint", "pagehide", "visibilitychange"]) addEventListener(type, release, { capture: true });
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
