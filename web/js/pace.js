// Judges whether the device keeps up with typing, and says when the typing has paused.

/** Longer than the gap between two digits of a number. */
const PAUSE_MS = 400;

/** A device that takes longer than this to show a key's every effect is slow, until it does so within `QUICK_MS`. */
const SLOW_MS = 45;
const QUICK_MS = 15;
/** On a slow device, what is off screen waits for more than the gap between two numbers. */
const LONG_PAUSE_MS = 1500;

let lastInput = -Infinity;
let isSlow = false;
/** @type {(() => void) | undefined} */
let heldBack;
/** @type {ReturnType<typeof setTimeout> | undefined} */
let pause;

const isTyping = () => performance.now() - lastInput < PAUSE_MS && document.activeElement?.matches("[inputmode], textarea");

/** Judges the device by the time from `since` to the end of the next frame. @param {number} since */
function timeFrame(since) {
  requestAnimationFrame(() => setTimeout(() => (isSlow = performance.now() - since > (isSlow ? QUICK_MS : SLOW_MS))));
}

function release() {
  if (heldBack) timeFrame(performance.now());
  heldBack?.();
  heldBack = undefined;
}

/** One timer serves a whole burst of keys. */
function releaseAtPause() {
  const wait = lastInput + PAUSE_MS - performance.now();
  pause = heldBack && wait > 0 ? setTimeout(releaseAtPause, wait) : undefined;
  if (pause === undefined) release();
}

/**
 * Whether all but the result itself is to wait for a pause in the typing. If so, `show` is called then.
 * @param {() => void} show
 */
export function holdBack(show) {
  heldBack = isSlow && isTyping() ? show : undefined;
  if (heldBack) pause ??= setTimeout(releaseAtPause, PAUSE_MS);
  return heldBack !== undefined;
}

/** How long it is until what is off screen may be drawn. */
export const msUntilAtRest = () => lastInput + (isSlow ? LONG_PAUSE_MS : PAUSE_MS) - performance.now();

function endTyping() {
  lastInput = -Infinity;
  release();
}

function noteInput() {
  lastInput = performance.now();
  if (!isSlow && isTyping()) timeFrame(lastInput);
}

addEventListener("input", noteInput, { capture: true });
// A key costs more on one page than on another, so each is judged anew.
addEventListener("hashchange", () => (isSlow = false));
// Another control, a link that is about to be followed, and the note of the last case all have to know of the last key.
for (const type of ["focusin", "pointerdown", "click", "beforeprint", "pagehide", "visibilitychange"]) {
  addEventListener(type, endTyping, { capture: true });
}
