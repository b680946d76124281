// Installs the site for offline use, and applies an update when the user says so.

import { isSingleFile } from "./assets.js";

/** @type {ServiceWorkerRegistration | undefined} */
let registration;

/** @type {(value?: unknown) => void} */
let announceStored;
/** Settles once the offline copy is whole. No file costs a download after that. */
export const stored = new Promise((resolve) => (announceStored = resolve));

export function buildName() {
  return document.querySelector('meta[name="arcstep-build"]')?.getAttribute("content") ?? "";
}

/** Nothing announces that a cache has been deleted, so it is looked at this often, and whenever the user moves on. */
const RECHECK_MS = 20_000;

/**
 * @typedef {object} News what a service worker says
 * @property {boolean} [stocked] whether the cache holds the whole of the build that is in use
 * @property {boolean} [installed] whether a new build could be stored
 * @property {string} [reason] why not
 */

/** @param {(state: "file" | "unavailable" | "installing" | "ready", fault: string, updateWaits?: boolean) => void} report */
export async function watchOffline(report) {
  if (isSingleFile()) return report("file", "");
  // In a frame with no origin of its own, even to look at the service worker is an error.
  if (origin === "null" || !("serviceWorker" in navigator) || buildName() === "development") return report("unavailable", "");
  const { serviceWorker } = navigator;
  // When one tab takes an update, the others must follow: the files of their build are gone.
  let controlled = serviceWorker.controller !== null;
  serviceWorker.addEventListener("controllerchange", () => (controlled ? location.reload() : (controlled = true)));

  /** @type {News[]} */
  let [stock, install] = [{}, {}];
  const update = () => {
    if (!registration) return;
    const { active, installing, waiting } = registration;
    const failed = install.reason && (active ? `A new version of ArcStep could not be installed: ${install.reason}` : `ArcStep could not be saved for offline use: ${install.reason}`);
    const lost = stock.reason && `The offline copy has been deleted, and could not be saved again: ${stock.reason}`;
    const busy = !stock.reason && (installing ?? waiting ?? active);
    const state = stock.stocked ? "ready" : busy ? "installing" : "unavailable";
    report(state, failed || lost || "", Boolean(active && waiting));
  };
  serviceWorker.onmessage = (/** @type {MessageEvent<News>} */ { data }) => {
    if ("stocked" in data) stock = data;
    else install = data;
    if (stock.stocked) announceStored();
    update();
  };

  // The first result comes first.
  await new Promise((resolve) => setTimeout(resolve, controlled ? 0 : 300));
  const found = await serviceWorker.register("sw.js").catch(() => serviceWorker.getRegistration().catch(() => undefined));
  if (!found) return report("unavailable", "");
  registration = found;
  const recheck = () => {
    if (!document.hidden) found.active?.postMessage("check");
    update();
  };
  const follow = () => [found.installing, found.waiting, found.active].forEach((one) => one?.addEventListener("statechange", recheck));
  found.addEventListener("updatefound", follow);
  addEventListener("online", () => found.update().catch(() => {}));
  for (const type of ["online", "hashchange", "focus", "visibilitychange"]) addEventListener(type, recheck);
  setInterval(recheck, RECHECK_MS);
  follow();
  recheck();
}

export function applyUpdate() {
  registration?.waiting?.postMessage("update");
}
