// Small services of the browser that are shorter to reach from JavaScript.

import { doubtDownload } from "./frame.js";
import { attempt } from "./notes.js";

/** @param {string} text */
export async function copyText(text) {
  await navigator.clipboard.writeText(text);
}

/**
 * Downloads a file. An installed iPad app cannot download, so there it is shared.
 * @param {string} name
 * @param {string} type
 * @param {Uint8Array<ArrayBuffer>} bytes
 * @returns {Promise<boolean>} whether the file was handed over. A download does not say what became of it, so it counts.
 */
export async function saveFile(name, type, bytes) {
  const file = new File([bytes], name, { type });
  const shares = "standalone" in navigator && navigator.standalone && navigator.canShare?.({ files: [file] });
  if (shares) {
    const refusal = await navigator.share({ files: [file] }).catch((error) => error.name);
    if (!refusal || refusal === "AbortError") return !refusal;
  }
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: name });
  link.click();
  doubtDownload();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  return !shares;
}

/**
 * It goes as text, since ArcStep knows a study by its content. Chrome says that it can share JSON and then refuses,
 * which uses up the tap: there is no second try.
 * @param {string} name without its ending
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export async function shareStudy(name, bytes) {
  const files = [new File([bytes], `${name}.txt`, { type: "text/plain" })];
  const refusal = navigator.canShare?.({ files }) ? await navigator.share({ files }).catch((error) => error.name) : "unable";
  if (refusal && refusal !== "AbortError") await saveFile(`${name}.json`, "application/json", bytes);
}

/** Only iOS has this property. @returns {"app" | "browser" | undefined} */
export function iosView() {
  if (!("standalone" in navigator) || navigator.maxTouchPoints === 0) return undefined;
  return navigator.standalone ? "app" : "browser";
}

/** @type {boolean | undefined} */
let hasDecimalComma;

/** Found on first use, since loading a language's number formats is slow. */
export function writesDecimalComma() {
  // A browser may give a language that is none, such as "c" on Linux.
  const inOwnLanguage = () => attempt(() => (1.5).toLocaleString(navigator.language)) ?? "";
  return (hasDecimalComma ??= !navigator.language.startsWith("en-US") && inOwnLanguage().includes(","));
}

/**
 * Scrolls after each delay, while the page settles, unless the user takes over: a page that moves under a finger
 * loses the tap.
 * @type {(delaysMs: number[], scroll: () => void) => void}
 */
function scrollLater(delaysMs, scroll) {
  const timers = delaysMs.map((ms) => setTimeout(scroll, ms));
  for (const type of ["pointerdown", "wheel", "keydown"]) addEventListener(type, () => timers.forEach(clearTimeout), { once: true, passive: true });
}

/** Scrolls to an element, and again once the charts above it have taken their height. @param {string} selector */
export function jumpTo(selector) {
  scrollLater([0, 120, 400], () => document.querySelector(selector)?.scrollIntoView());
}

let lastId = 0;

/** One count serves both of the page's programs: radio buttons that shared a name would untick each other. */
export const uniqueId = () => `n${++lastId}`;

let navigated = false;
addEventListener("hashchange", () => (navigated = true));

/** Whether the page is still on the route that a reload brought it to. */
export function justReloaded() {
  const [load] = /** @type {PerformanceNavigationTiming[]} */ (performance.getEntriesByType("navigation"));
  return !navigated && load?.type === "reload";
}

/** The local date, as YYYY-MM-DD. */
export function today() {
  const now = new Date();
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

/** @param {boolean} on */
export function setFullScreen(on) {
  (on ? document.documentElement.requestFullscreen?.() : document.exitFullscreen?.())?.catch(() => {});
}

/** Scrolls just far enough to show an element, in the frame that first shows its new text. @param {Element} element */
export function reveal(element) {
  requestAnimationFrame(() => element.scrollIntoView({ block: "nearest" }));
}

// Steps take their true height only as they come near, which can push a control that Tab jumped to out of sight.
addEventListener("keyup", ({ key }) => {
  const footer = key === "Tab" && document.activeElement?.closest("footer");
  if (footer) scrollLater([100], () => footer.scrollIntoView({ block: "nearest" }));
});

// The on-screen keyboard may open over the field that has the focus.
visualViewport?.addEventListener("resize", () => {
  if (document.activeElement?.matches("input, textarea")) document.activeElement.scrollIntoView({ block: "nearest" });
});
