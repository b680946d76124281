// Small services of the browser that are shorter to reach from JavaScript.

import { doubtDownload } from "./frame.js";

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
 * Chrome will not share JSON, so there the study goes as text. ArcStep knows a study by its content.
 * @param {string} name without its ending
 * @param {Uint8Array<ArrayBuffer>} bytes
 */
export async function shareStudy(name, bytes) {
  for (const [ending, type] of [["json", "application/json"], ["txt", "text/plain"]]) {
    const files = [new File([bytes], `${name}.${ending}`, { type })];
    const refusal = navigator.canShare?.({ files }) ? await navigator.share({ files }).catch((error) => error.name) : "unable";
    if (!refusal || refusal === "AbortError") return;
  }
  await saveFile(`${name}.json`, "application/json", bytes);
}

/** Scrolls to an element, and again once the charts above it have taken their height. @param {string} selector */
export function jumpTo(selector) {
  for (const ms of [0, 120, 400]) setTimeout(() => document.querySelector(selector)?.scrollIntoView(), ms);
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

/** Scrolls just far enough to show an element, once the page has settled. @param {Element | null | undefined} element */
export function reveal(element) {
  setTimeout(() => element?.scrollIntoView({ block: "nearest" }), 100);
}

// Steps take their true height only as they come near, which can push a control that Tab jumped to out of sight.
addEventListener("keyup", ({ key }) => key === "Tab" && reveal(document.activeElement?.closest("footer")));

// The on-screen keyboard may open over the field that has the focus.
visualViewport?.addEventListener("resize", () => {
  if (document.activeElement?.matches("input, textarea")) document.activeElement.scrollIntoView({ block: "nearest" });
});
